import { useResizeObserver } from '@vueuse/core';
import { computed, nextTick, onMounted, ref, watch, type ComputedRef, type Ref } from 'vue';
import { useSurroundings } from '../../runtime/widget-api/view';
import { arrange, scrollToShow, type Arrangement } from './arrangement';

export interface Scrolling {
  width: Ref<number>;
  arrangement: ComputedRef<Arrangement>;
  scrolled: Ref<number>;
  reveal(at: number): void;
  onScroll(): void;
  onWheel(event: WheelEvent): void;
}

/** Follows a list's width and scroll position. `anchor` is the chip to keep in view when its arrangement changes. */
export function useScrolling(
  list: Ref<HTMLElement | undefined>,
  rows: () => number | undefined,
  anchor: () => number,
): Scrolling {
  const width = ref(useSurroundings().layout.width);
  const arrangement = computed(() => arrange(width.value, rows()));
  // Where it is about to be, so that the first chips are not mounted in vain.
  const scrolled = ref(scrollToShow(arrangement.value, 0, anchor()));
  const side = (): 'scrollTop' | 'scrollLeft' => (arrangement.value.vertical ? 'scrollTop' : 'scrollLeft');

  function reveal(at: number): void {
    if (!list.value) return;

    scrolled.value = scrollToShow(arrangement.value, list.value[side()], at);
    list.value[side()] = scrolled.value;
  }

  /** A plain wheel has no sideways turn, so in a strip its turn goes sideways. */
  function onWheel(event: WheelEvent): void {
    if (!list.value || list.value.scrollWidth <= list.value.clientWidth || event.deltaX) return;

    event.preventDefault();
    list.value.scrollLeft += event.deltaY;
  }

  const measure = (): void => void (width.value = list.value?.clientWidth || width.value);
  useResizeObserver(list, measure);
  onMounted(() => {
    measure();
    reveal(anchor());
  });
  watch(arrangement, () => nextTick(() => reveal(anchor())));

  const onScroll = (): void => void (scrolled.value = list.value?.[side()] ?? 0);
  return { width, arrangement, scrolled, reveal, onScroll, onWheel };
}
