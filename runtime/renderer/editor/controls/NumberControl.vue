<script setup lang="ts">
import { Minus, Plus } from 'lucide';
import { computed } from 'vue';
import { t } from '../../../base/messages';
import IconButton from '../ui/IconButton.vue';
import type { ControlEvents, ControlProps } from './control';
import TextBox from './TextBox.vue';

const WIDE_RANGE = 200;

const { option, value } = defineProps<ControlProps>();
const emit = defineEmits<ControlEvents>();
const min = computed(() => option.minimum ?? -Infinity);
const max = computed(() => option.maximum ?? Infinity);
const isPixels = computed(() => option['x-kind'] === 'pixels');

function step(direction: number): void {
  const size = isPixels.value && max.value > WIDE_RANGE ? 8 : 1;
  const from = typeof value === 'number' ? value : option['x-stepFrom'];
  const next = from === undefined ? Number(option.examples?.[0] ?? 0) : from + direction * size;
  emit('change', Math.min(max.value, Math.max(min.value, Number(next.toFixed(6)))));
}
</script>

<template>
  <div class="number">
    <TextBox
      :text="String(value ?? '')"
      :label="label"
      :invalid="invalid"
      :placeholder="value === undefined ? t('Auto') : ''"
      inputmode="decimal"
      @commit="emit('change', $event.trim() || undefined)"
      @keydown.up.prevent="step(1)"
      @keydown.down.prevent="step(-1)"
    />
    <span v-if="isPixels" class="ed-note">{{ t('px') }}</span>
    <IconButton
      :icon="Minus"
      :label="t('Decrease {label}', { label })"
      tabindex="-1"
      :disabled="value === min"
      @click="step(-1)"
    />
    <IconButton
      :icon="Plus"
      :label="t('Increase {label}', { label })"
      tabindex="-1"
      :disabled="value === max"
      @click="step(1)"
    />
  </div>
</template>

<style scoped>
.number {
  display: flex;
  align-items: center;
}

.ed-input {
  width: 72px;
  margin-right: 4px;
  font-variant-numeric: tabular-nums;
  text-align: end;
}

.ed-note {
  margin-inline: 2px 4px;
}
</style>
