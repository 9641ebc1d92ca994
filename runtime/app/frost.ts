import { coveredRows, type Layout, type Size } from '../notch/geometry';
import type { Theme } from '../palette/theme';
import type { Platform } from './platform';

/** By then a growing shape is within a few pixels of its size. */
const GROW_MS = 320;

export interface FrostedShape {
  layout: Layout;
  size: Size;
  motion: Theme['motion'];
}

/**
 * Has the desktop blur what lies behind a translucent shape. The blur cannot follow the shape frame by frame, and
 * must not stand out round it: so it shrinks at once, and grows when the shape has.
 */
export class Frost {
  private size?: Size;
  private timer?: NodeJS.Timeout;

  constructor(private readonly platform: Pick<Platform, 'frost'>) {}

  /** With no shape, the blur is taken away. */
  set(wanted?: FrostedShape): void {
    clearTimeout(this.timer);
    if (!wanted) {
      if (this.size) this.platform.frost?.([]);
      this.size = undefined;
      return;
    }

    const { layout, size, motion } = wanted;
    const from = (motion !== 'none' && this.size) || size;
    const now = { width: Math.min(from.width, size.width), height: Math.min(from.height, size.height) };
    this.show(layout, now);
    if (now.width < size.width || now.height < size.height)
      this.timer = setTimeout(() => this.show(layout, size), GROW_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private show(layout: Layout, size: Size): void {
    this.size = size;
    this.platform.frost?.(coveredRows(layout, size));
  }
}
