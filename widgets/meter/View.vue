<script setup lang="ts">
import { computed } from 'vue';
import { Bar, leadingNumber, Reading, Ring, t, type ViewOptions } from '../../runtime/widget-api/view';

const { options } = defineProps<{ options: ViewOptions<'meter'>; compact?: boolean }>();
const value = computed(() => leadingNumber(options.value));
const gauge = computed(() => {
  const share = ((value.value ?? options.min) - options.min) / (options.max - options.min);
  return { fraction: Math.min(1, Math.max(0, share || 0)), label: options.label || t('Meter') };
});
</script>

<template>
  <div v-if="compact" class="mini">
    <Ring v-if="options.style === 'ring'" v-bind="gauge" :size="14" />
    <span v-if="options.label" class="caption clip" dir="auto">{{ options.label }}</span>
    <Bar v-if="options.style === 'bar'" v-bind="gauge" class="short" />
    <Reading :value="value" :unit="options.unit" />
  </div>
  <div v-else class="card meter">
    <div class="line">
      <div class="grow words">
        <span v-if="options.label" class="caption clip" dir="auto">{{ options.label }}</span>
        <div class="line">
          <Reading class="figure" :value="value" :unit="options.unit" />
          <Bar v-if="options.style === 'bar'" v-bind="gauge" class="long" />
        </div>
      </div>
      <Ring v-if="options.style === 'ring'" v-bind="gauge" :size="36" />
    </div>
  </div>
</template>

<style scoped>
.meter {
  overflow: hidden;
}

.words {
  display: grid;
}

.short {
  width: 24px;
}

/* A fixed share, so that the bar holds still while the figure changes. */
.meter .long {
  flex: 0 1 calc(100% - 64px);
  margin-left: auto;
}
</style>
