import { ref, watchEffect, type Ref } from 'vue';
import { useViewState } from './state';

/**
 * The time, renewed on each multiple of `step` milliseconds from `origin`, so that a display turns over
 * exactly when it should and never wakes in between. Without a step, it stands still.
 */
export function useNow(step: () => number | undefined, origin: () => number = () => 0): Ref<number> {
  const { view } = useViewState();
  const now = ref(Date.now());
  watchEffect((onCleanup) => {
    // Timers stand still while the computer sleeps, so each waking starts this afresh.
    const [length, from] = [step(), origin(), view.wakings];
    let timer: ReturnType<typeof setTimeout> | undefined;
    const tick = (): void => {
      const time = (now.value = Date.now());
      if (length) timer = setTimeout(tick, length - ((((time - from) % length) + length) % length));
    };
    tick();
    onCleanup(() => clearTimeout(timer));
  });
  return now;
}
