import { setTimeout as delay } from 'node:timers/promises';
import type { Point, Rect } from '../../native';
import type { Preferences } from '../base/preferences';
import {
  chooseDisplay,
  contains,
  layOut,
  shapeBox,
  shapeRows,
  type Display,
  type Layout,
  type Size,
} from '../notch/geometry';
import type { Theme } from '../palette/theme';
import { Frost } from './frost';
import type { Platform } from './platform';

/** How long the shape takes to shrink, during which the larger one must not be clipped. */
const SHRINK_MS = 300;
const NOWHERE: Rect = { x: 0, y: 0, width: 0, height: 0 };
const FALLBACK_DISPLAY: Display = {
  id: 0,
  label: '',
  primary: true,
  bounds: { ...NOWHERE, width: 1280, height: 800 },
  workArea: NOWHERE,
};

/** Keeps the window where it belongs, and its live area the same as what is drawn. */
export class WindowPlacement {
  display?: Display;
  layout: Layout = layOut(FALLBACK_DISPLAY, 'auto', 520);
  private size?: Size;
  private earlierSizes: Size[] = [];
  private visible = false;
  private timer?: NodeJS.Timeout;
  private settlesAt = 0;
  private changing?: Promise<void>;
  private placed = '';
  private readonly waiting = new Set<() => void>();
  private readonly frost: Frost;
  private look: Pick<Theme, 'translucent' | 'motion'> = { translucent: false, motion: 'spring' };

  constructor(private readonly platform: Platform) {
    this.frost = new Frost(platform);
  }

  /** The visible shape on screen. Empty while there is none. */
  get bounds(): Rect {
    if (!this.visible || !this.size) return NOWHERE;
    const box = shapeBox(this.layout, this.size);
    const { x, y } = this.origin;
    return { ...box, x: box.x + x, y: box.y + y };
  }

  /** A window manager may have put the window elsewhere than it was asked to. */
  private get origin(): Point {
    const { frame } = this.layout;
    const real = this.platform.origin?.();
    // Less than a pixel is only the rounding of a scaled display.
    const moved = real && Math.max(Math.abs(real.x - frame.x), Math.abs(real.y - frame.y)) >= 1;

    return moved ? { x: Math.round(real.x), y: Math.round(real.y) } : frame;
  }

  covers({ x, y }: Point): boolean {
    const { origin } = this;
    return [...(this.size ? [this.size] : []), ...this.earlierSizes].some((size) =>
      shapeRows(this.layout, size).some((row) => contains(row, { x: x - origin.x, y: y - origin.y })),
    );
  }

  choose({ display, presentation }: Preferences, width: number, theme: Theme): void {
    this.look = { translucent: theme.translucent, motion: theme.motion };
    this.display = chooseDisplay(this.platform.displays(), display);
    if (this.display) this.layout = layOut(this.display, presentation, width, theme.cornerRadius);
  }

  /** The view has measured itself. Returns whether it got smaller. */
  resize(size: Size): boolean {
    const old = this.size;
    this.size = size;
    const shrunk = Boolean(old && (size.width < old.width || size.height < old.height));
    if (old && shrunk) {
      this.earlierSizes = [...this.earlierSizes.slice(-3), old];
      this.settlesAt = performance.now() + SHRINK_MS;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        this.earlierSizes = [];
        this.apply();
      }, SHRINK_MS);
    }
    this.apply();
    for (const done of this.waiting) done();
    return shrunk;
  }

  /** Resolves when the view next reports its size, or when it plainly is not going to. */
  measured(timeoutMs = 500): Promise<void> {
    return new Promise((resolve) => {
      const done = (): void => {
        clearTimeout(timer);
        this.waiting.delete(done);
        resolve();
      };
      const timer = setTimeout(done, timeoutMs);
      this.waiting.add(done);
    });
  }

  /** The view is about to take another form. */
  expectChange(): void {
    this.changing ??= this.measured().finally(() => (this.changing = undefined));
  }

  /** Resolves when the shape has its new size and has stopped shrinking, so that it takes the pointer only within its bounds. */
  async settled(): Promise<void> {
    for (let tries = 0; tries < 3 && (this.changing || this.earlierSizes.length); tries++) {
      await (this.changing ?? delay(Math.max(0, this.settlesAt - performance.now()) + 5));
    }
  }

  /** `again` repeats a placement that the system may have undone, as in sleep. */
  apply(visible = this.visible, again = false): void {
    this.visible = visible && Boolean(this.display);
    const sizes = this.size ? [this.size, ...this.earlierSizes] : [];
    const placed = JSON.stringify([this.visible, this.layout, sizes, this.look]);
    if (placed === this.placed && !again) return;
    this.placed = placed;
    // Before the view has a size, the window is already up with next to no shape, so that its first frame shows at once.
    const rows = sizes.length
      ? sizes.flatMap((size) => shapeRows(this.layout, size))
      : [{ ...NOWHERE, width: 1, height: 1 }];
    this.platform.place(this.visible ? this.layout.frame : undefined, rows);

    const { layout, size, look } = this;
    this.frost.set(
      this.visible && look.translucent && size ? { layout, size, motion: look.motion } : undefined,
    );
  }

  dispose(): void {
    this.frost.dispose();
    clearTimeout(this.timer);
  }
}
