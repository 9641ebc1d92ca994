import { defineStore } from 'pinia';
import { computed, ref, watch } from 'vue';
import type { Edit, Path, Value } from '../../../base/edits';
import { t } from '../../../base/messages';
import { ask } from '../bridge';
import { childOf } from '../forms/schema';
import { useEditor } from '../store';
import { defaultTarget, nextTo, planFor, stepFrom, type DragPayload, type DropPosition } from './moves';
import { branchAt, fitsCompact, flatten, outlineOf, parentOf, type Branch } from './tree';

/** An inherited side of the pill cannot be removed, so it is overridden with an empty row. */
const hide = (path: Path): Edit => ({ op: 'set', path, value: { type: 'row', items: [] } });

/** The widgets as a tree, and all that can be done to their arrangement. */
export const useLayout = defineStore('layout', () => {
  const editor = useEditor();
  const outline = computed(() => (editor.state.manifest ? outlineOf(editor.state.manifest) : []));
  const selected = computed(() => branchAt(outline.value, editor.selection));
  /** The gallery is shown although something is selected. */
  const adding = ref(false);
  /** What a screen reader announces after a change. */
  const announced = ref('');
  /** Goes up by one whenever the outline should take the focus. */
  const focusRequests = ref(0);
  let busy = false;

  watch(
    () => editor.selection,
    (path) => path && ask('reveal', { path }),
  );

  function show(path: Path | undefined): void {
    adding.value = false;
    editor.section = 'layout';
    editor.select(path);
  }

  /** A second click would otherwise send paths that the first has outdated. */
  async function change(edits: Edit[], thenShow: Path | undefined): Promise<boolean> {
    if (busy) return false;

    busy = true;
    const done = await editor.edit(...edits).finally(() => (busy = false));
    if (done) show(thenShow);
    return done;
  }

  const isOnlyInherited = (path: Path): boolean =>
    typeof path.at(-1) === 'string' &&
    editor.mayInherit(path) &&
    !path.reduce<unknown>(childOf, editor.state.own);

  /** What does not fit into the closed notch goes to Home instead. */
  function targetFor(payload: DragPayload): DropPosition {
    const fits = !selected.value?.compact || ('value' in payload && fitsCompact(payload.value));
    return defaultTarget(outline.value, fits ? selected.value : undefined);
  }

  /** `before` holds edits that the widget needs, and that move no widget. */
  async function put(
    payload: DragPayload,
    target = targetFor(payload),
    before: Edit[] = [],
  ): Promise<boolean> {
    const hidden = 'from' in payload && isOnlyInherited(payload.from) ? payload.from : undefined;
    const moved = planFor(payload, target, editor.valueAt);
    const plan =
      moved && hidden ? planFor({ value: editor.valueAt(hidden) as Value }, target, editor.valueAt) : moved;
    const after = hidden ? [hide(hidden)] : [];
    if (!plan || !(await change([...before, ...plan.edits, ...after], plan.newPath))) return false;

    const parent = selected.value && parentOf(outline.value, selected.value);
    const number = (parent?.children.findIndex(({ key }) => key === selected.value?.key) ?? 0) + 1;
    announced.value = t('{name} is {number} of {count} in {place}', {
      name: selected.value?.title,
      number,
      count: parent?.children.length,
      place: parent?.title,
    });
    return true;
  }

  function stepTarget(branch: Branch, by: 1 | -1): DropPosition | undefined {
    if (branch.kind === 'widget')
      return stepFrom(outline.value, branch, by, { compact: fitsCompact(editor.valueAt(branch.path)) });

    const next = Number(branch.path[1]) + by;
    const exists = branch.kind === 'page' && editor.valueAt(['pages', next]);
    return exists ? { path: ['pages'], index: by > 0 ? next + 1 : next } : undefined;
  }

  async function step(branch: Branch, by: 1 | -1): Promise<void> {
    const target = stepTarget(branch, by);
    if (target) await put({ from: branch.path }, target);
  }

  async function duplicate(branch: Branch): Promise<void> {
    // Two widgets with one id would share what they store.
    const copy = JSON.stringify(editor.valueAt(branch.path), (key, value: unknown) =>
      key === 'id' ? undefined : value,
    );
    await put({ value: JSON.parse(copy) as Value }, nextTo(branch, 'after'));
  }

  async function remove(branch: Branch): Promise<void> {
    if (branch.kind === 'place') return;

    const all = flatten(outline.value);
    const above = all[all.findIndex(({ key }) => key === branch.key) - 1];
    const isLastPage =
      branch.kind === 'page' && editor.state.manifest?.pages.length === 1 && !editor.mayInherit(['pages']);
    const path = isLastPage ? ['pages'] : branch.path;
    if (await change([isOnlyInherited(path) ? hide(path) : { op: 'remove', path }], above?.path))
      announced.value = t('Removed {name}', { name: branch.title });
  }

  async function addPage(): Promise<void> {
    const titles = editor.state.manifest?.pages.map(({ title }) => title) ?? [];
    const numbered = (number: number): string => t('Page {number}', { number });
    let number = titles.length + 2;
    while (titles.includes(numbered(number))) number++;
    await change(
      [{ op: 'add', path: ['pages'], value: { title: numbered(number) } }],
      ['pages', titles.length],
    );
  }

  return {
    outline,
    selected,
    adding,
    announced,
    focusRequests,
    show,
    put,
    stepTarget,
    step,
    duplicate,
    remove,
    addPage,
  };
});
