import type { Stats } from 'node:fs';
import { join } from 'node:path';
import type { NativeFiles } from '../../native';
import type { TransferOptions } from './transfer-options';
import { copyBytes, flushInTurn } from './copy-bytes';
import { nativeFiles } from './native';
import { chmod, lchown, lstat, lutimes, mkdir, open, readlink, symlink } from './disk';
import { onDisk } from './raw-names';
import { totalSize, type TreeEntry } from './tree';

const SET_USER = 0o4000;
const SET_GROUP = 0o2000;

const ignore = (): void => undefined;

/** A program that runs as its owner or its group must not come to run as another. */
async function safeMode(target: string, original: Stats): Promise<number> {
  let mode = original.mode & 0o7777;
  if (original.isDirectory() || !(mode & (SET_USER | SET_GROUP))) return mode;

  const { uid, gid } = await lstat(target);
  if (uid !== original.uid) mode &= ~SET_USER;
  if (gid !== original.gid) mode &= ~SET_GROUP;
  return mode;
}

async function flushFolder(path: string, flush: { native: NativeFiles; isLast: boolean }): Promise<void> {
  const folder = await open(path, 'r');
  await flushInTurn(folder, flush).finally(() => folder.close());
}

/** As far as the disk allows: FAT and many network shares have no groups or permissions, and refuse times. */
async function copyMetadata(
  target: string,
  { relativePath, stats: original }: TreeEntry,
  native: NativeFiles,
): Promise<void> {
  if (process.getgid && original.gid !== process.getgid())
    await lchown(target, -1, original.gid).catch(ignore);
  await lutimes(target, original).catch(ignore);
  // Windows and some network disks cannot flush a folder.
  if (original.isDirectory()) await flushFolder(target, { native, isLast: !relativePath }).catch(ignore);
  if (!original.isSymbolicLink()) await chmod(target, await safeMode(target, original)).catch(ignore);
}

/** Children first: filling a folder changes its time, and a read-only one cannot be filled. */
export async function copyAllMetadata(
  entries: TreeEntry[],
  to: string,
  native = nativeFiles(),
): Promise<void> {
  for (const entry of entries.toReversed()) await copyMetadata(join(to, entry.relativePath), entry, native);
}

/** Writes each surveyed entry at the same relative path below `to`. */
export async function copyContents(
  entries: TreeEntry[],
  to: string,
  { signal, progress }: TransferOptions = {},
  native = nativeFiles(),
): Promise<void> {
  const total = totalSize(entries) || 1;
  let done = 0;
  const advance = (bytes: number): void => {
    signal?.throwIfAborted();
    done += bytes;
    progress?.(done / total);
  };

  const last = entries.findLast(({ stats }) => stats.isFile());
  for (const { relativePath, path, stats } of entries) {
    advance(0);
    const target = join(to, relativePath);
    if (stats.isDirectory()) {
      await mkdir(target, { mode: 0o700 });
      await native.copyAttributes?.(onDisk(path), onDisk(target));
    } else if (stats.isSymbolicLink()) await symlink(await readlink(path), target);
    else
      await copyBytes(path, target, stats, { native, advance, isLast: relativePath === last?.relativePath });
  }
}
