import { useMediaQuery } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef } from 'vue';
import type { Edit, Path } from '../../base/edits';
import type { EditorState, EditOutcome } from '../../protocol/editor-state';
import { ask } from './bridge';
import { childOf } from './forms/schema';

export interface Status {
  text: string;
  tone: 'plain' | 'error';
}

/** A mirror of the open file, and what the user is looking at. The file changes only through `submit`. */
export const useEditor = defineStore('editor', () => {
  const state = shallowReactive({} as EditorState);
  /** The id of the section that is shown. */
  const section = ref('layout');
  /** The widget, or the place for widgets, that Layout shows. */
  const selection = shallowRef<Path>();
  /** What was last selected or focused in any section. The YAML follows it. */
  const pointed = shallowRef<Path>();
  const hasRoomForYaml = useMediaQuery('(min-width: 1000px)');
  const wantsYaml = ref<boolean>();
  /** The YAML is shown while there is room for it beside the forms, until the user shows or hides it. */
  const showsYaml = computed({
    get: () => wantsYaml.value ?? hasRoomForYaml.value,
    set: (shown) => (wantsYaml.value = shown),
  });
  const status = shallowRef<Status>();

  /** The file has no errors, so its forms can be shown. */
  const isValid = computed(() => Boolean(state.manifest ?? state.palette));

  const valueAt = (path: Path): unknown => path.reduce<unknown>(childOf, state.manifest);

  /** Lists replace one another whole, so nothing inside one is inherited. */
  const mayInherit = (path: Path): boolean =>
    Boolean(state.manifest?.extends.length) &&
    !path.some((_, at) => Array.isArray(valueAt(path.slice(0, at))));

  function point(path: Path | undefined): void {
    pointed.value = path;
  }

  function select(path: Path | undefined): void {
    selection.value = path;
    point(path);
  }

  /** Shows how a request went, and says whether it was done. */
  function report({ problem, note }: EditOutcome): boolean {
    const text = problem ?? note;
    status.value = text ? { text, tone: problem ? 'error' : 'plain' } : undefined;
    return !problem;
  }

  /** Leaves it to the caller to show a problem. `state` is up to date by then. */
  async function submit(edits: Edit[]): Promise<EditOutcome> {
    if (!edits.length) return {};

    const outcome = await ask('edit', { edits, seen: state.revision, gesture: undefined });
    report({ note: outcome.note });
    return outcome;
  }

  /** Gives the problem, if any, for the caller to show beside its field. */
  const tryEdit = async (...edits: Edit[]): Promise<string | undefined> => (await submit(edits)).problem;

  /** Shows what is wrong at the foot of the window, and says whether it was done. */
  async function edit(...edits: Edit[]): Promise<boolean> {
    const problem = await tryEdit(...edits);
    return !problem || report({ problem });
  }

  return {
    state,
    section,
    selection,
    pointed,
    showsYaml,
    status,
    isValid,
    valueAt,
    mayInherit,
    point,
    select,
    report,
    submit,
    tryEdit,
    edit,
  };
});
