import { constants } from 'node:fs';
import { dirname, join } from 'node:path';
import { cause, errorCode, ifPresent, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { isInside, tidyPath } from '../os/paths';
import type { TransferOptions } from './transfer-options';
import { copyAllMetadata, copyContents } from './copy-tree';
import { access, exists, identityOf, lstat, mkdir, realpath, rename, symlink } from './disk';
import { realLocation, relativeLink } from './links';
import { claim, publish, type IfExists } from './publish';
import { discard, scratchIn, sweep } from './scratch';
import { WriteGuard } from './write-guard';
import { entryValues, refuseIfChanged, refuseSpecialFiles, type TreeEntry } from './tree';

export interface MoveOptions extends TransferOptions {
  /** For a link: what it is to say in its new place. */
  linkText?: string;
}

export async function refuseIntoItself(from: string, folder: string): Promise<void> {
  const isFolder = (await ifPresent(lstat(from)))?.isDirectory();
  if (isFolder && isInside(await realpath(from), await realLocation(folder)))
    throw new Refusal(t('a folder cannot be put inside itself'));
}

async function surveyToCopy(
  from: string,
  { writeGuard = new WriteGuard(), signal }: TransferOptions,
): Promise<TreeEntry[]> {
  const entries = await writeGuard.listTree(from, signal);
  refuseSpecialFiles(entries);
  return entries;
}

async function writeCopy(
  from: string,
  entries: TreeEntry[],
  to: string,
  options: MoveOptions,
): Promise<void> {
  if (options.linkText === undefined) await copyContents(entries, to, options);
  else await symlink(options.linkText, to);
  await copyAllMetadata(entries, to);
  await refuseIfChanged(from, entries);
}

/** Gives the copy's path, or undefined if it was skipped. */
export async function copyTo(
  from: string,
  to: string,
  ifExists: IfExists,
  options: TransferOptions = {},
): Promise<string | undefined> {
  await refuseIntoItself(from, dirname(to));
  const entries = await surveyToCopy(from, options);
  const linkText = dirname(from) === dirname(to) ? undefined : (await relativeLink(from))?.target;
  return publish(
    to,
    ifExists,
    (scratch) => writeCopy(from, entries, scratch, { ...options, linkText }),
    options,
  );
}

/** A folder of the user's own can be made writable; somebody else's cannot. */
async function refuseUnremovable(from: string, entries: TreeEntry[]): Promise<void> {
  await access(dirname(from), constants.W_OK);
  const foreign = entries.filter(({ stats }) => stats.isDirectory() && stats.uid !== process.geteuid?.());
  for (const folder of foreign) {
    await access(folder.path, constants.W_OK).catch((error: unknown) => {
      throw new Refusal(
        t(
          '{where, select, inside {{name} in it cannot be taken from its place: {reason}} other {it cannot be taken from its place: {reason}}}',
          { ...entryValues(folder), reason: cause(error) },
        ),
      );
    });
  }
}

/** Makes a half-removed original whole again, out of its copy. */
async function restoreOriginal(remains: string, copy: string, entries: TreeEntry[]): Promise<void> {
  const missing: TreeEntry[] = [];
  for (const entry of entries)
    if (!(await exists(join(remains, entry.relativePath))))
      missing.push({ ...entry, path: join(copy, entry.relativePath) });
  await copyContents(missing, remains);
  await copyAllMetadata(entries, remains);
}

/** Thrown when the item is whole in its new place, and its original could be neither removed nor put back. */
class OriginalLeftBehind extends Refusal {}

/** Removes the original, or leaves it whole and throws. */
async function removeOriginal(
  from: string,
  copy: string,
  entries: TreeEntry[],
  aside: string,
): Promise<void> {
  // Renamed first, so that a kill during the removal never leaves half a folder under the old name.
  await rename(from, aside);
  try {
    await refuseIfChanged(aside, entries).then(() =>
      discard(aside).catch(async (error: unknown) => {
        await restoreOriginal(aside, copy, entries).catch(() =>
          Promise.reject(new OriginalLeftBehind(cause(error))),
        );
        throw new Refusal(
          t('its original could not be removed ({reason}), so it stays where it was', {
            reason: cause(error),
          }),
        );
      }),
    );
  } catch (error) {
    const back = await claim(aside, from, 'keepBoth').catch(() => undefined);
    if (back && !(error instanceof OriginalLeftBehind)) throw error;
    throw new OriginalLeftBehind(
      t('it is now at {path}, but part of the original is left at {original}: {reason}', {
        path: tidyPath(copy),
        original: tidyPath(back ?? aside),
        reason: cause(error),
      }),
    );
  }
}

async function moveByCopying(
  from: string,
  to: string,
  ifExists: IfExists,
  options: MoveOptions,
): Promise<string | undefined> {
  const entries = await surveyToCopy(from, options);
  await refuseUnremovable(from, entries);
  await sweep(dirname(from));

  const aside = scratchIn(dirname(from));
  const { transferLog } = options;
  transferLog?.scratch(aside);
  let retract: (() => void) | undefined;
  const path = await publish(to, ifExists, (scratch) => writeCopy(from, entries, scratch, options), {
    ...options,
    transferLog: transferLog && {
      ...transferLog,
      beforeRename: async (pending) => (retract = await transferLog.beforeRename(pending)),
    },
  });
  if (!path) return undefined;

  try {
    await removeOriginal(from, path, entries, aside);
  } catch (error) {
    if (!(error instanceof OriginalLeftBehind)) await discard(path).then(retract);
    throw error;
  }
  return path;
}

const differOnlyInCase = (from: string, to: string): boolean =>
  from.normalize().toLowerCase() === to.normalize().toLowerCase();

const isOneFile = async (from: string, to: string): Promise<boolean> =>
  (await identityOf(from)) === (await ifPresent(identityOf(to)));

/** Makes the folder only if the first attempt fails, which saves a system call for every later file. */
async function inFolder<T>(folder: string, attempt: () => Promise<T>): Promise<T> {
  try {
    return await attempt();
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' && errorCode(error) !== 'ENOTDIR') throw error;
    await mkdir(folder, { recursive: true });
    return attempt();
  }
}

/** Gives the new path, or undefined if it was skipped. Across volumes, the original goes only once the copy is safe. */
export async function moveTo(
  from: string,
  to: string,
  ifExists: IfExists,
  options: MoveOptions = {},
): Promise<string | undefined> {
  if (!options.writeGuard) return moveTo(from, to, ifExists, { ...options, writeGuard: new WriteGuard() });

  const folder = dirname(to);
  const stats = await options.writeGuard.beforeRenaming(from, options.signal);
  if (stats.isDirectory()) await refuseIntoItself(from, folder);
  if (options.linkText !== undefined) return moveByCopying(from, to, ifExists, options);

  // On a disk that ignores case, "a.txt" is in the way of "A.txt" only by being the same file.
  if (differOnlyInCase(from, to) && (await isOneFile(from, to))) {
    const retract = await options.transferLog?.beforeRename({ via: from, to });
    await rename(from, to).catch((error: unknown) => {
      retract?.();
      throw error;
    });
    return to;
  }

  try {
    return await inFolder(folder, () => claim(from, to, ifExists, options, stats));
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    return moveByCopying(from, to, ifExists, options);
  }
}
