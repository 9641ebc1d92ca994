<script setup lang="ts">
import { useId } from 'vue';
import { t } from '../../../base/messages';
import Icon from '../../../widget-api/view/Icon.vue';
import Prose from '../ui/Prose.vue';
import { iconOf } from './icons';
import type { GalleryTile } from './offers';

defineProps<{ offer: GalleryTile }>();
const id = useId();
</script>

<template>
  <div class="tile">
    <span class="picture">
      <img v-if="offer.picture" :src="offer.picture" alt="" />
      <Icon v-else :icon="iconOf(offer.type)" :size="28" />
    </span>
    <button
      type="button"
      class="name"
      :aria-label="t('Add {name}', { name: offer.title })"
      :aria-describedby="id"
    >
      {{ offer.title }}
    </button>
    <Prose :id="id" class="ed-note" :text="offer.description" />
  </div>
</template>

<style scoped>
.tile {
  position: relative;
  display: grid;
  align-content: start;
  gap: 2px;
  padding: 6px 6px 10px;
  border-radius: 12px;
  background: var(--group);
  box-shadow: 0 0 0 1px var(--subtleStroke);
}

.tile:hover {
  box-shadow: 0 0 0 1px var(--quaternaryLabel);
}

/* The pictures are of the default palette's dark notch. */
.picture {
  display: grid;
  place-items: safe center;
  overflow: hidden;
  height: 88px;
  margin-bottom: 4px;
  border-radius: 7px;
  background: #000;
  color: #fff;
}

/* Less the notch's own outline. */
img {
  width: 100%;
  clip-path: inset(2px round 16px);
}

.name,
.ed-note {
  padding-inline: 4px;
}

.name {
  outline: none;
  font-weight: 500;
}

/* The whole tile is its button. */
.name::after {
  content: '';
  position: absolute;
  inset: 0;
  border-radius: 12px;
}

.name:focus-visible::after {
  box-shadow: 0 0 0 2px var(--accentText);
}

.ed-note {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
</style>
