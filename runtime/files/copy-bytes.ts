import { constants, type Stats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import type { NativeFiles } from '../../native';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { isWindows } from '../os/platform';
import { chmod, copyFile, open } from './disk';
import { flushOpen, unlessUnsupported } from './publish';
import { onDisk } from './raw-names';

const CHUNK = 1024 * 1024;
const KERNEL_CHUNK = 8 * CHUNK;
/** The smallest run of zeros that stays a hole. */
const HOLE = Buffer.alloc(16 * 1024);

export interface FileCopy {
  native: NativeFiles;
  /** Reports progress, and cancels by throwing. */
  advance: (bytes: number) => void;
  /** No further file follows this one. */
  isLast: boolean;
}

interface Copying extends FileCopy {
  source: FileHandle;
  target: FileHandle;
}

/** On macOS a flush empties the drive's whole cache. So each file is only sent to it, and the last flush covers all. */
export function flushInTurn(file: FileHandle, { native, isLast }: Omit<FileCopy, 'advance'>): Promise<void> {
  return native.sendToDrive && !isLast
    ? native.sendToDrive(file.fd).catch(unlessUnsupported)
    : flushOpen(file);
}

async function writeAt(target: FileHandle, bytes: Buffer, position: number): Promise<void> {
  for (let at = 0; at < bytes.length;)
    at += (await target.write(bytes, at, bytes.length - at, position + at)).bytesWritten;
}

async function writeAroundZeros(target: FileHandle, bytes: Buffer, position: number): Promise<void> {
  for (let at = 0; at < bytes.length; at += HOLE.length) {
    const piece = bytes.subarray(at, at + HOLE.length);
    if (!piece.equals(HOLE)) await writeAt(target, piece, position + at);
  }
}

async function pump(
  { source, target, advance }: Copying,
  start: number,
  end: number,
  write = writeAt,
): Promise<void> {
  const buffer = Buffer.allocUnsafe(Math.min(CHUNK, end - start));
  for (let at = start; at < end;) {
    const { bytesRead } = await source.read(buffer, 0, Math.min(buffer.length, end - at), at);
    if (!bytesRead) throw new Refusal(t('it changed while it was being copied'));
    await write(target, buffer.subarray(0, bytesRead), at);
    at += bytesRead;
    advance(bytesRead);
  }
}

async function copyPart(copying: Copying, start: number, end: number): Promise<void> {
  const { copyRange } = copying.native;
  let at = start;
  while (copyRange && at < end) {
    const copied = await copyRange(
      copying.source.fd,
      copying.target.fd,
      at,
      Math.min(KERNEL_CHUNK, end - at),
    );
    // Between some volumes it cannot; any real failure is met again below, with its reason.
    if (!copied) break;
    at += copied;
    copying.advance(copied);
  }
  await pump(copying, at, end);
}

/** Holes stay holes: a disk image of 100 GB may take up next to nothing. */
async function copySparse(copying: Copying, size: number): Promise<void> {
  await copying.target.truncate(size);
  for (let at = 0; at < size;) {
    const data = await copying.native.nextData?.(copying.source.fd, at);
    if (!data || data.end <= at) return pump(copying, at, size, writeAroundZeros);

    const start = Math.min(data.start, size);
    copying.advance(start - at);
    at = Math.min(data.end, size);
    await copyPart(copying, start, at);
  }
}

const isSparse = ({ size, blocks }: Stats): boolean => !isWindows() && size - 512 * blocks > HOLE.length;

const reflink = (from: string, to: string): Promise<boolean> =>
  copyFile(from, to, constants.COPYFILE_FICLONE_FORCE).then(
    () => chmod(to, 0o600).then(() => true),
    () => false,
  );

/** A clone on APFS comes with its attributes. Opening it for writing would unpack a compressed file. */
async function finishClone(to: string, stats: Stats, copy: FileCopy): Promise<void> {
  await chmod(to, 0o600);
  copy.advance(stats.size);

  const target = await open(to, 'r');
  await flushInTurn(target, copy).finally(() => target.close());
}

/** Copies one file and flushes it. In pieces, so that `advance` can report, and cancel by throwing. */
export async function copyBytes(from: string, to: string, stats: Stats, copy: FileCopy): Promise<void> {
  const { native, advance } = copy;
  if (await native.cloneFile?.(onDisk(from), onDisk(to))) return finishClone(to, stats, copy);

  const shared = stats.size > CHUNK && (await reflink(from, to));
  const source = await open(from, 'r');
  try {
    const target = await open(to, shared ? 'r+' : 'w', 0o600);
    try {
      const copying = { ...copy, source, target };
      if (shared) advance(stats.size);
      else if (isSparse(stats)) await copySparse(copying, stats.size);
      else await copyPart(copying, 0, stats.size);

      // While the target is still writable.
      await native.copyAttributes?.(onDisk(from), onDisk(to));
      await flushInTurn(target, copy);
    } finally {
      await target.close();
    }
  } finally {
    await source.close();
  }
}
