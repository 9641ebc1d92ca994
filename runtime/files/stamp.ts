import type { Stats } from 'node:fs';
import { lstat } from './disk';

/** File times come from a clock that is up to a few milliseconds behind. */
export const CLOCK_LAG_MS = 10;

/** What a file is known by after a restart, when its volume may have another number. */
export interface FileStamp {
  inode: number;
  /** 0 where the disk does not say. */
  born: number;
  size: number;
  modified: number;
}

export const stampOf = ({ ino, birthtimeMs, size, mtimeMs }: Stats): FileStamp => ({
  inode: ino,
  born: Math.floor(birthtimeMs),
  size,
  modified: Math.floor(mtimeMs),
});

export async function stampAt(path: string): Promise<FileStamp & { isFolder: boolean }> {
  const stats = await lstat(path);
  return { ...stampOf(stats), isFolder: stats.isDirectory() };
}

/** The same under any name. A deleted file's inode is given to the next, so that alone would not do. */
export const identityKey = ({ inode, born, size, modified }: FileStamp): string =>
  born ? `${inode}:${born}` : `${inode}:${size}:${modified}`;

export const isUnchanged = (one: FileStamp, other: FileStamp): boolean =>
  one.size === other.size && one.modified === other.modified;

/** Compares two stamps that were taken at one path. Some disks number their files anew each time they are mounted. */
export const isSameAtPath = (one: FileStamp, other: FileStamp): boolean =>
  (one.inode === other.inode && one.born === other.born) || isUnchanged(one, other);
