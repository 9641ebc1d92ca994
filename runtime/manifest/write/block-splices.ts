// Splices for lists and maps in block style, which take a line for each entry.
import { below, deletion, indentOf, insertion, outdented, type Lines, type Splice } from './lines';
import type { PrintedBlock, YamlPrinter } from './printer';
import {
  isCollection,
  isEmptyScalar,
  withDescendants,
  type Collection,
  type SyntaxEntry,
} from './syntax-tree';

/** The comment after a block scalar's "|" lies inside the value's range, so it has to be carried over. */
function headerComment(lines: Lines, { value }: SyntaxEntry): string {
  return /^[|>][-+\d]*(\s+#.*)/.exec(value.kind === 'text' ? lines.after(value.from) : '')?.[1] ?? '';
}

/** Replaces an entry's value. The key or dash stays, and so does a comment on its line. */
export function replaceInBlock(
  lines: Lines,
  entry: SyntaxEntry,
  block: PrintedBlock,
  printer: YamlPrinter,
): Splice[] {
  const { value, start } = entry;
  const isBelow = !lines.sameLine(start, value.from);
  const startsAtDash = !entry.key && entry.start === entry.indicatorEnd && !block.head;
  const [first = '', ...rest] = startsAtDash ? block.lines : [block.head, ...block.lines];
  const head = first + headerComment(lines, entry);

  const gap = isBelow || isEmptyScalar(value) ? ' ' : lines.text.slice(start, value.from);
  const indent = entry.key ? printer.indentFor(block) : entry.start === entry.indicatorEnd ? ` ${gap}` : '  ';
  const more = below(rest, lines.margin(entry) + indent);

  if (isBelow && !isCollection(value) && !rest.length && head) return [{ ...value, text: head }];
  if (isBelow) {
    const old = { from: lines.start(value.from) - 1, to: lines.end(value.to), text: more };
    return [insertion(start, head && ` ${head}`), old];
  }
  // Nook accepts "label:Hi" with no space, so none is added unless the new text needs it.
  const space = gap || (printer.settings.conservative || rest.length ? ' ' : '');
  const text = first ? space + head : head;
  return [{ from: start, to: value.to, text }, insertion(lines.end(value.to), more)];
}

/** Whether a new entry gets a blank line above it, as its neighbours have. */
function needsBlankLine(
  lines: Lines,
  { entries, parentEntry }: Collection,
  index: number,
  newLines: string[],
): boolean {
  // A blank line after a block scalar with "+" would become part of its text.
  const above = entries
    .slice(index - 1, index)
    .flatMap(withDescendants)
    .at(-1);
  if (above && /^[|>]\d?\+/.test(lines.slice(above.value))) return false;

  const gaps = entries.slice(1).map((entry) => lines.blankAbove(entry));
  if (parentEntry.owner) return gaps.length > 0 && gaps.every(Boolean);

  // At the top level, sections are set apart, and single lines stay together.
  const previous = entries[index - 1];
  const isSection = newLines.length > 1 || (previous && !lines.sameLine(previous.from, previous.to));
  const isTight =
    !gaps.some(Boolean) && entries.length > 1 && entries.some(({ from, to }) => !lines.sameLine(from, to));
  return Boolean(isSection) && !isTight;
}

/** Adds an entry, given as its lines. The comments above its neighbours stay with them. */
export function insertInBlock(lines: Lines, into: Collection, index: number, newLines: string[]): Splice[] {
  const [first] = into.entries;
  if (!first) return [];

  const previous = into.entries[index - 1];
  const margin = lines.margin(previous ?? first);
  const blank = needsBlankLine(lines, into, index, newLines) ? '\n' : '';
  if (previous) return [insertion(lines.bottom(previous), blank + below(newLines, margin))];

  const text = below(newLines, margin).slice(1);
  if (lines.startsLine(first.from)) return [insertion(lines.top(first), `${text}\n${blank}`)];
  return [insertion(first.from, `${text.slice(margin.length)}\n${margin}`)];
}

/** Deletes an entry's lines. The comments above it stay, unless `withComments` is set. */
export function deleteInBlock(lines: Lines, entry: SyntaxEntry, { withComments = false } = {}): Splice[] {
  const { text } = lines;
  const bottom = withComments ? lines.bottom(entry) : lines.end(entry.to);
  const isLast = entry.owner?.entries.at(-1) === entry;
  // If the entry shares its line with a dash, the next entry moves up into its place.
  if (!lines.startsLine(entry.from))
    return [deletion(entry.from, isLast ? entry.to : bottom + indentOf(text.slice(bottom)).length)];

  const top = withComments ? lines.top(entry) : lines.start(entry.from);
  const blankBefore = top > 0 && !lines.before(top - 1).trim();
  const blankAfter = bottom + 1 < text.length && !lines.after(bottom + 1).trim();
  const isFirst = entry.owner?.entries[0] === entry && top === lines.top(entry);

  // One of the blank lines that set it apart goes with it.
  if (blankBefore && (blankAfter || isLast)) return [deletion(Math.max(0, lines.start(top - 1) - 1), bottom)];
  const end = blankAfter && isFirst && !isLast ? lines.end(bottom + 1) : bottom;
  return [top > 0 ? deletion(top - 1, end) : deletion(0, Math.min(end + 1, text.length))];
}

/** An entry's lines with its comments, and without its margin. */
export function blockEntryLines(lines: Lines, entry: SyntaxEntry): string[] {
  const margin = lines.margin(entry);
  const own = margin + lines.text.slice(entry.from, lines.bottom(entry));
  const above = lines.startsLine(entry.from)
    ? lines.text.slice(lines.top(entry), lines.start(entry.from))
    : '';
  return (above + own).split('\n').map((line) => outdented(line, margin));
}

/** Nests a value that is written beneath its key one level deeper, under `over`: a dash, or a line with a key. */
export function nestBlock(lines: Lines, { value }: SyntaxEntry, over: string, indent: string): Splice[] {
  const margin = lines.before(value.from);
  const splices = [insertion(value.from, over)];
  for (let at = lines.end(value.from) + 1; at < value.to; at = lines.end(at) + 1) {
    const line = lines.after(at);
    if (line.trim()) splices.push(insertion(at + Math.min(margin.length, indentOf(line).length), indent));
  }
  return splices;
}
