// The history's entries for what left a shelf and exists nowhere else.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { quoted } from '../../base/text';
import { pathOfRemoved, type RemovedItem } from '../../shelf/removed';
import type { UndoResult, UndoContext } from './undo';

export const nameOfRemoved = (entry: RemovedItem): string => basename(pathOfRemoved(entry));

/** What can be restored, by the id of its removal, newest first. */
export function removalsOf(context: UndoContext): Map<string, RemovedItem[]> {
  context.removed.prune();
  const removals = new Map<string, RemovedItem[]>();
  for (const entry of context.removed.recent.toReversed()) {
    const path = pathOfRemoved(entry);
    const isShelved = context.shelfOf(entry).shelf.has(path);
    if (!isShelved && existsSync(path))
      removals.set(entry.removal, [entry, ...(removals.get(entry.removal) ?? [])]);
  }
  return removals;
}

/** Gives undefined if no removal has this id. */
export function restoreRemoval(context: UndoContext, id: string): UndoResult | undefined {
  const entries = removalsOf(context).get(id) ?? [];
  const [first] = entries;
  if (!first) return undefined;

  context.shelfOf(first).shelf.restore(entries.map(({ item }) => item));
  return {
    ok: true,
    undone: entries.map((entry) => t('Put {name} back on the shelf', { name: nameOfRemoved(entry) })),
    refused: [],
  };
}

/** Deletes these removals for good, or all of them. Gives how many items went. */
export function deleteRemovals({ removed, journal }: UndoContext, ids?: string[]): number {
  const unknown = ids?.find((id) => !removed.all.some(({ removal }) => removal === id));
  if (unknown !== undefined) {
    throw new Refusal(
      t('Nothing that was taken off the shelf is kept under the id {id}. "nook history" lists the ids.', {
        id: quoted(unknown),
      }),
    );
  }

  const entries = removed.all.filter(({ removal }) => !ids || ids.includes(removal));
  removed.delete(entries);
  // A snippet is named after its first words, which may be all of a password.
  journal.summaries.removeNames(new Map(entries.map((entry) => [entry.item.id, nameOfRemoved(entry)])));
  journal.changed?.();
  return entries.length;
}
