// Splices in lists and maps that stand between brackets.
import { deletion, insertion, type Lines, type Splice } from './lines';
import { isNothing, type Collection, type ValueRange } from './syntax';

const commaAfter = (lines: Lines, slot: ValueRange): number =>
  /^\s*,/.exec(lines.after(slot.to))?.[0].length ?? 0;

const hasOwnLines = (lines: Lines, slot: ValueRange): boolean =>
  lines.startsLine(slot.from) && /^\s*,?\s*(#.*)?$/.test(lines.after(slot.to));

export function fillFlow(slot: ValueRange, text: string): Splice[] {
  if (!isNothing(slot.value)) return [{ ...slot.value, text }];
  return [insertion(slot.start, `${slot.mark === slot.key?.to ? ':' : ''} ${text}`)];
}

/** The comma and the space that its entries have between them. */
function separator(lines: Lines, { slots: [first, second] }: Collection): string {
  const between = first && second ? lines.text.slice(first.to, second.from) : '';
  return /^ *, *$/.test(between) ? between : ', ';
}

export function insertFlow(
  lines: Lines,
  into: Collection,
  index: number,
  text: string,
  padding: string,
): Splice[] {
  const next = into.slots[index];
  if (next) {
    if (!hasOwnLines(lines, next)) return [insertion(next.from, text + separator(lines, into))];
    return [insertion(lines.top(next), `${lines.before(next.from)}${text},\n`)];
  }
  const last = into.slots.at(-1);
  if (!last) {
    const isBlank = !lines.slice(into).slice(1, -1).trim();
    const inside = { from: into.from + 1, to: into.to - 1, text: padding + text + padding };
    return [isBlank ? inside : insertion(into.from + 1, text)];
  }
  if (!hasOwnLines(lines, last)) return [insertion(last.to, separator(lines, into) + text)];

  const comma = commaAfter(lines, last) ? ',' : '';
  const line = insertion(lines.end(last.to), `\n${lines.before(last.from)}${text}${comma}`);
  return comma ? [line] : [insertion(last.to, ','), line];
}

export function deleteFlow(lines: Lines, slot: ValueRange, { withComments = false } = {}): Splice[] {
  const { owner } = slot;
  if (!owner) return [];

  const index = owner.slots.indexOf(slot);
  const previous = owner.slots[index - 1];
  const next = owner.slots[index + 1];
  if (!previous && !next && !lines.comments(owner.holder, owner).length)
    return [deletion(owner.from + 1, owner.to - 1)];

  // The entry before it becomes the last, and has a comma only if the last one had.
  const comma = commaAfter(lines, slot);
  const loose =
    previous && !next && !comma ? [deletion(previous.to, previous.to + commaAfter(lines, previous))] : [];
  if (hasOwnLines(lines, slot)) {
    const top = withComments ? lines.top(slot) : lines.start(slot.from);
    return [...loose, deletion(top - 1, lines.end(slot.to))];
  }
  const isClear = (from: number, to: number): boolean => /^[\s,]*$/.test(lines.text.slice(from, to));
  if (next && lines.sameLine(slot.to, next.from)) return [deletion(slot.from, next.from)];
  if (previous && isClear(previous.to, slot.from)) return [deletion(previous.to, slot.to)];
  if (next && isClear(slot.to, next.from)) return [deletion(slot.from, next.from)];
  return [...loose, deletion(slot.from, slot.to + comma)];
}
