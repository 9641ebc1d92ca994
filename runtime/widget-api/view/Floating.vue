<script setup lang="ts">
import { useResizeObserver } from '@vueuse/core';
import { onBeforeUnmount, onMounted, ref, watch } from 'vue';
import { useViewState } from './state';

const MARGIN = 8;
const GAP = 4;

const { anchor, side } = defineProps<{
  anchor: { left: number; top: number; width: number; height: number };
  /** `above` goes below if there is no room. `over` is centred on the anchor; `from` has its corner there. */
  side: 'above' | 'over' | 'from';
}>();
const { view } = useViewState();
const box = ref<HTMLElement>();
let panel: HTMLElement | null | undefined;
let grown = false;

const within = (value: number, least: number, most: number): number =>
  Math.round(Math.max(least, Math.min(most, value)));

function wantedTop(height: number, highest: number, lowest: number): number {
  if (side !== 'above') return anchor.top;

  const above = anchor.top - GAP - height;
  const below = anchor.top + anchor.height + GAP;
  return above < highest && below <= lowest ? below : above;
}

/** The window ends where the shape does, so this stays inside it, and makes it taller if it must. */
function place(): void {
  if (!box.value || !panel) return;

  const { style, offsetWidth: width, offsetHeight: height } = box.value;
  const ceiling = Math.max(MARGIN, view.layout.notch.height);
  style.maxHeight = `${view.layout.maxHeight - ceiling - MARGIN}px`;
  const needed = ceiling + height + MARGIN;
  if (needed > panel.offsetHeight) {
    panel.style.minHeight = `${Math.min(needed, view.layout.maxHeight)}px`;
    grown = true;
  }

  const bounds = panel.getBoundingClientRect();
  const highest = bounds.top + ceiling;
  const lowest = bounds.bottom - MARGIN - height;
  const left = side === 'from' ? anchor.left : anchor.left + (anchor.width - width) / 2;
  style.left = `${within(left, bounds.left + MARGIN, bounds.right - MARGIN - width)}px`;
  style.top = `${within(wantedTop(height, highest, lowest), highest, lowest)}px`;
}

useResizeObserver(box, () => requestAnimationFrame(place));
watch(() => anchor, place, { flush: 'post' });

onMounted(() => {
  if (!box.value) return;

  panel = box.value.closest<HTMLElement>('.panel');
  // In the top layer, no scrolling or masked ancestor cuts it off.
  if (panel) box.value.showPopover();
  place();
});

onBeforeUnmount(() => {
  if (grown) panel?.style.removeProperty('min-height');
});
</script>

<template>
  <div
    ref="box"
    class="floating"
    popover="manual"
    :style="{ '--widest': `${view.layout.width - 2 * MARGIN}px` }"
  >
    <slot />
  </div>
</template>

<style scoped>
.floating {
  inset: 0 auto auto 0;
  overflow: hidden auto;
  width: max-content;
  max-width: var(--widest);
  border: 0;
  border-radius: calc(12px * var(--roundness));
  background: var(--menu);
  box-shadow:
    0 0 0 1px var(--subtleStroke),
    0 2px 8px rgb(0 0 0 / 0.22);
  color: var(--primaryLabel);
  font-size: 12px;
  transition: opacity 120ms;

  @starting-style {
    opacity: 0;
  }
}
</style>
