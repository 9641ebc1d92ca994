import type { Path } from '../../base/edits';
import type { Schema } from '../../base/schema-types';
import { optionName } from '../resolve/short-forms';
import { childSchema, keysOf } from '../schema';
import { transferAnchor } from './anchors';
import {
  addBraces,
  editWords,
  expandMainOption,
  expandToList,
  expandVariantName,
  expandWords,
} from './expand-short-forms';
import { pair, scalar, toOutputNode, type OutputNode } from './output-node';
import { neighbour, SpliceFailure, type SourceText } from './source-text';
import {
  inFlow,
  isEmptyScalar,
  resolveAlias,
  withDescendants,
  type Collection,
  type SyntaxEntry,
} from './syntax-tree';
import {
  childrenOf,
  findNode,
  isOmittedValue,
  optionsSchema,
  variantNameOf,
  type ValueNode,
  type VariantName,
} from './value-tree';

/** `retry` is a text in which a short form has been expanded, so that the same step can be tried again. */
type Step = SourceText | { retry: SourceText };

interface Option {
  key: string;
  /** The schema of the group that it goes into. */
  group: Schema;
  output: OutputNode;
}

function retrying(source: SourceText, step: (source: SourceText) => Step): SourceText {
  const next = step(source);
  return 'retry' in next ? retrying(next.retry, step) : next;
}

/** Where a new option goes: in the schema's order as far as the others keep it, before long ones, and never first. */
function insertionIndex(
  source: SourceText,
  { entries, parentEntry }: Collection,
  { key, group, output }: Option,
): number {
  const order = keysOf(group);
  const rank = (entry: SyntaxEntry): number => order.indexOf(optionName(entry.key?.text ?? '', group) ?? '');
  const isLater = (entry: SyntaxEntry): boolean => rank(entry) > order.indexOf(key);
  const isLong = (entry: SyntaxEntry): boolean => !source.lines.sameLine(entry.from, entry.to);
  const isShort = output.kind === 'text' || Boolean(output.flow);
  const goesBefore = (entry: SyntaxEntry): boolean =>
    isShort ? isLater(entry) || isLong(entry) : isLater(entry) && (isLong(entry) || !parentEntry.owner);

  // Whatever order the file has, `pages` belongs below `home`.
  const lastEarlier = isShort ? 0 : entries.findLastIndex((entry) => rank(entry) >= 0 && !isLater(entry));
  const found = entries.findIndex((entry, index) => index > Math.max(0, lastEarlier) && goesBefore(entry));
  return found < 0 ? entries.length : found;
}

function addToGroup(
  source: SourceText,
  parentEntry: SyntaxEntry,
  option: Option,
  { flow = false } = {},
): Step {
  const entry = resolveAlias(parentEntry);
  const { value } = entry;
  const { key, group, output } = option;
  const main = group['x-main'];
  const isBlank =
    isEmptyScalar(value) || (value.kind === 'map' && !value.entries.length && entry.owner && !inFlow(entry));
  if (isBlank) {
    const standsAlone = key === main && output.kind !== 'map';
    return source.replace(entry, standsAlone ? output : { kind: 'map', entries: [[key, output]], flow });
  }
  if (value.kind === 'map') {
    if (value.style === 'pair') return { retry: addBraces(source, value) };
    return source.insert(value, insertionIndex(source, value, option), output, key);
  }
  if (main) return { retry: expandMainOption(source, entry, main, { flow }) };

  // The options are written with a dash before each, so the new one gets a dash too.
  const last = value.kind === 'list' ? value.entries.at(-1) : undefined;
  if (value.kind !== 'list' || !last) return source.replace(entry, pair(key, output));
  return source.insert(value, value.entries.length, pair(key, output));
}

function addToVariant(source: SourceText, head: VariantName, option: Option): Step {
  const style = source.style(head.body).variants(head.tag);
  const isShort = style.short && option.key === head.schema['x-main'] && option.output.kind !== 'map';
  if (head.form === 'bare') {
    if (!isShort && !style.keyed) return { retry: expandVariantName(source, head) };

    const options: OutputNode = { kind: 'map', entries: [[option.key, option.output]], flow: style.flow };
    const name = head.body.value.kind === 'text' ? head.body.value.text : head.name;
    return source.replace(head.body, pair(name, isShort ? option.output : options));
  }
  const inner = resolveAlias(head.entry).value;
  const hasSiblings = (head.entry.owner?.entries.length ?? 0) > 1;
  if (head.form === 'typed' || (hasSiblings && inner.kind !== 'map'))
    return addToGroup(source, head.body, option);

  const staysKeyed = style.keyed || inner.kind === 'map' || isEmptyScalar(inner);
  return staysKeyed
    ? addToGroup(source, head.entry, option, style)
    : { retry: expandVariantName(source, head) };
}

