// The history as people see it: each account, joined to its record where it has one.
import { basename, dirname } from 'node:path';
import { Refusal } from '../../base/errors';
import { quoted } from '../../base/text';
import { noteOf } from '../../files/trash';
import { tidyPath } from '../../os/paths';
import type { RunSummary, RunOrigin, RuleSummary } from './summaries';
import { actsOf, readRecord, type Created, type Moved } from './record';
import { KEPT, type Filed } from './records';
import { nameOfRemoved, removalsOf, restoreRemoval } from './removals';
import { undoDrop, undoShelving, type UndoResult, type UndoWorld } from './undo';

const LINES_IN_SUMMARY = 2;
const MOST_LINES = 200;

export interface HistoryEntry {
  id: string;
  /** In milliseconds. */
  at: number;
  /** `shelf` is a removal, whose items can be restored or deleted. */
  origin: RunOrigin | 'shelf';
  parts: RuleSummary[];
  undoable: boolean;
  undone: boolean;
}

export function summaryOf({ parts }: Pick<HistoryEntry, 'parts'>): string {
  const sentences = parts.map(({ rule, lines, more }) => {
    const rest = more + Math.max(0, lines.length - LINES_IN_SUMMARY);
    const told = [...lines.slice(0, LINES_IN_SUMMARY), ...(rest ? [`and ${rest} more`] : [])];
    return `${rule}: ${told.join('; ')}.`;
  });
  return sentences.join(' ');
}

function describeAct(act: Created | Moved): string {
  if (act.change === 'created') return `Made ${tidyPath(act.path)}`;

  const name = basename(act.from);
  if (!act.to || noteOf(act.to) || basename(dirname(act.to)) === '.Trash') return `Trashed ${name}`;
  return `Moved ${name} to ${tidyPath(act.to)}`;
}

/** For a run that was killed, or made by a Nook that kept no accounts. */
function fromRecord(
  { journal }: UndoWorld,
  filed: Filed,
  most: number,
): Pick<HistoryEntry, 'origin' | 'parts'> {
  const telling = (rule: string, lines: string[]): RuleSummary[] => [
    { rule, lines: lines.slice(0, most), more: Math.max(0, lines.length - most) },
  ];
  try {
    const record = readRecord(journal.records.pathOf(filed));
    const { origin = 'drop', rules } = record.heading;
    const lines = actsOf(record).map(describeAct);
    return { origin, parts: telling(rules || 'A drop', lines.length ? lines : ['It was interrupted']) };
  } catch {
    return { origin: 'drop', parts: telling('A drop', ['Its record cannot be read by this Nook']) };
  }
}

/** Whether undo would take something off the shelf. Dragged text stays, as it has no other copy. */
function isStillShelved(
  world: UndoWorld,
  { shelved, ...heading }: RunSummary,
  known: Map<string, Set<string>>,
): boolean {
  if (!shelved.length) return false;

  const name = JSON.stringify([heading.nook, heading.shelf]);
  if (!known.has(name)) {
    const { shelf, own } = world.shelfOf(heading);
    known.set(name, new Set(shelf.items.flatMap(({ id, bookmark }) => (own.owns(bookmark.path) ? [] : id))));
  }
  return shelved.some((id) => known.get(name)?.has(id));
}

function removalEntries(world: UndoWorld, now: number): HistoryEntry[] {
  return [...removalsOf(world)].map(([id, entries]) => ({
    id,
    at: Math.min(now, entries[0]?.removedAt ?? now),
    origin: 'shelf',
    parts: [{ rule: 'Taken off the shelf', lines: entries.map(nameOfRemoved), more: 0 }],
    undoable: true,
    undone: false,
  }));
}

/** A date from a wrong clock gives way to a neighbour's, so that the entry is listed, and in its turn. */
function redated(newestFirst: RunSummary[], records: Map<string, Filed>, now: number): RunSummary[] {
  let next = now;
  const noneAhead = newestFirst.map((account) => {
    next = account.at > now ? next : account.at;
    return { ...account, at: next };
  });

  let previous = 0;
  for (const account of noneAhead.toReversed()) {
    // A record's time never goes back, so one that is later than its account shows a clock that was behind.
    const time = records.get(account.id)?.time ?? 0;
    if (account.at < time && time <= now) account.at = Math.max(time, previous);
    previous = account.at;
  }
  return noneAhead;
}

/** Newest first. */
export async function historyOf(world: UndoWorld): Promise<HistoryEntry[]> {
  const { journal } = world;
  await journal.clearUp();

  const isRecent = (at: number): boolean => Date.now() - at <= KEPT.milliseconds;
  const finished = journal.records.list().filter(({ state }) => state !== 'running');
  const records = new Map(finished.map((filed) => [filed.id, filed]));
  const standing = ({ state }: Filed): Pick<HistoryEntry, 'undoable' | 'undone'> => ({
    undoable: state !== 'undone',
    undone: state === 'undone',
  });

  const shelves = new Map<string, Set<string>>();
  const now = Date.now();
  const told = redated(journal.accounts.list(), records, now).map((account): HistoryEntry => {
    const { id, at, origin, parts } = account;
    const filed = records.get(id);
    records.delete(id);
    const shelving = { undoable: isStillShelved(world, account, shelves), undone: false };
    return { id, at, origin, parts, ...(filed ? standing(filed) : shelving) };
  });
  const untold = [...records.values()]
    .filter((filed) => isRecent(journal.records.dateOf(filed)))
    .map((filed) => ({
      id: filed.id,
      at: Math.min(now, journal.records.dateOf(filed)),
      ...fromRecord(world, filed, MOST_LINES),
      ...standing(filed),
    }));

  return [...removalEntries(world, now), ...told.filter(({ at }) => isRecent(at)), ...untold].sort(
    (a, b) => b.at - a.at,
  );
}

/** One entry, with every change to a file however many there were. */
export async function wholeEntry(world: UndoWorld, id: string): Promise<HistoryEntry> {
  const entry = (await historyOf(world)).find((other) => other.id === id);
  if (!entry)
    throw new Refusal(`Nothing in the history has the id ${quoted(id)}. "nook history" lists the ids.`);

  const filed = world.journal.records.list().find((other) => other.id === id);
  const isCut = entry.parts.some(({ more }) => more);
  return filed && isCut ? { ...entry, parts: fromRecord(world, filed, Infinity).parts } : entry;
}

/** Without an id, the last run that changed files. With one, also a run that only shelved, or a removal from a shelf. */
export async function undoEntry(world: UndoWorld, id?: string): Promise<UndoResult> {
  const restored = id && restoreRemoval(world, id);
  if (restored) return restored;

  const { accounts, records } = world.journal;
  const hasRecord = !id || records.list().some((filed) => filed.id === id);
  const account = hasRecord ? undefined : accounts.list().find((other) => other.id === id);
  const result = await (account?.shelved.length ? undoShelving(world, account) : undoDrop(world, id));
  world.journal.changed?.();
  return result;
}
