<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../base/messages';
import type { SettingsState } from '../../protocol/view-state';
import { send } from '../../widget-api/view/bridge';
import Segments from '../parts/Segments.vue';
import HotkeySetting from './HotkeySetting.vue';
import PalettePicker from './PalettePicker.vue';
import SettingRow from './SettingRow.vue';
import Toggle from './Toggle.vue';
import { settingChoices, settingTitle } from './titles';

/** Longer ones, such as the names of displays, need all the room they can get. */
const SHORT_LABEL = 12;

const { settings } = defineProps<{ settings: SettingsState }>();

/** What the platform lacks is left out. */
const isOffered = ({ key }: { key: string }): boolean =>
  ({ hapticFeedbackEnabled: settings.canTap, surfaceStyle: settings.canBlend })[key] ?? true;

const displays = computed(() => {
  const { display } = settings.values;
  const known = [{ value: 'auto', label: t('Auto') }, ...settings.displays];
  // A display that is unplugged stays chosen.
  return known.some(({ value }) => value === display)
    ? known
    : [...known, { value: display, label: display }];
});
const segmented = computed(() =>
  (['chromePalette', 'surfaceStyle', 'presentation', 'display'] as const).map((key) => ({
    key,
    label: settingTitle(key),
    choices: key === 'display' ? displays.value : settingChoices(key),
  })),
);
const switches = [
  { key: 'keepNookOpen', label: settingTitle('keepNookOpen') },
  { key: 'hapticFeedbackEnabled', label: settingTitle('hapticFeedbackEnabled') },
  { key: 'launchAtLogin', label: t('Launch at login') },
] as const;

const prefer = (key: string, value?: string | boolean): Promise<unknown> => send('prefer', { key, value });
const row = (key: string): { overridden: boolean; onReset: () => unknown } => ({
  overridden: settings.overridden.some((other) => other === key),
  onReset: () => prefer(key),
});
</script>

<template>
  <div class="card group">
    <PalettePicker
      v-bind="row('palette')"
      :loading="settings.morePalettes"
      :palettes="settings.palettes"
      :value="settings.values.palette"
      @choose="(id) => prefer('palette', id)"
    />
  </div>
  <div class="card group">
    <SettingRow
      v-for="{ key, label, choices: list } in segmented.filter(isOffered)"
      :key="key"
      :label="label"
      v-bind="row(key)"
    >
      <Segments
        class="control"
        :class="{ even: list.length <= 3 && list.every((choice) => choice.label.length <= SHORT_LABEL) }"
        :label="label"
        :choices="list"
        :value="settings.values[key]"
        @choose="(value) => prefer(key, value)"
      />
    </SettingRow>
  </div>
  <div class="card group">
    <HotkeySetting :settings="settings" v-bind="row('hotkey')" @choose="(value) => prefer('hotkey', value)" />
    <SettingRow
      v-for="{ key, label } in switches.filter(isOffered)"
      :key="key"
      :label="label"
      v-bind="row(key)"
    >
      <Toggle :label="label" :on="settings.values[key]" @click="prefer(key, !settings.values[key])" />
    </SettingRow>
    <SettingRow
      v-if="settings.commandLink"
      :label="t('Terminal command')"
      :note="settings.commandLink.note"
      :overridden="false"
    >
      <Toggle
        :label="t('Put the nook command on the PATH')"
        :on="settings.commandLink.on"
        @click="send('linkCommand', { on: !settings.commandLink.on })"
      />
    </SettingRow>
  </div>
  <div class="line foot">
    <button class="text-button filled" @click="send('edit', { problem: undefined })">
      {{ t('Edit manifest') }}
    </button>
    <span class="grow" />
    <button class="text-button" :disabled="!settings.overridden.length" @click="send('resetPreferences', {})">
      {{ t('Reset all') }}
    </button>
    <button class="text-button" @click="send('quit', {})">{{ t('Quit Nook') }}</button>
  </div>
</template>

<style scoped>
.group {
  gap: 0;
  padding: 4px 12px 4px 16px;
}

/* Controls share both edges, and segments share their width. Long words may still push one wider. */
.group :deep(.control) {
  min-width: min(224px, 62%);
}

.group :deep(.search) {
  width: min(224px, 62%);
}

.group :deep(.segments > *) {
  flex: 1 1 auto;
  text-align: center;
}

.even.even {
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
}

.foot {
  gap: 0;
  padding: 0 2px 4px 6px;
}
</style>
