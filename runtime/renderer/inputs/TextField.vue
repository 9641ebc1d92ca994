<script setup lang="ts">
import { FolderOpen, X } from 'lucide';
import { computed, onBeforeUnmount, ref } from 'vue';
import { t } from '../../base/messages';
import type { InputField } from '../../inputs/fields';
import Icon from '../../widget-api/view/Icon.vue';
import { useHold } from '../../widget-api/view/useHold';
import type { Answers } from './useAnswers';

const HINTS: Partial<Record<InputField['type'], string>> = { url: 'https://', file: '~/', folder: '~/' };

const { field, answers } = defineProps<{
  field: InputField;
  answers: Answers;
  canChoose: boolean;
  describedBy: string;
}>();
const emit = defineEmits<{ entered: [] }>();

/** What is typed and not yet stored. A secret is in the page for only that long. */
const draft = ref<string>();
let sent: string | undefined;

const isSecret = computed(() => field.type === 'secret');
const isPath = computed(() => field.type === 'file' || field.type === 'folder');
const placeholder = computed(() => {
  if (isSecret.value && field.set) return t('Saved');
  return field.default === '' ? t('Optional') : (field.default ?? HINTS[field.type]);
});

function type(event: Event): void {
  draft.value = (event.target as HTMLInputElement).value;
  sent = undefined;
  answers.problems.delete(field.name);
}

async function commit(): Promise<void> {
  const typed = draft.value;
  if (typed === undefined || typed === sent) return;

  sent = typed;
  // A saved secret's field is always empty, so an empty field does not mean that it should go.
  const isUnchanged = isSecret.value && !typed.trim();
  const stored = isUnchanged || (await answers.set(field.name, typed.trim() || undefined));
  if (stored && draft.value === typed) draft.value = undefined;
}

async function enter({ isComposing }: KeyboardEvent): Promise<void> {
  if (isComposing) return;

  await commit();
  if (!answers.problems.has(field.name)) emit('entered');
}

async function replace(change: () => Promise<unknown>): Promise<void> {
  draft.value = undefined;
  await change();
}

const focused = ref(false);
useHold(() => focused.value);

function leave(): void {
  focused.value = false;
  void commit();
}

onBeforeUnmount(leave);
</script>

<template>
  <div class="field line" :class="{ wrong: answers.problems.has(field.name) }">
    <input
      class="grow"
      :type="isSecret ? 'password' : 'text'"
      :dir="field.type === 'text' ? 'auto' : 'ltr'"
      :value="draft ?? field.value ?? ''"
      :placeholder="placeholder"
      spellcheck="false"
      autocomplete="off"
      :aria-label="field.label"
      :aria-invalid="answers.problems.has(field.name)"
      :aria-describedby="describedBy"
      @input="type"
      @keydown.enter="enter"
      @focus="focused = true"
      @blur="leave"
    />
    <button
      v-if="field.set"
      class="icon-button"
      :aria-label="t('Clear {input}', { input: field.label })"
      @mousedown.prevent
      @click="replace(() => answers.set(field.name))"
    >
      <Icon :icon="X" :size="12" />
    </button>
    <button
      v-if="isPath && canChoose"
      class="icon-button"
      :aria-label="t('Choose {input}', { input: field.label })"
      @mousedown.prevent
      @click="replace(() => answers.choose(field.name))"
    >
      <Icon :icon="FolderOpen" :size="14" />
    </button>
  </div>
</template>

<style scoped>
.field {
  gap: 0;
  height: 24px;
  border-radius: calc(12px * var(--roundness));
  box-shadow: inset 0 0 0 1px var(--subtleStroke);
  font-size: 12px;
}

.field:has(input:focus) {
  box-shadow: inset 0 0 0 1px var(--accent);
}

.field.field.wrong {
  box-shadow: inset 0 0 0 1px var(--danger);
}

input {
  height: 100%;
  padding-inline: 10px;
  outline: none;
  caret-color: var(--accent);
  text-overflow: ellipsis;
}

input::placeholder {
  color: var(--tertiaryLabel);
}
</style>
