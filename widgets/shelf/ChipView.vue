<script setup lang="ts">
import { Play, X } from 'lucide';
import { Icon, t, type Chip } from '../../runtime/widget-api/view';
import { endingOf, titleOf } from './chip';
import FileIcon from './FileIcon.vue';
import { iconStyleOf } from './icon-styles';
import { directionOf } from './names';
import { useThumbnail } from './useThumbnail';

const { chip } = defineProps<{ chip: Chip; lines: string[]; selected: boolean }>();
defineEmits<{ remove: [] }>();
const { picture, busy } = useThumbnail(() => chip);
</script>

<template>
  <div
    class="chip"
    role="option"
    draggable="true"
    :aria-label="chip.unavailable ? t('{name}, unavailable', { name: titleOf(chip) }) : titleOf(chip)"
    :aria-selected="selected"
    :aria-busy="busy"
    :data-state="chip.unavailable ? 'unavailable' : 'ready'"
  >
    <div class="face" aria-hidden="true">
      <div v-if="picture" class="thumbnail">
        <img :src="picture" alt="" decoding="async" @error="picture = undefined" />
        <span
          v-if="chip.kind !== 'image' && endingOf(chip)"
          class="badge"
          :style="{ background: iconStyleOf(chip).color }"
          :data-ending="endingOf(chip)"
        >
          <Icon v-if="chip.kind === 'video'" :icon="Play" :size="7" />
        </span>
      </div>
      <FileIcon v-else :chip="chip" />
    </div>
    <span class="unseen" aria-hidden="true">{{ titleOf(chip) }}</span>
    <div class="name" aria-hidden="true" :dir="directionOf(chip.name)">
      <div v-for="(line, at) in lines" :key="at" class="clip" :data-line="line" />
    </div>
    <!-- Not a button: an option may hold no control, and the keyboard has Delete. -->
    <span class="remove" aria-hidden="true" @pointerdown.stop @dblclick.stop @click.stop="$emit('remove')">
      <Icon :icon="X" :size="10" />
    </span>
  </div>
</template>

<style scoped>
.chip {
  position: absolute;
  display: grid;
  grid-template: 56px 28px / minmax(0, 1fr);
  gap: 4px;
  padding: 6px 0 2px;
  border-radius: calc(10px * var(--roundness));
  contain: strict;
}

.chip:hover {
  background: var(--subtleFill);
}

.chip[aria-selected='true'] {
  background: color-mix(in srgb, var(--accentTint) 24%, transparent);
}

.face {
  display: grid;
  place-items: center;
}

.thumbnail {
  position: relative;
}

img {
  display: block;
  max-width: 76px;
  max-height: 54px;
  border-radius: 4px;
  box-shadow: 0 0 0 1px var(--subtleStroke);
}

.badge {
  position: absolute;
  right: -5px;
  bottom: -2px;
  display: flex;
  align-items: center;
  gap: 2px;
  padding-inline: 3px;
  border-radius: 4px;
  color: white;
  font-size: 8px;
  font-weight: 700;
  line-height: 12px;
  text-transform: uppercase;
}

.badge::after {
  content: attr(data-ending);
}

.badge svg {
  fill: currentColor;
}

.name {
  font-size: 11px;
  line-height: 14px;
  text-align: center;
}

/* This is generated content, so that the chip's only text is its whole name. */
[data-line]::before {
  content: attr(data-line);
}

[data-state='unavailable'] .face {
  opacity: 0.4;
}

[data-state='unavailable']:not([aria-selected='true']) .name {
  color: var(--secondaryLabel);
  font-style: italic;
}

.remove {
  position: absolute;
  top: 2px;
  right: 2px;
  display: none;
  padding: 3px;
  border-radius: 50%;
  background: var(--primaryLabel);
  color: var(--surface);
}

.remove svg {
  stroke-width: 3.5;
}

.chip:hover .remove {
  display: block;
}
</style>
