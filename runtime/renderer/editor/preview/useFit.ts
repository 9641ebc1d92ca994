import { useResizeObserver } from '@vueuse/core';
import { ref, type Ref } from 'vue';

const MARGIN = 16;
/** Below this its words could not be read, so a tall notch scrolls instead. */
const MIN_SCALE = 0.55;

export interface Fit {
  scale: number;
  width: number;
  height: number;
}

/** How far `content` must shrink to fit in `frame`, and the room that it then takes. */
export function useFit(frame: Ref<HTMLElement | undefined>, content: Ref<HTMLElement | undefined>): Ref<Fit> {
  const fit = ref<Fit>({ scale: 1, width: 0, height: 0 });

  function measure(): void {
    if (!frame.value || !content.value) return;

    const { offsetWidth: width, offsetHeight: height } = content.value;
    const across = (frame.value.offsetWidth - 2 * MARGIN) / width;
    const down = (frame.value.offsetHeight - 2 * MARGIN) / height;
    const scale = Math.min(1, across, Math.max(MIN_SCALE, down));
    fit.value = { scale, width: width * scale, height: height * scale };
  }

  useResizeObserver([frame, content], measure);
  return fit;
}
