import { isAlias, isMap, isScalar, isSeq, type ParsedNode } from 'yaml';
import type { TextRange } from '../../base/edits';
import { bestRepair } from '../read/parse';

/** What is written in a file, with offsets into the text as it was typed, slips and all. */
export type SyntaxNode = ScalarNode | Alias | Collection;

export interface ScalarNode extends TextRange {
  kind: 'text';
  text: string;
  /** Nothing is written at all. */
  empty: boolean;
}
export interface Alias extends TextRange {
  kind: 'alias';
  /** Where its anchor is. */
  target: ValueRange;
}
export interface Collection extends TextRange {
  kind: 'list' | 'map';
  /** `pair` is a key and a value in a bracketed list, with no braces of their own. */
  style: 'block' | 'flow' | 'pair';
  slots: ValueRange[];
  holder: ValueRange;
}

/** The room for one value: an entry of a list or a map, from its dash or key on, or else the whole file. */
export interface ValueRange extends TextRange {
  owner?: Collection;
  key?: ScalarNode;
  /** Just after the dash or the colon. A key in braces may have no colon. */
  mark: number;
  /** Just after the value's anchor and tag; at the mark, without them. */
  start: number;
  anchor?: string;
  value: SyntaxNode;
}

const BLANK = /(?:\s|#.*)*/y;
const BLANK_OR_COMMA = /(?:[\s,]|#.*)*/y;
const PROPERTIES = /(?:(?:\s|#.*)*[&!][^\s,[\]{}]*)*/y;

const nothingAt = (at: number): ScalarNode => ({ kind: 'text', text: '', empty: true, from: at, to: at });

class Builder {
  private readonly anchors = new Map<string, ValueRange>();

  constructor(
    private readonly source: string,
    /** From an offset in the repaired source to the one that was typed. */
    private readonly typed: (offset: number) => number,
  ) {}

  /** Gives the slot, and where it ends in the source. */
  slot(node: ParsedNode | null, from: number, mark: number, owner?: Collection): [ValueRange, number] {
    const start = node?.anchor || node?.tag ? this.past(PROPERTIES, mark) : mark;
    const slot: ValueRange = {
      owner,
      from: this.typed(from),
      mark: this.typed(mark),
      start: this.typed(start),
      to: this.typed(start),
      anchor: node?.anchor,
      value: nothingAt(this.typed(start)),
    };
    const end = this.fill(slot, node, start);
    slot.to = slot.value.to;
    if (slot.anchor) this.anchors.set(slot.anchor, slot);
    return [slot, end];
  }

  private past(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    return offset + (pattern.exec(this.source)?.[0].length ?? 0);
  }

  private range(from: number, to: number): TextRange {
    return { from: this.typed(from), to: this.typed(to) };
  }

  private fill(slot: ValueRange, node: ParsedNode | null, start: number): number {
    if (!node || node.range[0] === node.range[1]) return start;
    if (isMap(node) || isSeq(node)) return this.collection(slot, node, start);

    const [from, to] = node.range;
    if (isAlias(node)) {
      const target = this.anchors.get(node.source);
      if (target) slot.value = { kind: 'alias', target, ...this.range(from, to) };
      return to;
    }
    // A block of text ends with its last line, and with the blank ones that "+" keeps.
    const written = this.source.slice(from, to);
    const end = from + (/^[|>]\d?\+/.test(written) ? written.replace(/\n$/, '') : written.trimEnd()).length;
    slot.value = { kind: 'text', text: node.source, empty: false, ...this.range(from, end) };
    return end;
  }

  private collection(
    holder: ValueRange,
    node: Exclude<ParsedNode, { source: string }>,
    start: number,
  ): number {
    const from = this.past(BLANK, start);
    const bracketed = Boolean(node.flow) && this.source[from] === (isSeq(node) ? '[' : '{');
    const style = bracketed ? 'flow' : node.flow ? 'pair' : 'block';
    const made: Collection = { kind: isSeq(node) ? 'list' : 'map', style, slots: [], holder, from: 0, to: 0 };

    let end = bracketed ? from + 1 : from;
    for (const item of node.items) {
      const at = this.past(node.flow ? BLANK_OR_COMMA : BLANK, end);
      const [slot, next] =
        'key' in item
          ? this.entry(item.key, item.value, at, made)
          : this.slot(item, at, node.flow ? at : at + 1, made);
      made.slots.push(slot);
      end = next;
    }
    if (bracketed) end = node.range[1];
    holder.value = Object.assign(made, this.range(from, end));
    return end;
  }

  private entry(
    key: ParsedNode,
    value: ParsedNode | null,
    from: number,
    owner: Collection,
  ): [ValueRange, number] {
    const [keyFrom = from, keyTo = from] = key.range;
    const colon = this.past(BLANK, keyTo);
    const [slot, end] = this.slot(value, from, this.source[colon] === ':' ? colon + 1 : keyTo, owner);

    slot.key = {
      kind: 'text',
      text: isScalar(key) ? key.source : '',
      empty: false,
      ...this.range(keyFrom, keyTo),
    };
    return [slot, end];
  }
}

/** The whole file as one slot. Undefined means that it is not YAML, even with its slips forgiven. */
export function readSyntax(text: string): ValueRange | undefined {
  const lines = text.split('\n');
  const { repaired, parsed } = bestRepair(lines);
  if (parsed.fault) return undefined;

  let length = 0;
  const starts = lines.map((line) => (length += line.length + 1) - line.length - 1);
  const typed = (offset: number): number => {
    const { line, col } = parsed.counter.linePos(offset);
    const column = Math.min(repaired.typedColumn(line - 1, col - 1), lines[line - 1]?.length ?? 0);
    return (starts[line - 1] ?? text.length) + column;
  };
  const { contents, source } = parsed;
  const start = contents?.range[0] ?? 0;
  // The top has no mark to look for an anchor after.
  if (contents) contents.anchor = contents.tag = undefined;
  return new Builder(source, typed).slot(contents, start, start)[0];
}

export const isCollection = (node: SyntaxNode): node is Collection => 'slots' in node;
export const isNothing = (node: SyntaxNode): boolean => node.kind === 'text' && node.empty;
export const inBrackets = (slot: ValueRange): boolean => Boolean(slot.owner && slot.owner.style !== 'block');

/** The slot that really holds the value: this one, or that of the anchor which it repeats. */
export const origin = (slot: ValueRange): ValueRange =>
  slot.value.kind === 'alias' ? origin(slot.value.target) : slot;

/** The slot and all that are written inside it. */
export const slotsIn = (slot: ValueRange): ValueRange[] => [
  slot,
  ...(isCollection(slot.value) ? slot.value.slots.flatMap(slotsIn) : []),
];
