<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { computed, ref } from 'vue';
import { cornersOf } from '../notch/geometry';
import { send } from '../widget-api/view/bridge';
import { useViewState } from '../widget-api/view/state';
import OpenPanel from './OpenPanel.vue';
import PassingCard from './PassingCard.vue';
import Pill from './Pill.vue';
import { useDrops } from './useDrops';
import { useMeasuredShape } from './useMeasuredShape';
import { usePointer } from './usePointer';

/** With `fixed`, it only depicts that form. It may then be scaled, and takes neither keys nor drops. */
const { fixed } = defineProps<{ fixed?: 'pill' | 'panel' }>();
const { view } = useViewState();
const form = computed(() => fixed ?? (view.mode === 'expanded' ? 'panel' : view.card ? 'card' : 'pill'));
const panel = ref<HTMLElement>();
const closed = ref<HTMLElement>();
const { size, instant } = useMeasuredShape(() => (form.value === 'panel' ? panel : closed).value, form, {
  scaled: Boolean(fixed),
});
const { pressed, listeners } = usePointer();
/**
 * The hover delay is spent on laying the panel out, unseen, so that it opens with the next frame.
 * A click skips this, because it gives the window the focus, and widgets claim the focus only when they mount.
 */
const prerendered = computed(() => !fixed && view.arming && !pressed.value && form.value !== 'panel');
const fades = computed(() => !view.still && view.theme.motion !== 'none');

const style = computed(() => {
  const { top, reachesEdge, notch, pillHeight } = view.layout;
  const lengths = {
    ...size.value,
    ...(size.value && cornersOf(view.layout, size.value)),
    pillHeight,
    notchWidth: notch.width,
    notchHeight: notch.height,
  };
  const variables = Object.entries(lengths).map(([name, length]) => [`--${name}`, `${length}px`]);
  return { ...Object.fromEntries(variables), [reachesEdge ? 'paddingTop' : 'marginTop']: `${top}px` };
});

function onKey({ key, defaultPrevented, isComposing }: KeyboardEvent): void {
  if (key !== 'Escape' || defaultPrevented || isComposing) return;
  if (view.history) return void send('history', { show: 'close' });
  void (view.settings ? send('settings', { open: false }) : send('notch', { type: 'hide' }));
}

if (!fixed) {
  useDrops();
  useEventListener(window, 'keydown', onKey);
}
</script>

<template>
  <main
    class="notch"
    :data-state="view.mode"
    :data-presentation="view.layout.presentation"
    :style="style"
    v-on="listeners"
    @click="view.mode === 'compact' && send('notch', { type: 'show' })"
  >
    <div class="outline" :class="{ graded: view.theme.gradient }" data-picture>
      <div class="shape" :class="{ instant }">
        <Transition name="layer" :css="fades">
          <div
            v-if="form !== 'panel'"
            :key="form"
            :ref="(element) => element && (closed = element as HTMLElement)"
            class="layer"
          >
            <PassingCard v-if="view.card" :card="view.card" />
            <Pill v-else />
          </div>
        </Transition>
        <Transition name="layer" :css="fades">
          <div
            v-if="form === 'panel' || prerendered"
            ref="panel"
            class="layer"
            :class="{ prerendered }"
            :inert="prerendered"
          >
            <OpenPanel />
          </div>
        </Transition>
      </div>
    </div>
  </main>
</template>

<style scoped>
.notch {
  width: max-content;
  margin-inline: auto;
}

.outline {
  position: relative;
  padding-inline: var(--flare);
}

.shape {
  position: relative;
  display: flex;
  align-items: flex-start;
  justify-content: center;
  overflow: clip;
  width: var(--width);
  height: var(--height);
  border-radius: 0 0 var(--radius) var(--radius);
  background: var(--background);
  transition:
    width var(--spring),
    height var(--spring),
    border-radius var(--spring);
  /* A spring's first frame is at rest, and would show nothing. */
  transition-delay: -20ms;
}

/* Closing is quicker, because until it ends the larger shape still takes clicks. */
[data-state='compact'] .shape {
  transition-duration: 300ms;
}

.notch .shape.instant {
  transition: none;
}

[data-presentation='floating'] .shape {
  border-radius: var(--radius);
  box-shadow: inset 0 0 0 1px var(--subtleStroke);
}

/* The top corners of a fused shape curve outward into the edge of the screen. */
.outline::before,
.outline::after {
  content: '';
  position: absolute;
  top: 0;
  left: 0;
  width: var(--flare);
  height: var(--flare);
  background: radial-gradient(
    circle at 0 100%,
    transparent calc(var(--flare) - 0.5px),
    var(--surface) calc(var(--flare) + 0.5px)
  );
}

.outline::after {
  left: calc(100% - var(--flare));
  scale: -1 1;
}

/* The curved corners continue the gradient beside them. */
.graded::before,
.graded::after {
  background: var(--background) top / 100% var(--height);
  mask: radial-gradient(
    circle at 0 100%,
    transparent calc(var(--flare) - 0.5px),
    #000 calc(var(--flare) + 0.5px)
  );
}

.layer {
  flex: none;
  width: max-content;
  transition: opacity 200ms 60ms;
}

.prerendered {
  position: absolute;
  visibility: hidden;
  opacity: 0;
}

.layer-leave-active {
  position: absolute;
  pointer-events: none;
  transition: opacity 120ms;
}

.layer-enter-from,
.layer-leave-to {
  opacity: 0;
}
</style>
