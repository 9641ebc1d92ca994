import { useTimeoutFn } from '@vueuse/core';
import { send } from '../../widget-api/view/bridge';

/** A pointer on its way across the list must not flash the notch through every palette. */
const REST_MS = 120;

/** Returns a function that paints the notch with a palette. Calling it without an id ends the preview. */
export function usePreview(): (id?: string) => void {
  let wanted: string | undefined;
  const { start } = useTimeoutFn(
    () => void send('previewPalette', { id: wanted }),
    () => (wanted === undefined ? 0 : REST_MS),
    { immediate: false },
  );

  return (id) => {
    if (id === wanted) return;
    wanted = id;
    start();
  };
}
