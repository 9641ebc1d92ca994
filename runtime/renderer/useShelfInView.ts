import { useResizeObserver } from '@vueuse/core';
import { ref, shallowRef, watch, type Ref } from 'vue';
import { useViewState } from '../widget-api/view/state';

/** Even a tall shelf leaves the cards the rest of the notch. */
const MOST_SHARE = 0.55;
const WITHOUT_SHELF = 48;

/**
 * Cards take their room from the widgets. This gives the height that the widgets must keep for the shelf
 * to be whole, and while there are cards it scrolls the shelf into that.
 */
export function useShelfInView(body: Ref<HTMLElement | undefined>, hasCards: () => boolean): Ref<number> {
  const { view } = useViewState();
  const minHeight = ref(0);
  const observed = shallowRef<HTMLElement | null>();
  const findShelf = (): HTMLElement | null | undefined => body.value?.querySelector('[data-widget="shelf"]');

  function adjust(): void {
    const shelf = findShelf();
    minHeight.value = Math.min(shelf?.offsetHeight ?? WITHOUT_SHELF, MOST_SHARE * view.layout.maxHeight);
    // Under a drag nothing may move, or the drop would land on something else.
    if (!body.value || !shelf || !hasCards() || view.drag) return;

    const room = body.value.getBoundingClientRect();
    const { top, bottom } = shelf.getBoundingClientRect();
    body.value.scrollTop += Math.min(Math.max(0, bottom - room.bottom), top - room.top);
  }

  watch([body, () => view.home], () => (observed.value = findShelf()), { flush: 'post' });
  useResizeObserver([body, observed], () => requestAnimationFrame(adjust));
  return minHeight;
}
