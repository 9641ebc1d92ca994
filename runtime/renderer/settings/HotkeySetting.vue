<script setup lang="ts">
import { ref } from 'vue';
import type { SettingsState } from '../../protocol/view-state';
import { send } from '../../widget-api/view/bridge';
import { useViewState } from '../../widget-api/view/state';
import { useHold } from '../../widget-api/view/useHold';
import HotkeyRecorder from '../parts/HotkeyRecorder.vue';
import HotkeyHelp from './HotkeyHelp.vue';
import SettingRow from './SettingRow.vue';
import { settingTitle } from './titles';

defineProps<{ settings: SettingsState; overridden: boolean }>();
defineEmits<{ choose: [hotkey: string]; reset: [] }>();
const { view } = useViewState();
const recording = ref(false);
useHold(() => recording.value);

function record(on: boolean): void {
  recording.value = on;
  void send('recordHotkey', { on });
}
</script>

<template>
  <SettingRow
    :label="settingTitle('hotkey')"
    :note="settings.hotkeyProblem"
    :overridden="overridden"
    @reset="$emit('reset')"
  >
    <HotkeyRecorder
      class="control text-button"
      :class="recording ? 'primary' : 'filled'"
      :label="settingTitle('hotkey')"
      :value="settings.values.hotkey"
      :mac="view.mac"
      :recording="recording"
      @update:recording="record"
      @choose="$emit('choose', $event)"
    />
  </SettingRow>
  <HotkeyHelp v-if="settings.hotkeyHelp" :help="settings.hotkeyHelp" />
</template>
