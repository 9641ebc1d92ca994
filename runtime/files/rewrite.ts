import {
  closeSync,
  constants,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  writeSync,
} from 'node:fs';
import { errorCode, Refusal } from '../base/errors';
import { t } from '../base/messages';

function writeAt(handle: number, bytes: Buffer, position: number): void {
  for (let done = 0; done < bytes.length;)
    done += writeSync(handle, bytes, done, bytes.length - done, position + done);
}

/** The end goes first, so that a full disk is met before any old byte has been touched. */
function grow(handle: number, before: Buffer, after: Buffer): void {
  try {
    writeAt(handle, after.subarray(before.length), before.length);
  } catch (error) {
    ftruncateSync(handle, before.length);
    throw error;
  }
}

function writeDifference(handle: number, before: Buffer, after: Buffer): void {
  let start = 0;
  let end = Math.min(before.length, after.length);
  while (start < end && before[start] === after[start]) start++;
  while (end > start && before[end - 1] === after[end - 1]) end--;

  if (after.length > before.length) grow(handle, before, after);
  writeAt(handle, after.subarray(start, end), start);
  if (after.length < before.length) ftruncateSync(handle, after.length);
  fsyncSync(handle);
}

function open(path: string, { create }: { create: boolean }): number | undefined {
  try {
    return openSync(path, constants.O_RDWR | (constants.O_NONBLOCK ?? 0) | (create ? constants.O_CREAT : 0));
  } catch (error) {
    if (!create && errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/**
 * Changes a small file where it lies, so that its links, owner, permissions and attributes stay; a rename would
 * lose some of each. Gives false, and writes nothing, unless it still holds `before`. A missing file holds nothing.
 */
export function rewrite(path: string, before: Buffer, after: Buffer): boolean {
  const handle = open(path, { create: !before.length });
  if (handle === undefined) return false;

  try {
    const stats = fstatSync(handle);
    if (!stats.isFile()) throw new Refusal(t('it is not an ordinary file'));
    if (stats.size !== before.length || !readFileSync(handle).equals(before)) return false;

    writeDifference(handle, before, after);
    return true;
  } finally {
    closeSync(handle);
  }
}
