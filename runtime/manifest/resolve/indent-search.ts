import type { Report } from '../../base/problem';
import type { Node } from '../read/tree';
import {
  contentLines,
  couldStand,
  indentOf,
  isContent,
  isDashed,
  isEntry,
  isOpener,
  keyColumn,
  linesAbove,
  shifted,
  shiftsOfBlocks,
  shiftsOfOneLine,
  type Shift,
  type TrialParse,
} from './indent-shifts';
import { adviceFor, type IndentAdvice } from './indent-advice';

/** Each try reads only so many entries on each side again. An alias needs its anchor, which may be far off. */
const REACH = 6;
const REACH_WITH_ANCHORS = 60;
const READ_WHOLE = 25;
/** The lines on each side that show how this author indents. */
const STYLE_LINES = 60;
const MOST_CHARACTERS = 12_000;
const MOST_FAULTS = 3;

type Read = (lines: string[]) => TrialParse;

export interface IndentError {
  /** The likeliest fix, under which the rest of the file is checked. */
  fix: Shift;
  advice: IndentAdvice[];
}

interface Search {
  lines: string[];
  /** The line to be explained, counted from 0. */
  fault: number;
  /** The lines of the other faults, counted from 1. A fix may leave those, but may cause none. */
  others: Set<number>;
  read: Read;
}

interface Candidate {
  shift: Shift;
  uneven: number;
  /** Compared in order; the lower the likelier. */
  costs: number[];
}

/** Blanks what is far from these lines, but for the lines that hold them, so that line numbers stay. */
function excerpt(lines: string[], from: number, to: number): string[] {
  const content = contentLines(lines);
  if (content.length <= READ_WHOLE) return lines;

  const reach = lines.some((text) => /\s&\w/.test(text)) ? REACH_WITH_ANCHORS : REACH;
  const earlier = content.filter((at) => at < from).slice(0, -reach);
  const later = content.filter((at) => at > to).slice(reach);

  // It starts where an entry does, so that a widget keeps its type.
  const first = earlier.findLast((at) => isDashed(lines[at]) || indentOf(lines[at]) === 0) ?? 0;
  const last = later.find((at) => !isOpener(lines[at])) ?? lines.length;
  const holders = linesAbove(lines, first + 1);
  return lines.slice(0, last + 1).map((text, at) => (at >= first || holders.includes(at) ? text : ''));
}

/** The lines, counted from 0, on which a key or a list's entry starts. The others are inside some text. */
function entryLines(node: Node | undefined, found = new Set<number>()): Set<number> {
  const inner = node?.kind === 'map' ? node.entries : node?.kind === 'list' ? node.items : [];
  for (const part of inner) {
    found.add(part.place.line - 1);
    entryLines('value' in part ? part.value : part, found);
  }
  return found;
}

/** How far the file is from one step of indentation throughout. Lists may have a step of their own. */
function unevenness(lines: string[]): number {
  const content = contentLines(lines).map((at) => lines[at]);
  const steps = content.flatMap((line, at) => {
    const next = content[at + 1];
    return next && isOpener(line) ? { size: indentOf(next) - keyColumn(line), dashed: isDashed(next) } : [];
  });

  const odd = steps.map(
    ({ size, dashed }) => steps.filter((other) => other.dashed === dashed && other.size !== size).length,
  );
  const unusual = steps.map(({ size }) => (size === 2 ? 0 : size % 2 ? 0.5 : 0.01));
  return [...odd, ...unusual].reduce((sum, part) => sum + part, 0);
}

const marginOf = (lines: string[]): number => indentOf(lines.find(isContent));

function score({ lines, fault, others, read }: Search, shift: Shift): Candidate | undefined {
  const fixed = shifted(lines, shift);
  const next = fixed.findIndex((text, at) => at > shift.last && isContent(text));
  if (!couldStand(fixed, shift.first) || !couldStand(fixed, next)) return undefined;

  const near = excerpt(fixed, Math.min(fault, shift.first), Math.max(fault, shift.last));
  // How many spaces a tab stands for is itself a guess.
  if (near.join('').length > MOST_CHARACTERS || near.some((text) => /^ *\t/.test(text))) return undefined;

  const { tree, report } = read(near);
  if (report.misfits.some(({ line }) => !others.has(line))) return undefined;

  // Any line can be made to fit by turning it into a part of the text above it.
  const entries = entryLines(tree);
  if (!entries.has(shift.first)) return undefined;

  const close = (at: number): boolean => Math.abs(at - fault) <= REACH;
  const swallowed = near.filter((text, at) => close(at) && isEntry(text) && !entries.has(at)).length;
  const errors = report.list().filter(({ line, severity }) => severity === 'error' && close(line - 1)).length;
  const uneven =
    unevenness(fixed.slice(Math.max(0, fault - STYLE_LINES), fault + STYLE_LINES)) + marginOf(fixed);
  const effort = [shift.last - shift.first, Math.abs(shift.by)];
  return { shift, uneven, costs: [errors, swallowed, uneven, ...effort] };
}

const compare = (one: Candidate, other: Candidate): number =>
  one.costs.map((cost, at) => cost - (other.costs[at] ?? 0)).find((gap) => Math.abs(gap) > 1e-6) ?? 0;

function errorNear(search: Search, report: Report): IndentError | undefined {
  const { lines, fault, read } = search;
  const fitting = (shifts: Shift[]): Candidate[] => shifts.flatMap((shift) => score(search, shift) ?? []);

  const single = fitting(shiftsOfOneLine(lines, fault));
  const isEven = single.some(({ uneven }) => uneven === 0);
  const all = isEven ? single : [...single, ...fitting(shiftsOfBlocks(lines, fault))];

  const [best] = all.sort(compare);
  if (!best) return undefined;

  const equals = all.filter((other) => compare(best, other) === 0).map(({ shift }) => shift);
  const from = Math.min(fault, ...equals.map(({ first }) => first));
  const to = Math.max(fault, ...equals.map(({ last }) => last));
  const meaningOf = (shift: Shift): string =>
    JSON.stringify(read(excerpt(shifted(lines, shift), from, to)).values);
  const meanings = equals.length > 1 ? equals.map(meaningOf) : [''];
  const distinct = equals.filter((_, at) => meanings.indexOf(meanings[at] ?? '') === at);
  return { fix: best.shift, advice: adviceFor(lines, distinct, report) };
}

/** Finds the wrongly indented line by trial: it is the one that, moved back, makes its surroundings fit the schema. */
export function findIndentError(lines: string[], trial: TrialParse, read: Read): IndentError | undefined {
  const faults = trial.report.misfits.filter(({ explained }) => !explained).map(({ line }) => line);

  for (const fault of [...new Set(faults)].sort((a, b) => a - b).slice(0, MOST_FAULTS)) {
    const others = new Set(trial.report.misfits.flatMap(({ line }) => (line === fault ? [] : line)));
    const found = errorNear({ lines, fault: fault - 1, others, read }, trial.report);
    if (found) return found;
  }
  return undefined;
}
