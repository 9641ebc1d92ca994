const THRESHOLD = 8;

/**
 * Listeners that call `start` once when a press turns into a drag. Chromium sends no `dragstart` for
 * the second press of a double click, which is just what "click, then drag" is, so moves count too.
 */
export function useDragStart(): (
  start: (event: MouseEvent) => void,
) => Record<string, (event: PointerEvent) => void> {
  let pressed: { x: number; y: number; target: EventTarget | null } | undefined;
  let started = false;
  return (start) => {
    const begin = (event: MouseEvent): void => {
      if (!started) start(event);
      started = true;
    };
    return {
      pointerdown({ x, y, currentTarget }) {
        pressed = { x, y, target: currentTarget };
        started = false;
      },
      pointerup: () => (pressed = undefined),
      // A quick hand is off the element before any move is reported on it.
      pointerleave(event) {
        if (pressed?.target === event.currentTarget && event.buttons === 1) begin(event);
        pressed = undefined;
      },
      pointermove(event) {
        const far =
          pressed?.target === event.currentTarget &&
          Math.hypot(event.x - pressed.x, event.y - pressed.y) > THRESHOLD;
        if (far && event.buttons === 1) begin(event);
      },
      dragstart(event) {
        event.preventDefault();
        begin(event);
      },
    };
  };
}
