import { constants } from 'node:fs';
import { ifPresent } from '../../base/errors';
import { asBuffer } from '../../os/job-thread';
import { open, stat } from '../disk';

/** If a file has just become a pipe, a plain open would wait for a writer. */
const READ_NOW = constants.O_RDONLY | constants.O_NONBLOCK;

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

  const file = await open(source, READ_NOW);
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

export interface ByteReader {
  size: number;
  /** Gives fewer bytes at the end of the file. */
  read(at: number, length: number): Promise<Buffer>;
}

/** For reading at any position. What is not an ordinary file counts as empty. */
export async function withReader<T>(source: ByteSource, use: (reader: ByteReader) => Promise<T>): Promise<T> {
  if (typeof source !== 'string')
    return use({
      size: source.length,
      read: async (at, length) => asBuffer(source).subarray(at, at + length),
    });

  const file = await open(source, READ_NOW);
  try {
    const stats = await file.stat();
    if (!stats.isFile()) return await withReader(new Uint8Array(), use);

    const read = async (at: number, length: number): Promise<Buffer> => {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, at);
      return buffer.subarray(0, bytesRead);
    };
    return await use({ size: stats.size, read });
  } finally {
    await file.close();
  }
}
