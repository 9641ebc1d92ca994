import { watch, type FSWatcher } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { stat } from '../../files/disk';
import { nameFromBytes, onDisk } from '../../files/raw-names';
import { FileWatcher } from '../../os/watch';
import type { Listing } from './listing';
import { isHidden, isUnfinished } from './names';

export interface FolderEvents {
  /** A name has come or gone. Without a path, anything may have changed. */
  named(path?: string): void;
  written(path: string): void;
}

interface FolderState {
  /** Differs for another folder, and for one that has been closed or opened to us. */
  identity: string;
  modified?: number;
  volume?: number;
}

const stateOf = (folder: string): Promise<FolderState> =>
  stat(folder).then(
    ({ dev, ino, mode, mtimeMs }) => ({ identity: [dev, ino, mode].join(), modified: mtimeMs, volume: dev }),
    () => ({ identity: 'missing' }),
  );

/** Hears of changes in the watched folders, with one system watch for each folder and none for a file. */
export class Listener {
  private readonly watches = new Map<string, FSWatcher>();
  /** For a folder that is made, renamed, or reached by a link that changes. */
  private readonly entries = new FileWatcher(() => this.events.named());
  private roots = '';
  private folders: string[] = [];
  private states = new Map<string, FolderState>();
  /** An event has come since the states were noted, and explains a new date. */
  private hadEvent = false;
  /** Some folder could not be watched, so only `poll` finds its changes. */
  hasUnwatched = false;
  private hasTrouble = false;
  /** The home folder's, and any other that a watched folder has been on. */
  private readonly volumes = new Set<number>();

  constructor(private readonly events: FolderEvents) {}

  /** Whether `poll` is likely to find something: another volume may be shared, or be unmounted and come back. */
  get needsPolling(): boolean {
    return this.hasUnwatched || this.hasTrouble || this.volumes.size > 1;
  }

  follow(listings: Listing[]): void {
    const roots = JSON.stringify(listings.map(({ folder, real, identity }) => [folder, real, identity]));
    if (roots !== this.roots) {
      this.close();
      this.roots = roots;
      this.entries.watch(listings.map(({ folder }) => folder));
    }

    // A subfolder that was replaced has its old name, and needs a new watch.
    const wanted = new Map<string, string>();
    for (const { real, read, files } of listings) {
      if (read.size) wanted.set(real, real);
      for (const { path, inode, born } of read.size > 1 ? files : [])
        if (read.has(path)) wanted.set(`${inode}:${born} ${path}`, path);
    }
    for (const name of this.watches.keys()) if (!wanted.has(name)) this.drop(name);

    this.hasUnwatched = false;
    this.hasTrouble = listings.some(({ trouble }) => trouble);
    for (const [name, folder] of wanted) if (!this.watches.has(name)) this.listen(name, folder);
    this.folders = [
      ...new Set([...listings.map(({ folder }) => folder), ...(this.hasUnwatched ? wanted.values() : [])]),
    ];
  }

  /** For what no event tells of: a volume that is mounted, and what another computer does to a shared folder. */
  async poll(): Promise<void> {
    const { states: before, hadEvent } = this;
    await this.note();

    // A new date that an event explains does not count, or a busy hidden file would cause a full scan at every poll.
    const differs = ([folder, now]: [string, FolderState]): boolean =>
      before.get(folder)?.identity !== now.identity ||
      (before.get(folder)?.modified !== now.modified && (!hadEvent || this.hasUnwatched));
    if ([...this.states].some(differs)) this.events.named();
  }

  /** Before a listing, so that `poll` tells only of what that has not seen. */
  async note(): Promise<void> {
    this.hadEvent = false;
    const states = this.folders.map(async (folder) => [folder, await stateOf(folder)] as const);
    this.states = new Map(await Promise.all(states));

    const home = this.volumes.size ? [] : [await stateOf(homedir())];
    for (const { volume } of [...home, ...this.states.values()])
      if (volume !== undefined) this.volumes.add(volume);
  }

  close(): void {
    this.roots = '';
    this.folders = [];
    this.entries.close();
    for (const name of this.watches.keys()) this.drop(name);
  }

  private drop(name: string): void {
    this.watches.get(name)?.close();
    this.watches.delete(name);
  }

  private listen(name: string, folder: string): void {
    try {
      const watcher = watch(onDisk(folder), { persistent: false, encoding: 'buffer' }, (event, bytes) =>
        this.hear(folder, event, bytes ? nameFromBytes(bytes) : ''),
      );
      watcher.on('error', () => {
        this.drop(name);
        this.events.named();
      });
      this.watches.set(name, watcher);
      // Something may have come between the listing and now.
      this.events.named(folder);
    } catch {
      this.hasUnwatched = true;
    }
  }

  private hear(folder: string, event: string, name: string): void {
    this.hadEvent = true;
    if (!name) return this.events.named();
    if (isHidden(name)) return;

    // Writes to an unfinished download are ignored. Its final rename is not, since that frees its placeholder.
    if (event === 'rename') this.events.named(join(folder, name));
    else if (!isUnfinished(name)) this.events.written(join(folder, name));
  }
}
