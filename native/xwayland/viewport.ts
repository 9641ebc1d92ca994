import type { Rect } from '../types';
import type { XClient } from '../x11/client';
import { STATIC_GRAVITY } from '../x11/wire';
import { Curtain } from './curtain';
import { clearStalePointer } from './pointer';
import { createUnmanaged, DOT, within } from './windows';

/** How long the curtain is given to reach the screen. When the notch shrinks, frames of its animation may still be queued. */
const CURTAIN_MS = { growing: 20, shrinking: 100 };

interface Place {
  /** The page. */
  frame: Rect;
  /** What is drawn of it, and the box around that. All are on the screen. */
  rows: Rect[];
  box: Rect;
}

function boxAround(rows: Rect[]): Rect {
  const x = Math.min(...rows.map((row) => row.x));
  const y = Math.min(...rows.map((row) => row.y));
  const right = Math.max(...rows.map((row) => row.x + row.width));
  const bottom = Math.max(...rows.map((row) => row.y + row.height));

  return { x, y, width: right - x, height: bottom - y };
}

function overlap(a: Rect, b: Rect): Rect | undefined {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;

  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/**
 * A window that is no larger than what is drawn, with Chromium's window inside it. Compositors take an X11
 * window's whole rectangle for its own, whatever its shape. Resizing Chromium's would show a stale frame in
 * the wrong place, so that one keeps its size and its place on the screen, and only this one changes.
 *
 * It is unmanaged: so it is on top and on every workspace, and has no part in which window gets the focus. A
 * managed one is centred by sway at every resize, and on GNOME keeps new windows from the focus.
 */
export class Viewport {
  readonly id: number;
  private readonly curtain: Curtain;
  private now?: Place;
  private next?: Place;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly x: XClient,
    readonly page: number,
  ) {
    // First, so that for the X server it lies beneath.
    this.curtain = new Curtain(x, page);
    this.id = createUnmanaged(x, page, 'Nook');

    // With this gravity the server itself holds the page still, in the same step that resizes its parent.
    x.setAttributes(page, { background: 0, border: 0, gravity: STATIC_GRAVITY });
    x.reparent(page, this.id);
  }

  /** On the screen. Undefined while it is hidden. */
  get box(): Rect | undefined {
    return (this.next ?? this.now)?.box;
  }

  /** The rows are within the frame, which is the page's place on the screen. */
  show(frame: Rect, rowsInFrame: Rect[]): void {
    const rows = rowsInFrame.map((row) => ({ ...row, x: frame.x + row.x, y: frame.y + row.y }));
    const box = boxAround(rows);
    const { now } = this;

    clearStalePointer(this.x, box);
    this.next = { frame, rows, box };
    if (this.timer) return;

    const moves = now && (now.box.x !== box.x || now.box.y !== box.y);
    const kept = moves && overlap(now.box, box);
    if (!kept) return this.advance();

    this.curtain.draw(kept, now.frame);
    this.stretch(now.box, box);
    this.timer = setTimeout(
      () => this.advance(),
      box.x < now.box.x ? CURTAIN_MS.growing : CURTAIN_MS.shrinking,
    );
  }

  hide(): void {
    this.advance();
    this.now = undefined;
    for (const window of [this.id, this.curtain.id]) this.x.unmap(window);
  }

  /**
   * First only to the right and down. The old picture, in its new place, then still reaches the pointer, and a
   * drag does not fall off the notch for a frame.
   */
  private stretch(from: Rect, to: Rect): void {
    const { width, height } = boxAround([
      from,
      { ...to, x: from.x, y: from.y, width: to.x + to.width - from.x },
    ]);

    this.x.configure(this.id, { ...from, width, height });
    this.x.shape(this.id, 'input', [{ x: 0, y: 0, width, height }]);
  }

  private advance(): void {
    const { x, id, page, curtain, next } = this;
    const appears = !this.now;

    clearTimeout(this.timer);
    this.timer = undefined;
    this.next = undefined;
    if (!next) return;

    const { frame, rows, box } = (this.now = next);
    const shape = rows.map((row) => within(row, box));
    x.configure(id, box);
    x.shape(id, 'input', shape);
    // Gravity does nothing in a move with no change of size.
    x.configure(page, within(frame, box));
    x.announce(page, frame);
    curtain.lift(frame);

    if (!appears) return;
    x.configure(curtain.id, { ...DOT, x: box.x, y: box.y });
    x.map(curtain.id);
    // sway stacks them as they appear. It ignores their shapes, so on top the curtain would take the pointer.
    x.sync();
    x.map(id);
  }
}
