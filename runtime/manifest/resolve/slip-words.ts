import type { Report } from '../../base/problem';
import { clip, either, plural } from '../../base/text';
import { indentOf, isDashed, keyColumn, linesAbove, type Shift } from './slip-shifts';

/** What to tell the author. The line and the column count from 1. */
export interface SlipExplanation {
  line: number;
  column: number;
  message: string;
}

/** Where the line would stand once moved, by a line that the author can see. */
function landing(lines: string[], { first, by }: Shift): string {
  const column = indentOf(lines[first]) + by;
  const dashed = isDashed(lines[first]);
  const startOf = (at: number): number => (dashed ? indentOf(lines[at]) : keyColumn(lines[at]));
  const named = (at: number): string =>
    `"${clip(lines[at]?.slice(startOf(at)).trim() ?? '', 30)}" on line ${at + 1}`;

  const above = linesAbove(lines, first);
  const sibling = above.find((at) => startOf(at) === column && (!dashed || isDashed(lines[at])));
  if (sibling !== undefined) return `to line it up with ${named(sibling)}`;

  const holder = above.find((at) => keyColumn(lines[at]) <= column);
  return holder === undefined ? 'to start it at the margin' : `to put it under ${named(holder)}`;
}

function fixOf(lines: string[], shift: Shift): string {
  const { first, last, by } = shift;
  const more = last === first + 1 ? `line ${last + 1}` : `lines ${first + 2} to ${last + 1}`;
  const which = last > first ? `it and ${more}` : 'it';
  return `${by > 0 ? 'add' : 'remove'} ${plural(Math.abs(by), 'space')} before ${which}, ${landing(lines, shift)}`;
}

function messageOf(lines: string[], shifts: Shift[]): string {
  const fixes = shifts.map((shift) => fixOf(lines, shift));
  if (shifts.length > 1)
    return `This line is between two levels, and fits either. You can ${fixes.join('; or ')}.`;

  const fault = shifts.some(({ by }) => by < 0)
    ? 'is indented further than it should be'
    : 'is not indented enough';
  return `This line ${fault}. ${fixes.join('').replace(/^./, (letter) => letter.toUpperCase())}.`;
}

/** One account for each line that may be the slipped one. Where fixes differ in meaning, the author chooses. */
export function accountsOf(lines: string[], shifts: Shift[], report: Report): SlipExplanation[] {
  const suspects = [...new Set(shifts.map(({ first }) => first))];

  return suspects.map((first) => {
    const own = shifts.filter((shift) => shift.first === first);
    const others = suspects.filter((other) => other !== first).map((other) => `line ${other + 1}`);
    const doubt = others.length ? ` If it is where you meant it, fix ${either(others)} instead.` : '';
    // A real key in the wrong group may have been put there on purpose, so say where it belongs too.
    const home = report.misfits.find(({ line }) => line === first + 1)?.home;

    return {
      line: first + 1,
      column: indentOf(lines[first]) + 1,
      message: `${home ? `${home} ` : ''}${messageOf(lines, own)}${doubt}`,
    };
  });
}
