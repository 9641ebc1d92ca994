import { isUnchanged } from '../files/stamp';
import type { ListedFile } from './scan/listing';

/** The default of a rule's `settle`. */
export const SETTLE_MS = 3000;
/** No event tells that a file was closed. One that stays open or incomplete is looked at ever less often. */
const RETRY = { shareOfWait: 0.1, least: 1000, most: 60_000, onceStalled: 600_000 };

/** The times are on the clock that is passed in, which never jumps. */
interface Waiting {
  file: ListedFile;
  changedAt: number;
  firstPutOff?: number;
  retryAt: number;
}

/** Knows for how long each file has been quiet. */
export class QuietTimes {
  private waiting = new Map<string, Waiting>();
  private hasScanned = false;

  constructor(private readonly clock: () => number) {}

  /** At the first scan, the disk's times say how long a file has been quiet. Later, only what was seen does. */
  see(files: ListedFile[]): void {
    const now = this.clock();
    const next = new Map<string, Waiting>();
    for (const file of files) {
      const before = this.waiting.get(file.path);
      const isSame = before?.file.inode === file.inode && isUnchanged(before.file, file);
      const quietFor = this.hasScanned ? 0 : Math.max(0, Date.now() - file.changed);
      next.set(file.path, isSame ? before : { file, changedAt: now - quietFor, retryAt: -Infinity });
    }
    this.waiting = next;
    this.hasScanned = true;
  }

  quietFor({ path }: ListedFile): number {
    return this.clock() - (this.waiting.get(path)?.changedAt ?? -Infinity);
  }

  /** How many milliseconds are left until it has been quiet for this long, and is due for another try. */
  waitFor(file: ListedFile, quiet: number): number {
    const untilRetry = (this.waiting.get(file.path)?.retryAt ?? -Infinity) - this.clock();
    return Math.max(0, quiet - this.quietFor(file), untilRetry);
  }

  /** For a file that is quiet, and still not ready. */
  putOff({ path }: ListedFile, { hasStalled }: { hasStalled: boolean }): void {
    const waiting = this.waiting.get(path);
    if (!waiting) return;

    const now = this.clock();
    waiting.firstPutOff ??= now;
    const delay = Math.max(RETRY.least, (now - waiting.firstPutOff) * RETRY.shareOfWait);
    waiting.retryAt = now + Math.min(hasStalled ? RETRY.onceStalled : RETRY.most, delay);
  }
}

/** More files than this at once wait for the user. */
export const BURST = 100;
/** Only arrivals within this time count together, so a camera that sends a picture every second is no burst. */
const WINDOW_MS = 30_000;

/** Tells a burst from ordinary arrivals, though it takes a while to come in. */
export class BurstDetector {
  private recent: { path: string; at: number }[] = [];
  private lastAt = -Infinity;
  private isBurst = false;

  constructor(private readonly clock: () => number) {}

  /** Gives the paths that are now known to be part of a burst. */
  add(paths: string[]): string[] {
    if (!paths.length) return [];

    const now = this.clock();
    const goesOn = now - this.lastAt < SETTLE_MS;
    const earlier = goesOn ? this.recent.filter(({ at }) => now - at < WINDOW_MS) : [];
    this.recent = [...earlier, ...paths.map((path) => ({ path, at: now }))];
    this.isBurst = (goesOn && this.isBurst) || this.recent.length > BURST;
    this.lastAt = now;
    return this.isBurst ? this.recent.splice(0).map(({ path }) => path) : [];
  }
}
