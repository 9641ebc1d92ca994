import { shallowRef, watch, type Ref } from 'vue';
import { useViewState } from '../../../widget-api/view/state';
import { contains, drag, useDropZone } from '../layout/drag';
import { dragBranch } from '../layout/drag-branch';
import { useLayout } from '../layout/store';
import type { Branch } from '../layout/tree';
import { useEditor } from '../store';
import { branchUnder, elementOf, landingAt, type Scene } from './drawn';

type Listeners = Record<string, (event: PointerEvent) => void>;

/** The preview itself is inert, so that a click selects a widget and never works it. Gives the frame's listeners. */
export function usePointing(frame: Ref<HTMLElement | undefined>): Listeners {
  const editor = useEditor();
  const layout = useLayout();
  const { view } = useViewState();
  const hovered = shallowRef<Branch>();

  function scene(): Scene | undefined {
    const all = layout.outline.filter(({ compact }) => !compact);
    // An empty Home has no tab.
    const pages = all.length > 1 && !all[0]?.children.length ? all.slice(1) : all;
    const { widgetIds } = editor.state;
    return (
      frame.value && { root: frame.value, outline: layout.outline, widgetIds, pages, shown: pages[view.page] }
    );
  }

  function under(point: PointerEvent): Branch | undefined {
    const now = scene();
    return now && editor.state.manifest ? branchUnder(now, point) : undefined;
  }

  function mark(name: string, branch: Branch | undefined): void {
    const now = scene();
    frame.value?.querySelector(`[${name}]`)?.removeAttribute(name);
    if (now && branch?.kind === 'widget') elementOf(now, branch)?.setAttribute(name, '');
  }

  watch(
    () => [
      hovered.value,
      layout.selected,
      editor.section,
      editor.state.widgetIds,
      view.home,
      view.compact,
      view.topBar,
      frame.value,
    ],
    () => {
      mark('data-selected', editor.section === 'layout' ? layout.selected : undefined);
      mark('data-hovered', hovered.value);
    },
    { flush: 'post' },
  );

  // A tall notch scrolls.
  watch(
    () => `${layout.selected?.key} ${view.page}`,
    () => frame.value?.querySelector('[data-selected]')?.scrollIntoView({ block: 'nearest' }),
    { flush: 'post' },
  );

  useDropZone((point) => {
    const now = scene();
    return now && contains(now.root.getBoundingClientRect(), point) ? landingAt(now, point) : undefined;
  });

  return {
    pointermove: (event) => (hovered.value = drag.value ? undefined : under(event)),
    pointerleave: () => (hovered.value = undefined),
    pointerdown(event) {
      const branch = under(event);
      if (branch) dragBranch(event, branch);
    },
    click(event) {
      const branch = under(event);
      if (branch || editor.section === 'layout') layout.show(branch?.path);
      // So that Delete and the keys that move it work at once.
      layout.focusRequests++;
    },
  };
}
