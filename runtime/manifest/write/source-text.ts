import type { Path } from '../../base/edits';
import type { Schema } from '../../base/schema-types';
import { deleteInBlock, insertInBlock, replaceInBlock } from './block-splices';
import { deleteInFlow, insertInFlow, replaceInFlow } from './flow-splices';
import { applySplices, insertion, Lines, type Splice } from './lines';
import type { OutputNode } from './output-node';
import { inQuotes, isSafeUnquoted, needsEscapes, YamlPrinter, type PrintOptions } from './printer';
import { detectStyle, type FileStyle } from './style';
import { inFlow, isEmptyScalar, parseSyntax, type Collection, type SyntaxEntry } from './syntax-tree';
import { findNode, rootNode, type ValueNode } from './value-tree';

/** A splice has led to text that cannot be parsed, or in which the edit cannot go on. */
export class SpliceFailure extends Error {}

/** Each round expands one short form or one alias, so only a bug could need more. */
const MAX_ROUNDS = 200;

export interface SourceOptions extends Omit<PrintOptions, 'style'> {
  schema: Schema;
}

/** One version of a file's text, with its syntax tree. It is immutable: each change returns a new version. */
export class SourceText {
  readonly lines: Lines;
  private read?: ValueNode;
  private readonly printers = new Map<SyntaxEntry, YamlPrinter>();

  constructor(
    readonly text: string,
    readonly options: SourceOptions,
    private readonly round = 0,
  ) {
    this.lines = new Lines(text);
  }

  get root(): ValueNode {
    if (this.read) return this.read;
    const entry = this.round < MAX_ROUNDS ? parseSyntax(this.text) : undefined;
    if (!entry) throw new SpliceFailure();
    return (this.read = rootNode(entry, this.options.schema));
  }

  /** Undefined means that it is not written in this file. */
  at(path: Path): ValueNode | undefined {
    const { node, rest } = findNode(this.root, path);
    return rest.length ? undefined : node;
  }

  printer(near: SyntaxEntry): YamlPrinter {
    const printer =
      this.printers.get(near) ??
      new YamlPrinter({ ...this.options, style: detectStyle(this.lines, this.root, near) });
    this.printers.set(near, printer);
    return printer;
  }

  style(near: SyntaxEntry): FileStyle {
    return this.printer(near).settings.style;
  }

  splice(splices: Splice[]): SourceText {
    return new SourceText(applySplices(this.text, splices), this.options, this.round + 1);
  }

  /** Replaces an entry's value. */
  replace(entry: SyntaxEntry, given: OutputNode): SourceText {
    const printer = this.printer(entry);
    const output = this.withOldQuotes(entry, given);
    if (inFlow(entry)) return this.splice(replaceInFlow(entry, printer.inline(output, { inFlow: true })));
    if (entry.owner) return this.splice(replaceInBlock(this.lines, entry, printer.block(output), printer));

    // The file holds only comments, and perhaps a closing line, before which the new text must go.
    const end = /^(\.\.\.|```+|~~~+)\s*$(?![^])/m.exec(this.text)?.index ?? this.text.length;
    const lead = this.lines.before(end) ? '\n' : '';
    return this.splice([insertion(end, `${lead}${printer.block(output).lines.join('\n')}\n`)]);
  }

  /** Inserts into a list, or with a key into a map. */
  insert(into: Collection, index: number, value: OutputNode, key?: string): SourceText {
    const printer = this.printer(neighbour(into, index));
    if (into.style === 'block') {
      const printed = key === undefined ? printer.item(value) : printer.entry(key, value);
      return this.splice(insertInBlock(this.lines, into, index, printed));
    }
    const { braces, brackets } = printer.settings.style;
    const text = (key === undefined ? '' : `${printer.key(key)}: `) + printer.inline(value, { inFlow: true });
    return this.splice(insertInFlow(this.lines, into, index, text, key === undefined ? brackets : braces));
  }

  /** Deletes an entry. If it was the only one, an empty list or map is left. */
  delete(entry: SyntaxEntry, options: { withComments?: boolean } = {}): SourceText {
    const { owner } = entry;
    if (!owner) throw new SpliceFailure();
    if (owner.style === 'flow') return this.splice(deleteInFlow(this.lines, entry, options));

    const { parentEntry } = owner;
    if (owner.style === 'pair' || (owner.entries.length === 1 && !this.lines.startsLine(entry.from)))
      return this.replace(parentEntry, owner.kind === 'list' ? EMPTY_LIST : EMPTY_MAP);

    const isEmptied = owner.entries.length === 1 && parentEntry.owner;
    const left = isEmptied ? [insertion(parentEntry.start, owner.kind === 'list' ? ' []' : ' {}')] : [];
    return this.splice([...left, ...deleteInBlock(this.lines, entry, options)]);
  }

  /**
   * A new scalar gets the quotes of the old one. If that had none, though strict YAML needs them, a similar one gets
   * none.
   */
  private withOldQuotes(entry: SyntaxEntry, output: OutputNode): OutputNode {
    const { value } = entry;
    if (this.options.conservative || output.kind !== 'text' || output.verbatim || value.kind !== 'text')
      return output;
    if (isEmptyScalar(value) || output.text.includes('\n')) return output;

    const old = this.lines.slice(value);
    const first = old.charAt(0);
    const quoting = { ...this.printer(entry).quoting({ inFlow: inFlow(entry) }), quote: first };
    const verbatim = (text: string): OutputNode => ({ ...output, verbatim: { text, validInFlow: true } });
    if (/["']/.test(first)) return verbatim(inQuotes(output.text, quoting));
    if (needsEscapes(output.text, quoting) || !output.text) return output;
    if (/[“„”«‘’‚]/.test(first) && old !== value.text) return verbatim(first + output.text + old.slice(-1));

    const lackedQuotes = old === value.text && !isSafeUnquoted(old, quoting, output);
    const isAlike = output.text.startsWith(first) || (/\d/.test(first) && /^\d+$/.test(output.text));
    return lackedQuotes && isAlike && !/\s#/.test(output.text) ? verbatim(output.text) : output;
  }
}

export const EMPTY_LIST: OutputNode = { kind: 'list', items: [] };
export const EMPTY_MAP: OutputNode = { kind: 'map', entries: [] };

/** The entry whose style a new one at this index follows. */
export const neighbour = (into: Collection, index: number): SyntaxEntry =>
  into.entries[index - 1] ?? into.entries[0] ?? into.parentEntry;
