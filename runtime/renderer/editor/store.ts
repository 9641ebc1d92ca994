import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef } from 'vue';
import type { Edit, Path } from '../../base/edits';
import type { EditorState, EditOutcome } from '../../protocol/editor-state';
import { ask } from './bridge';
import { childOf } from './forms/schema';
import { useYamlRoom } from './yaml/room';

export interface Remark {
  text: string;
  tone: 'plain' | 'trouble';
}

/** A mirror of the open file, and what the user is looking at. The file changes only through `edit` and `tryEdit`. */
export const useEditor = defineStore('editor', () => {
  const state = shallowReactive({} as EditorState);
  /** The id of the section that is shown. */
  const section = ref('layout');
  /** The widget, or the place for widgets, that Layout shows. */
  const selection = shallowRef<Path>();
  /** What was last selected or focused in any section. The YAML follows it. */
  const pointed = shallowRef<Path>();
  const showsYaml = useYamlRoom();
  const remark = shallowRef<Remark>();

  /** The file has no errors, so its forms can be shown. */
  const isSound = computed(() => Boolean(state.manifest ?? state.palette));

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
    remark.value = text ? { text, tone: problem ? 'trouble' : 'plain' } : undefined;
    return !problem;
  }

  /** Gives what is wrong, for the caller to show in place. By then `state` has the result. */
  async function tryEdit(...edits: Edit[]): Promise<string | undefined> {
    if (!edits.length) return undefined;

    const { problem, note } = await ask('edit', { edits, seen: state.revision, gesture: undefined });
    report({ note });
    return problem;
  }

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
    remark,
    isSound,
    valueAt,
    mayInherit,
    point,
    select,
    report,
    tryEdit,
    edit,
  };
});
