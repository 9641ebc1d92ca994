<script setup lang="ts">
import { CircleCheck, ClockAlert, TriangleAlert } from 'lucide';
import { watchEffect } from 'vue';
import { t } from '../../base/messages';
import type { Theme } from '../../palette/theme';
import Icon from '../../widget-api/view/Icon.vue';
import { prepareFont, variablesOf } from '../look';

const { theme } = defineProps<{ theme: Theme }>();

watchEffect(() => void prepareFont(theme.font));
</script>

<template>
  <div
    class="sample"
    :style="variablesOf(theme)"
    role="img"
    :aria-label="
      t('Surface {surface}, accent {accent}', { surface: theme.colors.surface, accent: theme.colors.accent })
    "
  >
    <div class="line">
      <span class="time grow">9:41</span>
      <Icon class="success" :icon="CircleCheck" :size="14" />
      <Icon class="warning" :icon="ClockAlert" :size="14" />
      <Icon class="danger" :icon="TriangleAlert" :size="14" />
    </div>
    <div class="line">
      <span class="caption">{{ t('Focus') }}</span>
      <i class="grow" />
    </div>
  </div>
</template>

<style scoped>
.sample {
  display: grid;
  flex: 1;
  gap: 4px;
  padding: 12px 16px;
  border-radius: calc(var(--cardRadius) * 0.75);
  background: var(--background);
  box-shadow: inset 0 0 0 1px var(--subtleStroke);
  color: var(--primaryLabel);
  font-family: var(--font);
}

.time {
  font-size: 17px;
  font-weight: 600;
  line-height: 20px;
}

i {
  height: 4px;
  border-radius: calc(2px * var(--roundness));
  background: linear-gradient(to right, var(--accent) 64%, var(--subtleStroke) 0);
}
</style>
