import { constants } from 'node:fs';
import { ifPresent } from '../../base/errors';
import { asBuffer } from '../../os/job-thread';
import { open, stat } from '../disk';

/** A file's path, or its bytes. */
export type ByteSource = string | Uint8Array;

export interface FileStart {
  bytes: Buffer;
  /** False if there is more. */
  isWhole: boolean;
}

/** Up to `limit` bytes. A folder, a pipe, a device and a link that leads nowhere have none. */
export async function startOf(source: ByteSource, limit: number): Promise<FileStart> {
  if (typeof source !== 'string')
    return { bytes: asBuffer(source).subarray(0, limit), isWhole: source.length <= limit };

  const stats = await ifPresent(stat(source));
  if (!stats?.isFile()) return { bytes: Buffer.alloc(0), isWhole: true };

  // If it has just become a pipe, a plain open would wait for a writer.
  const file = await open(source, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const bytes = Buffer.allocUnsafeSlow(Math.min(limit, stats.size));
    let filled = 0;
    while (filled < bytes.length) {
      const { bytesRead } = await file.read(bytes, filled);
      if (!bytesRead) break;
      filled += bytesRead;
    }
    return { bytes: bytes.subarray(0, filled), isWhole: stats.size <= limit };
  } finally {
    await file.close();
  }
}
