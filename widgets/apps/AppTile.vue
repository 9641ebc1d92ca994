<script setup lang="ts">
import { CircleQuestionMark } from 'lucide';
import { computed, ref, watch } from 'vue';
import { Icon, t, usePicture } from '../../runtime/widget-api/view';
import type { Launcher } from './host';

const { app, askIcon } = defineProps<{
  app: Launcher;
  askIcon: () => Promise<unknown>;
  named: boolean;
  compact?: boolean;
  loading?: boolean;
}>();
const { picture, busy } = usePicture(
  () => app.revision,
  () => askIcon(),
);
const broken = ref(false);
watch(picture, () => (broken.value = false));

const initial = computed(() => [...new Intl.Segmenter().segment(app.name)][0]?.segment.toUpperCase());
const label = computed(() => (app.missing ? t('{app}, not found', { app: app.name }) : app.name));
</script>

<template>
  <button
    :class="[compact ? 'icon-button' : 'tile', { missing: app.missing }]"
    :aria-label="label"
    :aria-busy="busy"
    :title="named ? undefined : label"
  >
    <img v-if="picture && !broken" class="face" :src="picture" alt="" @error="broken = true" />
    <span v-else class="face plain">
      <Icon v-if="app.missing" :icon="CircleQuestionMark" :size="compact ? 12 : 20" />
      <template v-else-if="!loading && !busy">{{ initial }}</template>
    </span>
    <span v-if="named" class="caption name" dir="auto">{{ app.name }}</span>
  </button>
</template>

<style scoped>
.tile {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 4px;
  padding: 8px 4px;
  border-radius: calc(12px * var(--roundness));
  transition: background 150ms;
}

.tile:hover {
  background: var(--subtleFill);
}

button:active .face {
  opacity: 0.7;
}

.face {
  width: 40px;
  height: 40px;
  object-fit: contain;
}

.plain {
  display: grid;
  place-items: center;
  border-radius: calc(25% * var(--roundness));
  background: var(--subtleStroke);
  color: var(--primaryLabel);
  font-size: 17px;
  font-weight: 600;
  /* Icons leave a margin within their square. */
  scale: 0.9;
}

/* A third fill beneath the initial would leave it too little contrast. */
button:hover .plain {
  background: none;
  color: var(--primaryLabel);
}

.icon-button .face {
  width: 18px;
  height: 18px;
  font-size: 11px;
}

.missing .plain {
  border: 1px dashed var(--quaternaryLabel);
  background: none;
  color: var(--tertiaryLabel);
}

.name {
  display: -webkit-box;
  overflow: hidden;
  max-width: 100%;
  overflow-wrap: anywhere;
  line-height: 14px;
  text-align: center;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}

.tile:not(.missing) .name {
  color: var(--primaryLabel);
}
</style>
