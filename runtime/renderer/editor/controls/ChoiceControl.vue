<script setup lang="ts">
import { computed } from 'vue';
import { t } from '../../../base/messages';
import { choicesOf } from '../forms/labels';
import type { Choice } from '../ui/choice';
import Dropdown from '../ui/Dropdown.vue';
import Segmented from '../ui/Segmented.vue';
import type { ControlEvents, ControlProps } from './control';

/** As many letters as fit side by side. */
const SEGMENTS_UP_TO = 26;

const { option, value } = defineProps<ControlProps>();
const emit = defineEmits<ControlEvents>();

const zones = (): Choice[] => [
  { value: '', label: t('This computer’s') },
  ...Intl.supportedValuesOf('timeZone').map((zone) => ({ value: zone, label: zone.replaceAll('_', ' ') })),
];
const choices = computed(() => (option.enum ? choicesOf(option) : zones()));
const current = computed(() => String(value ?? ''));
const isShort = computed(
  () =>
    choices.value.length <= 3 && choices.value.map(({ label }) => label).join('').length <= SEGMENTS_UP_TO,
);
</script>

<template>
  <Segmented
    v-if="isShort"
    :label="label"
    :choices="choices"
    :value="current"
    @choose="emit('change', $event)"
  />
  <Dropdown
    v-else
    :label="label"
    :choices="choices"
    :value="current"
    :placeholder="t('Choose…')"
    @choose="emit('change', $event)"
  />
</template>
