// The record of one drop: a line of JSON for the heading, then one for each change, written before that is made.
import { readFileSync } from 'node:fs';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { isRecord } from '../../base/text';
import { isFingerprint, type Fingerprint } from './fingerprint';
import { isStoredLabel, type StoredLabel } from './stored-text';

export const VERSION = 2;

export interface Heading {
  id: string;
  nook: string;
  shelf: string;
  /** For the history, should the drop be killed before its summary is written. Older records have neither. */
  origin?: 'drop' | 'watch';
  /** Earlier releases wrote one string. They pass over a list, and can still undo the drop. */
  rules?: StoredLabel[];
}

/** The rename that a line announces, by which an interrupted one can be told from a finished one. */
interface Renaming {
  via?: string;
  identity?: string;
  /** The file that was put there. Older records do not say. */
  file?: Fingerprint;
}

/** An undo put a file back, and it has another identity there. */
export interface Successor {
  was: string;
  is: string;
}

export interface Created extends Renaming {
  change: 'created';
  path: string;
  /** What it was made from. */
  from: string[];
  /** Version 1 does not say. */
  as?: 'copy' | 'archive' | 'conversion';
  /** For a conversion, which cannot be compared with its original: of the result, then of that. */
  digests?: string[];
  /** Version 1 only. */
  fingerprint?: string;
}

/** Also a move to the trash. */
export interface Moved extends Renaming {
  change: 'moved';
  from: string;
  /** Empty or missing where the system does not say where. */
  to?: string;
  /** What a relative link said in its old place. */
  linkText?: string;
  /** For a move by copying: the identity of the original, as in a fingerprint. */
  original?: string;
}

export type Change =
  | Created
  | Moved
  | { change: 'shelved'; ids: string[] }
  | { change: 'scratch'; path: string }
  | { change: 'undone'; line: number; successor?: Successor };

export type Numbered<T extends Change = Change> = T & { at: number };

export interface UndoRecord {
  heading: Heading;
  /** Each with the number of its line. */
  changes: Numbered[];
  /** How many lines the file has, and how many of them could be read. */
  lines: number;
  readable: number;
}

export const isTexts = (value: unknown): boolean =>
  Array.isArray(value) && value.every((part) => typeof part === 'string');

function isChange(line: unknown): line is Change {
  if (!isRecord(line) || (line.file !== undefined && !isFingerprint(line.file))) return false;
  const checks: Record<Change['change'], boolean> = {
    created: typeof line.path === 'string' && isTexts(line.from),
    moved: typeof line.from === 'string' && typeof (line.to ?? '') === 'string',
    shelved: isTexts(line.ids),
    scratch: typeof line.path === 'string',
    undone: typeof line.line === 'number',
  };
  return checks[line.change as Change['change']] === true;
}

export function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

export const asLine = (value: object): string => `${JSON.stringify(value)}\n`;

export const linesOf = (file: string): string[] => readFileSync(file, 'utf8').split('\n').filter(Boolean);

export function headingIn([first = '']: string[]): Record<string, unknown> | undefined {
  const heading = parseLine(first);
  return isRecord(heading) && typeof heading.version === 'number' ? heading : undefined;
}

/** Reads versions 1 and 2, and whatever is left of a damaged record. */
export function readRecord(file: string): UndoRecord {
  const lines = linesOf(file);
  const heading = headingIn(lines);
  if (Number(heading?.version) > VERSION)
    throw new Refusal(t('That drop was made by a newer Nook, so this one cannot undo it. Update Nook.'));

  const changes = lines.flatMap((text, at) => {
    const line = parseLine(text);
    return isChange(line) ? [{ ...line, at }] : [];
  });
  const text = (value: unknown): string => (typeof value === 'string' ? value : '');
  return {
    heading: {
      id: text(heading?.id),
      nook: text(heading?.nook),
      shelf: text(heading?.shelf),
      origin: heading?.origin === 'watch' ? 'watch' : 'drop',
      rules: [heading?.rules].flat().filter(isStoredLabel),
    },
    changes,
    lines: lines.length,
    readable: changes.length + (heading ? 1 : 0),
  };
}

export const isFileChange = <T extends Change>(change: T): change is T & (Created | Moved) =>
  change.change === 'created' || change.change === 'moved';

/** Where a change left its file. */
export const placeOf = (change: Created | Moved): string =>
  change.change === 'created' ? change.path : (change.to ?? '');

/** Its changes to files, in order. */
export function fileChangesOf({ changes }: UndoRecord): Numbered<Created | Moved>[] {
  const fileChanges = changes.filter(isFileChange);
  // The system's own trash is announced without a place, and then noted with one.
  const isAnnouncement = (at: number): boolean => {
    const fileChange = fileChanges[at];
    return Boolean(fileChange && !placeOf(fileChange) && fileChanges[at + 1]?.from === fileChange.from);
  };
  return fileChanges.flatMap((fileChange, at) => {
    if (isAnnouncement(at)) return [];
    return isAnnouncement(at - 1) ? { file: fileChanges[at - 1]?.file, ...fileChange } : fileChange;
  });
}
