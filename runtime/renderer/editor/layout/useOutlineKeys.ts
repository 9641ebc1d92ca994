import { useEventListener } from '@vueuse/core';
import pLimit from 'p-limit';
import { formatPath } from '../../../base/edits';
import { useLayout } from './store';
import { flatten, parentOf, type Branch } from './tree';

/** A place for one widget stands for that widget, so the arrows pass over it. */
function neighbour(outline: Branch[], branch: Branch, key: string): Branch | undefined {
  const stops = flatten(outline).filter(({ holds, children }) => !holds || holds.many || !children.length);
  const at = stops.findLastIndex(({ path }) => formatPath(path) === formatPath(branch.path));
  const byKey: Record<string, Branch | undefined> = {
    ArrowUp: stops[at - 1] ?? branch,
    ArrowDown: stops[at + 1] ?? branch,
    ArrowLeft: parentOf(outline, branch),
    ArrowRight: branch.children[0],
    Home: stops[0],
    End: stops.at(-1),
    Enter: branch,
    ' ': branch,
  };
  return byKey[key];
}

/** Gives the listener for the keys of a line of the outline. */
export function useOutlineKeys(): (event: KeyboardEvent, branch: Branch) => void {
  const layout = useLayout();
  const queue = pLimit(1);
  let waiting = 0;

  function actionFor(event: KeyboardEvent, branch: Branch): (() => unknown) | undefined {
    const { key, altKey, ctrlKey, metaKey, repeat } = event;
    if (altKey && key === 'ArrowUp') return () => layout.step(branch, -1);
    if (altKey && key === 'ArrowDown') return () => layout.step(branch, 1);
    if (key === 'Delete' || key === 'Backspace') return () => repeat || layout.remove(branch);
    if ((ctrlKey || metaKey) && key === 'd' && branch.kind === 'widget')
      return () => repeat || layout.duplicate(branch);

    const next = neighbour(layout.outline, branch, key);
    return next && (() => layout.show(next.path));
  }

  function onKey(event: KeyboardEvent, branch: Branch): void {
    if (!actionFor(event, branch)) return;
    event.preventDefault();
    if (waiting && event.repeat) return;

    // A key that comes before the last one is done is for whatever that leaves selected.
    const isEarly = waiting++ > 0;
    const act = (): unknown => actionFor(event, (isEarly && layout.selected) || branch)?.();
    void queue(act).finally(() => {
      waiting--;
      layout.focusRequests++;
    });
  }

  // During an edit the focused line is gone and the next is not yet focused, so keys go to the window.
  useEventListener('keydown', (event) => {
    const branch = layout.selected ?? layout.outline[0];
    if (waiting && branch && !event.defaultPrevented) onKey(event, branch);
  });
  return onKey;
}
