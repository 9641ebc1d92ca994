import { defineStore } from 'pinia';
import { shallowReactive } from 'vue';
import { unpacked, type PackedState } from '../../protocol/packed-state';
import type { ViewState } from '../../protocol/view-state';

/** A mirror of what the main process decided. Nothing here decides anything. */
export const useViewState = defineStore('nook', () => {
  // Shallow, because parts are replaced whole, and ten thousand chips should not each become a proxy.
  const view = shallowReactive({
    topBar: { title: '', icon: '', visible: true, showsSettings: true, items: [] },
    compact: {},
    pages: [],
    page: 0,
    home: [],
    chips: [],
    library: [],
    icons: {},
  } as Partial<ViewState> as ViewState);

  function apply(patch: Partial<PackedState>): void {
    // Icons add up, so that what is fading out keeps its own.
    Object.assign(view, unpacked(patch), patch.icons && { icons: { ...view.icons, ...patch.icons } });
  }

  return { view, apply };
});
