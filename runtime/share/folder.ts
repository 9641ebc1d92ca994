// Swaps and takes away an installed nook's folder, so that a kill at any point loses none of the user's files.
import { randomBytes } from 'node:crypto';
import { constants, existsSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readReceipt, RECEIPT } from '../approval/receipt';
import { cause, errorCode, ifPresent, Refusal } from '../base/errors';
import { t } from '../base/messages';
import * as disk from '../files/disk';
import { claim, flushFolder } from '../files/publish';
import { discard, scratchIn, sweep } from '../files/scratch';
import { digest } from '../os/digest';
import type { Home } from '../os/paths';
import { ASIDE, entriesOfNooks, nooksFolder, restoreInterrupted, type Installed } from './installed';
import { keptFolder, type Cleared } from './kept';
import { PACK_LIMITS } from './pack-file';

/** A folder that is no longer installed, and has yet to be cleared. */
const RETIRED = /^\.retired-[\da-f]{8}-(.+)$/s;
const FINDER_FILE = '.DS_Store';

const retiredPlace = (home: Home, name: string): string =>
  join(nooksFolder(home), `.retired-${randomBytes(4).toString('hex')}-${name}`);

/** Undefined for anything but a plain, readable file that a pack could hold. */
export async function contentOf(path: string): Promise<Buffer | undefined> {
  const stats = await disk.lstat(path).catch(() => undefined);
  if (!stats?.isFile() || stats.size > PACK_LIMITS.bytes) return undefined;
  return disk.readFile(path).catch(() => undefined);
}

/** Everything below a folder but its receipt, with each folder before what it holds. Links are not followed. */
export async function entriesIn(root: string, inner = ''): Promise<{ name: string; isFolder: boolean }[]> {
  const found = [];
  for (const entry of (await disk.readdir(join(root, inner))).sort()) {
    const name = inner ? `${inner}/${entry}` : entry;
    const stats = name !== RECEIPT && (await ifPresent(disk.lstat(join(root, name))));
    if (!stats) continue;

    found.push([{ name, isFolder: stats.isDirectory() }]);
    if (stats.isDirectory()) found.push(await entriesIn(root, name));
  }
  return found.flat();
}

/** A second name for the same file costs no room, and misses nothing that a running script still writes. */
async function duplicate(from: string, to: string): Promise<void> {
  const stats = await disk.lstat(from);
  if (stats.isDirectory()) return disk.mkdir(to, { mode: stats.mode | 0o700 });
  if (stats.isSymbolicLink()) return disk.symlink(await disk.readlink(from), to);

  await disk.link(from, to).catch(async (error: unknown) => {
    if (errorCode(error) === 'EEXIST') throw error;
    if (stats.isFile()) await disk.copyFile(from, to, constants.COPYFILE_EXCL);
  });
}

/** Brings the user's files into the new folder. One whose place is taken stays behind, and is kept with the edited ones. */
async function carry(names: string[], from: string, to: string): Promise<void> {
  for (const name of names) {
    await disk.mkdir(dirname(join(to, name)), { recursive: true }).catch(() => undefined);
    await duplicate(join(from, name), join(to, name)).catch((error: unknown) => {
      if (!['EEXIST', 'ENOTDIR', 'ENOENT'].includes(errorCode(error) ?? '')) throw error;
    });
  }
}

async function isSameFile(path: string, other: string): Promise<boolean> {
  const [one, two] = await Promise.all([path, other].map((each) => ifPresent(disk.lstat(each))));
  if (!one || !two) return false;
  if (one.isSymbolicLink())
    return two.isSymbolicLink() && (await disk.readlink(path)) === (await disk.readlink(other));
  // Disks without hard links may give any number, or none.
  if (one.nlink > 1 && (await disk.identityOf(path)) === (await disk.identityOf(other))) return true;

  const content = await contentOf(path);
  return Boolean(content && (await contentOf(other))?.equals(content));
}

