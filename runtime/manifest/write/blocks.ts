// Splices in lists and maps that take a line for each entry.
import type { TextBlock, YamlPrinter } from './layout';
import { below, deletion, indentOf, insertion, outdented, type Lines, type Splice } from './lines';
import { isCollection, isNothing, slotsIn, type Collection, type ValueRange } from './syntax';

/** A comment after the "|" of a block of text lies inside the value's range. */
function headerComment(lines: Lines, { value }: ValueRange): string {
  return /^[|>][-+\d]*(\s+#.*)/.exec(value.kind === 'text' ? lines.after(value.from) : '')?.[1] ?? '';
}

/** Puts a value in place of a slot's own. The key or dash stays, and so does a comment on its line. */
export function fillBlock(lines: Lines, slot: ValueRange, block: TextBlock, layout: YamlPrinter): Splice[] {
  const { value, start } = slot;
  const isBelow = !lines.sameLine(start, value.from);
  const startsAtDash = !slot.key && slot.start === slot.mark && !block.head;
  const [first = '', ...rest] = startsAtDash ? block.lines : [block.head, ...block.lines];
  const head = first + headerComment(lines, slot);

  const gap = isBelow || isNothing(value) ? ' ' : lines.text.slice(start, value.from);
  const step = slot.key ? layout.stepFor(block) : slot.start === slot.mark ? ` ${gap}` : '  ';
  const more = below(rest, lines.margin(slot) + step);

  if (isBelow && !isCollection(value) && !rest.length && head) return [{ ...value, text: head }];
  if (isBelow) {
    const old = { from: lines.start(value.from) - 1, to: lines.end(value.to), text: more };
    return [insertion(start, head && ` ${head}`), old];
  }
  // "label:Hi" is forgiven, and stays so where the new text allows it.
  const space = gap || (layout.manner.wary || rest.length ? ' ' : '');
  const text = first ? space + head : head;
  return [{ from: start, to: value.to, text }, insertion(lines.end(value.to), more)];
}

/** Whether new entries get a blank line, as those round them have. */
function isAiry(lines: Lines, { slots, holder }: Collection, index: number, entry: string[]): boolean {
  // After a block of text with "+", a blank line would be a part of it.
  const above = slots
    .slice(index - 1, index)
    .flatMap(slotsIn)
    .at(-1);
  if (above && /^[|>]\d?\+/.test(lines.slice(above.value))) return false;

  const gaps = slots.slice(1).map((slot) => lines.blankAbove(slot));
  if (holder.owner) return gaps.length > 0 && gaps.every(Boolean);

  // At the top, sections are set apart, and single lines stay together.
  const previous = slots[index - 1];
  const isSection = entry.length > 1 || (previous && !lines.sameLine(previous.from, previous.to));
  const isTight =
    !gaps.some(Boolean) && slots.length > 1 && slots.some(({ from, to }) => !lines.sameLine(from, to));
  return Boolean(isSection) && !isTight;
}

/** Adds an entry, given as its lines. The comments above its neighbours stay with them. */
export function insertBlock(lines: Lines, into: Collection, index: number, entry: string[]): Splice[] {
  const [first] = into.slots;
  if (!first) return [];

  const previous = into.slots[index - 1];
  const margin = lines.margin(previous ?? first);
  const blank = isAiry(lines, into, index, entry) ? '\n' : '';
  if (previous) return [insertion(lines.bottom(previous), blank + below(entry, margin))];

  const text = below(entry, margin).slice(1);
  if (lines.startsLine(first.from)) return [insertion(lines.top(first), `${text}\n${blank}`)];
  return [insertion(first.from, `${text.slice(margin.length)}\n${margin}`)];
}

/** Takes out an entry's lines. The comments above it stay, unless they go along with it. */
export function deleteBlock(lines: Lines, slot: ValueRange, { withComments = false } = {}): Splice[] {
  const { text } = lines;
  const bottom = withComments ? lines.bottom(slot) : lines.end(slot.to);
  const isLast = slot.owner?.slots.at(-1) === slot;
  // After a dash, the next entry moves up into its place.
  if (!lines.startsLine(slot.from))
    return [deletion(slot.from, isLast ? slot.to : bottom + indentOf(text.slice(bottom)).length)];

  const top = withComments ? lines.top(slot) : lines.start(slot.from);
  const blankBefore = top > 0 && !lines.before(top - 1).trim();
  const blankAfter = bottom + 1 < text.length && !lines.after(bottom + 1).trim();
  const isFirst = slot.owner?.slots[0] === slot && top === lines.top(slot);

  // One of the blank lines that set it apart goes with it.
  if (blankBefore && (blankAfter || isLast)) return [deletion(Math.max(0, lines.start(top - 1) - 1), bottom)];
  const end = blankAfter && isFirst && !isLast ? lines.end(bottom + 1) : bottom;
  return [top > 0 ? deletion(top - 1, end) : deletion(0, Math.min(end + 1, text.length))];
}

/** An entry's lines with its comments, and without its margin. */
export function liftBlock(lines: Lines, slot: ValueRange): string[] {
  const margin = lines.margin(slot);
  const own = margin + lines.text.slice(slot.from, lines.bottom(slot));
  const above = lines.startsLine(slot.from) ? lines.text.slice(lines.top(slot), lines.start(slot.from)) : '';
  return (above + own).split('\n').map((line) => outdented(line, margin));
}

/** Puts a dash, or a line with a key, over a value that stands beneath its own key, and indents it to fit. */
export function deepenBlock(lines: Lines, { value }: ValueRange, over: string, step: string): Splice[] {
  const margin = lines.before(value.from);
  const splices = [insertion(value.from, over)];
  for (let at = lines.end(value.from) + 1; at < value.to; at = lines.end(at) + 1) {
    const line = lines.after(at);
    if (line.trim()) splices.push(insertion(at + Math.min(margin.length, indentOf(line).length), step));
  }
  return splices;
}
