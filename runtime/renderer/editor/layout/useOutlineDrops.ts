import type { Ref } from 'vue';
import { contains, useDropZone, type Landing, type PointerPosition } from './drag';
import { endOf, nextTo } from './moves';
import { flatten, type Branch } from './tree';

export const INDENT = 14;
const SCROLL_EDGE = 24;
const SCROLL_STEP = 10;
/** The share of a container's line, from its top, that means "before it". */
const BEFORE_SHARE = 0.35;

function landingOn(branch: Branch, box: DOMRect, { y }: PointerPosition): Landing | undefined {
  const { compact, depth, holds, kind } = branch;
  const share = (y - box.y) / box.height;
  const line = (at: number, level: number): Landing['mark'] => ({
    x: box.x + level * INDENT + 8,
    y: at,
    width: box.width - level * INDENT - 8,
    height: 0,
  });

  if (kind === 'widget' && share < (holds ? BEFORE_SHARE : 0.5))
    return { target: nextTo(branch, 'before'), mark: line(box.top, depth), compact };
  if (!holds) return { target: nextTo(branch, 'after'), mark: line(box.bottom, depth), compact };

  const target = endOf(branch);
  return target && { target, mark: box, compact };
}

/** A line's upper half means before it and its lower half after it; a place or a container takes the widget in. */
export function useOutlineDrops(tree: Ref<HTMLElement | undefined>, outline: () => Branch[]): void {
  useDropZone((point) => {
    const bounds = tree.value?.getBoundingClientRect();
    if (!tree.value || !bounds || !contains(bounds, point)) return undefined;

    if (point.y < bounds.top + SCROLL_EDGE) tree.value.scrollTop -= SCROLL_STEP;
    if (point.y > bounds.bottom - SCROLL_EDGE) tree.value.scrollTop += SCROLL_STEP;

    const boxes = [...tree.value.children].map((line) => line.getBoundingClientRect());
    const at = boxes.findIndex(({ bottom }) => point.y <= bottom);
    const branch = flatten(outline())[at];
    const box = boxes.at(at);
    if (branch && box) return landingOn(branch, box, point);

    // Below the last line is the end of the last page.
    const last = outline().at(-1);
    const target = last && endOf(last);
    if (!target || !box) return undefined;
    return {
      target,
      compact: false,
      mark: { x: box.x + INDENT + 8, y: box.bottom, width: box.width - INDENT - 8, height: 0 },
    };
  });
}
