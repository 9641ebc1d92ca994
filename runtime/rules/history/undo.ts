import { appendFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { FileIndex } from '../../../native';
import { cause, Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { quoted } from '../../base/text';
import { exists } from '../../files/disk';
import { tidyPath } from '../../os/paths';
import type { OwnFiles } from '../../shelf/own-files';
import type { RemovedItems, ShelfName } from '../../shelf/removed';
import type { Shelf } from '../../shelf/shelf';
import type { RunSummary } from './summaries';
import type { Journal } from './journal';
import { Locator } from './locate';
import {
  fileChangesOf,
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
import type { RecordFile } from './records';
import { PermanentRefusal, ONLY_COPY, Reversal, type ReversalContext } from './reversal';

export interface UndoResult {
  ok: boolean;
  undone: string[];
  refused: string[];
}

export interface UndoContext extends Pick<ReversalContext, 'moved' | 'nativeTrash'> {
  journal: Journal;
  index: FileIndex;
  readonly removed: RemovedItems;
  shelfOf(name: ShelfName): { shelf: Shelf; own: OwnFiles };
  /** Resolves when the shelves have followed every move so far. */
  followed(): Promise<void>;
}

const shelvedBy = ({ changes }: UndoRecord): Set<string> =>
  new Set(changes.flatMap((change) => (change.change === 'shelved' ? change.ids : [])));

/** What is still to be reversed, latest first. */
function outstanding(record: UndoRecord): Numbered<Created | Moved>[] {
  const undone = new Set(record.changes.flatMap((change) => (change.change === 'undone' ? change.line : [])));
  return fileChangesOf(record)
    .filter((fileChange) => !undone.has(fileChange.at))
    .toReversed();
}

/** The paths that later drops have filled or emptied, each with the first drop that did. What lies there is theirs. */
function takenSince(journal: Journal, { time }: RecordFile): Map<string, string> {
  const taken = new Map<string, string>();
  for (const later of journal.undoable().filter((other) => other.time > time)) {
    try {
      for (const fileChange of outstanding(readRecord(journal.records.pathOf(later)))) {
        taken.set(placeOf(fileChange), later.id);
        if (fileChange.change === 'moved') taken.set(fileChange.from, later.id);
      }
    } catch {
      // A newer Nook's record cannot be read.
    }
  }
  return taken;
}

/** The identities that files were given when this drop or a later one was undone. */
function successorsSince({ records }: Journal, { time }: RecordFile): Successor[] {
  const begun = records.list().filter((other) => other.time >= time && other.state !== 'done');
  return begun.flatMap((recordFile) => {
    try {
      const { changes } = readRecord(records.pathOf(recordFile));
      return changes.flatMap((change) => (change.change === 'undone' && change.successor) || []);
    } catch {
      return [];
    }
  });
}

/** A file may go back into Nook's storage only if it is removed next, or was on the shelf before the drop. */
function hidingIn(record: UndoRecord, shelf: Shelf, own: OwnFiles): ReversalContext['wouldHide'] {
  const shelved = shelvedBy(record);
  const reachable = new Set(
    shelf.items.filter(({ id }) => !shelved.has(id)).map(({ bookmark }) => bookmark.path),
  );
  const fileChanges = record.changes.filter(isFileChange);
  for (const fileChange of fileChanges.toReversed())
    if (fileChange.change === 'moved' && reachable.has(fileChange.to ?? '')) reachable.add(fileChange.from);
  for (const fileChange of fileChanges)
    if (fileChange.change === 'created' || reachable.has(fileChange.from)) reachable.add(placeOf(fileChange));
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
      kept.push(
        t('{name} stays on the shelf: {reason}.', { name: basename(bookmark.path), reason: ONLY_COPY }),
      );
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
  context: UndoContext,
  recordFile: RecordFile,
  record: UndoRecord,
): Promise<UndoResult & { left: number }> {
  const file = context.journal.records.pathOf(recordFile);
  const taken = takenSince(context.journal, recordFile);
  const stored = context.shelfOf(record.heading);
  await context.followed();
  const fileChanges = outstanding(record);
  const locator = new Locator({
    index: context.index,
    fileChanges,
    written: { from: recordFile.time, to: statSync(file).mtimeMs },
    successors: successorsSince(context.journal, recordFile),
  });
  const refuseIfTaken = (path: string): void => {
    if (taken.has(path))
      throw new Refusal(
        t('a later drop has used that place; undo that one ({id}) first', { id: taken.get(path) }),
      );
  };
  const reversal = new Reversal({
    ...context,
    locator,
    refuseIfTaken,
    own: stored.own,
    placements: context.journal.placements,
    wouldHide: hidingIn(record, stored.shelf, stored.own),
  });
  const result = { ok: true, undone: [] as string[], refused: [] as string[], left: 0 };
  const stuck = new Set<string>();
  const final = new Set<string>();

  for (const change of fileChanges) {
    const path = placeOf(change) || String(change.from);
    // A later step on this file can never be undone, and that has been reported.
    const settled = final.has(path);
    try {
      if (settled) throw new PermanentRefusal();
      // What is at this path now is not what the drop put there.
      if (stuck.has(path)) throw new Refusal(t('a later step could not be undone'));
      refuseIfTaken(path);
      result.undone.push(await reversal.reverse(change));
      noteUndone(file, change.at, change.change === 'moved' ? await locator.successorOf(change) : undefined);
    } catch (error) {
      if (!settled)
        result.refused.push(
          t('{path} was left alone: {reason}.', { path: tidyPath(path), reason: cause(error) }),
        );
      if (error instanceof PermanentRefusal) noteUndone(file, change.at);
      else result.left++;

      for (const blocked of change.change === 'moved' ? [path, change.from] : [path]) {
        stuck.add(blocked);
        if (error instanceof PermanentRefusal) final.add(blocked);
      }
    }
  }

  await context.followed();
  try {
    result.refused.push(...(await unshelve(shelvedBy(record), stored, stuck)));
  } catch (error) {
    // Files have been put back, and the user must still hear of those.
    result.refused.push(
      t('What the drop shelved is still on the shelf. {reason}.', { reason: cause(error) }),
    );
    result.left++;
  }
  return result;
}

const nothingToUndo = (id?: string): Refusal =>
  new Refusal(
    id ? t('There is nothing to undo of the drop {id}.', { id: quoted(id) }) : t('There is nothing to undo.'),
  );

function choose(journal: Journal, id?: string): RecordFile {
  // The drop at work is the last one, and undoing an older one in its stead would be a guess.
  if (!id && journal.busy)
    throw new Refusal(t('A drop is still at work. Wait for it or cancel it, then undo.'));

  const recordFile = journal.undoable().find((other) => !id || other.id === id);
  if (!recordFile) throw nothingToUndo(id);
  return recordFile;
}

/** Reverses a drop, by default the latest that is not undone. What is refused stays on record, to be tried again. */
export function undoDrop(context: UndoContext, id?: string): Promise<UndoResult> {
  const { journal } = context;
  return journal.exclusively(async () => {
    const recordFile = choose(journal, id);
    const record = readRecord(journal.records.pathOf(recordFile));
    const { undone, refused, left } = await reverseAll(context, recordFile, record);

    const whole =
      record.readable >= recordFile.lines &&
      record.changes.filter(({ at }) => at < recordFile.lines).length === recordFile.lines - 1;
    if (!whole)
      refused.unshift(
        t('The record of that drop is incomplete, so some of its changes may not have been undone.'),
      );
    else if (!record.changes.some(isFileChange))
      undone.push(t('That drop was interrupted before it had changed anything'));

    const older = journal.undoable().some((other) => other.id !== recordFile.id && other.state !== 'passed');
    const passed = left && !id && !undone.length && recordFile.state === 'tried' && older;
    if (passed)
      refused.push(
        t('The next undo goes on to the drop before. To try this one again, run "nook undo {id}".', {
          id: recordFile.id,
        }),
      );

    if (!left) journal.placements.noteUndone(recordFile.id);
    const waiting = passed || recordFile.state === 'passed' ? 'passed' : 'tried';
    try {
      journal.records.mark(recordFile, { state: left ? waiting : 'undone' });
    } catch (error) {
      refused.push(
        t('The history could not be updated, so it still offers this undo: {reason}.', {
          reason: cause(error),
        }),
      );
    }
    return { ok: !refused.length, undone, refused };
  });
}

/** Reverses a drop that changed no file. */
export async function undoShelving(context: UndoContext, summary: RunSummary): Promise<UndoResult> {
  const stored = context.shelfOf(summary);
  const before = stored.shelf.items.length;
  const refused = await unshelve(new Set(summary.shelved), stored);

  const count = before - stored.shelf.items.length;
  if (!count && !refused.length) throw nothingToUndo(summary.id);

  context.journal.placements.noteUndone(summary.id);
  return {
    ok: !refused.length,
    undone: count ? [t('Took {count, plural, one {# item} other {# items}} off the shelf', { count })] : [],
    refused,
  };
}
