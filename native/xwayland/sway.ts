import { resolve } from 'node:path';
import type { Point, Rect } from '../types';
import type { XClient } from '../x11/client';
import type { Compositor, CompositorEvents } from './compositor';
import { FocusProxy } from './focus-proxy';
import { SwayIpc } from './sway-ipc';
import { focusedWindow, fullscreenOutputs, workAreas, type SwayNode } from './sway-tree';
import type { Viewport } from './viewport';
import { contains, createDot, setType } from './windows';

interface SwayEvent {
  change?: string;
  container?: SwayNode;
}

/** A title may change many times a second, and moves nothing. */
const IDLE_CHANGES = ['title', 'urgent', 'mark', 'rename'];
/** sway makes no floating window narrower, unless told to. */
const NARROWEST = 75;
const UNDER_POINTER = 1;
/** The pointer stays where it is, but the window under it gets a motion event. */
const NUDGE_POINTER = 'seat - cursor move 0 0';

/** sway says over its socket what X11 programs cannot see: its bars, its Wayland windows, and what is full screen. */
export class Sway implements Compositor {
  readonly waylandDrag = {
    socket: resolve(process.env.XDG_RUNTIME_DIR ?? '', process.env.WAYLAND_DISPLAY ?? 'wayland-0'),
    button: (action: string): Promise<boolean> => this.controlButton(action),
  };
  private readonly ipc: SwayIpc;
  readonly focusProxy: FocusProxy;
  private primer?: number;
  private filled: Rect[] = [];
  private watched?: Point;

  constructor(
    private readonly x: XClient,
    private readonly viewport: Viewport,
    private readonly events: CompositorEvents,
  ) {
    this.focusProxy = new FocusProxy(x, viewport.page);
    this.ipc = new SwayIpc(process.env.SWAYSOCK ?? '', (event) => this.onEvent(event as SwayEvent));

    void this.ipc.ask('subscribe', JSON.stringify(['window', 'workspace', 'barconfig_update']));
    void this.refresh();
  }

  watch(point: Point): void {
    if (this.watched?.x === point.x && this.watched.y === point.y) return;

    this.watched = point;
    void this.refresh();
  }

  takeKeyboard(): void {
    const { x, focusProxy } = this;
    if (focusProxy.shown) return;

    // Beside a full-screen window, only an unmanaged one of the ordinary type gets the keyboard.
    const unmanaged = Boolean(this.fullscreen);
    x.setAttributes(focusProxy.id, { overrideRedirect: Number(unmanaged) });
    setType(x, focusProxy.id, unmanaged ? 'NORMAL' : 'UTILITY');
    focusProxy.show();
    // sway would undo a focus on the page itself.
    if (unmanaged) x.focus(UNDER_POINTER);
  }

  returnKeyboard(): void {
    this.focusProxy.hide();
  }

  afterDrag(): void {
    void this.ipc.run(NUDGE_POINTER);
  }

  dispose(): void {
    this.ipc.close();
  }

  private get fullscreen(): Rect | undefined {
    return this.filled.find((output) => this.watched && contains(output, this.watched));
  }

  /** A button that X11 has seen released is not pressed again, or it would stay down. */
  private async controlButton(action: string): Promise<boolean> {
    const release = 'seat - cursor release button1';
    if (action === 'stir') return this.ipc.run(NUDGE_POINTER);
    if (action === 'release') return this.ipc.run(release);

    return Boolean(this.x.pointer()?.down) && this.ipc.run(`${release}; seat - cursor press button1`);
  }

  private tree(): Promise<SwayNode | undefined> {
    return this.ipc.ask('tree') as Promise<SwayNode | undefined>;
  }

  private onEvent({ change = '', container }: SwayEvent): void {
    const window = container?.window ?? 0;
    const isOurs = window === this.focusProxy.id || window === this.primer;
    if (IDLE_CHANGES.includes(change) || (isOurs && change !== 'new')) return;

    if (window === this.focusProxy.id) return this.hideFocusProxy();
    if (window === this.primer) return void this.primeDrags(window);

    // sway does not tell the page, which it does not know of, that the focus has moved on.
    if (change === 'focus') this.focusProxy.hide();
    void this.refresh();
  }

  /** Moves it beneath the notch, where the focus proxy blocks no click. */
  private hideFocusProxy(): void {
    const { box } = this.viewport;
    const place = box && `${Math.round(box.x + (box.width - NARROWEST) / 2)} ${box.y}`;

    if (place)
      void this.ipc.run(
        `[id=${this.focusProxy.id}] floating enable, border none, move absolute position ${place}`,
      );
  }

  /**
   * sway passes no drag to XWayland until an X11 window has once had the focus. It is given to one and handed back
   * in a single command, so that no key goes astray.
   */
  private async primeDrags(primer: number): Promise<void> {
    const root = await this.tree();
    const before = root && focusedWindow(root);

    await this.ipc.run(`[id=${primer}] focus${before ? `; [con_id=${before.id}] focus` : ''}`);
    this.x.unmap(primer);
  }

  private async refresh(): Promise<void> {
    const root = await this.tree();
    if (!root) return;

    this.filled = fullscreenOutputs(root);
    this.events.workAreas(workAreas(root));
    this.events.fullscreen(this.fullscreen);

    // Moving the focus would take a window out of full screen.
    if (this.primer || this.filled.length) return;
    this.primer = createDot(this.x, this.viewport.page, {
      title: 'Nook greeter',
      type: 'UTILITY',
      focusable: false,
    });
    this.x.map(this.primer);
  }
}
