<script setup lang="ts">
import { useEventListener, useTimeoutFn } from '@vueuse/core';
import { ref, watch } from 'vue';
import { t } from '../base/messages';
import { send } from '../widget-api/view/bridge';
import Icon from '../widget-api/view/Icon.vue';
import { useViewState } from '../widget-api/view/state';
import { pageForArrow, pageForShortcut } from './page-keys';

/** A drag that only crosses a tab should not turn the page. */
const DRAG_REST_MS = 350;

/** With `iconsOnly`, only the chosen tab shows its title beside its icon. */
defineProps<{ iconsOnly?: boolean }>();
const { view } = useViewState();
const strip = ref<HTMLElement>();
const tab = (page: number): HTMLElement | undefined => strip.value?.querySelectorAll('button')[page];
const turnTo = (page: number): void => void send('turnTo', { page });

function onKey(event: KeyboardEvent): void {
  const onTabs = event.target instanceof Node && strip.value?.contains(event.target);
  const where = { page: view.page, count: view.pages.length };
  const page = pageForShortcut(event, where, view) ?? (onTabs ? pageForArrow(event, where) : undefined);
  if (page === undefined || event.defaultPrevented) return;

  event.preventDefault();
  if (onTabs) tab(page)?.focus();
  turnTo(page);
}

let entered: number | undefined;
const dragRest = useTimeoutFn((page: number) => view.drag && turnTo(page), DRAG_REST_MS, {
  immediate: false,
});

function onDragEnter(page: number): void {
  entered = page;
  dragRest.start(page);
}

watch(
  [() => view.page, strip],
  () => {
    const chosen = tab(view.page);
    if (chosen && strip.value)
      strip.value.scrollTop = chosen.offsetTop - (strip.value.clientHeight - chosen.offsetHeight) / 2;
  },
  { flush: 'post' },
);
useEventListener(window, 'keydown', onKey);
</script>

<template>
  <div ref="strip" class="tabs" role="tablist" :aria-label="t('Pages')">
    <button
      v-for="({ title, icon }, page) in view.pages"
      :key="title"
      class="text-button"
      role="tab"
      :aria-label="title"
      :aria-selected="page === view.page"
      :tabindex="page === view.page ? 0 : -1"
      @click="turnTo(page)"
      @dragenter="onDragEnter(page)"
      @dragleave="entered === page && dragRest.stop()"
    >
      <Icon v-if="icon" :icon="icon" :size="14" />
      <span v-if="!(iconsOnly && icon) || page === view.page" class="clip" dir="auto">{{ title }}</span>
    </button>
  </div>
</template>

<style scoped>
.tabs {
  position: relative;
  display: flex;
  gap: 2px;
  overflow: hidden auto;
}

button {
  gap: 6px;
  max-width: 160px;
  padding-inline: 8px;
}

/* Otherwise a drag would leave the tab each time it passed from the icon to the title. */
button > * {
  pointer-events: none;
}

.text-button:hover {
  background: var(--subtleFill);
}

.text-button[aria-selected='true'] {
  background: var(--subtleStroke);
  color: var(--primaryLabel);
}

[aria-selected='true'] svg {
  color: var(--accent);
}
</style>
