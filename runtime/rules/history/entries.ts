// The history as people see it: each summary, joined to its record where it has one.
import { basename, dirname } from 'node:path';
import { Refusal } from '../../base/errors';
import { commaList, sentences, t } from '../../base/messages';
import { quoted } from '../../base/text';
import { trashInfoPath } from '../../files/trash';
import { tidyPath } from '../../os/paths';
import { MOST_LINES, type RuleSummary, type RunOrigin, type RunSummary } from './summaries';
import { fileChangesOf, readRecord, type Created, type Moved } from './record';
import { KEPT, type RecordFile } from './records';
import { nameOfRemoved, removalsOf, restoreRemoval } from './removals';
import { undoDrop, undoShelving, type UndoResult, type UndoContext } from './undo';
import { wordLabel, wordLine } from './wording';

const LINES_IN_SUMMARY = 2;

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
  const all = parts.map(({ rule, lines, more }) => {
    const rest = more + Math.max(0, lines.length - LINES_IN_SUMMARY);
    const [start = '', ...others] = lines.slice(0, LINES_IN_SUMMARY);
    const steps = others.reduce((first, second) => t('{first}; {second}', { first, second }), start);
    return rest
      ? t('{rule}: {steps}; and {rest} more.', { rule, steps, rest })
      : t('{rule}: {steps}.', { rule, steps });
  });
  return sentences(...all);
}

function describeChange(fileChange: Created | Moved): string {
  if (fileChange.change === 'created') return t('Made {path}', { path: tidyPath(fileChange.path) });

  const name = basename(fileChange.from);
  if (!fileChange.to || trashInfoPath(fileChange.to) || basename(dirname(fileChange.to)) === '.Trash')
    return t('Trashed {name}', { name });
  return t('Moved {name} to {path}', { name, path: tidyPath(fileChange.to) });
}

/** For a run that was killed, or made by a Nook that kept no summaries. */
function fromRecord(
  { journal }: UndoContext,
  recordFile: RecordFile,
  most: number,
): Pick<HistoryEntry, 'origin' | 'parts'> {
  const partsOf = (rule: string, lines: string[]): RuleSummary[] => [
    { rule, lines: lines.slice(0, most), more: Math.max(0, lines.length - most) },
  ];
  try {
    const record = readRecord(journal.records.pathOf(recordFile));
    const { origin = 'drop', rules = [] } = record.heading;
    const lines = fileChangesOf(record).map(describeChange);
    return {
      origin,
      parts: partsOf(
        commaList(rules.map(wordLabel)) || t('A drop'),
        lines.length ? lines : [t('It was interrupted')],
      ),
    };
  } catch {
    return { origin: 'drop', parts: partsOf(t('A drop'), [t('Its record cannot be read by this Nook')]) };
  }
}

/** Whether undo would take something off the shelf. Dragged text stays, as it has no other copy. */
function isStillShelved(
  context: UndoContext,
  { shelved, ...heading }: RunSummary,
  known: Map<string, Set<string>>,
): boolean {
  if (!shelved.length) return false;

  const name = JSON.stringify([heading.nook, heading.shelf]);
  if (!known.has(name)) {
    const { shelf, own } = context.shelfOf(heading);
    known.set(name, new Set(shelf.items.flatMap(({ id, bookmark }) => (own.owns(bookmark.path) ? [] : id))));
  }
  return shelved.some((id) => known.get(name)?.has(id));
}

function removalEntries(context: UndoContext, now: number): HistoryEntry[] {
  return [...removalsOf(context)].map(([id, entries]) => ({
    id,
    at: Math.min(now, entries[0]?.removedAt ?? now),
    origin: 'shelf',
    parts: [{ rule: t('Taken off the shelf'), lines: entries.map(nameOfRemoved), more: 0 }],
    undoable: true,
    undone: false,
  }));
}

/** A date from a wrong clock is replaced by a neighbour's, so that the entry is still listed, in the right order. */
function redated(newestFirst: RunSummary[], records: Map<string, RecordFile>, now: number): RunSummary[] {
  let next = now;
  const noneAhead = newestFirst.map((summary) => {
    next = summary.at > now ? next : summary.at;
    return { ...summary, at: next };
  });

  let previous = 0;
  for (const summary of noneAhead.toReversed()) {
    // A record's time never goes back, so one that is later than its summary shows a clock that was behind.
    const time = records.get(summary.id)?.time ?? 0;
    if (summary.at < time && time <= now) summary.at = Math.max(time, previous);
    previous = summary.at;
  }
  return noneAhead;
}

/** Newest first. */
export async function historyOf(context: UndoContext): Promise<HistoryEntry[]> {
  const { journal } = context;
  await journal.clearUp();

  const isRecent = (at: number): boolean => Date.now() - at <= KEPT.milliseconds;
  const finished = journal.records.list().filter(({ state }) => state !== 'running');
  const records = new Map(finished.map((recordFile) => [recordFile.id, recordFile]));
  const undoState = ({ state }: RecordFile): Pick<HistoryEntry, 'undoable' | 'undone'> => ({
    undoable: state !== 'undone',
    undone: state === 'undone',
  });

  const shelves = new Map<string, Set<string>>();
  const now = Date.now();
  const summarized = redated(journal.summaries.list(), records, now).map((summary): HistoryEntry => {
    const { id, at, origin } = summary;
    const parts = summary.parts.map(({ rule, lines, more }) => ({
      rule: wordLabel(rule),
      lines: lines.map(wordLine),
      more,
    }));
    const recordFile = records.get(id);
    records.delete(id);
    const shelving = { undoable: isStillShelved(context, summary, shelves), undone: false };
    return { id, at, origin, parts, ...(recordFile ? undoState(recordFile) : shelving) };
  });
  const unsummarized = [...records.values()]
    .filter((recordFile) => isRecent(journal.records.dateOf(recordFile)))
    .map((recordFile) => ({
      id: recordFile.id,
      at: Math.min(now, journal.records.dateOf(recordFile)),
      ...fromRecord(context, recordFile, MOST_LINES),
      ...undoState(recordFile),
    }));

  return [
    ...removalEntries(context, now),
    ...summarized.filter(({ at }) => isRecent(at)),
    ...unsummarized,
  ].sort((a, b) => b.at - a.at);
}

/** One entry, with every change to a file however many there were. */
export async function wholeEntry(context: UndoContext, id: string): Promise<HistoryEntry> {
  const entry = (await historyOf(context)).find((other) => other.id === id);
  if (!entry)
    throw new Refusal(
      t('Nothing in the history has the id {id}. "nook history" lists the ids.', { id: quoted(id) }),
    );

  const recordFile = context.journal.records.list().find((other) => other.id === id);
  const isCut = entry.parts.some(({ more }) => more);
  return recordFile && isCut ? { ...entry, parts: fromRecord(context, recordFile, Infinity).parts } : entry;
}

/** Without an id, the last run that changed files. With one, also a run that only shelved, or a removal from a shelf. */
export async function undoEntry(context: UndoContext, id?: string): Promise<UndoResult> {
  const restored = id && restoreRemoval(context, id);
  if (restored) return restored;

  const { summaries, records } = context.journal;
  const hasRecord = !id || records.list().some((recordFile) => recordFile.id === id);
  const summary = hasRecord ? undefined : summaries.list().find((other) => other.id === id);
  const result = await (summary?.shelved.length ? undoShelving(context, summary) : undoDrop(context, id));
  context.journal.changed?.();
  return result;
}
