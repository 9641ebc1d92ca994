import { SETTLE_MS } from './settling';

/** More files than this at once wait for the user. */
export const BURST = 100;
/** A camera that sends a picture every second all day is no burst. */
const WINDOW_MS = 30_000;

/** Tells a burst from ordinary arrivals, though it takes a while to come in. */
export class BurstDetector {
  private wave: { path: string; at: number }[] = [];
  private lastAt = -Infinity;
  private isBurst = false;

  constructor(private readonly clock: () => number) {}

  /** Gives the paths that are now known to be part of a burst. */
  add(paths: string[]): string[] {
    if (!paths.length) return [];

    const now = this.clock();
    const goesOn = now - this.lastAt < SETTLE_MS;
    const earlier = goesOn ? this.wave.filter(({ at }) => now - at < WINDOW_MS) : [];
    this.wave = [...earlier, ...paths.map((path) => ({ path, at: now }))];
    this.isBurst = (goesOn && this.isBurst) || this.wave.length > BURST;
    this.lastAt = now;
    return this.isBurst ? this.wave.splice(0).map(({ path }) => path) : [];
  }
}
