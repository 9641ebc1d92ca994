<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { FlaskConical } from 'lucide';
import { ref } from 'vue';
import { t } from '../../../base/messages';
import { ask } from '../bridge';
import { useEditor } from '../store';
import EmptyState from '../ui/EmptyState.vue';
import { useSample } from './sample';

/** Takes a file that is dropped anywhere on the window as the sample for the rules. */
const { state } = useEditor();
const sample = useSample();
const isOver = ref(false);
let read: Promise<string[]> | undefined;

function onDrag(event: DragEvent): void {
  const { dataTransfer: dragged, type } = event;
  // On sway a Wayland app's drag arrives empty, and the desktop gives its files only until the drop.
  const isEmpty = dragged?.types.length === 0;
  if (!dragged || !(isEmpty || dragged.types.includes('Files'))) return;
  if (isEmpty && type === 'dragenter' && !event.relatedTarget) read = ask('readDrag', {});

  // The YAML pane would otherwise paste in the file's contents.
  event.stopPropagation();
  event.preventDefault();
  const canDrop = Boolean(state.manifest);
  // A file manager may delete what it was told has been moved.
  dragged.dropEffect = canDrop ? 'copy' : 'none';
  isOver.value = canDrop && type !== 'drop' && (type !== 'dragleave' || Boolean(event.relatedTarget));
  if (!canDrop || type !== 'drop') return;

  void (isEmpty ? read?.then(sample.dropRead) : sample.drop([...dragged.files]));
}

useEventListener(['dragenter', 'dragover', 'dragleave', 'drop'], onDrag, { capture: true });
</script>

<template>
  <div v-if="isOver" class="overlay" aria-hidden="true">
    <EmptyState
      class="sign"
      :icon="FlaskConical"
      :title="t('Try the rules on it')"
      :text="t('Nothing is moved, changed or run.')"
    />
  </div>
</template>

<style scoped>
.overlay {
  position: fixed;
  z-index: 10;
  inset: 0;
  display: grid;
  place-items: center;
  background: color-mix(in srgb, var(--window) 70%, transparent);
  box-shadow: inset 0 0 0 3px var(--accent);
  pointer-events: none;
}

.sign.sign {
  padding: 24px 40px 16px;
  border-radius: 14px;
  background: var(--group);
  box-shadow: var(--lift);
}
</style>
