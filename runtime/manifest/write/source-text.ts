import type { Path } from '../../base/edits';
import type { Schema } from '../../base/schema-types';
import { deleteBlock, fillBlock, insertBlock } from './blocks';
import { deleteFlow, fillFlow, insertFlow } from './brackets';
import type { Draft } from './draft';
import { habitsOf, type Habits } from './habits';
import { YamlPrinter, type Manner } from './layout';
import { insertion, Lines, spliced, type Splice } from './lines';
import { follow, topOf, type Written } from './outline';
import { canGoPlain, inQuotes, needsEscapes } from './quoting';
import { inBrackets, readSyntax, type Collection, type ValueRange } from './syntax';

/** An attempt at an edit has led to text that cannot be gone on with. */
export class DeadEnd extends Error {}

/** Each round spells out one short form or one alias, so only a fault could need more. */
const MOST_ROUNDS = 200;

export interface SheetOptions extends Omit<Manner, 'habits'> {
  schema: Schema;
}

/** One version of a file's text, read for splicing. Each change gives the next. */
export class SourceText {
  readonly lines: Lines;
  private read?: Written;
  private readonly layouts = new Map<ValueRange, YamlPrinter>();

  constructor(
    readonly text: string,
    readonly options: SheetOptions,
    private readonly round = 0,
  ) {
    this.lines = new Lines(text);
  }

  get top(): Written {
    if (this.read) return this.read;
    const slot = this.round < MOST_ROUNDS ? readSyntax(this.text) : undefined;
    if (!slot) throw new DeadEnd();
    return (this.read = topOf(slot, this.options.schema));
  }

  /** Undefined means that it is not written in this file. */
  at(path: Path): Written | undefined {
    const { written, rest } = follow(this.top, path);
    return rest.length ? undefined : written;
  }

  layout(near: ValueRange): YamlPrinter {
    const layout =
      this.layouts.get(near) ??
      new YamlPrinter({ ...this.options, habits: habitsOf(this.lines, this.top, near) });
    this.layouts.set(near, layout);
    return layout;
  }

  habits(near: ValueRange): Habits {
    return this.layout(near).manner.habits;
  }

  with(splices: Splice[]): SourceText {
    return new SourceText(spliced(this.text, splices), this.options, this.round + 1);
  }

  /** Replaces a slot's value. */
  fill(slot: ValueRange, given: Draft): SourceText {
    const layout = this.layout(slot);
    const draft = this.likeTheOld(slot, given);
    if (inBrackets(slot)) return this.with(fillFlow(slot, layout.inline(draft, { inBrackets: true })));
    if (slot.owner) return this.with(fillBlock(this.lines, slot, layout.block(draft), layout));

    // A file with nothing in it but comments, and perhaps a line that closes it.
    const end = /^(\.\.\.|```+|~~~+)\s*$(?![^])/m.exec(this.text)?.index ?? this.text.length;
    const lead = this.lines.before(end) ? '\n' : '';
    return this.with([insertion(end, `${lead}${layout.block(draft).lines.join('\n')}\n`)]);
  }

  /** Adds to a list, or with a key to a map. */
  insert(into: Collection, index: number, value: Draft, key?: string): SourceText {
    const layout = this.layout(neighbour(into, index));
    if (into.style === 'block') {
      const entry = key === undefined ? layout.item(value) : layout.entry(key, value);
      return this.with(insertBlock(this.lines, into, index, entry));
    }
    const { braces, brackets } = layout.manner.habits;
    const text =
      (key === undefined ? '' : `${layout.key(key)}: `) + layout.inline(value, { inBrackets: true });
    return this.with(insertFlow(this.lines, into, index, text, key === undefined ? brackets : braces));
  }

  /** Takes an entry out. A list or a map that it was alone in is left as an empty one. */
  delete(slot: ValueRange, options: { withComments?: boolean } = {}): SourceText {
    const { owner } = slot;
    if (!owner) throw new DeadEnd();
    if (owner.style === 'flow') return this.with(deleteFlow(this.lines, slot, options));

    const { holder } = owner;
    if (owner.style === 'pair' || (owner.slots.length === 1 && !this.lines.startsLine(slot.from)))
      return this.fill(holder, owner.kind === 'list' ? EMPTY_LIST : EMPTY_MAP);

    const isEmptied = owner.slots.length === 1 && holder.owner;
    const left = isEmptied ? [insertion(holder.start, owner.kind === 'list' ? ' []' : ' {}')] : [];
    return this.with([...left, ...deleteBlock(this.lines, slot, options)]);
  }

  /** New text takes the quotes of the old, or goes without where the old was forgiven for that. */
  private likeTheOld(slot: ValueRange, draft: Draft): Draft {
    const { value } = slot;
    if (this.options.wary || draft.kind !== 'text' || draft.typed || value.kind !== 'text') return draft;
    if (value.empty || draft.text.includes('\n')) return draft;

    const old = this.lines.slice(value);
    const first = old.charAt(0);
    const quoting = { ...this.layout(slot).quoting({ inBrackets: inBrackets(slot) }), quote: first };
    const typed = (text: string): Draft => ({ ...draft, typed: { text, fitsBrackets: true } });
    if (/["']/.test(first)) return typed(inQuotes(draft.text, quoting));
    if (needsEscapes(draft.text, quoting) || !draft.text) return draft;
    if (/[“„”«‘’‚]/.test(first) && old !== value.text) return typed(first + draft.text + old.slice(-1));

    const wasForgiven = old === value.text && !canGoPlain(old, quoting, draft);
    const isAlike = draft.text.startsWith(first) || (/\d/.test(first) && /^\d+$/.test(draft.text));
    return wasForgiven && isAlike && !/\s#/.test(draft.text) ? typed(draft.text) : draft;
  }
}

export const EMPTY_LIST: Draft = { kind: 'list', items: [] };
export const EMPTY_MAP: Draft = { kind: 'map', entries: [] };

/** The entry whose style a new one at this index follows. */
export const neighbour = (into: Collection, index: number): ValueRange =>
  into.slots[index - 1] ?? into.slots[0] ?? into.holder;
