// Finds the files that a drop put somewhere. A path alone is not enough: the user may have given it to something else.
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { inTrash, isBackup, type FileIndex } from '../../../native';
import { ifPresent } from '../../base/errors';
import { fewAtOnce } from '../../base/few-at-once';
import { exists, readdir } from '../../files/disk';
import { birthOf, fingerprintOf, inodeOf, isUnchanged, type Fingerprint } from './fingerprint';
import { placeOf, type Created, type Moved, type Successor } from './record';

const SEARCH = { entries: 1_000_000, milliseconds: 3000 };
/** A file's dates come from a coarser clock than `Date.now`. */
const CLOCK_STEP_MS = 20;

type FileChange = Created | Moved;
type Listing = Map<string | undefined, [string, Fingerprint]>;

export type Location =
  /** `saved` means that it is a newer file at the same path, as an editor leaves one. */
  | { state: 'found'; path: string; saved?: boolean }
  /** `back` is where it was moved from. `replaced` means that something else has its path. */
  | { state: 'back' | 'trashed' | 'replaced' | 'missing' };

export interface LocatorParts {
  index: FileIndex;
  /** All that will be asked for, so that one search serves them. */
  fileChanges: FileChange[];
  /** When the record was begun and last written, for one that has no fingerprints. */
  written: { from: number; to: number };
  successors: Successor[];
}

const nothing = (): undefined => undefined;

async function nearestFolder(path: string): Promise<string> {
  const folder = dirname(path);
  return folder === path || (await exists(folder).catch(nothing)) ? folder : nearestFolder(folder);
}

async function listByInode(folder: string): Promise<Listing> {
  const listing: Listing = new Map();
  await fewAtOnce(await readdir(folder).catch(() => []), async (name) => {
    const now = await fingerprintOf(join(folder, name)).catch(nothing);
    if (now) listing.set(inodeOf(now), [join(folder, name), now]);
  });
  return listing;
}

export class Locator {
  private readonly listings = new Map<string, Listing>();
  private searched?: Record<string, string>;

  constructor(private readonly parts: LocatorParts) {}

  async locate(fileChange: FileChange): Promise<Location> {
    const path = placeOf(fileChange);
    const here = await ifPresent(fingerprintOf(path));
    if (here && this.isSame(fileChange, here)) return { state: 'found', path };

    const atOrigin =
      fileChange.change === 'moved' ? await fingerprintOf(fileChange.from).catch(nothing) : undefined;
    if (atOrigin && this.isSame(fileChange, atOrigin)) return { state: 'back' };

    const elsewhere = inTrash(path) ? undefined : await this.search(fileChange);
    if (elsewhere && inTrash(elsewhere)) return { state: 'trashed' };
    // Some editors save by renaming the old file to a backup's name.
    const isSaved = here && this.countsAsSame(fileChange, here) && (!elsewhere || isBackup(elsewhere, path));
    if (isSaved)
      return { state: 'found', path, saved: fileChange.file && !isUnchanged(fileChange.file, here) };
    if (elsewhere) return { state: 'found', path: elsewhere };
    if (here) return { state: 'replaced' };
    return {
      state: atOrigin && (!fileChange.file || isUnchanged(fileChange.file, atOrigin)) ? 'back' : 'missing',
    };
  }

  /** To be called once a move is undone. A move between volumes makes a new file, which earlier steps must know. */
  async successorOf(move: Moved): Promise<Successor | undefined> {
    const now = await fingerprintOf(move.from).catch(nothing);
    const was = move.original ?? move.file?.identity;
    if (!was || !now || now.identity === was) return undefined;

    const successor = { was, is: now.identity };
    this.parts.successors.push(successor);
    return successor;
  }

  private isSame({ file, identity }: FileChange, now: Fingerprint): boolean {
    // A deleted file's inode is given to the next, which is born later.
    if (!file) return identity?.split(':')[1] === inodeOf(now) && birthOf(now) <= this.parts.written.to;
    if (file.type !== now.type) return false;
    if (file.identity === now.identity) return true;

    const identities = new Set([file.identity]);
    for (const known of identities)
      for (const { was, is } of this.parts.successors) if (was === known) identities.add(is);
    return identities.has(now.identity);
  }

  /** Whether a file with another identity is the same to its user: saved by rename, restored, or on a disk that renumbers. */
  private countsAsSame(fileChange: FileChange, now: Fingerprint): boolean {
    const { file } = fileChange;
    const born = birthOf(now);
    if (!file)
      return now.type !== 'folder' || Math.min(born || Infinity, now.modified) <= this.parts.written.from;
    if (isUnchanged(file, now)) return true;
    if (file.type !== now.type || inTrash(placeOf(fileChange))) return false;
    // A save on macOS keeps the time of birth.
    if (born && born === birthOf(file)) return true;

    // A saved file is made and written after the drop. An older one was moved, copied or unpacked here.
    const since = (file.seen > Date.now() ? birthOf(file) : file.seen) - CLOCK_STEP_MS;
    return (
      now.type === 'file' &&
      (!born || born >= since) &&
      (now.modified >= since || now.modified === file.modified)
    );
  }

  private async search(fileChange: FileChange): Promise<string | undefined> {
    const { file } = fileChange;
    if (file?.linked) return undefined;

    const path =
      file && birthOf(file) ? (await this.searchAll())[file.identity] : await this.searchFolder(fileChange);
    const now = path === undefined ? undefined : await fingerprintOf(path).catch(nothing);
    return now && this.isSame(fileChange, now) ? path : undefined;
  }

  private async searchAll(): Promise<Record<string, string>> {
    if (this.searched) return this.searched;

    const lost: FileChange[] = [];
    for (const fileChange of this.parts.fileChanges) {
      const here = await fingerprintOf(placeOf(fileChange)).catch(nothing);
      if (!inTrash(placeOf(fileChange)) && !(here && this.isSame(fileChange, here))) lost.push(fileChange);
    }
    const near = await fewAtOnce(lost, (fileChange) => nearestFolder(placeOf(fileChange)));
    const origins = lost.flatMap(({ from }) => from).map(dirname);
    const roots = [...new Set([...near, ...near.map(dirname), ...origins, homedir()])];
    const identities = lost.flatMap(({ file }) => file?.identity ?? []);
    const { found } = await this.parts.index.scan(roots, identities, SEARCH.entries, SEARCH.milliseconds);
    return (this.searched = found);
  }

  /** An inode with no time of birth beside it is weak evidence, so it is only looked for in the file's own folder. */
  private async searchFolder(fileChange: FileChange): Promise<string | undefined> {
    const inode = fileChange.file ? inodeOf(fileChange.file) : fileChange.identity?.split(':')[1];
    if (!inode) return undefined;

    const folder = dirname(placeOf(fileChange));
    if (!this.listings.has(folder)) this.listings.set(folder, await listByInode(folder));
    const [path, now] = this.listings.get(folder)?.get(inode) ?? [];
    return now && (fileChange.file ? isUnchanged(fileChange.file, now) : birthOf(now) > 0) ? path : undefined;
  }
}
