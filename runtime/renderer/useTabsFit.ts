import { useResizeObserver } from '@vueuse/core';
import { nextTick, ref, watch, type Ref } from 'vue';
import { useViewState } from '../widget-api/view/state';

/** From the roomiest: whole beside the title, as icons there, or on a line of their own. */
const FITS = ['whole', 'iconsOnly', 'below'] as const;
type Fit = (typeof FITS)[number];

const isCut = (element: Element): boolean => element.scrollWidth > element.clientWidth + 1;

/** Finds the roomiest way in which the pages' tabs fit the top bar. It is settled before anything is painted. */
export function useTabsFit(leading: Ref<HTMLElement | undefined>): Ref<Fit> {
  const { view } = useViewState();
  const fit = ref<Fit>('whole');

  async function measure({ from }: { from: Fit }): Promise<void> {
    if (!view.pages.length) return;

    for (const tried of FITS.slice(FITS.indexOf(from))) {
      fit.value = tried;
      await nextTick();
      const parts = leading.value?.querySelectorAll('[role="tablist"], [role="radio"]') ?? [];
      if (![...parts].some(isCut)) return;
    }
  }

  // Neither another page nor a ticking widget in the bar gives room back, or the tabs would jump under the pointer.
  const tighten = (): void => void measure({ from: fit.value });
  useResizeObserver(
    () => (view.pages.length ? leading.value : undefined),
    () => requestAnimationFrame(tighten),
  );
  const shape = (): string =>
    JSON.stringify([view.pages.map(({ title }) => title), view.nooks, view.layout, Boolean(view.settings)]);

  watch([leading, shape], () => measure({ from: 'whole' }), { flush: 'post' });
  watch(() => view.page, tighten, { flush: 'post' });
  return fit;
}
