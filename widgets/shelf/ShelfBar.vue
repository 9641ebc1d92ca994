<script setup lang="ts">
import { ChevronsDownUp, Ellipsis, Eye, FileArchive, LayoutGrid, ListChecks, Search } from 'lucide';
import { computed, ref } from 'vue';
import { Icon, IconButton, t, useSurroundings } from '../../runtime/widget-api/view';
import type { MenuCommand } from './commands';
import { useDragStart } from './useDragStart';

const props = defineProps<{
  label: string;
  shown: number;
  selected: number;
  /** Missing where there is nothing to unfold. */
  fold?: 'folded' | 'unfolded';
}>();
const query = defineModel<string>({ required: true });
const emit = defineEmits<{
  command: [command: MenuCommand];
  menu: [anchor: DOMRect];
  selectAll: [];
  fold: [];
  typing: [on: boolean];
}>();
const view = useSurroundings();
const dragging = useDragStart();
const field = ref<HTMLInputElement>();
const typing = ref(false);
const filtering = computed(() => typing.value || Boolean(query.value));

const count = computed(() => {
  const figure = (value: number): string => value.toLocaleString(view.numberLocale);
  if (props.selected) return t('{count} selected', { count: figure(props.selected) });

  const total = figure(view.chips.length);
  return query.value ? t('{shown} of {total}', { shown: figure(props.shown), total }) : total;
});

function setTyping(on: boolean): void {
  typing.value = on;
  emit('typing', on);
}

const focusFilter = (): void => field.value?.focus({ preventScroll: true });
const openMenu = ({ currentTarget }: MouseEvent): void => {
  const { left, bottom } = (currentTarget as Element).getBoundingClientRect();
  emit('menu', new DOMRect(left, bottom));
};
defineExpose({ focusFilter });
</script>

<template>
  <div class="line bar">
    <!-- Always there, so that the key that starts a filter lands in it. -->
    <label class="line filter" :class="{ unseen: !filtering }">
      <Icon class="accent" :icon="Search" :size="12" />
      <input
        ref="field"
        v-model="query"
        class="grow"
        dir="auto"
        tabindex="-1"
        role="searchbox"
        :aria-label="t('Filter by name')"
        :placeholder="t('Filter by name')"
        @focus="setTyping(true)"
        @blur="setTyping(false)"
      />
    </label>
    <span class="caption clip grow count" aria-live="polite">
      <template v-if="!selected && !filtering && label"
        ><bdi>{{ label }}</bdi> · </template
      >{{ count }}
    </span>
    <template v-if="selected">
      <IconButton
        class="spare"
        :icon="Eye"
        :label="view.mac ? t('Quick Look') : t('Preview')"
        :title="undefined"
        @click="emit('command', 'preview')"
      />
      <IconButton
        :icon="Ellipsis"
        :label="t('More')"
        aria-haspopup="menu"
        :title="undefined"
        @click="openMenu"
      />
    </template>
    <IconButton
      v-if="!filtering && view.chips.length > 1"
      class="spare"
      :icon="Search"
      :label="t('Filter')"
      :title="undefined"
      @click="focusFilter"
    />
    <IconButton
      v-if="selected < shown"
      class="spare"
      :icon="ListChecks"
      :label="t('Select all')"
      :title="undefined"
      @click="emit('selectAll')"
    />
    <IconButton
      v-if="shown"
      :icon="FileArchive"
      :label="t('Drag out as ZIP, or click to shelve one')"
      :title="undefined"
      draggable="true"
      v-on="dragging(() => emit('command', 'dragZip'))"
      @click="emit('command', 'zip')"
    />
    <IconButton
      v-if="fold"
      :icon="fold === 'folded' ? LayoutGrid : ChevronsDownUp"
      :label="fold === 'folded' ? t('Unfold into a grid') : t('Fold into a strip')"
      :aria-expanded="fold === 'unfolded'"
      :title="undefined"
      @click="emit('fold')"
    />
    <button v-if="shown" class="text-button" @click="emit('command', 'remove')">
      {{ selected || query ? t('Remove') : t('Clear') }}
    </button>
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  gap: 0;
  height: 24px;
  margin-bottom: 4px;
  container-type: inline-size;
}

.count {
  padding-left: 8px;
  font-variant-numeric: tabular-nums;
}

.filter:not(.unseen) {
  flex: 0 1 176px;
  gap: 6px;
  height: 24px;
  padding-inline: 8px;
  border-radius: calc(12px * var(--roundness));
  background: var(--subtleFill);
  font-size: 12px;
}

input {
  outline: none;
  caret-color: var(--accent);
}

input::placeholder {
  color: var(--secondaryLabel);
}

/* A narrow shelf does without the buttons that have a key or a place in the menu. */
@container (width < 260px) {
  .spare {
    display: none;
  }
}
</style>
