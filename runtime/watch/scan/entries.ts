// What the ledger is to say of one file that a listing has found.
import { dirname } from 'node:path';
import { isUnchanged } from '../../files/stamp';
import type { Placement } from '../../rules/history/placements';
import type { LedgerEntry } from './ledger';
import type { ListedFile } from './listing';

/** FAT keeps times to two seconds. */
export const SLACK_MS = 2000;
const BACKDATED_MS = 60_000;

/** Whether its date is much older than its writing, as that of a download or an unpacked file is. */
export const isBackdated = ({ changed, modified }: ListedFile): boolean => changed - modified > BACKDATED_MS;

export interface EntryContext {
  /** The identity of the watched folder. */
  home: string;
  now: number;
  /** When all of this folder was last listed, if it ever was. */
  lastSeenWhole?: number;
  /** When the subfolder that the file lies in came. Moving a folder changes no time of the files in it. */
  folderAdded?: number;
}

/** For a file that was not here before. Where the disk's times cannot be right, it counts from now. */
function arrivalTime(
  { changed, born }: ListedFile,
  { now, lastSeenWhole, folderAdded = 0 }: EntryContext,
): number {
  const latest = Math.min(now, Math.max(changed, born, folderAdded));
  return lastSeenWhole !== undefined && latest < lastSeenWhole - SLACK_MS ? now : latest;
}

function addedTime(entry: LedgerEntry, file: ListedFile, context: EntryContext): number {
  if (entry.added === undefined) return arrivalTime(file, { ...context, lastSeenWhole: undefined });

  const hasMoved = (entry.gone && !entry.saving) || dirname(entry.path) !== dirname(file.path);
  const isRewritten = entry.born !== file.born || !isUnchanged(entry, file);
  const isFetchedAgain = isRewritten && isBackdated(file);
  return hasMoved || isFetchedAgain ? arrivalTime(file, context) : entry.added;
}

export function newEntry(file: ListedFile, context: EntryContext): LedgerEntry {
  const { path, inode, born, size, modified } = file;
  return { path, home: context.home, inode, born, size, modified, added: arrivalTime(file, context) };
}

/** Gives the very same entry if nothing has changed. `keepsFailure` is for a change that the failed command made. */
export function updatedEntry(
  entry: LedgerEntry,
  file: ListedFile,
  context: EntryContext,
  keepsFailure = false,
): LedgerEntry {
  const { path, inode, born, size, modified } = file;
  const { home } = context;
  const isSame = entry.path === path && entry.home === home && entry.inode === inode && entry.born === born;
  const unchanged = isUnchanged(entry, file);
  if (isSame && unchanged && !entry.gone && entry.added !== undefined) return entry;

  return {
    ...entry,
    ...{ path, home, inode, born, size, modified },
    added: addedTime(entry, file, context),
    failed: unchanged || keepsFailure ? entry.failed : undefined,
    stalled: unchanged ? entry.stalled : undefined,
    gone: undefined,
    saving: undefined,
  };
}

/** For a file that a rule or a drop has put here. `known` is its entry from before, if it was in a watched folder. */
export function placedEntry(
  file: ListedFile,
  placement: Placement,
  known: LedgerEntry | undefined,
  context: EntryContext,
): LedgerEntry {
  const entry = { ...newEntry(file, context), ...placement.lineage, own: true, placed: placement.at };
  const wasRenamed =
    known && !known.gone && dirname(known.path) === dirname(file.path) && known.inode === file.inode;
  return wasRenamed ? { ...entry, added: known.added ?? entry.added } : entry;
}

/** For a file that undo has put back. It is as it was before it left, and has been here all along. */
export function restoredEntry(
  file: ListedFile,
  placement: Placement,
  former: LedgerEntry | undefined,
  context: EntryContext,
): LedgerEntry {
  const entry = former ? updatedEntry(former, file, context) : newEntry(file, context);
  return {
    ...entry,
    added: former?.added ?? entry.added,
    // An older Nook noted neither the run nor what it did.
    undone: entry.undone ?? entry.takenAway ?? (entry.done && !entry.run),
    takenAway: undefined,
    restored: true,
    placed: placement.at,
  };
}
