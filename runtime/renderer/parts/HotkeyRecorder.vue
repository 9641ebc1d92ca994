<script setup lang="ts">
import { computed, onBeforeUnmount } from 'vue';
import { t } from '../../base/messages';
import { hotkeyWords, recordKey } from './hotkeys';

/** A button that records the next shortcut. Its parent styles it, and releases the old hotkey while it records. */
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
    :aria-label="recording ? undefined : t('{label}: {hotkey}. Press to change.', { label, hotkey: shown })"
    @click="recording = !recording"
    @keydown="onKey"
    @blur="recording = false"
  >
    {{ recording ? t('Press a shortcut, or Delete for none') : shown }}
  </button>
</template>
