<script setup lang="ts">
import { TriangleAlert } from 'lucide';
import { computed } from 'vue';
import { t } from '../../base/messages';
import { ask } from './bridge';
import { useEditor } from './store';
import EmptyState from './ui/EmptyState.vue';

const editor = useEditor();
const { state } = editor;

const first = computed(() => {
  const problem = state.problems.find(({ severity }) => severity === 'error');
  if (!problem) return '';

  const { file, line, message: reason } = problem;
  return file === state.file
    ? t('Line {line}: {reason}', { line, reason })
    : t('{file}, line {line}: {reason}', { file, line, reason });
});
</script>

<template>
  <EmptyState :icon="TriangleAlert" :title="t('The file has a problem')" :text="first">
    <button v-if="state.canUndo" type="button" class="ed-button" @click="ask('undo', {}).then(editor.report)">
      {{ t('Undo the last change') }}
    </button>
  </EmptyState>
</template>
