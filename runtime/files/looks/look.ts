import type { Stats } from 'node:fs';

/** What a drop needs to know of a file. A link is not followed. */
export interface Look {
  isFolder: boolean;
  isLink: boolean;
  size: number;
  modified: number;
  created: number;
}

export const lookOf = (stats: Stats): Look => ({
  isFolder: stats.isDirectory(),
  isLink: stats.isSymbolicLink(),
  size: stats.isDirectory() ? 0 : stats.size,
  modified: Math.floor(stats.mtimeMs),
  // Some disks keep no such time.
  created: Math.floor(stats.birthtimeMs || stats.mtimeMs),
});
