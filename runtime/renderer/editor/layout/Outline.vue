<script setup lang="ts">
import { Plus } from 'lucide';
import { computed, ref, watch } from 'vue';
import { t } from '../../../base/messages';
import Icon from '../../../widget-api/view/Icon.vue';
import { useEditor } from '../store';
import { dragBranch } from './drag-branch';
import { iconOf } from './icons';
import { useLayout } from './store';
import { flatten } from './tree';
import { INDENT, useOutlineDrops } from './useOutlineDrops';
import { useOutlineKeys } from './useOutlineKeys';

const editor = useEditor();
const layout = useLayout();
const tree = ref<HTMLElement>();
const lines = computed(() => flatten(layout.outline));
const current = computed(() => (editor.section === 'layout' ? layout.selected : undefined));
const tabStop = computed(() => layout.selected?.key ?? lines.value[0]?.key);
const selectedLine = (): HTMLElement | null | undefined =>
  tree.value?.querySelector('[aria-selected="true"]');
const onKey = useOutlineKeys();

useOutlineDrops(tree, () => layout.outline);
watch(current, () => selectedLine()?.scrollIntoView({ block: 'nearest' }), { flush: 'post' });
watch(
  () => layout.focusRequests,
  () => selectedLine()?.focus(),
  { flush: 'post' },
);

function addWidget(): void {
  editor.section = 'layout';
  layout.adding = true;
}
</script>

<template>
  <div class="outline">
    <div ref="tree" class="tree" role="tree" :aria-label="t('Widgets')" aria-describedby="outline-keys">
      <div
        v-for="branch in lines"
        :key="branch.key"
        class="ed-item"
        :class="branch.kind"
        role="treeitem"
        :aria-level="branch.depth + 1"
        :aria-selected="branch.key === current?.key"
        :tabindex="branch.key === tabStop ? 0 : -1"
        :style="{ paddingLeft: `${8 + branch.depth * INDENT}px` }"
        @pointerdown="dragBranch($event, branch)"
        @click="layout.show(branch.path)"
        @keydown="onKey($event, branch)"
      >
        <Icon :icon="iconOf(branch.type)" :size="14" />
        <span class="title clip" dir="auto">{{ branch.title }}</span>
        <span class="detail clip" dir="auto">{{ branch.detail }}</span>
      </div>
    </div>
    <p id="outline-keys" hidden>{{ t('Alt with Up or Down moves a widget, and Delete removes it.') }}</p>
    <p class="unseen" role="status">{{ layout.announced }}</p>
    <div class="line adders">
      <button type="button" class="ed-button grow" :aria-label="t('Add widget')" @click="addWidget">
        <Icon :icon="Plus" :size="14" />{{ t('Widget') }}
      </button>
      <button type="button" class="ed-button grow" :aria-label="t('Add page')" @click="layout.addPage">
        <Icon :icon="Plus" :size="14" />{{ t('Page') }}
      </button>
    </div>
  </div>
</template>

<style scoped src="./outline.css"></style>
