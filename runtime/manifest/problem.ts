import { clip, printable } from '../system/text';
import { LIMITS } from './limits';

export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Problem extends Place {
  severity: 'error' | 'warning';
  /** What is wrong, then how to mend it. */
  message: string;
  /** The line as it was typed. */
  excerpt: string;
}

/** Ends the reading of one file, where going on would make no sense or take too long. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly line = 1,
    readonly column = 1,
  ) {
    super(message);
  }
}

export const hasErrors = (problems: Problem[]): boolean =>
  problems.some(({ severity }) => severity === 'error');

/** Gathers the problems of a manifest and of every file it draws on. */
export class Report {
  private readonly found = new Map<string, Problem>();
  private readonly lines = new Map<string, string[]>();
  private readonly counts = { error: 0, warning: 0 };
  /** Part of the input could not be read, so a name that seems unknown may be defined there. */
  incomplete = false;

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

  error(place: Place, message: string): void {
    this.add('error', place, message);
  }

  warn(place: Place, message: string): void {
    this.add('warning', place, message);
  }

  list(): Problem[] {
    const files = [...this.lines.keys()];
    return [...this.found.values()].sort(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
  }

  private add(severity: Problem['severity'], { file, line, column }: Place, message: string): void {
    const key = `${file}:${line}:${column}:${message}`;
    if (this.found.has(key) || this.counts[severity]++ >= LIMITS.problems) return;
    const excerpt = clip(this.lines.get(file)?.[line - 1] ?? '', 200);
    this.found.set(key, { severity, file, line, column, message, excerpt });
  }
}

export function formatProblem({ file, line, column, severity, message, excerpt }: Problem): string {
  const head = printable(`${file}:${line}:${column}: ${severity}: ${message}`);
  if (!excerpt.trim()) return head;
  const gutter = `  ${line} | `;
  const before = printable(excerpt.slice(0, column - 1)).length;
  return `${head}\n${gutter}${printable(excerpt)}\n${' '.repeat(gutter.length + before)}^`;
}
