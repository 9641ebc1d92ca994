import type { Point, Rect } from '../types';
import type { XClient } from '../x11/client';
import { MASK } from '../x11/wire';
import type { Compositor, CompositorEvents } from './compositor';
import { StandIn } from './stand-in';
import type { Viewport } from './viewport';
import { createDot, DOT, keepAside } from './windows';

const FROM_PAGER = 2;

/**
 * GNOME tells X11 programs nothing of Wayland windows. But it sinks docks on a display that has a full-screen
 * window, so that is seen from the order of two probes: a dock, and an ordinary window.
 */
export class Gnome implements Compositor {
  readonly standIn: StandIn;
  private readonly dock: number;
  private readonly ordinary: number;
  private spot?: Rect;

  constructor(
    private readonly x: XClient,
    private readonly viewport: Viewport,
    private readonly events: CompositorEvents,
  ) {
    const { page } = viewport;

    this.standIn = new StandIn(x, page);
    this.dock = createDot(x, page, { title: 'Nook probe', type: 'DOCK', focusable: false });
    this.ordinary = createDot(x, page, { title: 'Nook probe', type: 'UTILITY', focusable: false });

    x.setAttributes(x.root, { events: MASK.property });
    x.listen((event) => {
      if (event.type === 'property' && event.atom === x.atom('_NET_CLIENT_LIST_STACKING')) this.look();
      if (event.type === 'mapped' && event.window === this.standIn.id) this.activate();
    });
  }

  watch(point: Point): void {
    if (this.spot?.x === point.x && this.spot.y === point.y) return;

    const first = !this.spot;
    this.spot = { ...DOT, ...point };

    for (const probe of [this.ordinary, this.dock]) {
      if (first) keepAside(this.x, probe);
      this.x.configure(probe, this.spot);
      this.x.map(probe);
    }
  }

  takeKeyboard(): void {
    const { x, standIn } = this;

    // GNOME overlooks unmanaged windows during a drag, so this one marks the notch's place.
    x.configure(standIn.id, this.viewport.box ?? DOT);
    if (standIn.present) return this.activate();

    keepAside(x, standIn.id);
    standIn.appear();
  }

  returnKeyboard(): void {
    this.standIn.vanish();
  }

  /** GNOME may deny a new window the focus, but not at a pager's request. */
  private activate(): void {
    const { x, standIn } = this;
    if (standIn.present && !standIn.hasKeyboard)
      x.tellManager(standIn.id, '_NET_ACTIVE_WINDOW', [FROM_PAGER]);
  }

  private look(): void {
    const order = this.x.numbers(this.x.root, '_NET_CLIENT_LIST_STACKING');
    const sunk = order.includes(this.dock) && order.indexOf(this.dock) < order.indexOf(this.ordinary);

    this.events.fullscreen(sunk ? this.spot : undefined);
  }
}
