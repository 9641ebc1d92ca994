import type { Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { errorCode } from '../base/errors';
import { isWindows } from '../os/platform';
import type { TransferOptions } from './transfer-options';
import { createFile, link, lstat, mkdir, open, rename, rmdir, unlink } from './disk';
import { numberedPath } from './names';
import { discard, scratchIn, sweep } from './scratch';

/** Contents are compared when a step is planned, so at this level `skipIfSame` keeps both. */
export type IfExists = 'keepBoth' | 'skip' | 'skipIfSame';

/** Some network and FUSE disks have no flush. Any other failure of one means that the data may not be there. */
export function unlessUnsupported(error: unknown): void {
  if (!['EINVAL', 'ENOTSUP', 'ENOSYS'].includes(errorCode(error) ?? '')) throw error;
}

export const flushOpen = (file: FileHandle): Promise<void> => file.sync().catch(unlessUnsupported);

export async function flush(path: string): Promise<void> {
  const file = await open(path, isWindows() ? 'r+' : 'r');
  await flushOpen(file).finally(() => file.close());
}

/** Windows and some network disks cannot flush a folder, and keep their own order of writes. */
export const flushFolder = (path: string): Promise<void> => flush(path).catch(() => undefined);

/** Renames, failing with EEXIST where `rename` would overwrite. The name is claimed in one step, so races are safe. */
async function renameExclusive(from: string, to: string, kind: 'file' | 'folder' | 'other'): Promise<void> {
  const linked =
    kind === 'file' &&
    (await link(from, to).then(
      () => true,
      (error: unknown) =>
        ['EEXIST', 'EXDEV'].includes(errorCode(error) ?? '') ? Promise.reject(error) : false,
    ));
  if (linked) return unlink(from).catch((error: unknown) => unlink(to).then(() => Promise.reject(error)));

  // Folders, links, and disks without hard links: claim the name with something empty, then replace that.
  const folder = kind === 'folder';
  await (folder ? mkdir(to) : createFile(to, ''));
  if (folder && isWindows()) await rmdir(to);
  await rename(from, to).catch(async (error: unknown) => {
    await (folder ? rmdir(to) : unlink(to)).catch(() => undefined);
    throw error;
  });
}

/** Gives something its name, or the first free numbered one. Undefined means that it was skipped. `seen` saves an `lstat`. */
export async function claim(
  from: string,
  to: string,
  ifExists: IfExists,
  { transferLog, firstNumber = 1 }: TransferOptions = {},
  seen?: Stats,
): Promise<string | undefined> {
  const stats = seen ?? (await lstat(from));
  const kind = stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : 'other';
  for (let number = firstNumber; ; number++) {
    const path = numberedPath(to, number, kind === 'folder');
    const retract = await transferLog?.beforeRename({ via: from, to: path, stats });
    try {
      await renameExclusive(from, path, kind);
      return path;
    } catch (error) {
      retract?.();
      if (errorCode(error) !== 'EEXIST') throw error;
      if (ifExists === 'skip') return undefined;
    }
  }
}

/** Writes under a hidden name, and takes the real one only when the content is whole and flushed. */
export async function publish(
  to: string,
  ifExists: IfExists,
  write: (scratch: string) => Promise<void>,
  options: TransferOptions = {},
): Promise<string | undefined> {
  const folder = dirname(to);
  const scratch = scratchIn(folder);
  options.transferLog?.scratch(scratch);
  await mkdir(folder, { recursive: true });
  await sweep(folder);
  try {
    await write(scratch);
    const path = await claim(scratch, to, ifExists, options);
    await flushFolder(folder);
    return path;
  } finally {
    await discard(scratch);
  }
}

export const publishBytes = (
  to: string,
  ifExists: IfExists,
  bytes: Uint8Array | string,
  options?: TransferOptions,
): Promise<string | undefined> =>
  publish(to, ifExists, (scratch) => createFile(scratch, bytes).then(() => flush(scratch)), options);

/** Overwrites, so it is only for a file that is known to be Nook's own. The name is never without a whole file. */
export async function replaceBytes(path: string, bytes: Uint8Array): Promise<void> {
  const scratch = scratchIn(dirname(path));
  try {
    await createFile(scratch, bytes);
    await flush(scratch);
    await rename(scratch, path);
    await flushFolder(dirname(path));
  } finally {
    await discard(scratch);
  }
}
