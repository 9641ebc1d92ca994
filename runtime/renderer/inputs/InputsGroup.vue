<script setup lang="ts">
import { t } from '../../base/messages';
import type { InputsState } from '../../protocol/view-state';
import InputRow from './InputRow.vue';
import { useAnswers } from './useAnswers';

const { inputs } = defineProps<{ inputs: InputsState }>();
const answers = useAnswers(inputs.nook);
</script>

<template>
  <section class="card group" :aria-label="t('Inputs of {nook}', { nook: inputs.title })">
    <h2 class="caption clip" dir="auto">{{ inputs.title }}</h2>
    <InputRow
      v-for="field in inputs.fields"
      :key="field.name"
      :field="field"
      :answers="answers"
      :can-choose="inputs.canChoose"
    />
  </section>
</template>

<style scoped>
.group {
  /* As wide as the other controls of Settings. */
  --fieldWidth: 224px;
  gap: 0;
  padding: 4px 12px 4px 16px;
}

h2 {
  padding-top: 8px;
}
</style>
