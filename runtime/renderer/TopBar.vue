<script setup lang="ts">
import { ChevronLeft, Lock, LockOpen, Settings } from 'lucide';
import { computed, ref } from 'vue';
import { t } from '../base/messages';
import { send } from '../widget-api/view/bridge';
import Icon from '../widget-api/view/Icon.vue';
import IconButton from '../widget-api/view/IconButton.vue';
import { useViewState } from '../widget-api/view/state';
import RuleButtons from './history/RuleButtons.vue';
import PageTabs from './PageTabs.vue';
import Segments from './parts/Segments.vue';
import { useTabsFit } from './useTabsFit';
import WidgetFrame from './WidgetFrame.vue';

const { view } = useViewState();
const leading = ref<HTMLElement>();
const fit = useTabsFit(leading);
/** Settings and the history each take the place of the widgets, under a title of their own. */
const screenTitle = computed(() => (view.settings && t('Settings')) ?? (view.history && t('History')));
</script>

<template>
  <header class="top" :class="{ notched: view.layout.notch.width }">
    <div ref="leading" class="line leading">
      <IconButton
        v-if="screenTitle"
        class="back"
        :icon="ChevronLeft"
        :label="t('Back')"
        @click="view.history ? send('history', { show: 'close' }) : send('settings', { open: false })"
      />
      <Icon v-else-if="view.topBar.icon" class="accent" :icon="view.topBar.icon" :size="14" />
      <h1 :class="screenTitle || view.nooks.length < 2 ? 'clip' : 'unseen'" dir="auto">
        {{ screenTitle ?? view.topBar.title }}
      </h1>
      <Segments
        v-if="!screenTitle && view.nooks.length > 1"
        :label="t('Nooks')"
        :choices="view.nooks.map(({ id, name }) => ({ value: id, label: name }))"
        :value="view.nooks.find(({ active }) => active)?.id ?? ''"
        @choose="(id) => send('switchTo', { id })"
      />
      <PageTabs
        v-if="view.pages.length && fit !== 'below'"
        class="beside"
        :icons-only="fit === 'iconsOnly'"
      />
    </div>
    <div class="line trailing">
      <WidgetFrame v-for="node in view.topBar.items" :key="node.id" :node="node" compact />
      <span class="buttons">
        <RuleButtons />
        <IconButton
          :icon="view.pinned ? Lock : LockOpen"
          :label="t('Keep open')"
          :aria-pressed="view.pinned"
          @click="send('prefer', { key: 'keepNookOpen', value: !view.pinned })"
        />
        <IconButton
          v-if="view.topBar.showsSettings"
          :icon="Settings"
          :label="t('Settings')"
          :aria-pressed="Boolean(view.settings)"
          @click="send('settings', { open: !view.settings })"
        />
      </span>
    </div>
    <PageTabs v-if="view.pages.length && fit === 'below'" class="below" />
  </header>
</template>

<style scoped>
.top {
  display: grid;
  grid-template-columns: minmax(96px, 1fr) auto;
  grid-template-rows: max(40px, var(--notchHeight));
  align-items: center;
  column-gap: 16px;
  padding-inline: 16px 8px;
}

.notched {
  grid-template-columns: 1fr 1fr;
  column-gap: calc(var(--notchWidth) + 24px);
}

h1 {
  font-weight: 600;
}

h1.clip:has(~ .beside) {
  flex: none;
  max-width: 50%;
}

.beside {
  margin-left: 4px;
}

.below {
  grid-column: 1 / -1;
  flex-wrap: wrap;
  /* Three lines and a half, so that a fourth is seen to be there. */
  max-height: 90px;
  margin: 0 0 8px -8px;
}

.back {
  margin-inline: -8px -4px;
}

.trailing {
  justify-content: flex-end;
  gap: 12px;
}

.buttons {
  display: flex;
  flex: none;
  gap: 4px;
}

.buttons > :deep(:not(:hover)) {
  color: var(--headerInactiveIcon);
}

.buttons > :deep([aria-pressed='true']) {
  color: var(--accent);
}
</style>
