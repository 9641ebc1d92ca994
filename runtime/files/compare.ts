// Shows, byte for byte, that what is in a copy or an archive also exists in its originals.
import { createHash } from 'node:crypto';
import { basename, join } from 'node:path';
import { ifPresent } from '../base/errors';
import { followLink, membersOf, type ArchiveMember } from './archive';
import { chunksOf, identityOf, lstat, open, readlink } from './disk';
import { relativeLink } from './links';
import { bytesOfName } from './raw-names';
import { listTree, type TreeEntry } from './tree';

/** The first entry that differs from its original. It has no `original` if none of them corresponds to it. */
export interface Mismatch {
  original?: string;
  missing: boolean;
}

async function digestOf(chunks: AsyncIterable<Buffer | string> | Buffer[]): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

export const digestOfFile = (path: string): Promise<string> => digestOf(chunksOf(path));

async function sameBytes(one: string, other: string, signal?: AbortSignal): Promise<boolean> {
  const theirs = chunksOf(other);
  try {
    for await (const chunk of chunksOf(one)) {
      signal?.throwIfAborted();
      const next = await theirs.next();
      if (next.done || !chunk.equals(next.value)) return false;
    }
    return Boolean((await theirs.next()).done);
  } finally {
    await theirs.return(undefined);
  }
}

async function sameLink(copy: string, original: string): Promise<boolean> {
  const text = await readlink(copy);
  return text === (await readlink(original)) || text === (await relativeLink(original))?.target;
}

async function compareEntry(
  { path, stats }: TreeEntry,
  original: string,
  signal?: AbortSignal,
): Promise<Mismatch | undefined> {
  const theirs = await ifPresent(lstat(original));
  // The original may have been replaced by a link to this very copy.
  if (!theirs || (await identityOf(original)) === (await identityOf(path)))
    return { original, missing: true };

  const same = stats.isDirectory()
    ? theirs.isDirectory()
    : stats.isSymbolicLink()
      ? theirs.isSymbolicLink() && (await sameLink(path, original))
      : stats.isFile() &&
        theirs.isFile() &&
        stats.size === theirs.size &&
        (await sameBytes(path, original, signal));
  return same ? undefined : { original, missing: false };
}

export async function compareCopy(
  copy: string,
  original: string,
  signal?: AbortSignal,
): Promise<Mismatch | undefined> {
  for (const entry of await listTree(copy)) {
    const doubt = await compareEntry(entry, join(original, entry.relativePath), signal);
    if (doubt) return doubt;
  }
  return undefined;
}

/** With `wholeAs`, it must also hold all that its originals do, under these names. */
export async function compareArchive(
  archive: string,
  originals: string[],
  { wholeAs, signal }: { wholeAs?: string[]; signal?: AbortSignal } = {},
): Promise<Mismatch | undefined> {
  const sources: ArchiveMember[] = [];
  for (const [at, original] of originals.entries()) {
    const entries = await ifPresent(listTree(await followLink(original)));
    if (!entries) return { original, missing: true };
    sources.push({ name: wholeAs?.[at] ?? basename(original), entries });
  }
  const members = new Map(membersOf(sources).map((member) => [member.name, member]));

  const { default: yauzl } = await import('yauzl');
  const file = await open(archive, 'r');
  try {
    const zip = await yauzl.fromFdPromise(file.fd, { autoClose: false });
    if (wholeAs && zip.entryCount !== members.size) return { missing: true };

    for await (const entry of zip.eachEntry()) {
      signal?.throwIfAborted();
      const member = members.get(entry.fileName.replace(/\/$/, ''));
      if (!member) return { missing: true };
      if (entry.fileName.endsWith('/')) continue;

      const { path, stats } = member;
      const link = stats.isSymbolicLink() && [bytesOfName(await readlink(path))];
      const theirs = link ? await digestOf(link) : stats.isFile() && (await digestOfFile(path));
      if (theirs !== (await digestOf(await zip.openReadStreamPromise(entry))))
        return { original: path, missing: false };
    }
    return undefined;
  } finally {
    await file.close();
  }
}
