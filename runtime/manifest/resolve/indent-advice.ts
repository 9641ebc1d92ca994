import { message, orList, sentences, t, type MessageValues } from '../../base/messages';
import type { Report } from '../../base/problem';
import { clip } from '../../base/text';
import { indentOf, isDashed, keyColumn, linesAbove, type Shift } from './indent-shifts';

/** What to tell the author. The line and the column count from 1. */
export interface IndentAdvice {
  line: number;
  column: number;
  message: string;
}

/** Where the line would stand once moved, in relation to a line that the author can see. */
function target(lines: string[], { first, by }: Shift): MessageValues {
  const column = indentOf(lines[first]) + by;
  const dashed = isDashed(lines[first]);
  const startOf = (at: number): number => (dashed ? indentOf(lines[at]) : keyColumn(lines[at]));
  const above = linesAbove(lines, first);
  const sibling = above.find((at) => startOf(at) === column && (!dashed || isDashed(lines[at])));
  const other = sibling ?? above.find((at) => keyColumn(lines[at]) <= column);
  if (other === undefined) return { position: 'margin' };

  const text = clip(lines[other]?.slice(startOf(other)).trim() ?? '', 30);
  return { position: sibling === undefined ? 'under' : 'beside', text, line: other + 1 };
}

function shiftValues(lines: string[], shift: Shift): MessageValues {
  const { first, last, by } = shift;
  const moved = t('{more, plural, =0 {it} =1 {it and line {last}} other {it and lines {next} to {last}}}', {
    more: last - first,
    next: first + 2,
    last: last + 1,
  });
  return { ...target(lines, shift), change: by > 0 ? 'add' : 'remove', count: Math.abs(by), moved };
}

const ONLY_FIX = message(
  '{change, select, add {This line is not indented enough. Add} other {This line is indented further than it should be. Remove}} {count, plural, one {# space} other {# spaces}} before {moved}, {position, select, beside {to line it up with "{text}" on line {line}} under {to put it under "{text}" on line {line}} other {to start it at the margin}}.',
);
const ONE_OF_THE_FIXES = message(
  '{change, select, add {add} other {remove}} {count, plural, one {# space} other {# spaces}} before {moved}, {position, select, beside {to line it up with "{text}" on line {line}} under {to put it under "{text}" on line {line}} other {to start it at the margin}}',
);

function explainShifts(lines: string[], shifts: Shift[]): string {
  const all = shifts.map((shift) => shiftValues(lines, shift));
  if (all.length === 1) return t(ONLY_FIX, all[0]);

  const fixes = all
    .map((values) => t(ONE_OF_THE_FIXES, values))
    .reduce((first, second) => t('{first}; or {second}', { first, second }));
  return t('This line is between two levels, and fits either. You can {fixes}.', { fixes });
}

/** Advice for each line that may be the wrongly indented one. Where fixes differ in meaning, the author chooses. */
export function adviceFor(lines: string[], shifts: Shift[], report: Report): IndentAdvice[] {
  const suspects = [...new Set(shifts.map(({ first }) => first))];

  return suspects.map((first) => {
    const own = shifts.filter((shift) => shift.first === first);
    const others = suspects
      .filter((other) => other !== first)
      .map((other) => t('line {line}', { line: other + 1 }));
    const orElse =
      others.length > 0 && t('If it is where you meant it, fix {lines} instead.', { lines: orList(others) });
    // A real key in the wrong group may have been put there on purpose, so say where it belongs too.
    const home = report.misfits.find(({ line }) => line === first + 1)?.home;

    return {
      line: first + 1,
      column: indentOf(lines[first]) + 1,
      message: sentences(home, explainShifts(lines, own), orElse),
    };
  });
}
