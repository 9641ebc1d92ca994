<script setup lang="ts">
import { computed, onMounted, ref, shallowRef, useId } from 'vue';
import type { Chip, ShelfCommand } from '../../runtime/widget-api/view';
import { CELL, columnsIn, GAP, inView, lengthOf, moveBy, placeOf } from './arrangement';
import { titleOf } from './chip';
import ChipView from './ChipView.vue';
import { letterWidths } from './measure';
import { fitName, type Room } from './names';
import { useDragStart } from './useDragStart';
import { useScrolling } from './useScrolling';
import type { Selection } from './useSelection';

/** So many names on either side count as a chip's neighbours: all those that touch it in a grid. */
const NEIGHBOURS = 6;
const NAME_MARGIN = 6;

/** With no `rows` it is a strip. */
const { chips, selection, rows } = defineProps<{ chips: Chip[]; selection: Selection; rows?: number }>();
const emit = defineEmits<{ command: [command: ShelfCommand, ids: string[]]; menu: [anchor: DOMRect] }>();
const list = ref<HTMLElement>();
const prefix = useId();
const anchor = (): number => (selection.cursor.value < 0 ? chips.length - 1 : selection.cursor.value);
const { width, arrangement, scrolled, reveal, onScroll, onWheel } = useScrolling(list, () => rows, anchor);

/** Names are fitted only once the font is known, which is still before the first paint. */
const widthOf = shallowRef<Room['widthOf']>();
onMounted(() => (widthOf.value = letterWidths(list.value)));

const first = computed(() => inView(arrangement.value, scrolled.value).from);
const last = computed(() => inView(arrangement.value, scrolled.value).to);
/** Only these are mounted, however long the shelf is. */
const visible = computed(() => {
  const room = widthOf.value && {
    width: arrangement.value.cellWidth - GAP - NAME_MARGIN,
    widthOf: widthOf.value,
  };
  return chips.slice(first.value, last.value).map((chip, offset) => {
    const at = first.value + offset;
    const near = chips.slice(Math.max(0, at - NEIGHBOURS), at + NEIGHBOURS + 1);
    const { x, y } = placeOf(arrangement.value, at);
    return {
      chip,
      at,
      lines: room ? fitName(titleOf(chip), near.map(titleOf), room) : [],
      left: `${x}px`,
      top: `${y}px`,
    };
  });
});
const cursorId = computed(() =>
  visible.value.some(({ at }) => at === selection.cursor.value)
    ? `${prefix}-${selection.cursor.value}`
    : undefined,
);
const length = computed(() => lengthOf(arrangement.value, chips.length));

function press(event: PointerEvent, at: number, id: string): void {
  const how = { range: event.shiftKey, toggle: event.metaKey || event.ctrlKey };
  // A press on a selected chip may begin a drag of them all; only its release narrows the selection.
  if (how.range || how.toggle || !selection.has(id)) selection.choose(at, how);
}

const askForMenu = ({ x, y }: MouseEvent): void => emit('menu', new DOMRect(x, y));

const dragging = useDragStart();
const drag = ({ altKey }: MouseEvent, id: string): void =>
  emit('command', altKey ? 'dragZip' : 'drag', selection.has(id) ? selection.ids.value : [id]);

function onKey(event: KeyboardEvent): void {
  // The keyboard starts on the last chip, unselected. From there, the way on is round to the first.
  const starting = !selection.ids.value.length && selection.cursor.value === chips.length - 1;
  const from = starting && event.key === 'ArrowRight' ? -1 : selection.cursor.value;
  const to = moveBy(event.key, from, chips.length, arrangement.value);
  if (to === undefined) return;

  event.preventDefault();
  if (event.metaKey || event.ctrlKey) selection.point(to);
  else selection.choose(to, { range: event.shiftKey });
  reveal(selection.cursor.value);
}

defineExpose({
  reveal,
  columns: computed(() => columnsIn(width.value)),
  focus: () => list.value?.focus({ preventScroll: true }),
  cursorElement: () => document.getElementById(`${prefix}-${selection.cursor.value}`),
});
</script>

<template>
  <div
    ref="list"
    class="list"
    role="listbox"
    tabindex="0"
    aria-orientation="horizontal"
    aria-multiselectable="true"
    :aria-activedescendant="cursorId"
    :data-layout="rows ? 'grid' : 'strip'"
    :style="{
      '--length': `${length - GAP}px`,
      '--cell': `${arrangement.cellWidth - GAP}px`,
      height: `${(rows ?? 1) * CELL.height}px`,
    }"
    @scroll="onScroll"
    @wheel="onWheel"
    @keydown="onKey"
    @pointerdown.self="selection.clear()"
  >
    <ChipView
      v-for="{ chip, at, lines, left, top } in visible"
      :id="`${prefix}-${at}`"
      :key="chip.id"
      :chip="chip"
      :lines="lines"
      :selected="selection.has(chip.id)"
      :class="{ cursor: at === selection.cursor.value }"
      :style="{ left, top, height: `${CELL.height - GAP}px` }"
      :data-chip="chip.id"
      :aria-posinset="at + 1"
      :aria-setsize="chips.length"
      @pointerdown="press($event, at, chip.id)"
      @click.exact="selection.choose(at)"
      @dblclick="emit('command', 'open', [chip.id])"
      @contextmenu.prevent="askForMenu"
      v-on="dragging((event) => drag(event, chip.id))"
      @remove="emit('command', 'remove', [chip.id])"
    />
  </div>
</template>

<style scoped>
.list {
  position: relative;
  flex: none;
  overflow: auto hidden;
  outline: none;
}

.list::after {
  content: '';
  display: block;
  width: var(--length);
  height: 1px;
}

[data-layout='grid'] {
  overflow: hidden scroll;
  margin-right: -4px;
}

[data-layout='grid']::after {
  width: 1px;
  height: calc(var(--length) + 4px);
}

/* Always shown, as the sign that there is more. */
.list::-webkit-scrollbar-thumb {
  background: var(--quaternaryLabel);
}

.chip {
  width: var(--cell);
}

[data-keyboard='true']:has(.list:focus, input:focus) .cursor {
  box-shadow: inset 0 0 0 2px var(--accent);
}
</style>
