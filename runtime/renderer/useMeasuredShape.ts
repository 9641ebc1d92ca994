import { useResizeObserver } from '@vueuse/core';
import { ref, watch, type Ref } from 'vue';
import type { Size } from '../notch/geometry';
import { send } from '../widget-api/view/bridge';

export interface MeasuredShape {
  size: Ref<Size | undefined>;
  /** The pill's text has changed width. That is not worth an animation, which would cost more than the rest of an idle minute. */
  instant: Ref<boolean>;
}

/** The content is laid out at its full size at once; the shape then springs to that size, revealing it. */
export function useMeasuredShape(
  content: () => HTMLElement | undefined,
  form: Ref<string>,
  { scaled }: { scaled: boolean },
): MeasuredShape {
  const size = ref<Size>();
  const instant = ref(false);
  let measuredForm = '';

  function measure(): void {
    const element = content();
    if (!element) return;

    const box = scaled
      ? { width: element.offsetWidth, height: element.offsetHeight }
      : element.getBoundingClientRect();
    const now = { width: 2 * Math.ceil(box.width / 2), height: Math.ceil(box.height) };
    if (now.width === size.value?.width && now.height === size.value.height) return;

    instant.value = form.value === 'pill' && measuredForm === 'pill';
    measuredForm = form.value;
    size.value = now;
    void send('shape', now);
  }

  useResizeObserver(content, measure);
  watch(content, measure, { flush: 'post' });
  return { size, instant };
}
