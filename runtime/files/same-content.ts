// Whether what is about to be put somewhere is there already.
import { createHash } from 'node:crypto';
import { digestOfFile, compareArchive, compareCopy } from './compare';
import type { ByteSource } from './contents/source';
import { identityOf, lstat, readFile } from './disk';
import { listTree } from './tree';

/** What an action would write. */
export interface PlannedContent {
  /** What it is made from and how, so that two planned files can be compared before either exists. */
  origin?: { from: ByteSource; recipe: string };
  isAt(path: string, signal?: AbortSignal): Promise<boolean>;
}

async function isSame(one: ByteSource, other: ByteSource, signal?: AbortSignal): Promise<boolean> {
  if (typeof one !== 'string')
    return typeof other === 'string' ? holds(other, one) : !Buffer.compare(one, other);
  if (typeof other !== 'string') return holds(one, other);
  if ((await identityOf(one)) === (await identityOf(other))) return true;

  const [mine, theirs] = await Promise.all([listTree(one, signal), listTree(other, signal)]);
  return mine.length === theirs.length && !(await compareCopy(one, other, signal));
}

async function holds(path: string, bytes: Uint8Array): Promise<boolean> {
  const stats = await lstat(path);
  return stats.isFile() && stats.size === bytes.length && (await readFile(path)).equals(bytes);
}

export const contentOf = (from: ByteSource): PlannedContent => ({
  origin: { from, recipe: '' },
  isAt: (path, signal) => isSame(from, path, signal),
});

/** `make` is called once, and only if there is something to compare with. Its bytes are not kept. */
export function contentMade(
  origin: PlannedContent['origin'],
  make: (signal?: AbortSignal) => Promise<Uint8Array>,
): PlannedContent {
  let made: Promise<{ size: number; digest: string }> | undefined;
  return {
    origin,
    async isAt(path, signal) {
      const { size, digest } = await (made ??= make(signal).then((bytes) => ({
        size: bytes.length,
        digest: createHash('sha256').update(bytes).digest('hex'),
      })));
      const stats = await lstat(path);
      return stats.isFile() && stats.size === size && (await digestOfFile(path)) === digest;
    },
  };
}

/** An archive is the same if its files are: its own bytes also tell their times and the version of zlib. */
export function archiveOf(members: { name: string; source?: ByteSource }[]): PlannedContent | undefined {
  const originals = members.flatMap(({ source }) => (typeof source === 'string' ? source : []));
  if (originals.length < members.length) return undefined;

  const wholeAs = members.map(({ name }) => name);
  return {
    isAt: async (path, signal) =>
      (await lstat(path)).isFile() && !(await compareArchive(path, originals, { wholeAs, signal })),
  };
}

/** What cannot be read is not known to be the same, so both are kept. */
export async function isAlreadyThere(
  content: PlannedContent,
  there: string | PlannedContent,
  signal?: AbortSignal,
): Promise<boolean> {
  try {
    if (typeof there === 'string') return await content.isAt(there, signal);

    const [mine, theirs] = [content.origin, there.origin];
    return Boolean(mine && mine.recipe === theirs?.recipe && (await isSame(mine.from, theirs.from, signal)));
  } catch {
    signal?.throwIfAborted();
    return false;
  }
}
