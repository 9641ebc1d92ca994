import { join } from 'node:path';
import { errorCode, ifPresent } from '../../base/errors';
import { lstat, readdir, realpath, stat } from '../../files/disk';
import { isPackageName } from '../../files/packages';
import { stampOf, type FileStamp } from '../../files/stamp';
import { isHidden, isUnfinished, placeholdersAmong } from './names';

export const MOST = { files: 100_000, folders: 2000 };
const AT_ONCE = 64;

export interface ListedFile extends FileStamp {
  path: string;
  /** When it was last written, renamed or moved, which no program can set. */
  changed: number;
  /** A package is a folder on the disk, and one file to people. */
  shape: 'file' | 'package' | 'folder';
}

export interface Listing {
  /** As the rules name it. */
  folder: string;
  subfolders: boolean;
  real: string;
  /** Changes when another folder or volume takes its place. Missing if it could not be read. */
  identity?: string;
  trouble?: FolderTrouble;
  files: ListedFile[];
  /** The folders that were read, and those that could not be. */
  read: Set<string>;
  unread: string[];
}

/** Why a folder cannot be watched. */
export type FolderTrouble =
  | { code: 'missing' | 'notFolder' | 'tooManyFiles' | 'tooManyFolders' }
  | { code: 'unreadable'; error: unknown };

class Unwatchable extends Error {
  constructor(readonly trouble: FolderTrouble) {
    super(trouble.code);
  }
}

function troubleOf(error: unknown): FolderTrouble {
  if (error instanceof Unwatchable) return error.trouble;
  return errorCode(error) === 'ENOENT' ? { code: 'missing' } : { code: 'unreadable', error };
}

/** Lists watched folders. It asks the disk again only about names that are new, or that it was told have changed. */
export class Lister {
  private known = new Map<string, ListedFile>();
  private stale: Set<string> | 'all' = 'all';

  /** Marks a path as changed, or with no path all of them. */
  invalidate(path?: string): void {
    if (!path) this.stale = 'all';
    else if (this.stale !== 'all') this.stale.add(path);
  }

  /** `spared` are Nook's own files and folders. */
  async list(folders: Map<string, { subfolders: boolean }>, spared: Set<string>): Promise<Listing[]> {
    const { stale } = this;
    this.stale = new Set();
    if (stale === 'all') this.known.clear();
    else for (const path of stale) this.known.delete(path);

    const listings: Listing[] = [];
    for (const [folder, { subfolders }] of folders) {
      const blank = (): Listing => ({
        folder,
        subfolders,
        real: folder,
        files: [],
        read: new Set(),
        unread: [],
      });
      listings.push(
        await this.fill(blank(), spared).catch((error) => ({ ...blank(), trouble: troubleOf(error) })),
      );
    }

    this.known = new Map();
    for (const { files } of listings) for (const file of files) this.known.set(file.path, file);
    return listings;
  }

  private async fill(listing: Listing, spared: Set<string>): Promise<Listing> {
    listing.real = await realpath(listing.folder);
    const stats = await stat(listing.real);
    if (!stats.isDirectory()) throw new Unwatchable({ code: 'notFolder' });
    listing.identity = `${stats.ino}:${Math.floor(stats.birthtimeMs)}`;

    const queue = [listing.real];
    for (const folder of queue) {
      try {
        const files = await this.filesIn(folder, spared, MOST.files - listing.files.length);
        listing.read.add(folder);
        for (const file of files) {
          listing.files.push(file);
          if (listing.subfolders && file.shape === 'folder') queue.push(file.path);
        }
      } catch (error) {
        if (folder === listing.real || error instanceof Unwatchable) throw error;
        listing.unread.push(folder);
      }

      if (queue.length > MOST.folders) throw new Unwatchable({ code: 'tooManyFolders' });
    }
    return listing;
  }

  private async filesIn(folder: string, spared: Set<string>, room: number): Promise<ListedFile[]> {
    const names = await readdir(folder);
    if (names.length > room) throw new Unwatchable({ code: 'tooManyFiles' });

    const wanted = names.filter((name) => !isHidden(name) && !isUnfinished(name)).sort();
    const isPlaceholder = placeholdersAmong(names);
    const files: ListedFile[] = [];
    for (let at = 0; at < wanted.length; at += AT_ONCE) {
      const some = wanted.slice(at, at + AT_ONCE).map(async (name) => {
        const path = join(folder, name);
        const file = spared.has(path) ? undefined : (this.known.get(path) ?? (await statFile(path)));
        return file && !isPlaceholder(name, file.size) ? file : [];
      });
      files.push(...(await Promise.all(some)).flat());
    }
    return files;
  }
}

/** Undefined for what has gone, and for a pipe, socket or device. A link is not followed. */
export async function statFile(path: string): Promise<ListedFile | undefined> {
  const stats = await ifPresent(lstat(path));
  if (!stats || !(stats.isFile() || stats.isDirectory() || stats.isSymbolicLink())) return undefined;

  const shape = !stats.isDirectory() ? 'file' : isPackageName(path) ? 'package' : 'folder';
  return { ...stampOf(stats), path, changed: Math.floor(stats.ctimeMs), shape };
}
