import { LineCounter, type ParsedNode } from 'yaml';
import { Unreadable, type Place, type Report } from '../../base/problem';
import { parseBounded } from './bounded-yaml';
import { plainLines } from './plain-text';
import { repair, type Repaired } from './repair';
import { explainSyntax, type SyntaxFault } from './syntax-errors';
import { buildTree, textNode, type Node } from './tree';

const TAB_WIDTHS = [2, 4, 8];
/** Past this many lines, only the first syntax error is looked for: each further look parses the file again. */
const THOROUGH_LINES = 3000;
const MOST_ERRORS = 10;

interface Parsed {
  contents: ParsedNode | null;
  source: string;
  counter: LineCounter;
  fault?: SyntaxFault;
}

function parse(lines: string[]): Parsed {
  const counter = new LineCounter();
  const source = `${lines.join('\n')}\n`.replace(/\n(---|\.\.\.)\s*$/, '\n');
  // Broken input makes an error object per token, and their stacks would cost seconds.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    const { contents, errors } = parseBounded(source, counter);
    const [error] = errors.sort((a, b) => a.pos[0] - b.pos[0]);
    if (!error) return { contents, source, counter };
    const { line, col } = counter.linePos(error.pos[0]);
    return {
      contents,
      source,
      counter,
      fault: explainSyntax(error, lines, Math.min(line, lines.length) - 1, col - 1),
    };
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

export function bestRepair(typed: string[]): { repaired: Repaired; parsed: Parsed } {
  const attempt = (width: number): ReturnType<typeof bestRepair> => {
    const repaired = repair(typed, width);
    return { repaired, parsed: parse(repaired.lines) };
  };
  const [usual = 2, ...wider] = TAB_WIDTHS;
  const first = attempt(usual);
  const retry =
    first.parsed.fault && typed.length < THOROUGH_LINES && typed.some((line) => /^ *\t/.test(line));
  return (retry ? wider.map(attempt).find(({ parsed }) => !parsed.fault) : undefined) ?? first;
}

/** Blanks the top-level section round a line, so that the others can still be checked. */
function withoutSection(lines: string[], line: number): string[] {
  const opens = (text: string): boolean => /^[\w"'][^:]*:/.test(text);
  const start = Math.max(
    0,
    lines.findLastIndex((text, index) => index <= line && opens(text)),
  );
  const end = lines.findIndex((text, index) => index > line && opens(text));
  return lines.map((text, index) => (index >= start && (end < 0 || index < end) ? '' : text));
}

function read(typed: string[], file: string, report: Report): Node | undefined {
  const best = bestRepair(typed);
  const { typedColumn } = best.repaired;
  const at = (line: number, column: number): Place => ({
    file,
    line: line + 1,
    column: typedColumn(line, column) + 1,
  });
  let { lines } = best.repaired;
  let { parsed } = best;
  for (let errors = 1; parsed.fault; errors++) {
    report.incomplete = true;
    report.misfits.push({ line: parsed.fault.line + 1, explained: !parsed.fault.ofDepth });
    report.error(at(parsed.fault.line, Math.max(0, parsed.fault.column)), 'syntax', parsed.fault.message);
    if (errors === MOST_ERRORS || lines.length > THOROUGH_LINES || parsed.source.length > 40 * THOROUGH_LINES)
      return undefined;
    lines = withoutSection(lines, parsed.fault.line);
    parsed = parse(lines);
  }
  const { contents, source, counter } = parsed;
  if (!contents) return textNode('', at(0, 0));
  return buildTree(contents, source, (offset) => {
    const { line, col } = counter.linePos(offset);
    return at(line - 1, col - 1);
  });
}

/** Runs a step that may find the file unreadable. Undefined means that the reason is in the report. */
export function refusing<T>(file: string, report: Report, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    report.incomplete = true;
    report.error({ file, line: error.line, column: error.column }, error.problem, error.message);
    return undefined;
  }
}

/** Lines to a tree of values with positions. */
export const parseLines = (lines: string[], file: string, report: Report): Node | undefined =>
  refusing(file, report, () => read(lines, file, report));

export const parseFile = (bytes: Buffer, file: string, report: Report): Node | undefined =>
  refusing(file, report, () => read(plainLines(bytes, file, report), file, report));
