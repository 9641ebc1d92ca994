<script setup lang="ts">
import { useEventListener } from '@vueuse/core';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import type { Problem } from '../../base/problem';
import { ask } from './bridge';
import { useEditor } from './store';
import { showPath } from './yaml/follow';
import { TextView } from './yaml/text-view';
import { Typing } from './yaml/typing';

const editor = useEditor();
const { state } = editor;
const { file } = state;
const host = useTemplateRef('host');
let view: TextView | undefined;

const ownProblems = (): Problem[] => state.problems.filter((problem) => problem.file === file);

const typing = new Typing({
  typed: () => ({ text: view?.text ?? '', cursor: view?.cursor ?? 0 }),
  file: state,
  async send(text, seen) {
    if (state.file !== file) return {};

    const outcome = await ask('typeText', { text, seen });
    editor.report(outcome);
    return outcome;
  },
  show() {
    view?.show(state.text, ownProblems(), { locked: Boolean(state.locked) });
    void markPointed();
  },
});

async function markPointed(): Promise<void> {
  const { pointed } = editor;
  const range = pointed && (await ask('textRange', { path: pointed }));
  // The text does not scroll from under someone who is in it.
  if (typing.isSettled && pointed === editor.pointed) view?.point(range, { scroll: !view.hasFocus });
}

async function followCursor(): Promise<void> {
  await typing.save();
  const offset = view?.cursor ?? 0;
  const path = await ask('pathAt', { offset });
  if (typing.isSettled && offset === view?.cursor) showPath(path);
}

function goToFirstError({ focus }: { focus: boolean }): void {
  const first = ownProblems().find(({ severity }) => severity === 'error');
  if (first && !view?.hasFocus) view?.goTo(first, { focus });
}

/** Undo, saving and closing are the window's keys, and must find what was typed already in the file. */
function beforeShortcut({ ctrlKey, metaKey, key }: KeyboardEvent): void {
  if ((ctrlKey || metaKey) && /^[zysw]$/i.test(key)) void typing.save();
}

onMounted(() => {
  if (!host.value) return;
  view = new TextView(host.value, { typed: () => typing.typed(), moved: () => void followCursor() });
  typing.fileChanged();
  goToFirstError({ focus: true });
});

useEventListener(['pointerdown', 'beforeunload', 'blur'], () => void typing.save(), { capture: true });

onBeforeUnmount(() => {
  void typing.save();
  view?.destroy();
  view = undefined;
});

watch([() => state.text, () => state.revision, () => state.problems, () => state.locked], () =>
  typing.fileChanged(),
);
watch(() => editor.pointed, markPointed);
watch(
  () => editor.isValid,
  () => goToFirstError({ focus: false }),
);
// A pane that came up for a mistake stays when the mistake is fixed.
const stay = (): void => void (editor.showsYaml = true);
</script>

<template>
  <div ref="host" class="yaml" @keydown.capture="beforeShortcut" @focusin="stay" />
</template>

<style scoped>
.yaml {
  height: 100%;
}
</style>
