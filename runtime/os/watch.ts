import { existsSync, lstatSync, readlinkSync, realpathSync, watch } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { isInside } from './paths';
import { currentPlatform } from './platform';

const DEBOUNCE_MS = 25;
const POLL_MS = 1000;
const MOST_LINKS = 40;

interface Watch {
  close(): void;
}

const folded = (name: string): string => name.normalize().toLowerCase();

/** Every directory entry that decides what a path leads to: its own, its folders', and those of links on the way. */
function entriesOf(path: string, found: Map<string, Set<string>>, budget = { links: MOST_LINKS }): void {
  const parent = dirname(path);
  if (parent === path) return;
  entriesOf(parent, found, budget);
  if (!existsSync(parent)) return;
  try {
    const folder = realpathSync(parent);
    found.set(folder, (found.get(folder) ?? new Set()).add(basename(path)));
    const target = readlinkSync(join(folder, basename(path)));
    if (budget.links-- > 0) entriesOf(resolve(folder, target), found, budget);
  } catch {
    // It is not a link, or it is not there yet.
  }
}

/** macOS reports every change below a watched folder, and below these lie whole disks or other apps' data. */
function isTooWide(folder: string): boolean {
  const home = existsSync(homedir()) ? realpathSync(homedir()) : homedir();
  const library = join(home, 'Library');

  return folder.split('/').length <= 3 || isInside(folder, library) || dirname(folder) === library;
}

/** A signature of what is at a path, which changes when a link is pointed elsewhere. */
function stateOf(path: string): string {
  try {
    const stats = lstatSync(path);
    if (stats.isSymbolicLink()) return `link to ${readlinkSync(path)}`;
    return stats.isDirectory() ? 'folder' : 'file';
  } catch {
    return 'missing';
  }
}

/**
 * Watches files by their folders. A watch on a file dies when an editor saves by renaming; and
 * libraries that follow links do not notice one being pointed elsewhere.
 */
export class FileWatcher {
  private watches: Watch[] = [];
  private paths: string[] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly changed: () => void,
    private readonly platform: string = currentPlatform(),
  ) {}

  watch(paths: string[]): void {
    const old = this.watches;
    const entries = new Map<string, Set<string>>();
    this.paths = paths;
    for (const path of paths) entriesOf(path, entries);

    this.watches = [...entries].flatMap(([folder, names]) =>
      this.platform === 'darwin' && isTooWide(folder)
        ? [...names].flatMap((name) => this.watchEntry(join(folder, name)) ?? [])
        : (this.watchFolder(folder, names) ?? []),
    );
    for (const one of old) one.close();
  }

  close(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.watch([]);
  }

  private watchFolder(folder: string, names: Set<string>): Watch | undefined {
    const wanted = new Set([...names].map(folded));
    return this.listen(folder, (name) => !name || wanted.has(folded(name)));
  }

  /** Watches one entry without its folder. A file reports its own replacement and is watched again; a link or a missing entry is polled. */
  private watchEntry(path: string): Watch | undefined {
    const state = stateOf(path);
    // The links at the top, such as /tmp, are the system's and never change.
    if (state === 'folder' || dirname(path) === '/') return undefined;

    const watcher = state === 'file' && this.listen(path, () => true);
    if (watcher) return watcher;

    const poll = setInterval(() => stateOf(path) === state || this.scheduleChange(), POLL_MS).unref();
    return { close: () => clearInterval(poll) };
  }

  private listen(path: string, matters: (name: string | null) => boolean): Watch | undefined {
    try {
      const watcher = watch(path, { persistent: false }, (_, name) => matters(name) && this.scheduleChange());
      return watcher.on('error', () => this.scheduleChange());
    } catch {
      // A folder on the way may be closed to us; the ones below it are still watched.
      return undefined;
    }
  }

  /** The timer is not restarted by further events, or a file that is written all the time would never be read. */
  private scheduleChange(): void {
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.watch(this.paths);
      this.changed();
    }, DEBOUNCE_MS);
  }
}
