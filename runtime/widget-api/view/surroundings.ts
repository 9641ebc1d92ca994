import type { ViewState } from '../../protocol/view-state';
import { useViewState } from './state';

/** What a view may know of the notch around it. Reactive. */
export const useSurroundings = (): Readonly<
  Pick<ViewState, 'locale' | 'numberLocale' | 'mac' | 'layout' | 'drag' | 'chips'>
> => useViewState().view;
