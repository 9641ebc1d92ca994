<script setup lang="ts">
import { FileCode, Play, Redo2, SquareArrowOutUpRight, Undo2 } from 'lucide';
import { t } from '../../base/messages';
import { ask } from './bridge';
import { useEditor } from './store';
import IconButton from './ui/IconButton.vue';

defineProps<{ title: string }>();
const editor = useEditor();
const { state } = editor;
const request = async (name: 'undo' | 'redo' | 'editAsText' | 'showInNotch'): Promise<boolean> =>
  editor.report(await ask(name, {}));
</script>

<template>
  <header class="toolbar">
    <h1 class="ed-title clip grow">{{ title }}</h1>
    <IconButton :icon="Undo2" :label="t('Undo')" :disabled="!state.canUndo" @click="request('undo')" />
    <IconButton :icon="Redo2" :label="t('Redo')" :disabled="!state.canRedo" @click="request('redo')" />
    <span class="rule" />
    <IconButton
      v-if="state.kind === 'manifest'"
      :icon="Play"
      :label="t('Show in the notch')"
      :disabled="!state.manifest"
      @click="request('showInNotch')"
    />
    <IconButton
      :icon="SquareArrowOutUpRight"
      :label="t('Open in a text editor')"
      @click="request('editAsText')"
    />
    <IconButton
      :icon="FileCode"
      :label="t('Show YAML')"
      :aria-pressed="editor.showsYaml || !editor.isValid"
      :disabled="!editor.isValid"
      @click="editor.showsYaml = !editor.showsYaml"
    />
  </header>
</template>

<style scoped>
.toolbar {
  display: flex;
  align-items: center;
  gap: 4px;
  height: 48px;
  padding-inline: 24px 12px;
  border-bottom: 1px solid var(--subtleStroke);
}

.rule {
  width: 1px;
  height: 16px;
  margin-inline: 8px;
  background: var(--subtleStroke);
}
</style>