/** Deletes what is as it was installed, or lives on in the successor. Gives where the rest now is, if any. */
async function clear(retired: string, name: string, home: Home): Promise<string | undefined> {
  // Whatever a link leads to is the user's, and stays where it is.
  if ((await disk.lstat(retired)).isSymbolicLink()) return void (await disk.unlink(retired));

  const hashes = readReceipt(retired)?.hashes;
  const successor = join(nooksFolder(home), name);
  for (const { name: inner, isFolder } of (await entriesIn(retired)).reverse()) {
    const path = join(retired, inner);
    const content = hashes?.has(inner) ? await contentOf(path) : undefined;
    const isAsInstalled = content && digest(content) === hashes?.get(inner);
    const isSpare =
      isAsInstalled || inner === FINDER_FILE || (await isSameFile(path, join(successor, inner)));
    // What will not go, such as a folder with something in it, is kept.
    if (isFolder || isSpare) await (isFolder ? disk.rmdir : disk.unlink)(path).catch(() => undefined);
  }

  await ifPresent(disk.unlink(join(retired, RECEIPT)));
  if (!(await disk.readdir(retired)).length) return void (await disk.rmdir(retired));

  await disk.mkdir(keptFolder(home), { recursive: true });
  return claim(retired, join(keptFolder(home), name), 'keepBoth');
}

/** The change itself is made by now. What cannot be cleared stays whole where it is, for the next try. */
const clearOrLeave = (retired: string, name: string, home: Home): Promise<string | undefined> =>
  clear(retired, name, home).catch(() => retired);

/** Finishes what a killed update or removal left. Only for the holder of the lock. */
export async function finishInterrupted(home: Home): Promise<Cleared[]> {
  restoreInterrupted(home);
  for (const entry of entriesOfNooks(home).filter((other) => other.startsWith(ASIDE))) {
    const name = entry.slice(ASIDE.length);
    if (existsSync(join(nooksFolder(home), name)))
      await disk.rename(join(nooksFolder(home), entry), retiredPlace(home, name));
  }

  const cleared: Cleared[] = [];
  for (const via of entriesOfNooks(home)) {
    const name = RETIRED.exec(via)?.[1];
    if (name) cleared.push({ name, via, kept: await clearOrLeave(join(nooksFolder(home), via), name, home) });
  }
  await sweep(nooksFolder(home));
  return cleared;
}

export interface Replacement {
  /** Writes the new version into an empty place. */
  write(into: string): Promise<void>;
  /** The user's own entries, which the new folder gets too. */
  carried: string[];
  /** Called as the new version is in place, before anything else in this process can look. */
  swapped(): void;
}

/** The old folder is untouched until the new one is whole. Gives where the user's replaced files are kept, if any. */
export async function replaceFolder(
  { name, folder }: Installed,
  { write, carried, swapped }: Replacement,
  home: Home,
): Promise<string | undefined> {
  const scratch = scratchIn(nooksFolder(home));
  const aside = join(nooksFolder(home), ASIDE + name);
  try {
    await write(scratch);
    await carry(carried, folder, scratch);
    await flushFolder(scratch);

    // Without a pause, so that the running nook never finds its folder missing.
    renameSync(folder, aside);
    renameSync(scratch, folder);
  } catch (error) {
    restoreInterrupted(home);
    await discard(scratch).catch(() => undefined);
    throw new Refusal(
      t('"{name}" could not be updated: {reason}. The old version is as it was.', {
        name,
        reason: cause(error),
      }),
    );
  }

  swapped();
  await flushFolder(nooksFolder(home));
  const retired = retiredPlace(home, name);
  return disk.rename(aside, retired).then(
    () => clearOrLeave(retired, name, home),
    () => aside,
  );
}

/** Gives where the files that the user edited or added are kept, if any. */
export async function removeFolder({ name, folder }: Installed, home: Home): Promise<string | undefined> {
  const retired = retiredPlace(home, name);
  await disk.rename(folder, retired);
  return clearOrLeave(retired, name, home);
}
