import { ref, type Ref } from 'vue';
import { send } from '../widget-api/view/bridge';

/** Shorter than the main process takes to find by itself that the pointer has gone. */
const PAUSE_MS = 200;

export interface Pointer {
  /** A button has gone down since the pointer came. */
  pressed: Ref<boolean>;
  listeners: Record<string, (event: PointerEvent) => void>;
}

/** Reports the pointer's coming and going. The main process decides what they mean. */
export function usePointer(): Pointer {
  const pressed = ref(false);
  let seenAt = 0;

  function enter({ timeStamp, buttons }: PointerEvent): void {
    seenAt = timeStamp;
    pressed.value = buttons !== 0;
    void send('pointer', { inside: true, ago: Math.max(0, performance.now() - timeStamp) });
  }

  /** A pointer that leaves with a button down fires no `pointerleave`, and so no `pointerenter` when it returns. */
  function move(event: PointerEvent): void {
    if (event.timeStamp - seenAt > PAUSE_MS && !event.buttons) enter(event);
    seenAt = event.timeStamp;
  }

  return {
    pressed,
    listeners: {
      pointerenter: enter,
      pointermove: move,
      pointerdown: () => (pressed.value = true),
      pointerleave: () => void send('pointer', { inside: false, ago: undefined }),
    },
  };
}
