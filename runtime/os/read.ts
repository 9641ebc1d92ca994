import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { formatSize } from '../base/amounts';
import { cause, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { tidyPath } from './paths';

/** Reads one byte past the limit at most, and never waits on a pipe or a device. */
export function readBounded(path: string, limit: number): Buffer {
  const handle = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const stats = fstatSync(handle);
    if (!stats.isFile())
      throw new Refusal(stats.isDirectory() ? t('it is a folder') : t('it is not an ordinary file'));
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

export function readLimited(path: string, limit: number): Buffer {
  try {
    const bytes = readBounded(path, limit);
    if (bytes.length > limit)
      throw new Refusal(t('it is larger than the limit of {limit}', { limit: formatSize(limit) }));
    return bytes;
  } catch (error) {
    throw new Refusal(t('{path} cannot be read: {reason}', { path: tidyPath(path), reason: cause(error) }));
  }
}
