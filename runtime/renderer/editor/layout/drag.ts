// SortableJS finds a drop by the element under the pointer. The preview is inert, so there `elementFromPoint` gives
// its frame and never a widget. Drops are therefore found by geometry.
import { onKeyStroke, useEventListener } from '@vueuse/core';
import type { IconNode } from 'lucide';
import { effectScope, onUnmounted, shallowRef } from 'vue';
import { planFor, type DragPayload, type DropPosition } from './moves';

const THRESHOLD = 5;

export interface PointerPosition {
  x: number;
  y: number;
}

export interface Box extends PointerPosition {
  width: number;
  height: number;
}

export interface Landing {
  target: DropPosition;
  /** A line between two widgets, or the box of what would take it in. */
  mark: Box;
  /** Only what has a compact form may land here. */
  compact: boolean;
}

export interface Dragged {
  payload: DragPayload;
  title: string;
  icon: IconNode;
  fitsCompact: boolean;
  drop(target: DropPosition): unknown;
}

type Zone = (point: PointerPosition) => Landing | undefined;

const zones = new Set<Zone>();
export const drag = shallowRef<Dragged & { at: PointerPosition; landing?: Landing }>();

export const contains = (box: Box, { x, y }: PointerPosition): boolean =>
  x >= box.x && x <= box.x + box.width && y >= box.y && y <= box.y + box.height;

/** Lets widgets be dropped on a component, for as long as it is there. */
export function useDropZone(zone: Zone): void {
  zones.add(zone);
  onUnmounted(() => zones.delete(zone));
}

function landingAt(point: PointerPosition, { payload, fitsCompact }: Dragged): Landing | undefined {
  const landing = [...zones].map((zone) => zone(point)).find(Boolean);
  if (!landing || (landing.compact && !fitsCompact)) return undefined;
  return planFor(payload, landing.target, () => ({})) && landing;
}

/** The release that ends a drag must not count as a click on what was dragged. */
function swallowClick(): void {
  const stop = useEventListener('click', (event) => event.stopPropagation(), { capture: true });
  setTimeout(stop);
}

/** Call on `pointerdown`. It becomes a drag only once the pointer has moved, and Escape cancels it. */
export function beginDrag(start: PointerEvent, dragged: Dragged): void {
  if (start.button !== 0) return;

  const listeners = effectScope(true);
  let began = false;
  let cancelled = false;

  function clear(): void {
    drag.value = undefined;
    document.body.classList.remove('ed-dragging');
  }

  function move({ clientX: x, clientY: y }: PointerEvent): void {
    began ||= Math.hypot(x - start.clientX, y - start.clientY) >= THRESHOLD;
    if (!began || cancelled) return;

    document.body.classList.add('ed-dragging');
    drag.value = { ...dragged, at: { x, y }, landing: landingAt({ x, y }, dragged) };
  }

  function end({ type }: Event): void {
    const target = type === 'pointerup' && drag.value?.landing?.target;
    listeners.stop();
    clear();
    if (began) swallowClick();
    if (target) dragged.drop(target);
  }

  listeners.run(() => {
    useEventListener('pointermove', move);
    useEventListener(['pointerup', 'pointercancel', 'blur'], end);
    onKeyStroke('Escape', () => {
      cancelled = true;
      clear();
    });
  });
}
