import { resolve } from 'node:path';
import type { Point, Rect } from '../types';
import type { XClient } from '../x11/client';
import type { Compositor, CompositorEvents } from './compositor';
import { StandIn } from './stand-in';
import { SwayIpc } from './sway-ipc';
import { focusedWindow, fullscreenOutputs, workAreas, type SwayNode } from './sway-tree';
import type { Viewport } from './viewport';
import { createDot, holds, setType } from './windows';

interface SwayEvent {
  change?: string;
  container?: SwayNode;
}

/** A title may change many times a second, and moves nothing. */
const IDLE_CHANGES = ['title', 'urgent', 'mark', 'rename'];
/** sway makes no floating window narrower, unless told to. */
const NARROWEST = 75;
const UNDER_POINTER = 1;
/** Goes nowhere, but the window under the pointer hears of a move. */
const STIR = 'seat - cursor move 0 0';

/** sway says over its socket what X11 programs cannot see: its bars, its Wayland windows, and what is full screen. */
export class Sway implements Compositor {
  readonly waylandDrag = {
    socket: resolve(process.env.XDG_RUNTIME_DIR ?? '', process.env.WAYLAND_DISPLAY ?? 'wayland-0'),
    button: (action: string): Promise<boolean> => this.workButton(action),
  };
  private readonly ipc: SwayIpc;
  readonly standIn: StandIn;
  private greeter?: number;
  private filled: Rect[] = [];
  private spot?: Point;

  constructor(
    private readonly x: XClient,
    private readonly viewport: Viewport,
    private readonly events: CompositorEvents,
  ) {
    this.standIn = new StandIn(x, viewport.page);
    this.ipc = new SwayIpc(process.env.SWAYSOCK ?? '', (event) => this.hear(event as SwayEvent));

    void this.ipc.ask('subscribe', JSON.stringify(['window', 'workspace', 'barconfig_update']));
    void this.look();
  }

  watch(point: Point): void {
    if (this.spot?.x === point.x && this.spot.y === point.y) return;

    this.spot = point;
    void this.look();
  }

  takeKeyboard(): void {
    const { x, standIn } = this;
    if (standIn.present) return;

    // Beside a full-screen window, only an unmanaged one of the ordinary type gets the keyboard.
    const unmanaged = Boolean(this.fullscreen);
    x.setAttributes(standIn.id, { overrideRedirect: Number(unmanaged) });
    setType(x, standIn.id, unmanaged ? 'NORMAL' : 'UTILITY');
    standIn.appear();
    // sway would undo a focus on the page itself.
    if (unmanaged) x.focus(UNDER_POINTER);
  }

  returnKeyboard(): void {
    this.standIn.vanish();
  }

  afterDrag(): void {
    void this.ipc.run(STIR);
  }

  dispose(): void {
    this.ipc.close();
  }

  private get fullscreen(): Rect | undefined {
    return this.filled.find((output) => this.spot && holds(output, this.spot));
  }

  /** A button that X11 has seen released is not pressed again, or it would stay down. */
  private async workButton(action: string): Promise<boolean> {
    const release = 'seat - cursor release button1';
    if (action === 'stir') return this.ipc.run(STIR);
    if (action === 'release') return this.ipc.run(release);

    return Boolean(this.x.pointer()?.down) && this.ipc.run(`${release}; seat - cursor press button1`);
  }

  private tree(): Promise<SwayNode | undefined> {
    return this.ipc.ask('tree') as Promise<SwayNode | undefined>;
  }

  private hear({ change = '', container }: SwayEvent): void {
    const window = container?.window ?? 0;
    const isOurs = window === this.standIn.id || window === this.greeter;
    if (IDLE_CHANGES.includes(change) || (isOurs && change !== 'new')) return;

    if (window === this.standIn.id) return this.tuckAway();
    if (window === this.greeter) return void this.greet(window);

    // sway does not tell the page, which it does not know of, that the focus has moved on.
    if (change === 'focus') this.standIn.vanish();
    void this.look();
  }

  /** Beneath the notch, where the stand-in is in the way of no click. */
  private tuckAway(): void {
    const { box } = this.viewport;
    const place = box && `${Math.round(box.x + (box.width - NARROWEST) / 2)} ${box.y}`;

    if (place)
      void this.ipc.run(
        `[id=${this.standIn.id}] floating enable, border none, move absolute position ${place}`,
      );
  }

  /**
   * sway passes no drag to XWayland until an X11 window has once had the focus. It is given to one and handed back
   * in a single command, so that no key goes astray.
   */
  private async greet(greeter: number): Promise<void> {
    const root = await this.tree();
    const before = root && focusedWindow(root);

    await this.ipc.run(`[id=${greeter}] focus${before ? `; [con_id=${before.id}] focus` : ''}`);
    this.x.unmap(greeter);
  }

  private async look(): Promise<void> {
    const root = await this.tree();
    if (!root) return;

    this.filled = fullscreenOutputs(root);
    this.events.workAreas(workAreas(root));
    this.events.fullscreen(this.fullscreen);

    // Moving the focus would take a window out of full screen.
    if (this.greeter || this.filled.length) return;
    this.greeter = createDot(this.x, this.viewport.page, {
      title: 'Nook greeter',
      type: 'UTILITY',
      focusable: false,
    });
    this.x.map(this.greeter);
  }
}
