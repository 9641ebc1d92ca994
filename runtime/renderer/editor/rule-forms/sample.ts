import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import { t } from '../../../base/messages';
import type { SampleResult } from '../../../protocol/editor-rules';
import { ask } from '../bridge';
import { useEditor } from '../store';

/** The dry run of the sample file, made again after each change of the rules. */
export const useSample = defineStore('sample', () => {
  const editor = useEditor();
  const dryRun = shallowRef<SampleResult>();
  /** Counts the files that have been tried. */
  const triedCount = ref(0);
  let hasSample = false;

  async function run(): Promise<void> {
    const answer = hasSample ? await ask('trySample', {}) : undefined;
    if (answer && hasSample) dryRun.value = answer;
  }

  async function show(): Promise<void> {
    hasSample = true;
    editor.section = 'rules';
    await run();
    triedCount.value++;
  }

  async function showFirst([name, ...others]: string[]): Promise<void> {
    editor.report({
      note: others.length ? t('One file is tried at a time, so this is {name}.', { name }) : undefined,
    });
    await show();
  }

  async function drop(files: File[]): Promise<void> {
    const [file] = files;
    if (!file || !(await window.nookEditor.dropSample(file)))
      return void editor.report({
        problem: t('That is not a file on this computer. Save it, then drop it here.'),
      });

    await showFirst(files.map(({ name }) => name));
  }

  /** For a drag that arrived empty, whose file names were read from the desktop instead. */
  async function dropRead(names: string[]): Promise<void> {
    if (!names.length) return drop([]);

    await ask('sampleDragged', {});
    await showFirst(names);
  }

  async function pick(): Promise<void> {
    if (await ask('pickSample', {})) await show();
  }

  async function forget(): Promise<void> {
    hasSample = false;
    dryRun.value = undefined;
    await ask('forgetSample', {});
  }

  watch(() => editor.state.previewRevision, run);
  return { dryRun, triedCount, drop, dropRead, pick, forget };
});
