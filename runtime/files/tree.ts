import type { Stats } from 'node:fs';
import { basename, join } from 'node:path';
import { Refusal } from '../base/errors';
import { t, type MessageValues } from '../base/messages';
import { lstat, readdir } from './disk';
import { legibleName } from './raw-names';

export interface TreeEntry {
  /** From the top of the survey; empty for the top itself. */
  relativePath: string;
  path: string;
  stats: Stats;
}

/** A file, or a folder and all that is in it, parents first. Links are listed and not followed. */
export async function listTree(top: string, signal?: AbortSignal): Promise<TreeEntry[]> {
  const entries: TreeEntry[] = [{ relativePath: '', path: top, stats: await lstat(top) }];
  for (const { relativePath, path, stats } of entries) {
    signal?.throwIfAborted();
    const names = stats.isDirectory() ? (await readdir(path)).sort() : [];
    const children = names.map(async (name) => ({
      relativePath: join(relativePath, name),
      path: join(path, name),
      stats: await lstat(join(path, name)),
    }));
    for (const child of await Promise.all(children)) entries.push(child);
  }
  return entries;
}

export const totalSize = (entries: TreeEntry[]): number =>
  entries.reduce((sum, { stats }) => sum + (stats.isFile() ? stats.size : 0), 0);

/** The values for a message that speaks either of the item itself or of something inside it. */
export const entryValues = ({ relativePath }: TreeEntry): MessageValues => ({
  where: relativePath ? 'inside' : 'top',
  name: legibleName(relativePath),
});

const signature = (entries: TreeEntry[]): string =>
  JSON.stringify(
    entries.map(({ relativePath, stats }) =>
      stats.isDirectory() ? relativePath : [relativePath, stats.size, stats.mtimeMs],
    ),
  );

/** If the original changed while it was read, its copy may mix old and new content. */
export async function refuseIfChanged(top: string, before: TreeEntry[]): Promise<void> {
  if (signature(await listTree(top)) !== signature(before))
    throw new Refusal(t('it changed while Nook was reading it; try again when it is complete'));
}

export function refuseSpecialFiles(entries: TreeEntry[]): void {
  const special = entries.find(
    ({ stats }) => !stats.isFile() && !stats.isDirectory() && !stats.isSymbolicLink(),
  );
  if (special)
    throw new Refusal(
      t('{name} is a device, pipe or socket, which cannot be copied', {
        name: legibleName(basename(special.path)),
      }),
    );
}
