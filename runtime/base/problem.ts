import { LIMITS } from './limits';
import { sentences, t } from './messages';
import { USE_NAMES } from './part-names';
import { clip, printable } from './text';

export interface Place {
  file: string;
  line: number;
  column: number;
  /** For a place in a part: the `use` that brought it in. */
  usedAt?: Place;
}

/** The kind of a problem. Programs go by this, since a message's wording may change. */
export type ProblemCode =
  /** The file is missing, or is not plain text. */
  | 'unreadable'
  | 'encoding'
  | 'syntax'
  | 'indentation'
  /** A list, group or plain value where another belongs. */
  | 'shape'
  | 'unknownKey'
  /** Of a widget, action, palette or bundled config. */
  | 'unknownName'
  | 'spelling'
  | 'value'
  | 'missing'
  | 'duplicate'
  /** A widget or action that cannot work in this place. */
  | 'misplaced'
  /** A handler or action that nothing can reach. */
  | 'unreachable'
  | 'template'
  | 'command'
  /** A value could run as code, or be taken for an option. */
  | 'unsafe'
  /** Valid, and very likely not what was meant. */
  | 'slip'
  | 'extends'
  /** Parts that use each other, or sources that read each other. */
  | 'circle'
  | 'contrast'
  | 'limit'
  | 'newerFormat'
  /** A fault of Nook's own. */
  | 'internal';

export interface Problem extends Place {
  severity: 'error' | 'warning';
  code: ProblemCode;
  /** What is wrong, then how to fix it. */
  message: string;
  /** The line as it was typed. */
  excerpt: string;
}

/** A sign that a line nearby may be at the wrong depth. */
export interface Misfit {
  line: number;
  /** Its own message says it better, so it starts no search for a wrongly indented line. */
  explained?: boolean;
  /** For a key that is known elsewhere: the sentences that say where. */
  home?: string;
}

/** Ends the reading of one file, where going on would make no sense or take too long. */
export class Unreadable extends Error {
  constructor(
    readonly problem: ProblemCode,
    message: string,
    readonly line = 1,
    readonly column = 1,
  ) {
    super(message);
  }
}

export const hasErrors = (problems: Problem[]): boolean =>
  problems.some(({ severity }) => severity === 'error');

/** "The part is used in a.part.yaml on line 3, which is used in nook.yaml on line 5." */
function describeUses(use: Place): string {
  const chain = ({ file, line, usedAt }: Place): string => {
    const place = t('{file} on line {line}', { file: file.replace(/^.*[/\\]/, ''), line });
    return usedAt ? t('{place}, which is used in {outer}', { place, outer: chain(usedAt) }) : place;
  };
  return t('The part is used in {place}.', { place: chain(use) });
}

/** Gathers the problems of a manifest and of every file it draws on. */
export class Report {
  private readonly found = new Map<string, Problem>();
  private readonly lines = new Map<string, string[]>();
  /** For each part's file, the first `use` of it. */
  private readonly uses = new Map<string, Place>();
  private readonly counts = { error: 0, warning: 0 };
  /** Part of the input could not be read, so a name that seems unknown may be defined there. */
  incomplete = false;
  readonly misfits: Misfit[] = [];

  get errors(): number {
    return this.counts.error;
  }

  /** Callers skip costly suggestions once nothing more would be shown. */
  get full(): boolean {
    return this.counts.error >= LIMITS.problems;
  }

  remember(file: string, lines: string[]): void {
    this.lines.set(file, lines);
  }

  /** From now on, a problem in this file also names the line that used it. */
  noteUse(file: string, use: Place): void {
    this.uses.set(file, this.withUses(use));
  }

  hasErrorAt(places: Place[]): boolean {
    const isAt = (problem: Problem, { file, line, column }: Place): boolean =>
      problem.file === file && problem.line === line && problem.column === column;
    return [...this.found.values()].some(
      (problem) => problem.severity === 'error' && places.some((place) => isAt(problem, place)),
    );
  }

  error(place: Place, code: ProblemCode, message: string): void {
    this.add({ ...place, severity: 'error', code, message });
  }

  warn(place: Place, code: ProblemCode, message: string): void {
    this.add({ ...place, severity: 'warning', code, message });
  }

  /** Copies the problems of a trial parse, except those on lines that are already reported. */
  absorb(other: Report, except: number[]): void {
    this.incomplete ||= other.incomplete;
    for (const problem of other.found.values()) {
      if (!except.includes(problem.line)) this.add(problem);
    }
  }

  list(): Problem[] {
    const files = [...this.lines.keys()];
    return [...this.found.values()].sort(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }

  private withUses({ file, line, column, usedAt }: Place): Place {
    const use = usedAt ? this.withUses(usedAt) : this.uses.get(file);
    return { file, line, column, ...(use && { usedAt: use }) };
  }

  private add({ severity, code, message: own, ...place }: Omit<Problem, 'excerpt'>): void {
    const { file, line, column, usedAt } = this.withUses(place);
    // The text only serves to drop a repeat that would read the same, so no wording can hide an error behind a warning
    // or behind another kind of problem. A part is checked alone and again in each use, where its sources have other names.
    const key = `${file}:${line}:${column}:${severity}:${code}:${own.replace(USE_NAMES, '')}`;
    if (this.found.has(key) || this.counts[severity]++ >= LIMITS.problems) return;
    const excerpt = clip(this.lines.get(file)?.[line - 1] ?? '', 200);
    const message = sentences(own, usedAt && describeUses(usedAt));
    this.found.set(key, { severity, code, file, line, column, message, excerpt, ...(usedAt && { usedAt }) });
  }
}

export function formatProblem({
  file,
  line,
  column,
  severity,
  message,
  excerpt,
}: Omit<Problem, 'code'>): string {
  const head = printable(`${file}:${line}:${column}: ${severity}: ${message}`);
  if (!excerpt.trim()) return head;
  const gutter = `  ${line} | `;
  const before = printable(excerpt.slice(0, column - 1)).length;
  return `${head}\n${gutter}${printable(excerpt)}\n${' '.repeat(gutter.length + before)}^`;
}
