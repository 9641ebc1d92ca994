import { rm, rmdir } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { discard, exists } from '../files/publish';
import { fingerprint } from '../files/survey';
import { moveTo } from '../files/transfer';
import type { OwnFiles } from '../shelf/own-files';
import type { Shelf } from '../shelf/shelf';
import { cause, Refusal } from '../system/errors';
import { tidyPath } from '../system/paths';
import type { Change, Heading, Journal } from './journal';

export interface UndoResult {
  ok: boolean;
  undone: string[];
  refused: string[];
}

export interface UndoWorld {
  journal: Journal;
  shelfOf(heading: Heading): { shelf: Shelf; own: OwnFiles };
  moved(from: string, to: string): Promise<void>;
}

async function removeCreated(
  { path, from, ...made }: Extract<Change, { change: 'created' }>,
  own: OwnFiles,
): Promise<string> {
  if (!(await exists(path))) return `${basename(path)} was no longer there`;
  if ((await fingerprint(path)) !== made.fingerprint) throw new Refusal('it has changed since the drop');
  for (const source of from)
    if (!(await exists(source))) throw new Refusal(`its original, ${tidyPath(source)}, is no longer there`);
  await discard(path);
  if (own.owns(path)) await rmdir(dirname(path)).catch(() => undefined);
  return `Removed ${own.owns(path) ? basename(path) : tidyPath(path)}`;
}

async function moveBack(
  { from, to, note }: Extract<Change, { change: 'moved' }>,
  world: UndoWorld,
): Promise<string> {
  if (!to) throw new Refusal('it has to be restored from the Recycle Bin');
  if (!(await exists(to))) throw new Refusal('it is no longer there');
  const back = await moveTo(to, from, 'skip');
  if (!back) throw new Refusal(`another file is now at ${tidyPath(from)}`);
  if (note) await rm(note, { force: true });
  await world.moved(to, back);
  return `Put ${basename(back)} back in ${tidyPath(dirname(back))}`;
}

/** Reverses the last drop, latest change first. What is refused stays on record, to be tried again. */
export async function undoLastDrop(world: UndoWorld, expected?: string): Promise<UndoResult> {
  const last = world.journal.read();
  if (!last || (expected && last.heading.id !== expected)) throw new Refusal('There is nothing to undo.');
  const { shelf, own } = world.shelfOf(last.heading);
  const result: UndoResult = { ok: true, undone: [], refused: [] };
  const kept: Change[] = [];
  const stuck = new Set<string>();
  for (const change of last.changes.toReversed()) {
    if (change.change === 'shelved') continue;
    const path = change.change === 'created' ? change.path : (change.to ?? change.from);
    try {
      // What is at this path now is not what the drop put there.
      if (stuck.has(path)) throw new Refusal('a later step could not be undone');
      result.undone.push(
        await (change.change === 'created' ? removeCreated(change, own) : moveBack(change, world)),
      );
    } catch (error) {
      result.refused.push(`${tidyPath(path)} was left alone: ${cause(error)}.`);
      stuck.add(path);
      if (change.change === 'moved') stuck.add(change.from);
      kept.unshift(change);
    }
  }
  const shelved = new Set(last.changes.flatMap((change) => (change.change === 'shelved' ? change.ids : [])));
  const staying = shelf.items
    .filter(({ id, bookmark }) => shelved.has(id) && stuck.has(bookmark.path))
    .map(({ id }) => id);
  shelf.remove([...shelved].filter((id) => !staying.includes(id)));
  world.journal.write(last.heading, staying.length ? [...kept, { change: 'shelved', ids: staying }] : kept);
  return { ...result, ok: !result.refused.length };
}
