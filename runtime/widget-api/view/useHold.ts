import { useEventListener } from '@vueuse/core';
import { useId, watch } from 'vue';
import { send } from './bridge';

/** Keeps the notch open, wherever the pointer is, for as long as `held` is true and the component is mounted. */
export function useHold(held: () => boolean): void {
  const reason = useId();
  const hold = (on: boolean): void => void send('hold', { reason, on });

  watch(held, (on, _before, onCleanup) => {
    if (!on) return;

    hold(true);
    onCleanup(() => hold(false));
  });
  // Losing the focus ends every hold, and Quick Look takes the focus for a moment.
  useEventListener(window, 'focus', () => held() && hold(true));
}
