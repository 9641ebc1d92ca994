import { createHash } from 'node:crypto';
import type { Stats } from 'node:fs';
import { lstat, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

const HASHED_BYTES = 1_000_000;

export interface Entry {
  /** From the top of the survey; empty for the top itself. */
  way: string;
  path: string;
  stats: Stats;
}

/** A file, or a folder and all that is in it, parents first. Links are listed and not followed. */
export async function survey(top: string, signal?: AbortSignal): Promise<Entry[]> {
  const entries: Entry[] = [{ way: '', path: top, stats: await lstat(top) }];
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

export const totalSize = (entries: Entry[]): number =>
  entries.reduce((sum, { stats }) => sum + (stats.isFile() ? stats.size : 0), 0);

/** Changes when anything inside does, but not when the whole is moved, even to another volume. */
export async function fingerprint(path: string): Promise<string> {
  const hash = createHash('sha256');
  for (const { way, path: inner, stats } of await survey(path)) {
    hash.update(JSON.stringify([way, stats.isDirectory() || stats.size]));
    if (stats.isFile())
      hash.update(stats.size <= HASHED_BYTES ? await readFile(inner) : String(Math.round(stats.mtimeMs)));
  }
  return hash.digest('hex');
}
