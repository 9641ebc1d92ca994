// The file system for users' files: an `.asar` file is a file, and a name may be any bytes.
import type { BigIntStats, Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { plainFs } from '../../native/plain-fs';
import { ifPresent } from '../base/errors';
import { isWindows } from '../os/platform';
import { nameFromBytes, onDisk } from './raw-names';

const fs = plainFs.promises;
const CHUNK = 256 * 1024;

let direct = false;

/**
 * Makes the small calls on this thread from now on, which is several times as fast as handing each to another.
 * Only for a process with nothing on screen, since a network disk may take seconds to answer.
 */
export function callDirectly(): void {
  direct = true;
}

export const lstat = async (path: string): Promise<Stats> =>
  direct ? plainFs.lstatSync(onDisk(path)) : fs.lstat(onDisk(path));
export const stat = async (path: string): Promise<Stats> =>
  direct ? plainFs.statSync(onDisk(path)) : fs.stat(onDisk(path));

export const lstatExactly = async (path: string): Promise<BigIntStats> =>
  (direct ? plainFs.lstatSync : fs.lstat)(onDisk(path), { bigint: true });

/** Making an error costs more than the `lstat` itself. */
const lstatQuietly = async (path: string): Promise<Stats | undefined> =>
  plainFs.lstatSync(onDisk(path), { throwIfNoEntry: false });

export const exists = async (path: string): Promise<boolean> =>
  Boolean(await ifPresent(direct ? lstatQuietly(path) : lstat(path)));
export const access = (path: string, mode?: number): Promise<void> => fs.access(onDisk(path), mode);

/** Tells a file from every other on the machine, for as long as it exists. `seen` saves an `lstat` if its numbers are exact. */
export async function identityOf(path: string, seen?: Stats): Promise<string> {
  if (seen && Number.isSafeInteger(seen.dev) && Number.isSafeInteger(seen.ino))
    return `${seen.dev}:${seen.ino}`;

  const { dev, ino } = await lstatExactly(path);
  return `${dev}:${ino}`;
}

export const readdir = async (path: string): Promise<string[]> =>
  (await (direct ? plainFs.readdirSync : fs.readdir)(onDisk(path), 'buffer')).map(nameFromBytes);
export const readlink = async (path: string): Promise<string> =>
  nameFromBytes(await (direct ? plainFs.readlinkSync : fs.readlink)(onDisk(path), 'buffer'));
export const realpath = async (path: string): Promise<string> =>
  nameFromBytes(await (direct ? plainFs.realpathSync.native : fs.realpath)(onDisk(path), 'buffer'));
export const readFile = (path: string, signal?: AbortSignal): Promise<Buffer> =>
  fs.readFile(onDisk(path), { signal });

export const open = (path: string, flags: string | number, mode?: number): Promise<FileHandle> =>
  fs.open(onDisk(path), flags, mode);

/** A file's bytes, piece by piece, and no more than `limit` of them. */
export async function* chunksOf(path: string, limit = Infinity): AsyncGenerator<Buffer> {
  const file = await open(path, 'r');
  try {
    const size = Math.min(limit, (await file.stat()).size);
    for (let at = 0; at < size;) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(Math.min(CHUNK, size - at)));
      if (!bytesRead) return;
      at += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

/** Fails with EEXIST rather than overwrite. */
export const createFile = (
  path: string,
  content: string | Uint8Array | AsyncIterable<Uint8Array | string>,
  signal?: AbortSignal,
): Promise<void> => fs.writeFile(onDisk(path), content, { flag: 'wx', signal });

export const mkdir = async (path: string, options?: { recursive?: boolean; mode?: number }): Promise<void> =>
  void (await fs.mkdir(onDisk(path), options));
export const rmdir = (path: string): Promise<void> => fs.rmdir(onDisk(path));
export const unlink = async (path: string): Promise<void> =>
  (direct ? plainFs.unlinkSync : fs.unlink)(onDisk(path));
export const rename = (from: string, to: string): Promise<void> => fs.rename(onDisk(from), onDisk(to));
export const link = async (from: string, to: string): Promise<void> =>
  (direct ? plainFs.linkSync : fs.link)(onDisk(from), onDisk(to));
export const symlink = (text: string, path: string): Promise<void> => fs.symlink(onDisk(text), onDisk(path));
export const copyFile = (from: string, to: string, mode: number): Promise<void> =>
  fs.copyFile(onDisk(from), onDisk(to), mode);

export const chmod = (path: string, mode: number): Promise<void> => fs.chmod(onDisk(path), mode);
export const lchown = (path: string, owner: number, group: number): Promise<void> =>
  fs.lchown(onDisk(path), owner, group);

/** As text, because Node takes a negative number, which is a date before 1970, to mean now. */
export const lutimes = (path: string, { atimeMs, mtimeMs }: Stats): Promise<void> =>
  fs.lutimes(onDisk(path), String(atimeMs / 1000), String(mtimeMs / 1000));

const ignore = (): void => undefined;

/** Past `ulimit -f` a write should fail. With no listener, the signal that comes with it ends the process. */
export function surviveSizeLimit(): void {
  if (!isWindows()) process.off('SIGXFSZ', ignore).on('SIGXFSZ', ignore);
}
