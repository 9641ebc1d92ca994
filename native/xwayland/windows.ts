import type { Point, Rect } from '../types';
import type { XClient } from '../x11/client';

export const DOT: Rect = { x: 0, y: 0, width: 1, height: 1 };

const ALL_WORKSPACES = 0xffffffff;

export type WindowType = 'DOCK' | 'NORMAL' | 'NOTIFICATION' | 'UTILITY';

/** An area as seen from the corner of another. */
export const within = (area: Rect, outer: Rect): Rect => ({
  ...area,
  x: area.x - outer.x,
  y: area.y - outer.y,
});

export const contains = ({ x, y, width, height }: Rect, point: Point): boolean =>
  point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;

const zeros = (count: number): number[] => Array<number>(count).fill(0);

export function setType(x: XClient, window: number, type: WindowType): void {
  x.setAtoms(window, '_NET_WM_WINDOW_TYPE', [`_NET_WM_WINDOW_TYPE_${type}`]);
}

function label(x: XClient, window: number, title: string): void {
  x.setProperty(window, 'WM_NAME', 'STRING', title);
  x.setProperty(window, '_NET_WM_NAME', 'UTF8_STRING', title);
  x.setProperty(window, 'WM_CLASS', 'STRING', 'nook\0Nook\0');
  x.setProperty(window, '_NET_WM_PID', 'CARDINAL', [process.pid]);
}

/** On every workspace, and in no list of windows. A window manager forgets this when the window is hidden. */
export function hideFromWindowLists(x: XClient, window: number): void {
  const states = ['STICKY', 'SKIP_TASKBAR', 'SKIP_PAGER'].map((state) => `_NET_WM_STATE_${state}`);

  x.setAtoms(window, '_NET_WM_STATE', states);
  x.setProperty(window, '_NET_WM_DESKTOP', 'CARDINAL', [ALL_WORKSPACES]);
}

/** A managed window of one clear pixel, with no frame, that lets the pointer through. */
export function createDot(
  x: XClient,
  like: number,
  { title, type, focusable = true }: { title: string; type: WindowType; focusable?: boolean },
): number {
  const dot = x.createWindow(like, DOT);
  const [inputHint, decorationsHint, userPlacedHint] = [1, 2, 3];

  label(x, dot, title);
  setType(x, dot, type);
  x.setProperty(dot, 'WM_HINTS', 'WM_HINTS', [inputHint, Number(focusable), ...zeros(7)]);
  x.setProperty(dot, '_MOTIF_WM_HINTS', '_MOTIF_WM_HINTS', [decorationsHint, ...zeros(4)]);
  x.setProperty(dot, 'WM_NORMAL_HINTS', 'WM_SIZE_HINTS', [userPlacedHint, ...zeros(17)]);
  // Without this, closing it would cut the connection.
  x.setAtoms(dot, 'WM_PROTOCOLS', ['WM_DELETE_WINDOW']);
  x.shape(dot, 'input', []);

  return dot;
}

/** A clear window that the compositor leaves where it is put. */
export function createUnmanaged(x: XClient, like: number, title: string): number {
  const window = x.createWindow(like, DOT, { overrideRedirect: 1 });

  label(x, window, title);
  // sway gives the focus to most other types as they appear.
  setType(x, window, 'NOTIFICATION');
  return window;
}
