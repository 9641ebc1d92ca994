import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync } from 'node:fs';
import { Refusal } from '../system/errors';
import { LIMITS } from './limits';

export interface SourceFile {
  /** With links followed. Relative paths in the file start here. */
  real: string;
  bytes: Buffer;
}

/** Throws what the file system would. */
export type ReadSource = (path: string) => SourceFile;

/** Reads one byte past the limit at most, and never waits on a pipe or a device. */
export function readBounded(path: string, limit: number): Buffer {
  const handle = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = fstatSync(handle);
    if (!stats.isFile())
      throw new Refusal(stats.isDirectory() ? 'it is a folder' : 'it is not an ordinary file');
    // Files under /proc and /sys give no size, so room is made as it is needed.
    const chunks: Buffer[] = [];
    for (let total = 0; total <= limit;) {
      const chunk = Buffer.allocUnsafe(Math.min(Math.max(stats.size + 1 - total, 4096), limit + 1 - total));
      const count = readSync(handle, chunk);
      if (!count) break;
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(handle);
  }
}

export const readFromDisk: ReadSource = (path) => ({
  bytes: readBounded(path, LIMITS.fileBytes),
  real: realpathSync(path),
});

/** The names of the YAML files in a folder, without their ending. */
export function yamlNames(folder: string): string[] {
  try {
    return readdirSync(folder)
      .flatMap((name) => /^(.+)\.yaml$/.exec(name)?.[1] ?? [])
      .sort();
  } catch {
    return [];
  }
}
