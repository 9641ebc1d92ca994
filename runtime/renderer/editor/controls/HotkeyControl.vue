<script setup lang="ts">
import { ref } from 'vue';
import HotkeyRecorder from '../../parts/HotkeyRecorder.vue';
import { ask } from '../bridge';
import { useEditor } from '../store';
import type { ControlEvents, ControlProps } from './control';

defineProps<ControlProps>();
defineEmits<ControlEvents>();
const { state } = useEditor();
const recording = ref(false);

function record(on: boolean): void {
  recording.value = on;
  void ask('recordHotkey', { on });
}
</script>

<template>
  <HotkeyRecorder
    class="ed-button"
    :class="{ 'ed-default': recording }"
    :label="label"
    :value="String(value ?? '')"
    :mac="state.mac"
    :recording="recording"
    @update:recording="record"
    @choose="$emit('change', $event)"
  />
</template>
