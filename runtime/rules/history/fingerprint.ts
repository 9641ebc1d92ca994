import { isRecord } from '../../base/text';
import { lstatExactly } from '../../files/disk';

/** What undo knows a file by, under any name. */
export interface Fingerprint {
  /** "inode:time of birth in nanoseconds", as in a bookmark. The time is 0 where the disk does not say. */
  identity: string;
  type: 'file' | 'folder' | 'other';
  size: number;
  modified: number;
  /** It has other names too, so finding it elsewhere does not show that it was renamed. */
  linked?: true;
  /** When this was taken. */
  seen: number;
}

export async function fingerprintOf(path: string): Promise<Fingerprint> {
  const stats = await lstatExactly(path);
  return {
    identity: `${stats.ino}:${stats.birthtimeNs}`,
    type: stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : 'other',
    size: Number(stats.size),
    modified: Number(stats.mtimeMs),
    linked: (stats.isFile() && stats.nlink > 1) || undefined,
    seen: Date.now(),
  };
}

export const isFingerprint = (value: unknown): value is Fingerprint =>
  isRecord(value) &&
  [value.identity, value.type].every((field) => typeof field === 'string') &&
  [value.size, value.modified, value.seen].every((field) => typeof field === 'number');

export const inodeOf = ({ identity }: Fingerprint): string | undefined => identity.split(':')[0];

/** In milliseconds. */
export const birthOf = ({ identity }: Fingerprint): number => Number(identity.split(':')[1]) / 1e6;

export const isUnchanged = (one: Fingerprint, other: Fingerprint): boolean =>
  one.type === other.type && one.size === other.size && one.modified === other.modified;
