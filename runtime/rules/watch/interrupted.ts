// Works out from the step log how far a run had come when Nook was killed.
import { ifPresent } from '../../base/errors';
import { doubtAboutCopy } from '../../files/compare';
import { identityOf, unlink } from '../../files/disk';
import { identityKey } from '../../files/stamp';
import { discard } from '../../files/scratch';
import { noteOf } from '../../files/trash';
import type { Journal } from '../history/journal';
import { concluded } from './conclusion';
import type { Ledger } from './ledger';
import { statFile } from './listing';
import type { Checkpoint, StepLog } from './step-log';

/** A move across volumes that has made its copy, and not yet removed the original. */
async function isHalfMoved({ path, movedFrom }: Checkpoint): Promise<boolean> {
  const original = movedFrom && (await ifPresent(identityOf(movedFrom)));
  if (!movedFrom || !original || original === (await identityOf(path))) return false;
  return !(await doubtAboutCopy(path, movedFrom));
}

/** The copy of a half-made move is removed, so that the move can be made again without leaving two. */
async function hasHappened(checkpoint: Checkpoint, { dryRun }: { dryRun: boolean }): Promise<boolean> {
  const { path, likeness } = checkpoint;
  const file = path ? await statFile(path) : undefined;
  if (!file || identityKey(file) !== identityKey(likeness)) return false;
  if (!(await isHalfMoved(checkpoint))) return true;
  if (dryRun) return false;

  await discard(path);
  const note = noteOf(path);
  if (note) await ifPresent(unlink(note));
  return false;
}

/** Gives the very same ledger unless a run was interrupted. With no log to go by, its files wait for the user. */
export async function afterInterruption(
  ledger: Ledger,
  log: StepLog,
  journal: Journal,
  how: { dryRun: boolean },
): Promise<Ledger> {
  const checkpoints = log.read();
  if (!checkpoints && !ledger.files.some(({ trying }) => trying)) return ledger;

  await journal.clearUp();
  const all = checkpoints ?? [];
  const lastOf = new Map(all.map((one) => [one.covers[0], one]));
  const reached: Checkpoint[] = [];
  for (const one of all) {
    const isInDoubt = one.pending && lastOf.get(one.covers[0]) === one;
    if (!one.pending || (isInDoubt && (await hasHappened(one, how).catch(() => false)))) reached.push(one);
  }
  return concluded(ledger, reached, () => (checkpoints ? 'interrupted' : 'stopped'));
}
