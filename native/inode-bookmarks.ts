import { statfs } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { Bookmark, Bookmarks, Budget, FileFacts, FileIndex, Resolution, ResolveOptions } from './types';

const SEARCH_BUDGET: Budget = { entries: 1_000_000, milliseconds: 4000 };
/** Birth times move in steps of up to this. Within one, a new file could get a deleted one's whole identity. */
const CLOCK_STEP_MS = 20;
/** FAT, exFAT, FUSE, NFS and SMB number their files anew at each mount. */
const UNSTABLE_INODE_SYSTEMS = new Set([0x4d44, 0x2011bab0, 0x65735546, 0x6969, 0xff534d42, 0xfe534d42]);

interface Volume {
  top: Bookmark['volume'];
  durable: boolean;
}

const UNAVAILABLE: Resolution = { state: 'unavailable' };
const isFacts = (facts?: FileFacts | string): facts is FileFacts => typeof facts === 'object';
const bornAt = (identity = ''): number => Number(identity.split(':')[1] ?? 0) / 1e6;
const isAbsent = (facts?: FileFacts | string): boolean => facts === 'ENOENT' || facts === 'ENOTDIR';

export const inTrash = (path: string): boolean =>
  /[/\\](\.Trash(es|-\d+)?|Trash[/\\]files|\$Recycle\.Bin)[/\\]/i.test(path);

/** Editors save by renaming the old file to "name~" or the like and writing a new one. */
export function isBackup(found: string, of: string): boolean {
  const name = basename(found);
  return (
    inTrash(found) || (name.includes(basename(of)) && /^[.#~]|(~|#|\.bak|\.orig|\.old|\.tmp)$/i.test(name))
  );
}

function ancestors(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...ancestors(parent)];
}

/** Searches a file's own folder, its parent, the home folder, and then further up, but never the whole system. */
function searchOrder(lost: Bookmark[], home: string): string[] {
  const tooWide = new Set(ancestors(home));
  const chains = lost.map(({ path, volume }) =>
    ancestors(path).filter((folder) => !tooWide.has(folder) && folder.length >= (volume?.root.length ?? 0)),
  );
  const levels = (from: number, to?: number): string[] => chains.flatMap((chain) => chain.slice(from, to));
  return [...new Set([...levels(0, 1), ...levels(1, 2), home, ...levels(2)])];
}

/** Knows a file by its volume, inode and birth time. */
export class InodeBookmarks implements Bookmarks {
  constructor(
    readonly name: string,
    private readonly index: FileIndex,
  ) {}

  async create(paths: string[]): Promise<(Bookmark | Error)[]> {
    const all = await this.index.identify(paths);
    const volumes = new Map<string, Volume>();
    let youngest = 0;
    for (const facts of all.filter(isFacts)) {
      if (!volumes.has(facts.device)) volumes.set(facts.device, await this.volumeOf(facts));
      youngest = Math.max(youngest, bornAt(facts.identity));
    }

    const wait = youngest + CLOCK_STEP_MS - Date.now();
    if (wait > 0) await delay(Math.min(wait, CLOCK_STEP_MS));
    return all.map((facts): Bookmark | Error => {
      if (!isFacts(facts)) return Object.assign(new Error(facts), { code: facts });

      const { path, identity, folder, device } = facts;
      const { durable, top } = volumes.get(device) ?? {};
      return {
        kind: durable && bornAt(identity) > 0 ? 'scoped' : 'nonScoped',
        path,
        folder,
        identity,
        volume: top,
      };
    });
  }

  async resolve(bookmarks: Bookmark[], options: ResolveOptions = {}): Promise<Resolution[]> {
    const { search = true, home = homedir(), budget = SEARCH_BUDGET } = options;
    const atPath = await this.index.identify(bookmarks.map(({ path }) => path));
    const roots = [...new Set(bookmarks.flatMap(({ volume }) => volume?.root ?? []))];
    const tops = await this.index.identify(roots);
    const mounted = ({ volume }: Bookmark): boolean => {
      const top = volume && tops[roots.indexOf(volume.root)];
      return isFacts(top) && top.identity === volume?.identity;
    };
    const unmoved = (bookmark: Bookmark, facts?: FileFacts | string): boolean =>
      isFacts(facts) && (facts.identity === bookmark.identity || bookmark.kind !== 'scoped');
    // Without a birth time, an inode could belong to any later file.
    const lost = bookmarks.filter(
      (bookmark, at) => !unmoved(bookmark, atPath[at]) && bornAt(bookmark.identity) > 0 && mounted(bookmark),
    );
    const identities = lost.flatMap(({ identity }) => identity ?? []);
    const scan =
      search && lost.length
        ? await this.index.scan(searchOrder(lost, home), identities, budget.entries, budget.milliseconds)
        : { found: {}, complete: false };
    const owned = new Set(bookmarks.map(({ identity }) => identity));
    const searched = new Set(lost);

    return bookmarks.map((bookmark, at): Resolution => {
      const facts = atPath[at];
      const here = (stale: boolean): Resolution =>
        isFacts(facts)
          ? { state: 'found', path: facts.path, stale: stale || facts.path !== bookmark.path }
          : UNAVAILABLE;
      if (isFacts(facts) && unmoved(bookmark, facts)) return here(facts.identity !== bookmark.identity);
      const moved = searched.has(bookmark) ? scan.found[bookmark.identity ?? ''] : undefined;
      // A new file at the old path is this item saved again, unless it is another item that moved there.
      const savedOver =
        isFacts(facts) && !owned.has(facts.identity) && facts.folder === Boolean(bookmark.folder);
      if (savedOver && !search && searched.has(bookmark)) return UNAVAILABLE;
      if (savedOver && (!moved || isBackup(moved, bookmark.path))) return here(true);
      if (moved) return inTrash(moved) ? UNAVAILABLE : { state: 'found', path: moved, stale: true };
      const vacated = isAbsent(facts) || isFacts(facts);
      return vacated && searched.has(bookmark) && scan.complete ? { state: 'gone' } : UNAVAILABLE;
    });
  }

  /** Outside Apple's sandbox, a file needs no unlocking. */
  withAccess<T>(_bookmarks: Bookmark[], use: () => Promise<T>): Promise<T> {
    return use();
  }

  private async volumeOf(file: FileFacts): Promise<Volume> {
    const above = await this.index.identify(ancestors(file.path));
    const edge = above.findIndex((facts) => !isFacts(facts) || facts.device !== file.device);
    const top = above.slice(0, edge < 0 ? undefined : edge).findLast(isFacts) ?? file;
    const system = await statfs(file.path).catch(() => undefined);
    return {
      top: { root: top.path, identity: top.identity },
      durable: !UNSTABLE_INODE_SYSTEMS.has(system?.type ?? 0),
    };
  }
}
