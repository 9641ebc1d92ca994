<script setup lang="ts">
import { useEventListener, useTimeoutFn } from '@vueuse/core';
import { computed, shallowRef, useId, watch } from 'vue';
import { Floating, useSurroundings } from '../../runtime/widget-api/view';
import { titleOf } from './chip';
import { useFacts } from './useFacts';

const DELAY_MS = 500;
const ENDED_BY = ['pointerdown', 'pointerleave', 'keydown', 'wheel', 'focusout'];

/** Explains the chip or button in `area` that the pointer rests on, or that the keyboard has come to. */
const { area, muted } = defineProps<{ area: HTMLElement; muted: boolean }>();
const view = useSurroundings();
const id = useId();
const shown = shallowRef<{ element: HTMLElement; anchor: DOMRect }>();
const chip = computed(() => {
  const wanted = shown.value?.element.dataset.chip;
  return wanted === undefined ? undefined : view.chips.find((other) => other.id === wanted);
});
const facts = useFacts(() => chip.value);
const label = computed(() =>
  shown.value?.element.dataset.chip ? undefined : shown.value?.element.ariaLabel,
);
let wanted: HTMLElement | undefined;

function show(element: HTMLElement): void {
  if (element.isConnected && !muted) shown.value = { element, anchor: element.getBoundingClientRect() };
}

const delayed = useTimeoutFn(show, DELAY_MS, { immediate: false });

function setTarget(target?: EventTarget | null): void {
  const element =
    (target instanceof Element && target.closest<HTMLElement>('[data-chip], .icon-button')) || undefined;
  if (element === wanted) return;

  wanted = element;
  shown.value = undefined;
  if (element) delayed.start(element);
  else delayed.stop();
}

function onKeyUp({ key }: KeyboardEvent): void {
  if (!/^(Arrow|Page|Home|End|Tab)/.test(key)) return;

  const cursor = document.activeElement?.getAttribute('aria-activedescendant');
  setTarget(cursor ? document.getElementById(cursor) : document.activeElement);
}

watch(shown, (now, before) => {
  before?.element.removeAttribute('aria-describedby');
  if (now?.element.dataset.chip) now.element.setAttribute('aria-describedby', id);
});
watch([() => muted, () => view.drag], () => setTarget());

useEventListener(area, 'pointermove', ({ target, buttons }) => setTarget(buttons ? null : target));
useEventListener(area, 'keyup', onKeyUp);
useEventListener(area, ENDED_BY, () => setTarget(), { passive: true });
</script>

<template>
  <Floating
    v-if="shown && (facts || label)"
    :id="id"
    class="tip"
    role="tooltip"
    :anchor="shown.anchor"
    side="above"
  >
    <template v-if="chip">
      <p class="title" dir="auto">{{ titleOf(chip) }}</p>
      <p class="caption">{{ facts }}</p>
    </template>
    <template v-else>{{ label }}</template>
  </Floating>
</template>

<style scoped>
.floating.tip {
  padding: 4px 8px;
  border-radius: calc(8px * var(--roundness));
  overflow-wrap: anywhere;
  pointer-events: none;
}

.title {
  font-weight: 600;
}
</style>
