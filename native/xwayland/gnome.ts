import type { Point, Rect } from '../types';
import type { XClient } from '../x11/client';
import { MASK } from '../x11/wire';
import type { Compositor, CompositorEvents } from './compositor';
import { FocusProxy } from './focus-proxy';
import type { Viewport } from './viewport';
import { createDot, DOT, hideFromWindowLists } from './windows';

const FROM_PAGER = 2;

/**
 * GNOME tells X11 programs nothing of Wayland windows. But it sinks docks on a display that has a full-screen
 * window, so that is seen from the order of two probes: a dock, and an ordinary window.
 */
export class Gnome implements Compositor {
  readonly focusProxy: FocusProxy;
  private readonly dock: number;
  private readonly ordinary: number;
  private watched?: Rect;

  constructor(
    private readonly x: XClient,
    private readonly viewport: Viewport,
    private readonly events: CompositorEvents,
  ) {
    const { page } = viewport;

    this.focusProxy = new FocusProxy(x, page);
    this.dock = createDot(x, page, { title: 'Nook probe', type: 'DOCK', focusable: false });
    this.ordinary = createDot(x, page, { title: 'Nook probe', type: 'UTILITY', focusable: false });

    x.setAttributes(x.root, { events: MASK.property });
    x.listen((event) => {
      if (event.type === 'property' && event.atom === x.atom('_NET_CLIENT_LIST_STACKING')) this.refresh();
      if (event.type === 'mapped' && event.window === this.focusProxy.id) this.activate();
    });
  }

  watch(point: Point): void {
    if (this.watched?.x === point.x && this.watched.y === point.y) return;

    const first = !this.watched;
    this.watched = { ...DOT, ...point };

    for (const probe of [this.ordinary, this.dock]) {
      if (first) hideFromWindowLists(this.x, probe);
      this.x.configure(probe, this.watched);
      this.x.map(probe);
    }
  }

  takeKeyboard(): void {
    const { x, focusProxy } = this;

    // GNOME overlooks unmanaged windows during a drag, so this one marks the notch's place.
    x.configure(focusProxy.id, this.viewport.box ?? DOT);
    if (focusProxy.shown) return this.activate();

    hideFromWindowLists(x, focusProxy.id);
    focusProxy.show();
  }

  returnKeyboard(): void {
    this.focusProxy.hide();
  }

  /** GNOME may deny a new window the focus, but not at a pager's request. */
  private activate(): void {
    const { x, focusProxy } = this;
    if (focusProxy.shown && !focusProxy.hasKeyboard)
      x.sendToManager(focusProxy.id, '_NET_ACTIVE_WINDOW', [FROM_PAGER]);
  }

  private refresh(): void {
    const order = this.x.numbers(this.x.root, '_NET_CLIENT_LIST_STACKING');
    const sunk = order.includes(this.dock) && order.indexOf(this.dock) < order.indexOf(this.ordinary);

    this.events.fullscreen(sunk ? this.watched : undefined);
  }
}
