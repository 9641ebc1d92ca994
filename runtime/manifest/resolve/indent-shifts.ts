import type { Report } from '../../base/problem';
import type { Values } from '../places';
import type { Node } from '../read/tree';

/** One reading of some lines. */
export interface TrialParse {
  tree?: Node;
  values: Values;
  report: Report;
}

/** Lines `first` to `last`, counted from 0, moved right by so many spaces; left if it is negative. */
export interface Shift {
  first: number;
  last: number;
  by: number;
}

const FURTHEST = 4;
const LINES_AROUND = 3;

/** Where a line's text starts. Text pasted from a web page is indented with no-break spaces. */
export const indentOf = (line = ''): number => line.search(/\S|$/);
/** Where its key or value starts, past any dashes. */
export const keyColumn = (line = ''): number => /^\s*([-–—•]\s+)*/.exec(line)?.[0].length ?? 0;
export const isDashed = (line = ''): boolean => keyColumn(line) > indentOf(line);
export const isContent = (line = ''): boolean => /^\s*[^\s#]/.test(line);
/** A key with nothing after it, whose value is on the lines below. */
export const isOpener = (line = ''): boolean => /^[^#]*:(\s+&\S+)?(\s+#.*|\s*)$/.test(line.slice(0, 300));
export const isEntry = (line = ''): boolean =>
  isDashed(line) || /^\s*[^\s#:][^#:]*:/.test(line.slice(0, 300));

export const contentLines = (lines: string[]): number[] =>
  lines.flatMap((line, at) => (isContent(line) ? at : []));

export function shifted(lines: string[], { first, last, by }: Shift): string[] {
  return lines.map((line, at) => {
    if (at < first || at > last || !isContent(line)) return line;
    return by > 0 ? ' '.repeat(by) + line : line.slice(-by);
  });
}

/** The lines that are still open above this one, nearest first: the one before it, and all that hold that. */
export function linesAbove(lines: string[], line: number): number[] {
  const above: number[] = [];
  for (let at = line - 1; at >= 0; at--) {
    if (!isContent(lines[at])) continue;

    const inner = lines[above.at(-1) ?? -1];
    const [outer, own] = [indentOf(lines[at]), indentOf(inner)];
    // The dashes of a list may stand right under its key.
    const holds = outer < own || (outer === own && isDashed(inner) && !isDashed(lines[at]));
    if (inner === undefined || holds) above.push(at);
  }
  return above;
}

/** Whether YAML could allow this entry where it stands. Far cheaper than parsing, and rules out most tries. */
export function couldStand(lines: string[], line: number): boolean {
  const above = linesAbove(lines, line).map((at) => lines[at] ?? '');
  const [before] = above;
  if (before === undefined || !isEntry(lines[line])) return true;

  const own = indentOf(lines[line]);
  const goesOn = isOpener(before) || /[-|>[{,]\d?(\s+#.*|\s*)$/.test(before.slice(-300));
  if (goesOn && own >= keyColumn(before)) return true;

  const dashed = isDashed(lines[line]);
  return above.some((text) => (dashed ? isDashed(text) && indentOf(text) === own : keyColumn(text) === own));
}

/** The moves that line it up with something above or below, or put it one step inside the line before. */
function distances(lines: string[], line: number): number[] {
  const above = linesAbove(lines, line).map((at) => lines[at]);
  const below = lines.find((text, at) => at > line && isContent(text));
  const columns = [0, ...above.flatMap((text) => [indentOf(text), keyColumn(text)])];

  if (isOpener(above[0])) columns.push(keyColumn(above[0]) + 2, keyColumn(above[0]) + 4);
  if (isOpener(above[0]) && below) columns.push(indentOf(below), indentOf(below) - 2);

  const own = indentOf(lines[line]);
  const moves = [...new Set(columns)].filter((column) => column >= 0).map((column) => column - own);
  return moves.filter((by) => by !== 0 && Math.abs(by) <= FURTHEST);
}

/** The parser fails at the wrongly indented line, just before it or just after it. */
function suspects(lines: string[], fault: number): number[] {
  const content = contentLines(lines);
  const before = content.filter((at) => at < fault).slice(-LINES_AROUND);
  const onward = content.filter((at) => at >= fault).slice(0, LINES_AROUND + 1);
  const holders = linesAbove(lines, fault).slice(0, LINES_AROUND + 1);
  return [...new Set([...before, ...onward, ...holders])].filter((at) => isEntry(lines[at]));
}

export const shiftsOfOneLine = (lines: string[], fault: number): Shift[] =>
  suspects(lines, fault).flatMap((at) => distances(lines, at).map((by) => ({ first: at, last: at, by })));

/** Pasted lines are off by the same amount: an entry with all that it holds, or a run of entries. */
export function shiftsOfBlocks(lines: string[], fault: number): Shift[] {
  const content = contentLines(lines);

  return suspects(lines, fault).flatMap((first) => {
    const own = indentOf(lines[first]);
    const endBefore = (ends: (line?: string) => boolean): number => {
      const end = content.find((at) => at > first && ends(lines[at])) ?? Infinity;
      return content.findLast((at) => at < end) ?? first;
    };
    const alike = (line?: string): boolean => isDashed(line) === isDashed(lines[first]);
    const entry = endBefore((line) => indentOf(line) <= own);
    const run = endBefore((line) => indentOf(line) < own || (indentOf(line) === own && !alike(line)));

    const lasts = [...new Set([entry, run])].filter((last) => last > first);
    return lasts.flatMap((last) => distances(lines, first).map((by) => ({ first, last, by })));
  });
}
