import { stat } from '../../files/disk';
import type { Platform } from '../platform';

/** Twice the largest that a chip shows, for dense screens. */
const SIZE = 152;
const MAX_BYTES = 8_000_000;
/** What an entry costs besides its text, so that files with no picture count too. */
const OVERHEAD = 200;
/** The machine may only have been busy, or a file manager may have drawn it since. */
const RETRY_MS = 120_000;

interface Entry {
  picture?: string;
  madeAt: number;
}

const costOf = (key: string, { picture = '' }: Entry): number => key.length + picture.length + OVERHEAD;

/** Draws each version of a file once, and forgets the least recently used beyond a limit. */
export class Thumbnails {
  /** Oldest first. */
  private readonly cache = new Map<string, Entry>();
  private readonly drawing = new Map<string, Promise<string | undefined>>();
  private bytes = 0;

  constructor(
    private readonly platform: Pick<Platform, 'thumbnail'>,
    private readonly maxBytes = MAX_BYTES,
  ) {}

  /** Nothing for a file that cannot be drawn, whatever the reason: its chip keeps its icon. */
  async of(path: string): Promise<string | undefined> {
    const stats = await stat(path).catch(() => undefined);
    if (!stats) return undefined;

    const key = [stats.ino, stats.size, stats.mtimeMs, stats.mode, path].join(' ');
    const known = this.cache.get(key);
    if (known && (known.picture || Date.now() - known.madeAt < RETRY_MS)) return this.keep(key, known);

    const drawn =
      this.drawing.get(key) ??
      import('../../files/thumbnails/draw')
        .then(({ drawFile }) =>
          drawFile({ path, stats, size: SIZE, prefer: 'quick', system: this.platform.thumbnail }),
        )
        .catch(() => undefined)
        .then((picture) => this.keep(key, { picture, madeAt: Date.now() }))
        .finally(() => this.drawing.delete(key));
    this.drawing.set(key, drawn);
    return drawn;
  }

  private keep(key: string, entry: Entry): string | undefined {
    this.forget(key);
    this.cache.set(key, entry);
    this.bytes += costOf(key, entry);

    for (const oldest of this.cache.keys()) {
      if (this.bytes <= this.maxBytes) break;
      this.forget(oldest);
    }
    return entry.picture;
  }

  private forget(key: string): void {
    const entry = this.cache.get(key);
    if (entry) this.bytes -= costOf(key, entry);
    this.cache.delete(key);
  }
}
