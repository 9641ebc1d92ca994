<script setup lang="ts">
import { SearchX } from 'lucide';
import { computed, nextTick, ref, watch } from 'vue';
import { Empty, t, useHold, useSurroundings, type ViewOptions } from '../../runtime/widget-api/view';
import { CELL } from './arrangement';
import { chipsMatching } from './chip';
import ChipList from './ChipList.vue';
import type { MenuCommand } from './commands';
import ContextMenu from './ContextMenu.vue';
import Preview from './Preview.vue';
import RenameField from './RenameField.vue';
import ShelfBar from './ShelfBar.vue';
import Tip from './Tip.vue';
import { useActions } from './useActions';
import { useKeys } from './useKeys';
import { useSelection } from './useSelection';

/** What a small screen must keep for the top bar, the shelf's own bar and a line at the foot. */
const RESERVED = 128;
const PREVIEW_HEIGHT = 368;

const { options } = defineProps<{ options: ViewOptions<'shelf'> }>();
const view = useSurroundings();
const area = ref<HTMLElement>();
const bar = ref<InstanceType<typeof ShelfBar>>();
const list = ref<InstanceType<typeof ChipList>>();

const query = ref('');
const typing = ref(false);
const chips = computed(() => chipsMatching(view.chips, query.value));
const selection = useSelection(() => chips.value);
const actions = useActions({ chips: () => chips.value, selection, list: () => list.value });
const { current, previewing, menu, renaming } = actions;
const previewed = computed(() => (previewing.value && !view.mac ? current.value : undefined));

const unfolded = ref(false);
const columns = computed((): number => list.value?.columns ?? Infinity);
const room = computed(() => view.layout.maxHeight - RESERVED);
/** By all the chips, so that the notch does not jump while a filter is typed. A preview goes with a strip. */
const rows = computed((): number | undefined => {
  if (previewed.value || (options.layout === 'strip' && !unfolded.value)) return undefined;

  const needed = Math.ceil(view.chips.length / columns.value);
  return Math.max(1, Math.min(options.rows, needed, Math.floor(room.value / CELL.height) || 1));
});
const fold = computed(() => {
  if (options.layout === 'grid' || previewed.value || view.chips.length <= columns.value) return undefined;
  return unfolded.value ? 'unfolded' : 'folded';
});

const keyboard = useKeys({
  area,
  selection,
  query,
  run: (command) => actions.run(command),
  openMenu: () => void actions.openMenu(),
  focusList: () => list.value?.focus(),
  focusFilter: () => bar.value?.focusFilter(),
  back() {
    if (previewing.value) previewing.value = false;
    else if (query.value) query.value = '';
    else return false;
    list.value?.focus();
    return true;
  },
  start() {
    if (selection.cursor.value < 0) selection.point(chips.value.length - 1);
    list.value?.focus();
  },
});

/** With nothing selected, the bar's buttons act on all that is shown. */
const runOnAll = (command: MenuCommand): void =>
  actions.run(command, selection.ids.value.length ? selection.ids.value : chips.value.map(({ id }) => id));

watch(query, async (now) => {
  if (now) selection.clear();
  await nextTick();
  if (now) selection.point(0);
  list.value?.reveal(Math.max(0, selection.cursor.value));
});

// What was just dropped is at the end, and no filter may hide it.
watch(
  () => view.chips,
  async (now, before) => {
    if (now.length <= before.length || now.at(-1)?.id === before.at(-1)?.id) return;

    query.value = '';
    await nextTick();
    await nextTick();
    list.value?.reveal(now.length - 1);
  },
);

useHold(() => typing.value || previewing.value || Boolean(menu.value ?? renaming.value));
</script>

<template>
  <div ref="area" class="contents" :data-keyboard="keyboard && !view.drag">
    <ShelfBar
      ref="bar"
      v-model="query"
      :label="options.label"
      :shown="chips.length"
      :selected="selection.ids.value.length"
      :fold="fold"
      @command="runOnAll"
      @menu="actions.openMenu"
      @select-all="selection.all()"
      @fold="unfolded = !unfolded"
      @typing="typing = $event"
    />
    <ChipList
      ref="list"
      :chips="chips"
      :selection="selection"
      :rows="rows"
      :aria-label="options.label || t('Shelf')"
      @command="actions.run"
      @menu="actions.openMenu"
    />
    <Empty v-if="!chips.length" class="nothing" :icon="SearchX" :text="t('No name matches')" />
    <Preview
      v-if="previewed"
      :chip="previewed"
      :height="Math.min(PREVIEW_HEIGHT, room - CELL.height)"
      @close="actions.run('preview')"
    />
    <ContextMenu
      v-if="menu"
      :anchor="menu.anchor"
      :label="menu.label"
      :count="menu.ids.length"
      :targets="menu.targets"
      @command="actions.run"
      @send="actions.send"
      @close="actions.close"
    />
    <RenameField v-if="renaming" v-bind="renaming" @close="actions.close" />
    <Tip v-if="area" :area="area" :muted="Boolean(menu ?? renaming ?? previewed)" />
  </div>
</template>

<style scoped>
.contents {
  position: relative;
  display: flex;
  flex-direction: column;
}

.nothing {
  position: absolute;
  inset: 28px 0 0;
}
</style>
