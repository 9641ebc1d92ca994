import { isAlias, isMap, isScalar, isSeq, type ParsedNode } from 'yaml';
import type { TextRange } from '../../base/edits';
import { bestRepair } from '../read/parse';

/** A node of the syntax tree. Its offsets are in the text as it was typed, before the reader's repairs. */
export type SyntaxNode = ScalarNode | Alias | Collection;

export interface ScalarNode extends TextRange {
  kind: 'text';
  text: string;
  /** Written without quotes, and not as a block. */
  plain: boolean;
}
export interface Alias extends TextRange {
  kind: 'alias';
  /** The entry that has its anchor. */
  target: SyntaxEntry;
}
export interface Collection extends TextRange {
  kind: 'list' | 'map';
  /** `pair` is a key and a value in a bracketed list, with no braces of their own. */
  style: 'block' | 'flow' | 'pair';
  entries: SyntaxEntry[];
  parentEntry: SyntaxEntry;
}

/** An entry of a list or a map, from its dash or key to the end of its value. The root entry is the whole file. */
export interface SyntaxEntry extends TextRange {
  owner?: Collection;
  key?: TextRange & { text: string };
  /** Just after the dash or the colon. A key in braces may have no colon. */
  indicatorEnd: number;
  /** Just after the value's anchor and tag, or at `indicatorEnd` if it has neither. */
  start: number;
  anchor?: string;
  value: SyntaxNode;
}

const BLANK = /(?:\s|#.*)*/y;
const BLANK_OR_COMMA = /(?:[\s,]|#.*)*/y;
const PROPERTIES = /(?:(?:\s|#.*)*[&!][^\s,[\]{}]*)*/y;

const emptyScalarAt = (at: number): ScalarNode => ({ kind: 'text', text: '', plain: true, from: at, to: at });

class TreeBuilder {
  private readonly anchors = new Map<string, SyntaxEntry>();

  constructor(
    private readonly source: string,
    /** From an offset in the repaired source to the one that was typed. */
    private readonly originalOffset: (offset: number) => number,
  ) {}

  /** Returns the entry, and the offset in the repaired source at which it ends. */
  entry(
    node: ParsedNode | null,
    from: number,
    indicatorEnd: number,
    owner?: Collection,
  ): [SyntaxEntry, number] {
    const start = node?.anchor || node?.tag ? this.skip(PROPERTIES, indicatorEnd) : indicatorEnd;
    const entry: SyntaxEntry = {
      owner,
      from: this.originalOffset(from),
      indicatorEnd: this.originalOffset(indicatorEnd),
      start: this.originalOffset(start),
      to: this.originalOffset(start),
      anchor: node?.anchor,
      value: emptyScalarAt(this.originalOffset(start)),
    };
    const end = this.readValue(entry, node, start);
    entry.to = entry.value.to;
    if (entry.anchor) this.anchors.set(entry.anchor, entry);
    return [entry, end];
  }

  private skip(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    return offset + (pattern.exec(this.source)?.[0].length ?? 0);
  }

  private range(from: number, to: number): TextRange {
    return { from: this.originalOffset(from), to: this.originalOffset(to) };
  }

  private readValue(entry: SyntaxEntry, node: ParsedNode | null, start: number): number {
    if (!node || node.range[0] === node.range[1]) return start;
    if (isMap(node) || isSeq(node)) return this.collection(entry, node, start);

    const [from, to] = node.range;
    if (isAlias(node)) {
      const target = this.anchors.get(node.source);
      if (target) entry.value = { kind: 'alias', target, ...this.range(from, to) };
      return to;
    }
    // A block scalar ends with its last line, or with the blank lines that "+" keeps.
    const raw = this.source.slice(from, to);
    const end = from + (/^[|>]\d?\+/.test(raw) ? raw.replace(/\n$/, '') : raw.trimEnd()).length;
    entry.value = { kind: 'text', text: node.source, plain: node.type === 'PLAIN', ...this.range(from, end) };
    return end;
  }

  private collection(
    parentEntry: SyntaxEntry,
    node: Exclude<ParsedNode, { source: string }>,
    start: number,
  ): number {
    const from = this.skip(BLANK, start);
    const bracketed = Boolean(node.flow) && this.source[from] === (isSeq(node) ? '[' : '{');
    const style = bracketed ? 'flow' : node.flow ? 'pair' : 'block';
    const collection: Collection = {
      kind: isSeq(node) ? 'list' : 'map',
      style,
      entries: [],
      parentEntry,
      from: 0,
      to: 0,
    };

    let end = bracketed ? from + 1 : from;
    for (const item of node.items) {
      const at = this.skip(node.flow ? BLANK_OR_COMMA : BLANK, end);
      const [entry, next] =
        'key' in item
          ? this.mapEntry(item.key, item.value, at, collection)
          : this.entry(item, at, node.flow ? at : at + 1, collection);
      collection.entries.push(entry);
      end = next;
    }
    if (bracketed) end = node.range[1];
    parentEntry.value = Object.assign(collection, this.range(from, end));
    return end;
  }

  private mapEntry(
    key: ParsedNode,
    value: ParsedNode | null,
    from: number,
    owner: Collection,
  ): [SyntaxEntry, number] {
    const [keyFrom = from, keyTo = from] = key.range;
    const colon = this.skip(BLANK, keyTo);
    const [entry, end] = this.entry(value, from, this.source[colon] === ':' ? colon + 1 : keyTo, owner);

    entry.key = { text: isScalar(key) ? key.source : '', ...this.range(keyFrom, keyTo) };
    return [entry, end];
  }
}

/** Returns the root entry, or undefined if the text is not YAML even after the reader's repairs. */
export function parseSyntax(text: string): SyntaxEntry | undefined {
  const lines = text.split('\n');
  const { repaired, parsed } = bestRepair(lines);
  if (parsed.fault) return undefined;

  let length = 0;
  const starts = lines.map((line) => (length += line.length + 1) - line.length - 1);
  const originalOffset = (offset: number): number => {
    const { line, col } = parsed.counter.linePos(offset);
    const column = Math.min(repaired.typedColumn(line - 1, col - 1), lines[line - 1]?.length ?? 0);
    return (starts[line - 1] ?? text.length) + column;
  };
  const { contents, source } = parsed;
  const start = contents?.range[0] ?? 0;
  // The root has no dash or colon from which to search for an anchor.
  if (contents) contents.anchor = contents.tag = undefined;
  return new TreeBuilder(source, originalOffset).entry(contents, start, start)[0];
}

export const isCollection = (node: SyntaxNode): node is Collection => 'entries' in node;
export const isEmptyScalar = (node: SyntaxNode): boolean => node.kind === 'text' && node.plain && !node.text;
export const inFlow = (entry: SyntaxEntry): boolean => Boolean(entry.owner && entry.owner.style !== 'block');

/** The entry that holds the value: this one, or for an alias the one with its anchor. */
export const resolveAlias = (entry: SyntaxEntry): SyntaxEntry =>
  entry.value.kind === 'alias' ? resolveAlias(entry.value.target) : entry;

/** The entry and all that are written inside it. */
export const withDescendants = (entry: SyntaxEntry): SyntaxEntry[] => [
  entry,
  ...(isCollection(entry.value) ? entry.value.entries.flatMap(withDescendants) : []),
];
