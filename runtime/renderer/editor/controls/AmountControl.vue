<script setup lang="ts">
import { computed, ref } from 'vue';
import { parseNumber } from '../../../base/amounts';
import { message, t, type Message } from '../../../base/messages';
import { unsetOf } from '../forms/labels';
import Dropdown from '../ui/Dropdown.vue';
import type { ControlEvents, ControlProps } from './control';
import TextBox from './TextBox.vue';

const TIMES = { ms: 1, seconds: 1000, minutes: 60_000, hours: 3_600_000, days: 86_400_000 };
const SIZES = { bytes: 1, KB: 1e3, MB: 1e6, GB: 1e9 };
/** The keys are what is written into the file, in any language. */
const UNIT_NAMES: Record<string, Message> = {
  ms: message('ms'),
  seconds: message('seconds'),
  minutes: message('minutes'),
  hours: message('hours'),
  days: message('days'),
  bytes: message('bytes'),
  KB: message('KB'),
  MB: message('MB'),
  GB: message('GB'),
};

/** A duration or a size: a number and its unit. */
const { option, value } = defineProps<ControlProps>();
const emit = defineEmits<ControlEvents>();
const isTime = computed(() => option['x-kind'] === 'duration');
const units = computed(() =>
  Object.entries(isTime.value ? TIMES : SIZES).filter(
    ([, scale]) => scale <= (option.maximum ?? Infinity) && scale * 1000 > (option.minimum ?? 0),
  ),
);
const chosen = ref<string>();

const shown = computed((): { count: string; unit: string } => {
  const amount = typeof value === 'number' ? value : undefined;
  // A size may have a decimal, as in 1.5 MB.
  const fits = ([, scale]: [string, number]): boolean =>
    Boolean(amount && amount >= scale && amount % (isTime.value ? scale : scale / 10) === 0);
  const usual = isTime.value ? (option['x-unit'] ?? 'days') : 'MB';
  const [unit, scale] = amount
    ? (units.value.findLast(fits) ?? units.value[0] ?? [usual, 1])
    : [chosen.value ?? usual, 1];
  return { count: amount === undefined ? '' : String(amount / scale), unit };
});

function write(count: string, unit: string): void {
  const number = parseNumber(count);
  // Anything but a bare number, such as "1h 30m", goes as it was typed.
  if (number === undefined) return emit('change', count.trim() || undefined);

  const word = number === 1 && unit !== 'ms' ? unit.replace(/s$/, '') : unit;
  emit('change', number ? `${number} ${word}` : 0);
}

function changeUnit(unit: string): void {
  chosen.value = unit;
  if (value) write(shown.value.count, unit);
}
</script>

<template>
  <div class="line">
    <TextBox
      :text="shown.count"
      :label="label"
      :invalid="invalid"
      :placeholder="unsetOf(option)"
      @commit="write($event, shown.unit)"
    />
    <Dropdown
      :label="t('Unit of {label}', { label })"
      :choices="units.map(([unit]) => ({ value: unit, label: t(UNIT_NAMES[unit] ?? unit) }))"
      :value="shown.unit"
      @choose="changeUnit"
    />
  </div>
</template>

<style scoped>
.ed-input {
  width: 72px;
  font-variant-numeric: tabular-nums;
  text-align: end;
}
</style>
