<script setup lang="ts">
import { computed } from 'vue';
import { commaList, Reading, t, type ViewOptions } from '../../runtime/widget-api/view';

const { options, state } = defineProps<{
  options: ViewOptions<'graph'>;
  state: number[];
  compact?: boolean;
}>();

/** In a box of 100 by 100, newest on the right. The values there are so far share the whole width. */
const line = computed(() => {
  const low = Math.min(0, ...state);
  const span = (options.max ?? Math.max(...state)) - low || 1;
  const values = state.length === 1 ? [...state, ...state] : state;
  return values
    .map((value, at) => [(100 * at) / (values.length - 1), 100 - Math.min(100, (100 * (value - low)) / span)])
    .join(' ');
});
</script>

<template>
  <div :class="compact ? 'mini' : 'card graph'">
    <div :class="compact ? 'mini' : 'line'">
      <span class="caption clip grow" dir="auto">{{ options.label }}</span>
      <Reading :value="state.at(-1)" :unit="options.unit" />
    </div>
    <svg
      viewBox="0 0 100 100"
      preserveAspectRatio="none"
      role="img"
      :aria-label="
        state.length
          ? t('Recent values: {values}', { values: commaList(state.slice(-5).map(String)) })
          : t('Recent values: none yet')
      "
    >
      <polygon :points="`0,100 ${line} 100,100`" />
      <polyline :points="state.length ? line : '0,100 100,100'" :class="{ none: !state.length }" />
    </svg>
  </div>
</template>

<style scoped>
svg {
  flex: none;
  overflow: visible;
  width: 32px;
  height: 12px;
}

.graph {
  font-weight: 600;
}

.graph svg {
  width: 100%;
  height: 28px;
}

polygon {
  fill: var(--accent);
  opacity: 0.18;
}

polyline {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5;
  stroke-linecap: round;
  stroke-linejoin: round;
  vector-effect: non-scaling-stroke;
}

.none {
  stroke: var(--subtleStroke);
}
</style>
