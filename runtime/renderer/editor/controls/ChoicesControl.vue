<script setup lang="ts">
import { computed } from 'vue';
import { choicesOf } from '../forms/labels';
import type { ControlEvents, ControlProps } from './control';

/** Any number of a few fixed values. */
const { value } = defineProps<ControlProps>();
const emit = defineEmits<ControlEvents>();
const chosen = computed(() => [value ?? []].flat().map(String));

function toggle(choice: string): void {
  const others = chosen.value.filter((each) => each !== choice);
  emit('change', chosen.value.includes(choice) ? others : [...others, choice]);
}
</script>

<template>
  <div class="choices" role="group" :aria-label="label">
    <button
      v-for="choice in choicesOf(option.items)"
      :key="choice.value"
      type="button"
      :aria-pressed="chosen.includes(choice.value)"
      @click="toggle(choice.value)"
    >
      {{ choice.label }}
    </button>
  </div>
</template>

<style scoped>
.choices {
  display: flex;
  flex-wrap: wrap;
  justify-content: flex-end;
  gap: 4px;
}

button {
  height: 24px;
  padding-inline: 10px;
  border-radius: 12px;
  outline-offset: 1px;
  background: var(--subtleFill);
  font-size: 12px;
}

[aria-pressed='true'] {
  background: var(--accent);
  color: var(--onAccent);
}
</style>
