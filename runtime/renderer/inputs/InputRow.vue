<script setup lang="ts">
import { computed, useId } from 'vue';
import { t } from '../../base/messages';
import type { InputField } from '../../inputs/fields';
import Segments from '../parts/Segments.vue';
import Toggle from '../settings/Toggle.vue';
import TextField from './TextField.vue';
import type { Answers } from './useAnswers';

/** A switch would look off while it has no value at all. */
const UNDECIDED = [
  { value: 'true', label: t('On') },
  { value: 'false', label: t('Off') },
];

const { field, answers } = defineProps<{ field: InputField; answers: Answers; canChoose: boolean }>();
defineEmits<{ entered: [] }>();

const id = useId();
const value = computed(() => field.value ?? field.default ?? '');
const problem = computed(() => answers.problems.get(field.name));
const choices = computed(() =>
  field.type === 'toggle' ? UNDECIDED : field.choices.map((choice) => ({ value: choice, label: choice })),
);
</script>

<template>
  <div class="input-row">
    <span class="name" dir="auto">{{ field.label }}</span>
    <Toggle
      v-if="field.type === 'toggle' && !field.missing"
      class="switch"
      :label="field.label"
      :on="value === 'true'"
      @click="answers.set(field.name, value !== 'true')"
    />
    <Segments
      v-else-if="choices.length"
      class="choices"
      :label="field.label"
      :choices="choices"
      :value="value"
      @choose="(choice) => answers.set(field.name, choice)"
    />
    <TextField
      v-else
      :field="field"
      :answers="answers"
      :can-choose="canChoose"
      :described-by="id"
      @entered="$emit('entered')"
    />
    <p v-if="problem" :id="id" class="note danger" role="alert">{{ problem }}</p>
    <p v-else-if="field.description" :id="id" class="note help" dir="auto">{{ field.description }}</p>
  </div>
</template>

<style scoped>
.input-row {
  display: grid;
  grid-template-columns: 1fr min(var(--fieldWidth, 272px), 62%);
  align-items: start;
  gap: 2px 8px;
  padding-block: 4px;
  overflow-wrap: anywhere;
}

.name {
  padding-block: 4px;
  font-size: 13px;
}

.switch {
  justify-self: end;
  margin-top: 2px;
}

.choices {
  flex-wrap: wrap;
}

.choices > :deep(*) {
  flex: 1 1 auto;
  text-align: center;
}

.note {
  grid-column: 2;
  padding-inline: 10px;
  font-size: 11px;
}

.help {
  color: var(--secondaryLabel);
}
</style>
