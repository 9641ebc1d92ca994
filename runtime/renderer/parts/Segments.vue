<script setup lang="ts">
// The page is compiled at every start. Reka UI's radio group would add 28 KB to it, and 1 ms to that 11 ms.
import { computed } from 'vue';

const { choices, value } = defineProps<{
  label: string;
  choices: { value: string; label: string }[];
  value: string;
}>();
defineEmits<{ choose: [value: string] }>();

/** One radio of a group is in the tab order: the chosen one, or else the first. */
const tabStop = computed(() => choices.find((choice) => choice.value === value) ?? choices[0]);

/** Arrow keys move the choice, as they do in the system's own radio groups. */
function onKey(event: KeyboardEvent): void {
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  const radios = [...(event.currentTarget as HTMLElement).querySelectorAll('button')];
  const next = step && radios.at((radios.indexOf(event.target as HTMLButtonElement) + step) % radios.length);
  if (!next) return;

  event.preventDefault();
  next.focus();
  next.click();
}
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label" @keydown="onKey">
    <button
      v-for="choice in choices"
      :key="choice.value"
      class="clip"
      role="radio"
      dir="auto"
      :aria-checked="choice.value === value"
      :tabindex="choice === tabStop ? 0 : -1"
      @click="$emit('choose', choice.value)"
    >
      {{ choice.label }}
    </button>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
  border-radius: calc(12px * var(--roundness));
  box-shadow: inset 0 0 0 1px var(--subtleStroke);
}

button {
  height: 24px;
  padding-inline: 10px;
  border-radius: calc(12px * var(--roundness));
  color: var(--secondaryLabel);
  font-size: 12px;
  font-weight: 500;
}

button:hover {
  color: var(--primaryLabel);
}

[aria-checked='true'] {
  background: var(--subtleStroke);
  color: var(--primaryLabel);
}
</style>
