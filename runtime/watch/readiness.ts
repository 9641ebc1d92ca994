// Why a file that looks quiet may still be unfinished.
import { basename, dirname, join } from 'node:path';
import { message } from '../base/messages';
import { isTruncated } from '../files/truncated';
import { exists } from '../files/disk';
import { isUnchanged } from '../files/stamp';
import { listTree, type TreeEntry } from '../files/tree';
import type { WriteGuard } from '../files/write-guard';
import { reads } from '../rules/when';
import type { FolderRule } from './rule';
import { statFile, type ListedFile } from './scan/listing';
import { isLockName, isUnfinished, lockNames } from './scan/names';

/** Each with the reason that the user is given. */
export const WAIT_REASONS = {
  changing: message('it is still being written'),
  locked: message('it is open in an office app, or one has left its lock file beside it'),
  empty: message('it is empty, so it may not have been written yet'),
  cutShort: message('its end is missing, so it is damaged or still being written'),
};

export type WaitReason = keyof typeof WAIT_REASONS;

/** Only a change of the file itself removes these. */
export const isIncomplete = (reason: WaitReason): boolean => reason === 'empty' || reason === 'cutShort';

/** A folder may well hold a damaged picture for good, so only what changed this lately is looked into. */
const LATELY_MS = 10 * 60_000;

/** An unpacked file is given its old date, so only the time of its last change shows that it is new. */
const ageOf = ({ stats }: TreeEntry): number => Math.abs(Date.now() - stats.ctimeMs);

/**
 * How long a file must be quiet before a rule takes it. An earlier rule that goes by size or contents
 * gets its time too, since it may want the file once that is whole.
 */
export function quietTimeOf(rules: FolderRule[], taker: FolderRule | undefined): number {
  const earlier = taker ? rules.slice(0, rules.indexOf(taker)) : rules;
  const looksInside = ({ when }: FolderRule): boolean =>
    (['size', 'content', 'values'] as const).some((what) => when && reads(when, what));
  return Math.max(
    taker?.settle ?? 0,
    ...earlier.filter((rule) => !taker || looksInside(rule)).map(({ settle }) => settle),
  );
}

async function reasonOfFile({ path, stats }: TreeEntry): Promise<WaitReason | undefined> {
  const locks = lockNames(basename(path)).map((name) => exists(join(dirname(path), name)).catch(() => false));
  if ((await Promise.all(locks)).includes(true)) return 'locked';
  if (!stats.size) return 'empty';
  return (await isTruncated(path)) ? 'cutShort' : undefined;
}

async function reasonWithin(entries: TreeEntry[], quiet: number): Promise<WaitReason | undefined> {
  if (entries.some((entry) => isUnfinished(basename(entry.path)) || ageOf(entry) < quiet)) return 'changing';
  if (entries.some(({ path }) => isLockName(basename(path)))) return 'locked';

  for (const entry of entries)
    if (entry.stats.isFile() && ageOf(entry) < LATELY_MS && (await isTruncated(entry.path)))
      return 'changing';
  return undefined;
}

async function findReason(
  file: ListedFile,
  writeGuard: WriteGuard,
  quiet: number,
): Promise<WaitReason | undefined> {
  const now = await statFile(file.path);
  if (!now || now.inode !== file.inode || !isUnchanged(now, file)) return 'changing';

  const entries = await listTree(file.path);
  if (await writeGuard.isAnyHeld(entries)) return 'changing';

  const [top, ...inner] = entries;
  return top?.stats.isFile() ? reasonOfFile(top) : reasonWithin(inner, quiet);
}

/** Undefined if the file is ready. One that cannot be read counts as ready, so that its rule says what is wrong. */
export const reasonToWait = (
  file: ListedFile,
  writeGuard: WriteGuard,
  quiet: number,
): Promise<WaitReason | undefined> => findReason(file, writeGuard, quiet).catch(() => undefined);
