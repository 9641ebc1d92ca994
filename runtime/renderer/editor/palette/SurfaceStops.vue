<script setup lang="ts">
import { Minus, Plus } from 'lucide';
import { computed } from 'vue';
import { between, BLACK, parseColor, toHex } from '../../../base/color';
import type { Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import type { Theme } from '../../../palette/theme';
import ColorControl from '../controls/ColorControl.vue';
import type { ControlEvents, ControlProps } from '../controls/control';
import IconButton from '../ui/IconButton.vue';
import { pointedAt } from './picking';

/** Enough to see a new colour of a gradient, and too little to cost the labels their contrast. */
const TINT = 0.16;
const MAX_STOPS = 8;

/** The surface: one colour, or those of a gradient from top to bottom. */
const { control, theme } = defineProps<{ control: ControlProps & { derived: string }; theme: Theme }>();
const emit = defineEmits<ControlEvents & { point: [colors: string[] | undefined] }>();
const stops = computed(() => [control.value ?? theme.gradient ?? theme.colors.surface].flat().map(String));
const isFull = computed(() => stops.value.length >= MAX_STOPS);

const write = (colors: string[]): void => emit('change', colors.length > 1 ? colors : colors[0]);
const change = (at: number, color?: Value): void =>
  write(color === undefined ? stops.value.toSpliced(at, 1) : stops.value.with(at, String(color)));

function point(at: number, event: Event): void {
  const color = pointedAt(event);
  emit('point', color ? stops.value.with(at, color) : undefined);
}

function add(): void {
  const last = parseColor(stops.value.at(-1) ?? '') ?? BLACK;
  write([...stops.value, toHex(between(last, parseColor(theme.colors.accent) ?? last, TINT))]);
}
</script>

<template>
  <div v-if="stops.length === 1" class="line">
    <button type="button" class="ed-button" @click="add">{{ t('Add gradient') }}</button>
    <ColorControl
      v-bind="control"
      :value="control.value && stops[0]"
      @change="change(0, $event)"
      @input="point(0, $event)"
    />
  </div>
  <div v-else class="stops">
    <div v-for="(stop, at) in stops" :key="at" class="line">
      <span class="tools">
        <IconButton
          v-if="at === stops.length - 1 && !isFull"
          :icon="Plus"
          :label="t('Add a colour')"
          @click="add"
        />
        <IconButton
          :icon="Minus"
          :label="t('Remove colour {number}', { number: at + 1 })"
          @click="change(at)"
        />
      </span>
      <ColorControl
        v-bind="control"
        :value="stop"
        :label="t('{label} {number}', { label: control.label, number: at + 1 })"
        @change="change(at, $event)"
        @input="point(at, $event)"
      />
    </div>
  </div>
</template>

<style scoped>
.stops {
  display: grid;
  justify-items: end;
  gap: 4px;
}

.tools {
  display: flex;
}
</style>
