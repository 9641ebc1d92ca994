<script setup lang="ts">
import { Plus } from 'lucide';
import { ref, watch } from 'vue';
import { Icon, t, useHold } from '../../runtime/widget-api/view';

const { add, savedDraft } = defineProps<{
  placeholder: string;
  savedDraft?: string;
  add: (text: string) => Promise<boolean>;
}>();
const emit = defineEmits<{ typed: [text: string] }>();
const draft = ref(savedDraft ?? '');
watch(draft, (text) => emit('typed', text));

const focused = ref(false);
useHold(() => focused.value);

/** The field is free for the next item at once, and gets its words back if they were not taken. */
async function submit(event: KeyboardEvent): Promise<void> {
  const text = draft.value;
  if (event.isComposing || !text.trim()) return;

  draft.value = '';
  if (!(await add(text))) draft.value = `${text} ${draft.value}`.trim();
}

function paste(event: ClipboardEvent): void {
  const text = event.clipboardData?.getData('text/plain').trim() ?? '';
  if (draft.value || !/[\r\n]/.test(text)) return;

  event.preventDefault();
  void add(text);
}

function escape(event: KeyboardEvent): void {
  if (!draft.value || event.isComposing) return;
  event.preventDefault();
  draft.value = '';
}
</script>

<template>
  <label class="line new">
    <Icon class="quiet" :icon="Plus" />
    <input
      v-model="draft"
      class="grow"
      dir="auto"
      :aria-label="placeholder || t('Add an item')"
      :placeholder="placeholder"
      @keydown.enter="submit"
      @keydown.esc="escape"
      @paste="paste"
      @focus="focused = true"
      @blur="focused = false"
    />
  </label>
</template>

<style scoped>
.new {
  flex: none;
  height: 24px;
}

.new:focus-within svg {
  color: var(--accent);
}

input {
  width: 0;
  outline: none;
  caret-color: var(--accent);
}

input::placeholder {
  color: var(--tertiaryLabel);
}
</style>
