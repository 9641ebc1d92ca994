<script setup lang="ts">
import { computed, inject, ref, watch } from 'vue';
import { ACCEPTED_CHANGES } from './useField';

/** Reports typed text only on Enter or on losing the focus, so that half a word never reaches the file. */
const { text } = defineProps<{ text: string; label: string; invalid?: boolean }>();
const emit = defineEmits<{ commit: [text: string] }>();
const box = ref<HTMLInputElement | HTMLTextAreaElement>();
const draft = ref(text);
let committed = text;
const show = (): string => (draft.value = committed = text);
watch(() => text, show);
watch(inject(ACCEPTED_CHANGES, ref(0)), () => draft.value === committed && show());
// A one-line field would drop the line breaks of a text that has some.
const lines = computed(() => Math.min(6, text.split('\n').length));

function commit(): void {
  if (draft.value === committed) return;
  committed = draft.value;
  emit('commit', draft.value);
}

function onKey(event: KeyboardEvent): void {
  if (event.isComposing) return;
  if (event.key === 'Enter' && lines.value === 1) commit();
  if (event.key !== 'Escape' || draft.value === text) return;

  event.preventDefault();
  draft.value = text;
  commit();
}

/** Puts words where the cursor last was. */
function insert(words: string): void {
  const from = box.value?.dataset.visited ? (box.value.selectionStart ?? 0) : draft.value.length;
  const to = box.value?.dataset.visited ? (box.value.selectionEnd ?? from) : from;
  draft.value = draft.value.slice(0, from) + words + draft.value.slice(to);
  commit();
}

defineExpose({ insert });
</script>

<template>
  <component
    :is="lines > 1 ? 'textarea' : 'input'"
    ref="box"
    class="ed-input"
    dir="auto"
    :rows="lines > 1 ? lines : undefined"
    :value="draft"
    :aria-label="label"
    :aria-invalid="invalid || undefined"
    :data-typing="draft !== text || undefined"
    @input="draft = ($event.target as HTMLInputElement).value"
    @focus="($event.target as HTMLElement).dataset.visited = 'true'"
    @keydown="onKey"
    @blur="commit"
  />
</template>

<style scoped>
textarea.ed-input {
  height: auto;
  padding-block: 5px;
  resize: none;
}
</style>
