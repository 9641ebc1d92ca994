<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import { readPatterns, writePatterns, type NameTest } from '../../../base/name-patterns';
import type { ControlEvents, ControlProps } from '../controls/control';
import TokensControl from '../controls/TokensControl.vue';
import { same } from '../forms/edits-for';
import Dropdown from '../ui/Dropdown.vue';

/** Name patterns as "has", "starts with" and the like, with plain words. */
const { option, value } = defineProps<ControlProps>();
const emit = defineEmits<ControlEvents>();
const CHOICES: { value: NameTest; label: string }[] = [
  { value: 'has', label: t('has') },
  { value: 'starts with', label: t('starts with') },
  { value: 'ends with', label: t('ends with') },
  { value: 'is', label: t('is') },
  { value: 'fits', label: t('fits the pattern') },
];
/** They show that the ending is part of a name. */
const EXAMPLES = {
  has: 'invoice',
  'starts with': 'Screenshot',
  'ends with': 'final.pdf',
  is: 'notes.txt',
  fits: 'IMG_????.*',
};
const patterns = computed(() => [value ?? []].flat().map(String));
const chosen = ref<NameTest>();

const shown = computed(() => {
  const isAsChosen = chosen.value === 'fits' || !patterns.value.length;
  return isAsChosen ? { test: chosen.value ?? 'has', words: patterns.value } : readPatterns(patterns.value);
});
const hinted = computed(() => ({ ...option, examples: [EXAMPLES[shown.value.test]] }));

function choose(test: NameTest): void {
  chosen.value = test;
  if (test === 'fits') return;

  const words = patterns.value.flatMap((pattern) => readPatterns([pattern]).words);
  const written = writePatterns({ test, words });
  if (!same(written, patterns.value)) emit('change', written);
}

function change(words: Value | undefined): void {
  const { test } = shown.value;
  chosen.value = test;
  emit('change', writePatterns({ test, words: [words ?? []].flat().map(String) }));
}
</script>

<template>
  <div class="name grow">
    <Dropdown
      align="start"
      :label="t('Test of {label}', { label })"
      :choices="CHOICES"
      :value="shown.test"
      @choose="choose($event as NameTest)"
    />
    <TokensControl
      :option="hinted"
      :value="shown.words"
      :label="label"
      :path="path"
      :invalid="invalid"
      @change="change"
    />
  </div>
</template>

<style scoped>
.name {
  display: flex;
  align-items: flex-start;
  gap: 8px;
}
</style>
