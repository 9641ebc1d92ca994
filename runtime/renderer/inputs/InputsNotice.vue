<script setup lang="ts">
import { TextCursorInput } from 'lucide';
import { computed, onMounted, ref } from 'vue';
import { t } from '../../base/messages';
import type { InputsState } from '../../protocol/view-state';
import { send } from '../../widget-api/view/bridge';
import Notice from '../parts/Notice.vue';
import InputRow from './InputRow.vue';
import { useAnswers } from './useAnswers';

const { inputs } = defineProps<{ inputs: InputsState }>();
const answers = useAnswers(inputs.nook);
const title = computed(() => t('Set up "{nook}"', { nook: inputs.title }));
const rows = ref<HTMLElement>();

const close = (): Promise<unknown> => send('inputForm', { open: false });
const firstMissing = (): number => inputs.fields.findIndex(({ missing }) => missing);
const focusRow = (at: number): void =>
  rows.value?.children[at]?.querySelector<HTMLElement>('input, button')?.focus();

async function finish(): Promise<void> {
  if (await answers.settled()) await close();
}

const advance = (from: number): unknown => (from + 1 < inputs.fields.length ? focusRow(from + 1) : finish());

// A notch that the pointer merely opened must not be held open by a field that nobody chose.
onMounted(() => document.hasFocus() && focusRow(firstMissing()));
</script>

<template>
  <Notice :icon="TextCursorInput" :title="title">
    <div ref="rows" class="rows">
      <InputRow
        v-for="(field, at) in inputs.fields"
        :key="field.name"
        :field="field"
        :answers="answers"
        :can-choose="inputs.canChoose"
        @entered="advance(at)"
      />
    </div>
    <template #actions>
      <span class="caption grow">{{ t('You can change these in Settings.') }}</span>
      <button v-if="firstMissing() >= 0 || answers.problems.size" class="text-button" @click="close">
        {{ t('Later') }}
      </button>
      <button class="text-button primary" @click="finish">{{ t('Done') }}</button>
    </template>
  </Notice>
</template>

<style scoped>
.rows {
  margin-right: -4px;
}
</style>
