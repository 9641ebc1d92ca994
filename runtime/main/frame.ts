import { screen, type BrowserWindow } from 'electron';
import type { DesktopExtras, Rect } from '../../native';
import { contains, scaled } from '../notch/geometry';
import { isLinux, isMac } from '../os/platform';

/** Above the menu bar and below menus. The screen-saver level would receive no drops. */
const MAC_LEVELS_ABOVE_STATUS = 8;

/** X11 counts in device pixels, at one scale for all displays. */
export const deviceScale = (): number => (isLinux() ? screen.getPrimaryDisplay().scaleFactor : 1);

/** Places the window, and lets every click outside its shape through. */
export class Frame {
  private rows: Rect[] = [];
  private ignoring?: boolean;
  private poll?: NodeJS.Timeout;

  constructor(
    private readonly window: BrowserWindow,
    private readonly extras: DesktopExtras,
  ) {
    if (extras.enclose) this.enclose();
    if (!isMac()) return;
    window.setAlwaysOnTop(true, 'status', MAC_LEVELS_ABOVE_STATUS);
    window.setVisibleOnAllWorkspaces(true, { visibleOnFullScreen: true, skipTransformProcessType: true });
    extras.adopt?.(window.getNativeWindowHandle());
  }

  place(frame: Rect | undefined, rows: Rect[]): void {
    const { window } = this;
    clearTimeout(this.poll);
    if (window.isDestroyed()) return;
    if (this.extras.reveal) return this.reveal(frame, rows);
    if (!frame) return window.hide();
    this.rows = rows;
    this.moveTo(frame);
    // After moving: from Electron 43, a change of bounds resets the shape.
    if (isMac()) this.followPointer(frame);
    else window.setShape(rows);
    if (window.isVisible()) return;
    window.showInactive();
    // Window managers forget these when a window is hidden, and may move it as they show it.
    if (isLinux()) {
      window.setAlwaysOnTop(true);
      window.setVisibleOnAllWorkspaces(true);
      this.extras.adopt?.(window.getNativeWindowHandle());
    }
    this.moveTo(frame);
  }

  frost(rows: Rect[]): void {
    if (this.window.isDestroyed()) return;

    const scale = deviceScale();
    const region = rows.map((row) => scaled(row, scale));
    this.extras.frost?.(this.window.getNativeWindowHandle(), region);
  }

  private enclose(): void {
    const { window, extras } = this;

    // The window around it has the name now.
    window.on('page-title-updated', (event) => event.preventDefault());
    window.setTitle('Nook page');
    extras.enclose?.(window.getNativeWindowHandle());

    // No window manager gives it the keyboard at a click.
    window.webContents.on('input-event', (_event, { type }) => {
      if (type === 'mouseDown') extras.takeFocus?.();
    });
  }

  private reveal(frame: Rect | undefined, rows: Rect[]): void {
    const { window, extras } = this;
    const scale = deviceScale();

    extras.reveal?.(
      frame && scaled(frame, scale),
      rows.map((row) => scaled(row, scale)),
    );
    if (!frame) window.hide();
    else if (!window.isVisible()) window.showInactive();
  }

  private moveTo(frame: Rect): void {
    const now = this.window.getBounds();
    if ((['x', 'y', 'width', 'height'] as const).some((side) => now[side] !== frame[side]))
      this.window.setBounds(frame);
  }

  /**
   * macOS has no window shapes, and an ignoring window hears nothing of another app's drag. So the
   * pointer is polled, the more rarely the further away it is.
   */
  private followPointer(frame: Rect): void {
    const { x, y } = screen.getCursorScreenPoint();
    const point = { x: x - frame.x, y: y - frame.y };
    const ignore = !this.rows.some((row) => contains(row, point));
    if (ignore !== this.ignoring)
      this.window.setIgnoreMouseEvents((this.ignoring = ignore), { forward: true });
    const gap = (row: Rect): number =>
      Math.max(row.x - point.x, point.x - row.x - row.width, point.y - row.y - row.height, -point.y);
    const distance = Math.min(...this.rows.map(gap));
    this.poll = setTimeout(
      () => this.window.isDestroyed() || this.followPointer(frame),
      Math.min(250, Math.max(30, distance)),
    );
  }
}
