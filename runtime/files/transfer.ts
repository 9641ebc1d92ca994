import { constants } from 'node:fs';
import { access, chmod, lstat, lutimes, mkdir, readlink, realpath, rename, symlink } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { errorCode, ifPresent, Refusal } from '../system/errors';
import { isInside } from '../system/paths';
import { copyAttributes, copyBytes } from './copy-bytes';
import { claim, discard, flushFolder, publish, scratchIn, type IfExists } from './publish';
import { survey, totalSize, type Entry } from './survey';

export interface Watch {
  signal?: AbortSignal;
  progress?: (fraction: number) => void;
}

async function copyEntries(entries: Entry[], to: string, { signal, progress }: Watch): Promise<void> {
  const total = totalSize(entries) || 1;
  let done = 0;
  const advance = (bytes: number): void => {
    signal?.throwIfAborted();
    progress?.((done += bytes) / total);
  };
  for (const entry of entries) {
    advance(0);
    const target = join(to, entry.way);
    if (entry.stats.isDirectory())
      await mkdir(target, { mode: 0o700 }).then(() => copyAttributes(entry.path, target));
    else if (entry.stats.isSymbolicLink()) await symlink(await readlink(entry.path), target);
    else if (entry.stats.isFile()) await copyBytes(entry.path, target, entry.stats.size, advance);
    else throw new Refusal(`${basename(entry.path)} is a device, pipe or socket, which cannot be copied`);
  }
  // Children first: filling a folder changes its time, and a read-only one cannot be filled.
  for (const { way, stats } of entries.toReversed()) {
    const target = join(to, way);
    await lutimes(target, stats.atimeMs / 1000, stats.mtimeMs / 1000);
    if (stats.isDirectory()) await flushFolder(target);
    // FAT and some network disks have no permissions to set.
    if (!stats.isSymbolicLink()) await chmod(target, stats.mode & 0o1777).catch(() => undefined);
  }
}

/** With links followed as far as the path exists. */
export async function realLocation(path: string): Promise<string> {
  return (await ifPresent(realpath(path))) ?? join(await realLocation(dirname(path)), basename(path));
}

export async function refuseIntoItself(from: string, folder: string): Promise<void> {
  const isFolder = (await ifPresent(lstat(from)))?.isDirectory();
  if (isFolder && isInside(await realpath(from), await realLocation(folder)))
    throw new Refusal('a folder cannot be put inside itself');
}

/** Gives the copy's path, or undefined if it was skipped. */
export async function copyTo(
  from: string,
  to: string,
  ifExists: IfExists,
  watch: Watch = {},
): Promise<string | undefined> {
  await refuseIntoItself(from, dirname(to));
  const entries = await survey(from, watch.signal);
  return publish(to, ifExists, (scratch) => copyEntries(entries, scratch, watch));
}

const signature = (entries: Entry[]): string =>
  JSON.stringify(entries.map(({ way, stats }) => [way, stats.size, stats.mtimeMs]));

async function moveAcross(
  from: string,
  to: string,
  ifExists: IfExists,
  watch: Watch,
): Promise<string | undefined> {
  await access(dirname(from), constants.W_OK);
  const entries = await survey(from, watch.signal);
  const path = await publish(to, ifExists, async (scratch) => {
    await copyEntries(entries, scratch, watch);
    if (signature(await survey(from)) !== signature(entries))
      throw new Refusal('it changed while it was being moved');
  });
  if (!path) return undefined;
  // Renamed first, so that a kill during the removal never leaves half a folder under the old name.
  const doomed = scratchIn(dirname(from));
  await rename(from, doomed).catch((error: unknown) => discard(path).then(() => Promise.reject(error)));
  await discard(doomed).catch(() => undefined);
  return path;
}

/** Gives the new path, or undefined if it was skipped. Across volumes, the original goes only once the copy is safe. */
export async function moveTo(
  from: string,
  to: string,
  ifExists: IfExists,
  watch: Watch = {},
): Promise<string | undefined> {
  await refuseIntoItself(from, dirname(to));
  await mkdir(dirname(to), { recursive: true });
  const [source, target] = await Promise.all([
    lstat(from, { bigint: true }),
    ifPresent(lstat(to, { bigint: true })),
  ]);
  // On a disk that ignores case, "a.txt" is in the way of "A.txt" only by being the same file.
  const respelled =
    from.normalize().toLowerCase() === to.normalize().toLowerCase() && source.ino === target?.ino;
  if (respelled) return rename(from, to).then(() => to);
  return claim(from, to, ifExists).catch((error: unknown) =>
    errorCode(error) === 'EXDEV' ? moveAcross(from, to, ifExists, watch) : Promise.reject(error),
  );
}
