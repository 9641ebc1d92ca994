<script setup lang="ts">
import { computed, nextTick, ref, watch } from 'vue';
import { useHold, type Act } from '../../runtime/widget-api/view';
import type { ChecklistItem } from './host';
import ItemRow from './ItemRow.vue';
import { useReorder } from './useReorder';

const { items, act } = defineProps<{ items: ChecklistItem[]; lines: number; act: Act }>();
const list = ref<HTMLElement>();
const { lifted, press } = useReorder(list, () => items, move);

useHold(() => Boolean(lifted.value));

const lastFocused = ref(0);
const tabStop = computed(() => Math.min(lastFocused.value, items.length - 1));
const focusOn = (at: number): void => list.value?.children[at]?.querySelector('button')?.focus();

/** A row loses the focus when it is moved or removed. It goes to this item once the new list is there. */
let pendingFocus: { key?: string; at: number } | undefined;
watch(
  () => items.map(({ key }) => key).join(),
  async () => {
    const wanted = pendingFocus;
    pendingFocus = undefined;
    await nextTick();
    const at = items.findIndex(({ key }) => key === wanted?.key);
    if (wanted) focusOn(at < 0 ? Math.min(wanted.at, items.length - 1) : at);
  },
);

function move(key: string, target: string): void {
  pendingFocus = { key, at: items.findIndex((item) => item.key === target) };
  void act('move', `${key} ${target}`);
}

function shift(item: ChecklistItem, step: number): void {
  const siblings = items.filter(({ group }) => group === item.group);
  const target = siblings[siblings.indexOf(item) + step];
  if (target) move(item.key, target.key);
}

function onKey(event: KeyboardEvent, item: ChecklistItem, at: number): void {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const removes = event.key === 'Delete' || event.key === 'Backspace';
  if (!step && !removes) return;

  event.preventDefault();
  if (step) return event.altKey ? shift(item, step) : focusOn(at + step);
  // Only one removal can be undone, so a key that is held must not empty the list.
  if (event.repeat) return;
  pendingFocus = { at };
  void act('remove', item.key);
}

defineExpose({ showEnd: () => list.value?.scrollTo({ top: list.value.scrollHeight }) });
</script>

<template>
  <ul ref="list" :style="{ '--lines': lines }">
    <ItemRow
      v-for="(item, at) in items"
      :key="item.key"
      :item="item"
      :is-tab-stop="at === tabStop"
      :class="{ lifted: lifted?.key === item.key }"
      :data-lands="lifted?.target?.row === item.key ? lifted.target.side : undefined"
      @toggle="act(item.done || item.cancelled ? 'untick' : 'tick', item.key)"
      @remove="act('remove', item.key)"
      @pointerdown="press($event, item)"
      @focusin="lastFocused = at"
      @keydown="onKey($event, item, at)"
    />
  </ul>
</template>

<style scoped>
/* Half a line more is shown, as a sign that the list goes on. */
ul {
  overflow: hidden auto;
  max-height: calc(24px * var(--lines) + 12px);
  margin-inline: -8px;
}

ul::-webkit-scrollbar-thumb {
  background: var(--quaternaryLabel);
}
</style>
