import { constants } from 'node:fs';
import { chmod, copyFile, open, type FileHandle } from 'node:fs/promises';
import { loadFiles, type NativeFiles } from '../../native';
import { Refusal } from '../system/errors';
import { packageRoot } from '../system/paths';

const CHUNK = 1024 * 1024;
const KERNEL_CHUNK = 8 * CHUNK;

let loaded: NativeFiles | undefined;
const native = (): NativeFiles => (loaded ??= loadFiles(packageRoot));

/** The target must still be writable. */
export const copyAttributes = async (from: string, to: string): Promise<void> =>
  native().copyAttributes?.(from, to);

async function pump(
  source: FileHandle,
  target: FileHandle,
  size: number,
  advance: (bytes: number) => void,
): Promise<void> {
  const { copyRange } = native();
  let at = 0;
  while (copyRange && at < size) {
    const copied = await copyRange(source.fd, target.fd, at, Math.min(KERNEL_CHUNK, size - at));
    // Between some volumes it cannot; any real failure is met again below, with its reason.
    if (!copied) break;
    at += copied;
    advance(copied);
  }
  const buffer = Buffer.allocUnsafe(Math.min(CHUNK, size - at));
  while (at < size) {
    const { bytesRead } = await source.read(buffer, 0, Math.min(buffer.length, size - at), at);
    if (!bytesRead) throw new Refusal('it changed while it was being copied');
    const { bytesWritten } = await target.write(buffer, 0, bytesRead, at);
    at += bytesWritten;
    advance(bytesWritten);
  }
}

/** Copies one file and flushes it. In pieces, so that `advance` can report, and cancel by throwing. */
export async function copyBytes(
  from: string,
  to: string,
  size: number,
  advance: (bytes: number) => void,
): Promise<void> {
  const cloned =
    size > CHUNK &&
    (await copyFile(from, to, constants.COPYFILE_FICLONE_FORCE).then(
      () => true,
      () => false,
    ));
  if (cloned) await chmod(to, 0o600);
  const source = await open(from, 'r');
  try {
    const target = await open(to, cloned ? 'r+' : 'w', 0o600);
    await pump(source, target, cloned ? 0 : size, advance)
      .then(() => copyAttributes(from, to))
      .then(() => target.sync())
      .finally(() => target.close());
  } finally {
    await source.close();
  }
}
