<script setup lang="ts">
import { computed, provide, watchEffect } from 'vue';
import { t } from '../../base/messages';
import Banners from './Banners.vue';
import InvalidFile from './InvalidFile.vue';
import DragGhost from './layout/DragGhost.vue';
import Outline from './layout/Outline.vue';
import Stage from './preview/Stage.vue';
import StatusLine from './StatusLine.vue';
import SampleDrop from './rule-forms/SampleDrop.vue';
import { SECTIONS } from './sections';
import { CLAIMED_KEYS } from './sections/claimed';
import Sidebar from './Sidebar.vue';
import { useEditor } from './store';
import Toolbar from './Toolbar.vue';
import { useShortcuts } from './useShortcuts';
import YamlPane from './YamlPane.vue';

const editor = useEditor();
const { state } = editor;
const section = computed(() => SECTIONS.find(({ id }) => id === editor.section));

provide(
  CLAIMED_KEYS,
  SECTIONS.flatMap(({ keys }) => keys),
);
useShortcuts();
if (state.kind === 'palette') editor.section = 'palette';
watchEffect(() => (document.title = t('{file} – Nook editor', { file: state.file.split(/[/\\]/).at(-1) })));
</script>

<template>
  <div class="editor">
    <Sidebar><Outline v-if="state.manifest" /></Sidebar>
    <div class="work">
      <Toolbar :title="section ? t(section.title) : ''" />
      <div class="panes">
        <main class="middle">
          <Stage v-if="section?.previews" />
          <div :key="editor.section" class="scroller">
            <component :is="section?.view" v-if="editor.isValid" :key="state.file" />
            <InvalidFile v-else />
          </div>
          <StatusLine />
          <!-- Below, so that one coming up moves nothing from under the pointer. -->
          <Banners />
        </main>
        <aside v-if="editor.showsYaml || !editor.isValid" class="source" :aria-label="t('YAML')">
          <YamlPane :key="state.file" />
        </aside>
      </div>
    </div>
    <DragGhost />
    <SampleDrop />
  </div>
</template>

<style scoped>
.editor {
  display: grid;
  grid-template: 100vh / 224px 1fr;
}

.work {
  display: grid;
  grid-template-rows: auto minmax(0, 1fr);
}

.panes {
  display: flex;
}

.middle {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
}

.scroller {
  position: relative;
  flex: 1;
  overflow: hidden auto;
  scrollbar-gutter: stable;
}

.source {
  flex: none;
  overflow: hidden;
  width: clamp(220px, 29vw, 560px);
  border-left: 1px solid var(--subtleStroke);
  background: var(--field);
}

/* Side by side, neither would be wide enough to read. */
@media (width < 840px) {
  .panes {
    flex-direction: column;
  }

  .middle {
    min-height: 0;
  }

  .source {
    width: auto;
    height: 36%;
    border-top: 1px solid var(--subtleStroke);
    border-left: 0;
  }
}
</style>
