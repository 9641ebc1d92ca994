<script setup lang="ts">
import { computed } from 'vue';
import { FigureCard, Icon, t, type ViewOptions } from '../../runtime/widget-api/view';

/** Past this many characters a value is words, and is set smaller. */
const LONGEST_FIGURE = 10;

const { options, loading } = defineProps<{
  options: ViewOptions<'stat'>;
  compact?: boolean;
  loading?: boolean;
}>();
// While it loads, a template gives only its own scraps, such as a lone "°".
const value = computed(() => (loading ? '' : options.value.trim()));
const detail = computed(() => (loading && options.detail ? t('Loading…') : options.detail.trim()));
</script>

<template>
  <div v-if="compact" class="mini">
    <Icon
      v-if="options.icon"
      class="accent"
      :icon="options.icon"
      :size="14"
      :label="options.label || undefined"
    />
    <span v-else-if="options.label" class="caption clip" dir="auto">{{ options.label }}</span>
    <span class="clip" dir="auto">{{ value || '–' }}</span>
  </div>
  <FigureCard
    v-else
    :label="options.label"
    :icon="options.icon"
    :detail="detail"
    :empty="!value"
    :wordy="value.length > LONGEST_FIGURE"
  >
    <bdi>{{ value || '–' }}</bdi>
  </FigureCard>
</template>
