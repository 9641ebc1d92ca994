<script setup lang="ts">
import { LayoutDashboard } from 'lucide';
import { computed, ref, watch } from 'vue';
import { t } from '../base/messages';
import Empty from '../widget-api/view/Empty.vue';
import { useViewState } from '../widget-api/view/state';
import DragLine from './DragLine.vue';
import InputsGroup from './inputs/InputsGroup.vue';
import HistoryList from './history/HistoryList.vue';
import Notices from './Notices.vue';
import PassingCard from './PassingCard.vue';
import NookList from './settings/NookList.vue';
import SettingsView from './settings/SettingsView.vue';
import StaleLine from './StaleLine.vue';
import { activeMark } from './staleness';
import TaskLine from './TaskLine.vue';
import TopBar from './TopBar.vue';
import { useShelfInView } from './useShelfInView';
import WidgetFrame from './WidgetFrame.vue';

const { view } = useViewState();
const nook = computed(() => view.nooks.find(({ active }) => active)?.id);
const hasBar = computed(
  () =>
    view.topBar.visible || view.settings || view.history || view.nooks.length > 1 || view.pages.length > 0,
);
const emptyAdvice = computed(() =>
  view.pages.length
    ? t('Nothing to show on this page.')
    : t('Nothing to show. Widgets go under home in the manifest.'),
);

const notices = ref<HTMLElement>();
const body = ref<HTMLElement>();
watch([nook, () => view.page], () => body.value?.scrollTo({ top: 0 }));
const minHeight = useShelfInView(body, () =>
  Boolean(notices.value?.childElementCount || view.card || view.tasks.length),
);
</script>

<template>
  <div class="panel" :style="{ width: `${view.layout.width}px`, maxHeight: `${view.layout.maxHeight}px` }">
    <TopBar v-if="hasBar" />
    <div v-else class="gap">
      <h1 class="unseen">{{ view.topBar.title }}</h1>
    </div>
    <div v-if="!view.settings" ref="notices" class="notices"><Notices /></div>
    <div
      ref="body"
      class="body"
      :role="view.pages.length ? 'tabpanel' : undefined"
      :style="{ minHeight: `${minHeight}px` }"
    >
      <NookList v-if="view.library.length" :nooks="view.library" />
      <InputsGroup v-if="view.settings && view.inputs" :key="view.inputs.nook" :inputs="view.inputs" />
      <SettingsView v-if="view.settings" :settings="view.settings" />
      <HistoryList v-else-if="view.history" :history="view.history" />
      <template v-else>
        <WidgetFrame v-for="node in view.home" :key="`${nook} ${node.id}`" :node="node" />
        <Empty
          v-if="!view.home.length && !view.problems.length"
          class="card"
          :icon="LayoutDashboard"
          :text="emptyAdvice"
        />
      </template>
    </div>
    <StaleLine v-for="note in view.staleNotes" :key="note.place" :of="note" :place="note.place" />
    <!-- A screen reader gets this text from the mark itself. -->
    <StaleLine v-if="activeMark" :of="activeMark" aria-hidden="true" />
    <PassingCard v-if="view.card" :card="view.card" inline />
    <TaskLine v-for="task in view.tasks" :key="task.id" :task="task" />
    <DragLine v-if="view.drag" :drag="view.drag" />
  </div>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  padding: 0 8px 8px;
}

.panel > * {
  flex: none;
}

.gap {
  height: max(8px, var(--notchHeight));
}

.panel > .notices,
.panel > .body {
  display: grid;
  flex: 0 1 auto;
  grid-auto-rows: max-content;
  gap: 8px;
  overflow: hidden auto;
  border-radius: var(--cardRadius);
}

/* The widgets give way first, down to the shelf. Only then do the notices scroll. */
.panel > .notices:has(*) + .body {
  flex-shrink: 10000;
  margin-top: 8px;
}

.notices::-webkit-scrollbar-thumb {
  background: var(--quaternaryLabel);
}

.body ~ * {
  margin-top: 8px;
}
</style>
