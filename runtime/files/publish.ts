import { createHash, randomBytes } from 'node:crypto';
import {
  chmod,
  link,
  lstat,
  mkdir,
  open,
  readdir,
  rename,
  rm,
  rmdir,
  unlink,
  writeFile,
} from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { errorCode, ifPresent } from '../system/errors';
import { numbered } from './names';
import { survey } from './survey';

export type IfExists = 'keepBoth' | 'skip';

const MARK = `.nook-${createHash('sha256').update(hostname()).digest('hex').slice(0, 6)}-`;
const swept = new Set<string>();

export const exists = async (path: string): Promise<boolean> => Boolean(await ifPresent(lstat(path)));

/** A hidden name for unfinished work, which says whose it is. */
export const scratchIn = (folder: string): string =>
  join(folder, `${MARK}${process.pid}-${randomBytes(6).toString('hex')}.part`);

/** Removes a tree of Nook's own making, read-only folders included. */
export async function discard(path: string): Promise<void> {
  await rm(path, { recursive: true, force: true }).catch(async () => {
    for (const entry of await survey(path)) if (entry.stats.isDirectory()) await chmod(entry.path, 0o700);
    await rm(path, { recursive: true, force: true });
  });
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== 'ESRCH';
  }
}

/** Clears away what a killed Nook left unfinished in this folder. */
async function sweep(folder: string): Promise<void> {
  if (swept.has(folder)) return;
  swept.add(folder);
  for (const name of await readdir(folder).catch(() => [])) {
    const pid = name.startsWith(MARK) && /^(\d+)-[\da-f]{12}\.part$/.exec(name.slice(MARK.length))?.[1];
    if (pid && !isAlive(Number(pid))) await discard(join(folder, name)).catch(() => undefined);
  }
}

export async function flush(path: string): Promise<void> {
  const handle = await open(path, process.platform === 'win32' ? 'r+' : 'r');
  await handle.sync().finally(() => handle.close());
}

/** Windows and some network disks cannot flush a folder, and keep their own order of writes. */
export const flushFolder = (path: string): Promise<void> => flush(path).catch(() => undefined);

/** Renames, failing with EEXIST where `rename` would overwrite. The name is claimed in one step, so races are safe. */
async function renameExclusive(from: string, to: string): Promise<void> {
  const stats = await lstat(from);
  const linked =
    stats.isFile() &&
    (await link(from, to).then(
      () => true,
      (error: unknown) =>
        ['EEXIST', 'EXDEV'].includes(errorCode(error) ?? '') ? Promise.reject(error) : false,
    ));
  if (linked) return unlink(from).catch((error: unknown) => unlink(to).then(() => Promise.reject(error)));
  // Folders, links, and disks without hard links: claim the name with something empty, then replace that.
  const folder = stats.isDirectory();
  await (folder ? mkdir(to) : writeFile(to, '', { flag: 'wx' }));
  if (folder && process.platform === 'win32') await rmdir(to);
  await rename(from, to).catch(async (error: unknown) => {
    await (folder ? rmdir(to) : unlink(to)).catch(() => undefined);
    throw error;
  });
}

/** Gives something its name, or the first free numbered one. Undefined means that it was skipped. */
export async function claim(from: string, to: string, ifExists: IfExists): Promise<string | undefined> {
  const folder = (await lstat(from)).isDirectory();
  for (let number = 1; ; number++) {
    const path = join(dirname(to), numbered(basename(to), number, folder));
    try {
      await renameExclusive(from, path);
      return path;
    } catch (error) {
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
): Promise<string | undefined> {
  const folder = dirname(to);
  await mkdir(folder, { recursive: true });
  await sweep(folder);
  const scratch = scratchIn(folder);
  try {
    await write(scratch);
    const path = await claim(scratch, to, ifExists);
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
): Promise<string | undefined> =>
  publish(to, ifExists, (scratch) => writeFile(scratch, bytes, { flag: 'wx', flush: true }));
