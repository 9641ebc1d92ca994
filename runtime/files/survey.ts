import type { Stats } from 'node:fs';
import { basename, join } from 'node:path';
import { Refusal } from '../base/errors';
import { lstat, readdir } from './disk';
import { legibleName } from './raw-names';

export interface TreeEntry {
  /** From the top of the survey; empty for the top itself. */
  way: string;
  path: string;
  stats: Stats;
}

/** A file, or a folder and all that is in it, parents first. Links are listed and not followed. */
export async function survey(top: string, signal?: AbortSignal): Promise<TreeEntry[]> {
  const entries: TreeEntry[] = [{ way: '', path: top, stats: await lstat(top) }];
  for (const { way, path, stats } of entries) {
    signal?.throwIfAborted();
    const names = stats.isDirectory() ? (await readdir(path)).sort() : [];
    const children = names.map(async (name) => ({
      way: join(way, name),
      path: join(path, name),
      stats: await lstat(join(path, name)),
    }));
    for (const child of await Promise.all(children)) entries.push(child);
  }
  return entries;
}

export const totalSize = (entries: TreeEntry[]): number =>
  entries.reduce((sum, { stats }) => sum + (stats.isFile() ? stats.size : 0), 0);

/** What a message calls an entry: "it" for the item itself. */
export const mention = ({ way }: TreeEntry): string => (way ? `${legibleName(way)} in it` : 'it');

const signature = (entries: TreeEntry[]): string =>
  JSON.stringify(
    entries.map(({ way, stats }) => (stats.isDirectory() ? way : [way, stats.size, stats.mtimeMs])),
  );

/** A copy of something that changed meanwhile is a copy of nothing that ever existed. */
export async function refuseIfChanged(top: string, before: TreeEntry[]): Promise<void> {
  if (signature(await survey(top)) !== signature(before))
    throw new Refusal('it changed while Nook was reading it; try again when it is complete');
}

export function refuseSpecialFiles(entries: TreeEntry[]): void {
  const special = entries.find(
    ({ stats }) => !stats.isFile() && !stats.isDirectory() && !stats.isSymbolicLink(),
  );
  if (special)
    throw new Refusal(
      `${legibleName(basename(special.path))} is a device, pipe or socket, which cannot be copied`,
    );
}
