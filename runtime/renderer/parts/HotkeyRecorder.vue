<script setup lang="ts">
import { computed, onBeforeUnmount } from 'vue';
import { hotkeyWords, recordKey } from './hotkeys';

/** A button that takes the next shortcut. Whoever holds it gives it its look, and frees the old hotkey meanwhile. */
const { value, mac } = defineProps<{ label: string; value: string; mac: boolean }>();
const emit = defineEmits<{ choose: [hotkey: string] }>();
const recording = defineModel<boolean>('recording', { required: true });
const shown = computed(() => hotkeyWords(value, { mac }));

function onKey(event: KeyboardEvent): void {
  const recorded = recording.value && recordKey(event, { mac });
  if (!recorded) return;

  recording.value = false;
  if (recorded.hotkey !== undefined) emit('choose', recorded.hotkey);
}

onBeforeUnmount(() => (recording.value = false));
</script>

<template>
  <button
    type="button"
    :aria-label="recording ? undefined : `${label}: ${shown}. Press to change.`"
    @click="recording = !recording"
    @keydown="onKey"
    @blur="recording = false"
  >
    {{ recording ? 'Press a shortcut, or Delete for none' : shown }}
  </button>
</template>
