import { appendFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { FileIndex } from '../../../native';
import { cause, Refusal } from '../../base/errors';
import { plural, quoted } from '../../base/text';
import { exists } from '../../files/disk';
import { tidyPath } from '../../os/paths';
import type { OwnFiles } from '../../shelf/own-files';
import type { RemovedItems, ShelfName } from '../../shelf/removed';
import type { Shelf } from '../../shelf/shelf';
import type { RunSummary } from './summaries';
import type { Journal } from './journal';
import { Locator } from './locate';
import {
  actsOf,
  asLine,
  isFileChange,
  placeOf,
  readRecord,
  type UndoRecord,
  type Created,
  type Moved,
  type Numbered,
  type Successor,
} from './record';
import type { Filed } from './records';
import { Final, ONLY_COPY, Reversal, type ReversalContext } from './reversal';

export interface UndoResult {
  ok: boolean;
  undone: string[];
  refused: string[];
}

export interface UndoWorld extends Pick<ReversalContext, 'moved' | 'nativeTrash'> {
  journal: Journal;
  index: FileIndex;
  readonly removed: RemovedItems;
  shelfOf(name: ShelfName): { shelf: Shelf; own: OwnFiles };
  /** Resolves when the shelves have followed every move so far. */
  followed(): Promise<void>;
}

const INCOMPLETE = 'The record of that drop is incomplete, so some of its changes may not have been undone.';

const shelvedBy = ({ changes }: UndoRecord): Set<string> =>
  new Set(changes.flatMap((change) => (change.change === 'shelved' ? change.ids : [])));

/** What is still to be reversed, latest first. */
function outstanding(record: UndoRecord): Numbered<Created | Moved>[] {
  const undone = new Set(record.changes.flatMap((change) => (change.change === 'undone' ? change.line : [])));
  return actsOf(record)
    .filter((act) => !undone.has(act.at))
    .toReversed();
}

/** The paths that later drops have filled or emptied, each with the first drop that did. What lies there is theirs. */
function takenSince(journal: Journal, { time }: Filed): Map<string, string> {
  const taken = new Map<string, string>();
  for (const later of journal.undoable().filter((other) => other.time > time)) {
    try {
      for (const act of outstanding(readRecord(journal.records.pathOf(later)))) {
        taken.set(placeOf(act), later.id);
        if (act.change === 'moved') taken.set(act.from, later.id);
      }
    } catch {
      // A newer Nook's record says nothing to this one.
    }
  }
  return taken;
}

/** The identities that files were given when this drop or a later one was undone. */
function successorsSince({ records }: Journal, { time }: Filed): Successor[] {
  const begun = records.list().filter((other) => other.time >= time && other.state !== 'done');
  return begun.flatMap((filed) => {
    try {
      const { changes } = readRecord(records.pathOf(filed));
      return changes.flatMap((change) => (change.change === 'undone' && change.successor) || []);
    } catch {
      return [];
    }
  });
}

/** Nook's storage is a fit place to go back to only for what is removed next, or was on the shelf before. */
function hidingIn(record: UndoRecord, shelf: Shelf, own: OwnFiles): ReversalContext['wouldHide'] {
  const shelved = shelvedBy(record);
  const reachable = new Set(
    shelf.items.filter(({ id }) => !shelved.has(id)).map(({ bookmark }) => bookmark.path),
  );
  const acts = record.changes.filter(isFileChange);
  for (const act of acts.toReversed())
    if (act.change === 'moved' && reachable.has(act.to ?? '')) reachable.add(act.from);
  for (const act of acts)
    if (act.change === 'created' || reachable.has(act.from)) reachable.add(placeOf(act));
  return ({ from }) => own.owns(from) && !reachable.has(from);
}

/** A file of Nook's own is deleted some time after it leaves the shelf, so those stay. Gives a sentence for each. */
async function unshelve(
  shelved: Set<string>,
  { shelf, own }: { shelf: Shelf; own: OwnFiles },
  stuck = new Set<string>(),
): Promise<string[]> {
  const leaving: string[] = [];
  const kept: string[] = [];
  for (const { id, bookmark } of shelf.items) {
    if (!shelved.has(id) || stuck.has(bookmark.path)) continue;
    if (own.owns(bookmark.path) && (await exists(bookmark.path)))
      kept.push(`${basename(bookmark.path)} stays on the shelf: ${ONLY_COPY}.`);
    else leaving.push(id);
  }
  shelf.remove(leaving);
  return kept;
}

function noteUndone(file: string, line: number, successor?: Successor): void {
  try {
    // On a line of its own, even after a torn one.
    appendFileSync(file, `\n${asLine({ change: 'undone', line, successor })}`);
  } catch {
    // A full disk must not stop an undo, and a second one finds the file back already.
  }
}

async function reverseAll(
  world: UndoWorld,
  filed: Filed,
  record: UndoRecord,
): Promise<UndoResult & { left: number }> {
  const file = world.journal.records.pathOf(filed);
  const taken = takenSince(world.journal, filed);
  const stored = world.shelfOf(record.heading);
  await world.followed();
  const acts = outstanding(record);
  const locator = new Locator({
    index: world.index,
    acts,
    written: { from: filed.time, to: statSync(file).mtimeMs },
    successors: successorsSince(world.journal, filed),
  });
  const refuseIfTaken = (path: string): void => {
    if (taken.has(path))
      throw new Refusal(`a later drop has used that place; undo that one (${taken.get(path)}) first`);
  };
  const reversal = new Reversal({
    ...world,
    locator,
    refuseIfTaken,
    own: stored.own,
    placements: world.journal.placements,
    wouldHide: hidingIn(record, stored.shelf, stored.own),
  });
  const result = { ok: true, undone: [] as string[], refused: [] as string[], left: 0 };
  const stuck = new Set<string>();
  const final = new Set<string>();

  for (const change of acts) {
    const path = placeOf(change) || String(change.from);
    // A later step stays for good, and has said why.
    const settled = final.has(path);
    try {
      if (settled) throw new Final();
      // What is at this path now is not what the drop put there.
      if (stuck.has(path)) throw new Refusal('a later step could not be undone');
      refuseIfTaken(path);
      result.undone.push(await reversal.reverse(change));
      noteUndone(file, change.at, change.change === 'moved' ? await locator.successorOf(change) : undefined);
    } catch (error) {
      if (!settled) result.refused.push(`${tidyPath(path)} was left alone: ${cause(error)}.`);
      if (error instanceof Final) noteUndone(file, change.at);
      else result.left++;

      for (const blocked of change.change === 'moved' ? [path, change.from] : [path]) {
        stuck.add(blocked);
        if (error instanceof Final) final.add(blocked);
      }
    }
  }

  await world.followed();
  try {
    result.refused.push(...(await unshelve(shelvedBy(record), stored, stuck)));
  } catch (error) {
    // Files have been put back, and the user must still hear of those.
    result.refused.push(`What the drop shelved is still on the shelf. ${cause(error)}.`);
    result.left++;
  }
  return result;
}

function choose(journal: Journal, id?: string): Filed {
  // The drop at work is the last one, and undoing an older one in its stead would be a guess.
  if (!id && journal.busy) throw new Refusal('A drop is still at work. Wait for it or cancel it, then undo.');

  const filed = journal.undoable().find((other) => !id || other.id === id);
  if (!filed)
    throw new Refusal(
      id ? `There is nothing to undo of the drop ${quoted(id)}.` : 'There is nothing to undo.',
    );
  return filed;
}

/** Reverses a drop, by default the latest that is not undone. What is refused stays on record, to be tried again. */
export function undoDrop(world: UndoWorld, id?: string): Promise<UndoResult> {
  const { journal } = world;
  return journal.alone(async () => {
    const filed = choose(journal, id);
    const record = readRecord(journal.records.pathOf(filed));
    const { undone, refused, left } = await reverseAll(world, filed, record);

    const whole =
      record.readable >= filed.lines &&
      record.changes.filter(({ at }) => at < filed.lines).length === filed.lines - 1;
    if (!whole) refused.unshift(INCOMPLETE);
    else if (!record.changes.some(isFileChange))
      undone.push('That drop was interrupted before it had changed anything');

    const older = journal.undoable().some((other) => other.id !== filed.id && other.state !== 'passed');
    const passed = left && !id && !undone.length && filed.state === 'tried' && older;
    if (passed)
      refused.push(
        `The next undo goes on to the drop before. To try this one again, run "nook undo ${filed.id}".`,
      );

    if (!left) journal.placements.noteUndone(filed.id);
    const waiting = passed || filed.state === 'passed' ? 'passed' : 'tried';
    try {
      journal.records.mark(filed, { state: left ? waiting : 'undone' });
    } catch (error) {
      refused.push(`The history could not be updated, so it still offers this undo: ${cause(error)}.`);
    }
    return { ok: !refused.length, undone, refused };
  });
}

/** Reverses a drop that changed no file. */
export async function undoShelving(world: UndoWorld, account: RunSummary): Promise<UndoResult> {
  const stored = world.shelfOf(account);
  const before = stored.shelf.items.length;
  const refused = await unshelve(new Set(account.shelved), stored);

  const count = before - stored.shelf.items.length;
  if (!count && !refused.length)
    throw new Refusal(`There is nothing to undo of the drop ${quoted(account.id)}.`);

  world.journal.placements.noteUndone(account.id);
  return {
    ok: !refused.length,
    undone: count ? [`Took ${plural(count, 'item')} off the shelf`] : [],
    refused,
  };
}
