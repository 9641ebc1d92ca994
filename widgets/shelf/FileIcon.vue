<script setup lang="ts">
import { computed } from 'vue';
import { Icon, type Chip } from '../../runtime/widget-api/view';
import { endingOf, isTextOrLink } from './chip';
import { iconStyleOf } from './icon-styles';

const { chip } = defineProps<{ chip: Chip }>();
const iconStyle = computed(() => iconStyleOf(chip));
const ending = computed(() => (isTextOrLink(chip) ? '' : endingOf(chip)));
</script>

<template>
  <svg
    v-if="chip.kind === 'folder'"
    class="folder"
    width="56"
    height="46"
    viewBox="0 0 56 46"
    aria-hidden="true"
  >
    <path opacity="0.6" d="M0 6a5 5 0 0 1 5-5h13q2 0 3.500 1.500L25 6h26a5 5 0 0 1 5 5v10H0z" />
    <rect y="11" width="56" height="35" rx="5" />
  </svg>
  <div
    v-else
    class="page"
    :class="{ note: isTextOrLink(chip) }"
    :style="{ '--tint': iconStyle.color }"
    aria-hidden="true"
  >
    <Icon v-if="iconStyle.glyph" :icon="iconStyle.glyph" :size="ending ? 17 : 22" />
    <span v-if="ending" class="ending" :class="{ long: ending.length > 5 }" :data-ending="ending" />
  </div>
</template>

<style scoped>
.folder {
  fill: var(--accent);
}

.page {
  position: relative;
  display: grid;
  place-content: center;
  justify-items: center;
  gap: 3px;
  width: 42px;
  height: 52px;
  padding-top: 8px;
  border-radius: 6px;
  background: var(--tint);
  color: white;
  clip-path: polygon(0 0, calc(100% - 12px) 0, 100% 12px, 100% 100%, 0 100%);
}

/* The folded corner. */
.page:not(.note)::after {
  content: '';
  position: absolute;
  top: 0;
  right: 0;
  width: 12px;
  height: 12px;
  border-bottom-left-radius: 4px;
  background: color-mix(in srgb, white 45%, var(--tint));
}

.note {
  width: 46px;
  height: 46px;
  padding: 0;
  border-radius: 11px;
  clip-path: none;
}

.ending {
  font-size: 9px;
  font-weight: 700;
  line-height: 12px;
  letter-spacing: 0.02em;
  text-transform: uppercase;
}

/* This is generated content, so that it is no part of the chip's text. */
.ending::before {
  content: attr(data-ending);
}

.long {
  font-size: 7px;
  letter-spacing: -0.03em;
}
</style>
