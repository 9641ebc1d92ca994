import { constants, type Stats } from 'node:fs';
import { access, chmod, chown, copyFile, open, realpath, rename, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { cause, errorCode, ifPresent, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { flushFolder, flushOpen, publishBytes } from '../files/publish';
import { discard, scratchIn, sweep } from '../files/scratch';
import { tidyPath } from '../os/paths';
import { readBounded } from '../os/read';

/** The file is no longer what the edit was made to. */
export class ChangedOutside extends Refusal {
  constructor() {
    super(
      t('The file has just changed in another program, and that version was kept. Make your change again.'),
    );
  }
}

/** A write failed, and so did putting the old text back. */
export class PartlySaved extends Refusal {}

function expectUnchanged(path: string, old: Buffer): void {
  if (!readBounded(path, old.length).equals(old)) throw new ChangedOutside();
}

async function writeOver(path: string, bytes: Buffer): Promise<void> {
  const file = await open(path, 'r+');
  try {
    await file.writeFile(bytes);
    await file.truncate(bytes.length);
    await flushOpen(file);
  } finally {
    await file.close();
  }
}

/** Returns false if a new file cannot replace this one, as when its folder is read-only or another user owns it. */
async function replaceWhole(real: string, stats: Stats, bytes: Buffer, old: Buffer): Promise<boolean> {
  const scratch = scratchIn(dirname(real));
  await sweep(dirname(real));
  try {
    // A copy is never more readable than the file, and on macOS has its tags too.
    await copyFile(real, scratch, constants.COPYFILE_EXCL);
    const made = await stat(scratch);
    if (made.uid !== stats.uid || made.gid !== stats.gid) await chown(scratch, stats.uid, stats.gid);
    await writeOver(scratch, bytes);
    await chmod(scratch, stats.mode & 0o7777);

    expectUnchanged(real, old);
    await rename(scratch, real);
    await flushFolder(dirname(real));
    return true;
  } catch (error) {
    if (['EACCES', 'EPERM', 'EBUSY'].includes(errorCode(error) ?? '')) return false;
    throw error;
  } finally {
    await discard(scratch);
  }
}

async function replaceInPlace(real: string, bytes: Buffer, old: Buffer): Promise<void> {
  expectUnchanged(real, old);
  await writeOver(real, bytes).catch(async (error: unknown) => {
    await writeOver(real, old).catch(() => {
      if (readBounded(real, old.length).equals(old)) return;
      throw new PartlySaved(
        t('{file} was only partly saved: {reason}. Check what it holds.', {
          file: tidyPath(real),
          reason: cause(error),
        }),
      );
    });
    throw error;
  });
}

/**
 * Replaces a file that still holds `old`, in one step, behind any symbolic links and with its owner and permissions.
 * Where a new file would lose one of those, or a hard link, the file itself is written over instead.
 * The caller holds the file's lock.
 */
export async function save(path: string, bytes: Buffer, old: Buffer): Promise<void> {
  try {
    const real = await ifPresent(realpath(path));
    if (!real) {
      if (!(await publishBytes(path, 'skip', bytes))) throw new ChangedOutside();
      return;
    }
    await access(real, constants.W_OK);
    const stats = await stat(real);
    const isReplaced = stats.nlink === 1 && (await replaceWhole(real, stats, bytes, old));
    if (!isReplaced) await replaceInPlace(real, bytes, old);
  } catch (error) {
    if (error instanceof ChangedOutside || error instanceof PartlySaved) throw error;
    throw new Refusal(t('{file} was not saved: {reason}.', { file: tidyPath(path), reason: cause(error) }));
  }
}
