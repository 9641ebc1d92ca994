<script setup lang="ts">
import { Music, Pause, Play, SkipBack, SkipForward, Volume2 } from 'lucide';
import { computed } from 'vue';
import { Icon, IconButton, t, usePicture, type Act, type ViewOptions } from '../../runtime/widget-api/view';
import type { MediaState } from './host';
import { trackOf } from './player';

const { state, act } = defineProps<{
  options: ViewOptions<'media'>;
  state: MediaState;
  compact?: boolean;
  loading?: boolean;
  act: Act;
}>();
const track = computed(() => trackOf(state));
const refusal = computed(() => (state && 'refusal' in state ? state.refusal : undefined));
const { picture, busy } = usePicture(
  () => track.value?.artwork,
  () => act('artwork'),
);
</script>

<template>
  <div :class="compact ? 'mini' : 'card media'" :aria-busy="busy">
    <div class="cover" :class="track?.playing ? 'accent' : 'quiet'">
      <img v-if="picture" :src="picture" alt="" />
      <Icon v-else :icon="Music" :size="compact ? 14 : 20" />
    </div>
    <span v-if="compact && track" class="clip" dir="auto">{{ track.title }}</span>
    <template v-if="!compact">
      <div class="words">
        <strong v-if="track" class="clip" dir="auto">{{ track.title }}</strong>
        <p v-if="refusal" class="refusal" role="alert">{{ refusal }}</p>
        <span v-else class="caption clip" dir="auto">{{
          track ? track.artist : loading ? t('Looking for a player…') : t('Nothing is playing')
        }}</span>
      </div>
      <div v-if="track" class="line controls">
        <IconButton :icon="SkipBack" :label="t('Previous')" @click="act('previous')" />
        <IconButton
          class="primary"
          :icon="track.playing ? Pause : Play"
          :label="track.playing ? t('Pause') : t('Play')"
          @click="act('toggle')"
        />
        <IconButton :icon="SkipForward" :label="t('Next')" @click="act('next')" />
        <label v-if="options.showsVolume && track.volume !== undefined" class="line volume quiet">
          <Icon :icon="Volume2" :size="14" />
          <input
            type="range"
            :aria-label="t('Volume')"
            min="0"
            max="1"
            step="0.05"
            :value="track.volume"
            :style="{ '--level': `${track.volume * 100}%` }"
            @input="act('volume', ($event.target as HTMLInputElement).valueAsNumber)"
          />
        </label>
      </div>
    </template>
  </div>
</template>

<style scoped>
.media {
  flex-flow: row wrap;
  align-items: center;
  align-content: center;
  gap: 8px 12px;
  padding: 12px;
}

.cover {
  display: grid;
  flex: none;
  place-items: center;
  overflow: hidden;
  width: 20px;
  height: 20px;
  border-radius: calc(6px * var(--roundness));
}

.media .cover {
  width: 48px;
  height: 48px;
  border-radius: calc(8px * var(--roundness));
  background: var(--subtleFill);
}

img {
  width: inherit;
  height: inherit;
  object-fit: cover;
}

.words {
  display: grid;
  flex: 1 1 72px;
  gap: 2px;
}

.refusal {
  font-size: 12px;
}

strong {
  font-weight: 600;
}

.controls,
.volume {
  gap: 4px;
}

.volume {
  margin-inline: 8px 4px;
}

input {
  width: 64px;
  height: 24px;
  border-radius: calc(12px * var(--roundness));
}

input::-webkit-slider-runnable-track {
  height: 4px;
  border-radius: 2px;
  background: linear-gradient(to right, var(--accent) var(--level), var(--subtleStroke) 0);
}

input::-webkit-slider-thumb {
  width: 10px;
  height: 10px;
  margin-top: -3px;
  border-radius: 50%;
  appearance: none;
  background: var(--primaryLabel);
}
</style>
