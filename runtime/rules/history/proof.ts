import { createHash } from 'node:crypto';
import { ifPresent } from '../../base/errors';
import { digestOfFile, compareArchive, compareCopy, type Mismatch } from '../../files/compare';
import { lstat, readFile } from '../../files/disk';
import { kindOf } from '../../files/kinds';
import type { Created } from './record';

const VERSION_1_HASHED_BYTES = 1_000_000;

async function doubtAboutConversion({
  path,
  from: [original = ''],
  digests = [],
}: Created): Promise<Mismatch | undefined> {
  const theirs = await ifPresent(digestOfFile(original));
  if (!theirs) return { original, missing: true };
  const same = theirs === digests[1] && (await digestOfFile(path)) === digests[0];
  return same ? undefined : { original, missing: false };
}

/** Version 1 kept a fingerprint of the result only, so the original must not have been written to since. */
async function isUntouchedConversion({
  path,
  from: [original = ''],
  fingerprint,
}: Created): Promise<boolean> {
  const [made, source] = [await lstat(path), await lstat(original)];
  if (!made.isFile() || kindOf(path, false) !== 'image' || source.ctimeMs > made.mtimeMs) return false;

  const hash = createHash('sha256').update(JSON.stringify(['', made.size]));
  hash.update(made.size <= VERSION_1_HASHED_BYTES ? await readFile(path) : String(Math.round(made.mtimeMs)));
  return hash.digest('hex') === fingerprint;
}

async function doubtInVersion1(made: Created, original: string): Promise<Mismatch | undefined> {
  const doubt = await compareCopy(made.path, original);
  if (!doubt) return undefined;
  if (made.path.endsWith('.zip')) return compareArchive(made.path, made.from).catch(() => doubt);
  return !doubt.missing && (await isUntouchedConversion(made)) ? undefined : doubt;
}

/** Undefined only if all that this file holds is shown to exist, unchanged, in what it was made from. */
export async function doubtAbout(made: Created): Promise<Mismatch | undefined> {
  const [original] = made.from;
  if (!original) return { missing: true };
  if (made.as === 'copy') return compareCopy(made.path, original);
  if (made.as === 'archive') return compareArchive(made.path, made.from);
  return made.as === 'conversion' ? doubtAboutConversion(made) : doubtInVersion1(made, original);
}