function addOption(source: SourceText, node: ValueNode, [key = '', ...keep]: string[], value: unknown): Step {
  const head = variantNameOf(node);
  const group = optionsSchema(node);
  const near = childrenOf(node).at(-1)?.entry ?? node.entry;
  const output = toOutputNode(value, childSchema(group, key) ?? {}, { style: source.style(near), keep });

  if (group.discriminator) throw new SpliceFailure();
  const option = { key, group, output };
  return head ? addToVariant(source, head, option) : addToGroup(source, node.entry, option);
}

function replace(source: SourceText, node: ValueNode, value: unknown, keep: string[]): Step {
  const { entry, role, schema, parent } = node;
  const old = entry.value.kind === 'text' ? entry.value.text : source.lines.slice(entry.value);
  const output = toOutputNode(value, schema, { style: source.style(entry), old, keep });
  if (role === 'name' && entry.key && parent && variantNameOf(parent)?.form === 'keyed')
    return source.splice([{ ...entry.key, text: String(value) }]);

  if (role === 'word' && parent) {
    const change = (words: string[]): OutputNode[] => words.map(scalar).with(Number(node.key), output);
    return editWords(source, parent, change) ?? { retry: expandWords(source, node) };
  }
  const isAmbiguous = role === 'only' && (output.kind !== 'text' || source.options.conservative);
  if (isAmbiguous && parent && (parent.role === 'main' || source.options.conservative))
    return { retry: expandToList(source, parent) };

  const transferred = transferAnchor(source, withDescendants(entry).slice(1));
  return transferred
    ? { retry: transferred }
    : source.replace(role === 'own' ? entry : resolveAlias(entry), output);
}

/**
 * Writes a value at a path. If only the first `depth` steps of the path are in the file, `valueAt(depth)` gives the
 * value wrapped in the groups that are missing.
 */
export function writeValue(start: SourceText, path: Path, valueAt: (depth: number) => unknown): SourceText {
  return retrying(start, (source) => {
    const { node, rest } = findNode(source.root, path);
    const depth = path.length - rest.length;
    const { parent } = node;
    // A value that "<<" merges in is overridden here, so that other users of its anchor keep it.
    if (!rest.length && node.merged && parent && node.role === 'own')
      return addOption(source, parent, [node.key], valueAt(depth));

    if (!rest.length || isOmittedValue(node)) return replace(source, node, valueAt(depth), rest);
    if (node.role === 'word') return { retry: expandWords(source, node) };
    // Without a dash, the entry's options would be read as those of the group that holds the list.
    if (node.role === 'only' && parent?.role === 'main') return { retry: expandToList(source, parent) };
    return addOption(source, node, rest, valueAt(depth + 1));
  });
}

/** Inserts an entry into a list that is in the file. */
export function insert(start: SourceText, path: Path, index: number, value: unknown): SourceText {
  return retrying(start, (source) => {
    const list = source.at(path);
    if (!list?.schema.items) throw new SpliceFailure();

    const entry = resolveAlias(list.entry);
    const into = entry.value;
    const items = childrenOf(list);
    const next = items[index];
    const at = into.kind === 'list' ? (next ? into.entries.indexOf(next.entry) : into.entries.length) : 0;
    const style = source.style(into.kind === 'list' ? neighbour(into, at) : entry);
    const output = toOutputNode(value, list.schema.items, { style });

    if (into.kind !== 'list') {
      const change = (words: string[]): OutputNode[] => words.map(scalar).toSpliced(index, 0, output);
      return editWords(source, list, change) ?? { retry: expandToList(source, list) };
    }
    if (next?.role === 'word') return { retry: expandWords(source, next) };
    // "[]" is the only way to write an empty list, so it does not show that the author prefers flow style.
    if (!into.entries.length && list.schema.items.$ref && !inFlow(entry))
      return source.replace(entry, { kind: 'list', items: [output] });
    return source.insert(into, at, output);
  });
}
