<script setup lang="ts">
import { X } from 'lucide';
import { computed, ref } from 'vue';
import type { Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import Icon from '../../../widget-api/view/Icon.vue';
import { placeholderOf } from '../forms/labels';
import type { ControlEvents, ControlProps } from './control';

/** A list of short values, each added with Enter. */
const { option, value } = defineProps<ControlProps>();
const emit = defineEmits<ControlEvents>();
const tokens = computed(() => [value ?? []].flat() as Value[]);
const draft = ref('');

function add(): void {
  // Other kinds may hold a comma of their own.
  const splits = ['extension', 'host'].includes(option.items?.['x-kind'] ?? '');
  const typed = (splits ? draft.value.split(/[,\s]/) : [draft.value.trim()]).filter(Boolean);
  draft.value = '';
  if (typed.length) emit('change', [...tokens.value, ...typed]);
}

const remove = (at: number): void => emit('change', tokens.value.toSpliced(at, 1));
</script>

<template>
  <div class="tokens" role="group" :aria-label="label">
    <span v-for="(token, at) in tokens" :key="at" class="token">
      <span class="clip" dir="auto">{{ token }}</span>
      <button type="button" :aria-label="t('Remove {name}', { name: String(token) })" @click="remove(at)">
        <Icon :icon="X" :size="12" />
      </button>
    </span>
    <input
      v-model="draft"
      dir="auto"
      :aria-label="t('Add to {label}', { label })"
      :aria-invalid="invalid || undefined"
      :placeholder="tokens.length ? '' : placeholderOf(option)"
      :data-typing="draft || undefined"
      @keydown.enter.prevent="$event.isComposing || add()"
      @keydown.backspace="!draft && !$event.repeat && tokens.length && remove(tokens.length - 1)"
      @blur="add"
    />
  </div>
</template>

<style scoped>
.tokens {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  gap: 3px;
  padding: 3px;
  border-radius: 6px;
  background: var(--field);
  box-shadow: var(--edge);
}

.tokens:has(input:focus) {
  outline: 2px solid var(--accentText);
  outline-offset: -1px;
}

.token {
  display: flex;
  align-items: center;
  padding-left: 6px;
  border-radius: 4px;
  background: var(--subtleStroke);
  font-size: 12px;
}

button {
  display: grid;
  flex: none;
  place-items: center;
  width: 20px;
  height: 20px;
  color: var(--secondaryLabel);
}

input {
  flex: 1 1 48px;
  width: 48px;
  height: 20px;
  padding-inline: 5px;
  outline: none;
}

input::placeholder {
  color: color-mix(in srgb, var(--tertiaryLabel) 75%, transparent);
}
</style>
