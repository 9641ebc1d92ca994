// Works out from the step log how far a run had come when Nook was killed.
import { ifPresent } from '../../base/errors';
import { compareCopy } from '../../files/compare';
import { identityOf, unlink } from '../../files/disk';
import { discard } from '../../files/scratch';
import { identityKey } from '../../files/stamp';
import { trashInfoPath } from '../../files/trash';
import type { Journal } from '../../rules/history/journal';
import { holding, withoutAttempt, type Ledger, type LedgerEntry, type Unfinished } from '../scan/ledger';
import { statFile } from '../scan/listing';
import type { Checkpoint, StepLog } from './step-log';

/** A move across volumes that has made its copy, and not yet removed the original. */
async function isHalfMoved({ path, movedFrom }: Checkpoint): Promise<boolean> {
  const original = movedFrom && (await ifPresent(identityOf(movedFrom)));
  if (!movedFrom || !original || original === (await identityOf(path))) return false;
  return !(await compareCopy(path, movedFrom));
}

/** The copy of a half-made move is removed, so that the move can be made again without leaving two. */
async function hasHappened(checkpoint: Checkpoint, { dryRun }: { dryRun: boolean }): Promise<boolean> {
  const { path, likeness } = checkpoint;
  const file = path ? await statFile(path) : undefined;
  if (!file || identityKey(file) !== identityKey(likeness)) return false;
  if (!(await isHalfMoved(checkpoint))) return true;
  if (dryRun) return false;

  await discard(path);
  const note = trashInfoPath(path);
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

const MOST_UNFINISHED = 10_000;

/** After `stopped`, the user is asked. After `interrupted`, only if something may have been done. */
export type Ending = 'finished' | 'failed' | 'stopped' | 'interrupted';

/** For a file that finished no step. */
function untouched(entry: LedgerEntry, ending: Ending): LedgerEntry {
  const { trying } = entry;
  if (!trying || ending === 'finished') return { ...entry, trying: undefined };
  if (ending === 'failed') return { ...withoutAttempt(entry), failed: true };
  return holding(withoutAttempt(entry), ending === 'stopped' || trying.reachesOut ? [trying.rule] : []);
}

/** `endingOf` is asked by the path that a file had when the run began, and gives nothing for one that was not in it. */
export function concluded(
  ledger: Ledger,
  reached: Checkpoint[],
  endingOf: (path: string) => Ending | undefined,
): Ledger {
  const lastOf = new Map(reached.flatMap((one) => one.covers.map((path) => [path, one] as const)));
  const movedAway = new Set(reached.map(({ movedFrom }) => movedFrom));

  function entryAfter(entry: LedgerEntry): LedgerEntry {
    if (!entry.trying) return entry;

    const run = lastOf.get(entry.path)?.run;
    if (run === undefined) return untouched(entry, endingOf(entry.path) ?? 'stopped');
    return { ...entry, trying: undefined, run, takenAway: movedAway.has(entry.path) || undefined };
  }

  /** A failure has been told already, so Nook does not ask about it as well. */
  function unfinishedAfter(one: Unfinished, ending: Ending | undefined): Unfinished[] {
    if (ending === 'finished') return [];
    return [ending === 'failed' ? { ...one, left: true } : one];
  }

  const earlier = ledger.unfinished
    .filter(({ path, run }) => !lastOf.has(path) && run !== reached[0]?.run)
    .flatMap((one) => unfinishedAfter(one, endingOf(one.path)));
  const recent = [...new Set(lastOf.values())].flatMap((checkpoint) => {
    const { path, likeness, facts, lineage, rule, prefix, next, run, covers, isLast } = checkpoint;
    const record = { path, likeness, facts, lineage, rule, prefix, next, run };
    return isLast ? [] : unfinishedAfter(record, endingOf(covers[0] ?? ''));
  });

  return {
    ...ledger,
    files: ledger.files.map(entryAfter),
    unfinished: [...earlier, ...recent].slice(-MOST_UNFINISHED),
  };
}
