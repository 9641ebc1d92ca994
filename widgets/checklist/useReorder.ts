// The page is compiled at every start. SortableJS would add 36 KB to it, and 1.5 ms to that 11 ms.
import { onUnmounted, ref, type Ref } from 'vue';
import type { ChecklistItem } from './host';

/** Less than this is a click by an unsteady hand. */
const LEAST_DRAG = 5;
const EDGE = 16;
const SCROLL_STEP = 6;

export interface Lifted {
  key: string;
  /** The sibling whose place it would take, and the row before or after which it would land. */
  target?: { key: string; row: string; side: 'above' | 'below' };
}

interface Reorder {
  lifted: Ref<Lifted | undefined>;
  press(event: PointerEvent, item: ChecklistItem): void;
}

/** This uses pointer events, because the system's own drag would be taken for a drop on the notch. */
export function useReorder(
  list: Ref<HTMLElement | undefined>,
  items: () => ChecklistItem[],
  move: (key: string, target: string) => void,
): Reorder {
  const lifted = ref<Lifted>();
  let listening: AbortController | undefined;

  function targetAt(y: number, item: ChecklistItem): Lifted['target'] {
    const all = items();
    const rows = [...(list.value?.children ?? [])];
    const reached = rows.findLastIndex((row) => row.getBoundingClientRect().top <= y);
    const isSibling = ({ group }: ChecklistItem): boolean =>
      group === all.find(({ key }) => key === item.key)?.group;
    const target = all.slice(0, reached + 1).findLast(isSibling) ?? all.find(isSibling);
    if (!target || target.key === item.key) return undefined;

    const at = all.indexOf(target);
    if (at < all.findIndex(({ key }) => key === item.key))
      return { key: target.key, row: target.key, side: 'above' };

    const next = all.findIndex(({ depth }, other) => other > at && depth <= target.depth);
    return { key: target.key, row: all.at(next < 0 ? -1 : next - 1)?.key ?? '', side: 'below' };
  }

  function end(): void {
    listening?.abort();
    lifted.value = undefined;
  }

  /** A frame at a time, so that the list goes on scrolling under a pointer that rests at its edge. */
  function follow(item: ChecklistItem, pointer: { y: number }, signal: AbortSignal): void {
    if (signal.aborted || !list.value) return;

    const { top, bottom } = list.value.getBoundingClientRect();
    if (pointer.y < top + EDGE) list.value.scrollTop -= SCROLL_STEP;
    if (pointer.y > bottom - EDGE) list.value.scrollTop += SCROLL_STEP;
    const target = targetAt(pointer.y, item);
    if (!lifted.value || target?.key !== lifted.value.target?.key) lifted.value = { key: item.key, target };
    requestAnimationFrame(() => follow(item, pointer, signal));
  }

  function press({ button, clientY, pointerId }: PointerEvent, item: ChecklistItem): void {
    end();
    if (button !== 0) return;

    listening = new AbortController();
    const { signal } = listening;
    const pointer = { y: clientY };
    const moved = (event: PointerEvent): void => {
      pointer.y = event.clientY;
      if (lifted.value || Math.abs(pointer.y - clientY) < LEAST_DRAG) return;

      // The click that ends a drag then goes to the list, and ticks nothing.
      list.value?.setPointerCapture(pointerId);
      follow(item, pointer, signal);
    };
    const released = (event: PointerEvent): void => {
      const target = lifted.value && targetAt(event.clientY, item);
      end();
      if (target) move(item.key, target.key);
    };
    const escaped = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || !lifted.value) return;
      event.preventDefault();
      end();
    };

    window.addEventListener('pointermove', moved, { signal });
    window.addEventListener('pointerup', released, { signal });
    window.addEventListener('pointercancel', end, { signal });
    window.addEventListener('keydown', escaped, { signal, capture: true });
  }

  onUnmounted(end);
  return { lifted, press };
}
