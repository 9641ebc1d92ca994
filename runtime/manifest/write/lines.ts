import type { TextRange } from '../../base/edits';
import { isCollection, withDescendants, type SyntaxEntry } from './syntax-tree';

export interface Splice extends TextRange {
  text: string;
}

export const insertion = (at: number, text: string): Splice => ({ from: at, to: at, text });
export const deletion = (from: number, to: number): Splice => ({ from, to, text: '' });

/** The splices must not overlap. Those at the same offset are applied in the order given. */
export function applySplices(text: string, splices: Splice[]): string {
  let at = 0;
  const pieces = splices
    .toSorted((a, b) => a.from - b.from)
    .map((splice) => {
      const piece = text.slice(at, splice.from) + splice.text;
      at = Math.max(at, splice.to);
      return piece;
    });
  return pieces.join('') + text.slice(at);
}

export const indentOf = (line: string): string => /^\s*/.exec(line)?.[0] ?? '';

/** The width as the reader counts it: a tab advances to the next even column. */
export const widthOf = (indent: string): number =>
  [...indent].reduce((at, character) => at + (character === '\t' ? 2 - (at % 2) : 1), 0);

/** Takes a margin off a line, or as much of it as the line has. */
export function outdented(line: string, margin: string): string {
  if (line.startsWith(margin)) return line.slice(margin.length);
  const indent = indentOf(line);
  return ' '.repeat(Math.max(0, widthOf(indent) - widthOf(margin))) + line.slice(indent.length);
}

/** Puts a line end before each line, so that the result can be inserted at the end of another line. */
export const below = (lines: string[], margin: string): string =>
  lines.map((line) => `\n${line && margin}${line}`).join('');

const isComment = (line: string): boolean => /^\s*#/.test(line);

/** Finds the lines, margins and comments round an offset or an entry. */
export class Lines {
  constructor(readonly text: string) {}

  slice({ from, to }: TextRange): string {
    return this.text.slice(from, to);
  }

  start(offset: number): number {
    return offset > 0 ? this.text.lastIndexOf('\n', offset - 1) + 1 : 0;
  }

  end(offset: number): number {
    const found = this.text.indexOf('\n', offset);
    return found < 0 ? this.text.length : found;
  }

  before(offset: number): string {
    return this.text.slice(this.start(offset), offset);
  }

  after(offset: number): string {
    return this.text.slice(offset, this.end(offset));
  }

  startsLine(offset: number): boolean {
    return !this.before(offset).trim();
  }

  sameLine(from: number, to: number): boolean {
    return this.end(from) >= to;
  }

  /** The white space that lines a new line up with an entry. Tabs and unusual spaces are copied from its siblings. */
  margin(entry: SyntaxEntry): string {
    const model = [entry, ...(entry.owner?.entries ?? [])].find(({ from }) => this.startsLine(from)) ?? entry;
    return this.before(model.from).replace(/\S/g, ' ');
  }

  /** The start of an entry's first line, or of the comments right above it. */
  top(entry: SyntaxEntry): number {
    const previous = entry.owner?.entries[entry.owner.entries.indexOf(entry) - 1];
    const limit = previous ? this.bottom(previous) : (entry.owner?.parentEntry.start ?? 0);
    let top = this.start(entry.from);
    while (top - 1 > limit && this.start(top - 1) >= limit && isComment(this.before(top - 1)))
      top = this.start(top - 1);
    return top;
  }

  /** The end of an entry's last line, or of the comments that are indented beneath it. */
  bottom(entry: SyntaxEntry): number {
    const width = widthOf(this.margin(entry));
    let bottom = this.end(entry.to);
    while (bottom < this.text.length) {
      const next = this.after(bottom + 1);
      if (!isComment(next) || widthOf(indentOf(next)) <= width) break;
      bottom = this.end(bottom + 1);
    }
    return bottom;
  }

  blankAbove(entry: SyntaxEntry): boolean {
    const top = this.top(entry);
    return this.startsLine(entry.from) && top > 0 && !this.before(top - 1).trim();
  }

  /** The comments in a range round an entry. A "#" inside a key or a value starts no comment. */
  comments(entry: SyntaxEntry, { from, to }: TextRange): string[] {
    const words = withDescendants(entry).flatMap(({ key, value }) =>
      [key ?? [], isCollection(value) ? [] : value].flat(),
    );
    const hidden = words
      .filter((word) => from <= word.from && word.to <= to)
      .map((word) => ({ from: word.from - from, to: word.to - from, text: 'x' }));
    return applySplices(this.text.slice(from, to), hidden).match(/(?<=^|\s)#.*/g) ?? [];
  }
}
