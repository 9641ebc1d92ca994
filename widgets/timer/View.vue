<script setup lang="ts">
import { Pause, Play, RotateCcw } from 'lucide';
import { computed } from 'vue';
import { IconButton, Ring, t, useNow, type Act, type ViewOptions } from '../../runtime/widget-api/view';
import type { TimerState } from './host';

const { options, state } = defineProps<{
  options: ViewOptions<'timer'>;
  state: TimerState;
  compact?: boolean;
  act: Act;
}>();
const running = computed(() => state.endsAt !== undefined);
const now = useNow(
  () => (running.value ? 1000 : undefined),
  () => state.endsAt ?? 0,
);
const left = computed(() =>
  Math.max(0, state.endsAt === undefined ? (state.left ?? options.duration) : state.endsAt - now.value),
);

const digits = computed(() => {
  const seconds = Math.ceil(left.value / 1000);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60].slice(
    seconds < 3600 ? 1 : 0,
  );
  return parts.map((part, at) => String(part).padStart(at ? 2 : 1, '0')).join(':');
});
</script>

<template>
  <div v-if="compact" class="mini">
    <Ring :size="14" :fraction="Math.min(1, left / options.duration)" :label="options.label || t('Timer')" />
    <span role="timer">{{ digits }}</span>
  </div>
  <div v-else class="card timer">
    <span class="caption clip" dir="auto">{{ options.label }}</span>
    <div class="line controls">
      <span class="figure" role="timer">{{ digits }}</span>
      <span class="buttons">
        <IconButton
          v-if="running || state.left !== undefined"
          :icon="RotateCcw"
          :label="t('Reset')"
          @click="act('reset')"
        />
        <IconButton
          :class="running ? 'primary' : 'filled'"
          :icon="running ? Pause : Play"
          :label="running ? t('Pause') : t('Start')"
          @click="act(running ? 'pause' : 'start')"
        />
      </span>
    </div>
  </div>
</template>

<style scoped>
.timer {
  gap: 0;
  padding-right: 12px;
}

.controls {
  flex-wrap: wrap;
  justify-content: space-between;
  gap: 0 4px;
}

.buttons {
  display: flex;
  gap: 4px;
}
</style>
