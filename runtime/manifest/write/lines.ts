import type { TextRange } from '../../base/edits';
import { isCollection, slotsIn, type ValueRange } from './syntax';

export interface Splice extends TextRange {
  text: string;
}

export const insertion = (at: number, text: string): Splice => ({ from: at, to: at, text });
export const deletion = (from: number, to: number): Splice => ({ from, to, text: '' });

/** Splices must not overlap. Those at one offset go in in the order given. */
export function spliced(text: string, splices: Splice[]): string {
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

/** As the reader counts it, where a tab goes to the next even column. */
export const widthOf = (indent: string): number =>
  [...indent].reduce((at, character) => at + (character === '\t' ? 2 - (at % 2) : 1), 0);

/** Takes a margin off a line, or as much of it as the line has. */
export function outdented(line: string, margin: string): string {
  if (line.startsWith(margin)) return line.slice(margin.length);
  const indent = indentOf(line);
  return ' '.repeat(Math.max(0, widthOf(indent) - widthOf(margin))) + line.slice(indent.length);
}

/** Each line after a line end of its own, to be put in at the end of another line. */
export const below = (lines: string[], margin: string): string =>
  lines.map((line) => `\n${line && margin}${line}`).join('');

const isComment = (line: string): boolean => /^\s*#/.test(line);

/** A file's text, with the questions that splicing asks about its lines. */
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

  /** What a new line needs before it to line up with an entry. Tabs and odd spaces are as its neighbours have them. */
  margin(slot: ValueRange): string {
    const model = [slot, ...(slot.owner?.slots ?? [])].find(({ from }) => this.startsLine(from)) ?? slot;
    return this.before(model.from).replace(/\S/g, ' ');
  }

  /** The start of an entry's first line, or of the comments right above it. */
  top(slot: ValueRange): number {
    const previous = slot.owner?.slots[slot.owner.slots.indexOf(slot) - 1];
    const limit = previous ? this.bottom(previous) : (slot.owner?.holder.start ?? 0);
    let top = this.start(slot.from);
    while (top - 1 > limit && this.start(top - 1) >= limit && isComment(this.before(top - 1)))
      top = this.start(top - 1);
    return top;
  }

  /** The end of an entry's last line, or of the comments that are indented beneath it. */
  bottom(slot: ValueRange): number {
    const width = widthOf(this.margin(slot));
    let bottom = this.end(slot.to);
    while (bottom < this.text.length) {
      const next = this.after(bottom + 1);
      if (!isComment(next) || widthOf(indentOf(next)) <= width) break;
      bottom = this.end(bottom + 1);
    }
    return bottom;
  }

  blankAbove(slot: ValueRange): boolean {
    const top = this.top(slot);
    return this.startsLine(slot.from) && top > 0 && !this.before(top - 1).trim();
  }

  /** The comments in a range round a slot. A "#" inside a value is none. */
  comments(slot: ValueRange, { from, to }: TextRange): string[] {
    const words = slotsIn(slot).flatMap(({ key, value }) =>
      [key ?? [], isCollection(value) ? [] : value].flat(),
    );
    const hidden = words
      .filter((word) => from <= word.from && word.to <= to)
      .map((word) => ({ from: word.from - from, to: word.to - from, text: 'x' }));
    return spliced(this.text.slice(from, to), hidden).match(/(?<=^|\s)#.*/g) ?? [];
  }
}
