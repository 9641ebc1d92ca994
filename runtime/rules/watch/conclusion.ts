// What the ledger says after a run, whether that ended by itself or Nook was killed.
import { holding, withoutAttempt, type LedgerEntry, type Ledger, type Unfinished } from './ledger';
import type { Checkpoint } from './step-log';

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
