import { constants, type Stats } from 'node:fs';
import { absolute } from '../os/paths';
import { nativeFiles } from './native';
import { onDisk } from './raw-names';

const { S_IFMT, S_IFDIR, S_IFLNK } = constants;

/** With fewer files than this, each is read when its turn comes, which is more up to date. */
export const MANY_FILES = 200;

/** What a drop needs to know of a file. A link is not followed. */
export interface FileInfo {
  isFolder: boolean;
  isLink: boolean;
  size: number;
  modified: number;
  created: number;
  /** The latest time at which it can have come into its folder. */
  added: number;
}

export function fileInfoOf(
  stats: Pick<Stats, 'mode' | 'size' | 'mtimeMs' | 'birthtimeMs' | 'ctimeMs'>,
): FileInfo {
  const type = stats.mode & S_IFMT;
  return {
    isFolder: type === S_IFDIR,
    isLink: type === S_IFLNK,
    size: type === S_IFDIR ? 0 : stats.size,
    modified: Math.floor(stats.mtimeMs),
    // Some disks keep no such time.
    created: Math.floor(stats.birthtimeMs || stats.mtimeMs),
    // Downloading, unpacking and moving all set the time of the last status change, which no program can set back.
    added: Math.floor(Math.max(stats.ctimeMs, stats.birthtimeMs)),
  };
}

/** Looks at many files in one go, in their order. This only saves time: what it leaves out is looked at as usual. */
export async function statMany(paths: string[]): Promise<(FileInfo | undefined)[]> {
  const lookAtAll = paths.length >= MANY_FILES && nativeFiles().lookAtAll;
  if (!lookAtAll) return [];

  const numbers = await lookAtAll(paths.map((path) => path && onDisk(absolute(path))));
  return paths.map((_, at) => {
    const number = (nth: number): number => numbers[5 * at + nth] ?? 0;
    if (!number(0)) return undefined;
    return fileInfoOf({
      mode: number(0),
      size: number(1),
      mtimeMs: number(2),
      birthtimeMs: number(3),
      ctimeMs: number(4),
    });
  });
}
