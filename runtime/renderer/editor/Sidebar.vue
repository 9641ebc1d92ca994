<script setup lang="ts">
import { t } from '../../base/messages';
import Icon from '../../widget-api/view/Icon.vue';
import { SECTIONS } from './sections';
import { useEditor } from './store';

const editor = useEditor();
const { state } = editor;
const sections = SECTIONS.filter(({ id }) => state.kind === 'manifest' || id === 'palette');
</script>

<template>
  <nav class="sidebar" :aria-label="t('Sections')">
    <div class="file">
      <p class="name clip" dir="auto">{{ (state.manifest ?? state.palette?.own)?.name || 'Nook' }}</p>
      <p class="ed-note clip path" :title="state.file">
        <bdi>{{ state.shownFile }}</bdi>
      </p>
    </div>
    <div class="sections">
      <button
        v-for="{ id, title, icon } in sections"
        :key="id"
        type="button"
        class="ed-item"
        :aria-current="id === editor.section && 'page'"
        :disabled="!editor.isValid"
        @click="editor.section = id"
      >
        <Icon :icon="icon" />
        {{ t(title) }}
      </button>
    </div>
    <slot />
  </nav>
</template>

<style scoped>
.sidebar {
  display: flex;
  flex-direction: column;
  min-height: 0;
  border-right: 1px solid var(--subtleStroke);
  background: var(--sidebar);
}

.file {
  display: grid;
  flex: none;
  align-content: center;
  height: 48px;
  margin-top: 4px;
  padding-inline: 16px;
}

.name {
  font-weight: 600;
}

/* A long path loses its start, and keeps the file's name. */
.path {
  direction: rtl;
  text-align: left;
}

.sections {
  padding: 4px 8px 8px;
}

.ed-item:enabled > svg {
  color: var(--accentText);
}

.ed-item[aria-current='page']:enabled {
  background: var(--subtleStroke);
  font-weight: 500;
}
</style>
