// Splices for lists and maps in flow style, which are written between brackets or braces.
import { deletion, insertion, type Lines, type Splice } from './lines';
import { isEmptyScalar, type Collection, type SyntaxEntry } from './syntax-tree';

const commaAfter = (lines: Lines, entry: SyntaxEntry): number =>
  /^\s*,/.exec(lines.after(entry.to))?.[0].length ?? 0;

const hasOwnLines = (lines: Lines, entry: SyntaxEntry): boolean =>
  lines.startsLine(entry.from) && /^\s*,?\s*(#.*)?$/.test(lines.after(entry.to));

export function replaceInFlow(entry: SyntaxEntry, text: string): Splice[] {
  if (!isEmptyScalar(entry.value)) return [{ ...entry.value, text }];
  return [insertion(entry.start, `${entry.indicatorEnd === entry.key?.to ? ':' : ''} ${text}`)];
}

/** The comma and the spaces that the collection already has between its entries. */
function separator(lines: Lines, { entries: [first, second] }: Collection): string {
  const between = first && second ? lines.text.slice(first.to, second.from) : '';
  return /^ *, *$/.test(between) ? between : ', ';
}

export function insertInFlow(
  lines: Lines,
  into: Collection,
  index: number,
  text: string,
  padding: string,
): Splice[] {
  const next = into.entries[index];
  if (next) {
    if (!hasOwnLines(lines, next)) return [insertion(next.from, text + separator(lines, into))];
    return [insertion(lines.top(next), `${lines.before(next.from)}${text},\n`)];
  }
  const last = into.entries.at(-1);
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

export function deleteInFlow(lines: Lines, entry: SyntaxEntry, { withComments = false } = {}): Splice[] {
  const { owner } = entry;
  if (!owner) return [];

  const index = owner.entries.indexOf(entry);
  const previous = owner.entries[index - 1];
  const next = owner.entries[index + 1];
  if (!previous && !next && !lines.comments(owner.parentEntry, owner).length)
    return [deletion(owner.from + 1, owner.to - 1)];

  // When the last entry goes, the one before keeps its comma only if there was a trailing comma.
  const comma = commaAfter(lines, entry);
  const trailingComma =
    previous && !next && !comma ? [deletion(previous.to, previous.to + commaAfter(lines, previous))] : [];
  if (hasOwnLines(lines, entry)) {
    const top = withComments ? lines.top(entry) : lines.start(entry.from);
    return [...trailingComma, deletion(top - 1, lines.end(entry.to))];
  }
  const isClear = (from: number, to: number): boolean => /^[\s,]*$/.test(lines.text.slice(from, to));
  if (next && lines.sameLine(entry.to, next.from)) return [deletion(entry.from, next.from)];
  if (previous && isClear(previous.to, entry.from)) return [deletion(previous.to, entry.to)];
  if (next && isClear(entry.to, next.from)) return [deletion(entry.from, next.from)];
  return [...trailingComma, deletion(entry.from, entry.to + comma)];
}
