<script setup lang="ts">
import { Play } from 'lucide';
import { Icon, t, type Act, type ViewOptions } from '../../runtime/widget-api/view';

defineProps<{ options: ViewOptions<'button'>; compact?: boolean; act: Act }>();
</script>

<template>
  <button
    :class="
      compact ? ['small', options.icon || !options.label ? 'icon-button' : 'text-button'] : 'button line'
    "
    :aria-label="options.label || options.icon || t('Run')"
    :title="options.label"
    @click.stop="act('press')"
  >
    <Icon
      v-if="options.icon || !options.label"
      :class="{ accent: !compact }"
      :icon="options.icon || Play"
      :size="compact ? 14 : 16"
    />
    <span v-if="options.label && !(compact && options.icon)" :class="compact ? 'clip' : 'label'" dir="auto">{{
      options.label
    }}</span>
  </button>
</template>

<style scoped>
.button {
  justify-content: center;
  min-height: 40px;
  padding: 4px 12px;
  border-radius: var(--cardRadius);
  background: var(--subtleFill);
  font-weight: 500;
  transition: background 150ms;
}

/* Broken between words; only a word that is wider than the whole notch is broken within. */
.label {
  display: -webkit-box;
  overflow: hidden;
  overflow-wrap: break-word;
  text-align: center;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}

.button:hover {
  background: var(--subtleStroke);
}

.button:active {
  opacity: 0.7;
}
</style>
