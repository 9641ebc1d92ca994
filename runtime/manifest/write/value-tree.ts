// Finds where each value of the manifest is written. resolve/short-forms.ts says what the syntax means.
import type { Path, TextRange } from '../../base/edits';
import type { Place } from '../../base/problem';
import type { Schema } from '../../base/schema-types';
import type { MapEntry, Node } from '../read/tree';
import {
  interpret,
  isOmitted,
  optionName,
  type GroupForm,
  type ListItemForm,
  type OptionForm,
} from '../resolve/short-forms';
import { childSchema, deref } from '../schema';
import { parseSyntax, resolveAlias, type SyntaxEntry } from './syntax-tree';

/** One value of the manifest, with the entry of the syntax tree in which it is written. */
export interface ValueNode {
  key: string;
  /** With references followed. For a widget or an action, this is the union. */
  schema: Schema;
  entry: SyntaxEntry;
  /**
   * With `own`, the value has the entry to itself. The other roles are short forms, in which it shares the entry.
   * `name` is the name of a widget or an action that is written without "type:".
   */
  role: ListItemForm['role'] | NonNullable<OptionForm['role']> | 'name';
  /** The text of a value whose role is `word`. */
  text?: string;
  /** It is written in another map, and "<<" merges it into this one. */
  merged?: boolean;
  parent?: ValueNode;
}

/** How a widget or an action gives its name. */
export interface VariantName extends Omit<NonNullable<GroupForm['variant']>, 'entry'> {
  schema: Schema;
  /** The entry that holds the name. */
  entry: SyntaxEntry;
  /** The entry of the whole widget or action. */
  body: SyntaxEntry;
}

/** The place of a node that is handed to `interpret`. It leads from the answer back to the syntax tree. */
interface EntryPlace extends Place {
  entry: SyntaxEntry;
  merged?: boolean;
}

const placeOf = (entry: SyntaxEntry): EntryPlace => ({ file: '', line: 1, column: 1, entry });
const locate = ({ place }: Node | MapEntry): EntryPlace => place as EntryPlace;
const readerNodes = new WeakMap<SyntaxEntry, Node>();

/** The entry's value as the reader's tree has it, with aliases and merge keys followed. */
function readerNode(entry: SyntaxEntry): Node {
  const converted = readerNodes.get(entry) ?? convert(entry);
  readerNodes.set(entry, converted);
  return converted;
}

function convert(entry: SyntaxEntry): Node {
  const { value } = entry;
  const place = placeOf(entry);
  if (value.kind === 'alias') return { ...readerNode(value.target), place };
  if (value.kind === 'text')
    return { kind: 'text', text: value.text, plain: value.plain, cutOff: false, place };
  if (value.kind === 'list') return { kind: 'list', items: value.entries.map(readerNode), place };

  const all = value.entries.map((child) => ({
    key: child.key?.text ?? '',
    place: placeOf(child),
    value: readerNode(child),
  }));
  const own = all.filter(({ key }) => key !== '<<');
  const seen = new Set(own.map(({ key }) => key));
  const merged = all
    .flatMap(({ key, value: base }) => (key !== '<<' ? [] : base.kind === 'list' ? base.items : base))
    .flatMap((base) => (base.kind === 'map' ? base.entries : []))
    .filter(({ key }) => !seen.has(key) && seen.add(key))
    .map((option) => ({ ...option, place: { ...option.place, merged: true } }));
  return { kind: 'map', entries: [...own, ...merged], place };
}

export const rootNode = (entry: SyntaxEntry, schema: Schema): ValueNode => ({
  key: '',
  schema,
  entry,
  role: 'own',
});

export const isOmittedValue = ({ entry, schema }: ValueNode): boolean => isOmitted(readerNode(entry), schema);

function groupForm({ entry, schema }: ValueNode): GroupForm | undefined {
  const form = interpret(readerNode(entry), schema);
  return form.kind === 'group' ? form : undefined;
}

/** The schema of the options that a value holds. */
export const optionsSchema = (node: ValueNode): Schema => groupForm(node)?.schema ?? node.schema;

export function variantNameOf(node: ValueNode): VariantName | undefined {
  const group = groupForm(node);
  if (!group?.variant) return undefined;

  const { variant, schema } = group;
  const body = resolveAlias(locate(group.node).entry);
  return { ...variant, schema, body, entry: variant.form === 'bare' ? body : locate(variant.entry).entry };
}

function optionsIn(parent: ValueNode, { schema, options, variant }: GroupForm): ValueNode[] {
  const child = (key: string, { entry, merged }: EntryPlace, role: ValueNode['role']): ValueNode => ({
    key,
    schema: deref(childSchema(schema, key) ?? {}),
    entry,
    role,
    merged,
    parent,
  });
  const children = options.map((option) =>
    child(optionName(option.key, schema) ?? option.key, locate(option), option.role ?? 'own'),
  );
  if (!variant) return children;

  const place = locate(variant.entry);
  const name = variant.form === 'bare' ? placeOf(resolveAlias(place.entry)) : place;
  return [child(variant.tag, name, variant.form === 'typed' ? 'own' : 'name'), ...children];
}

function itemsIn(parent: ValueNode, items: ListItemForm[]): ValueNode[] {
  const schema = deref(parent.schema.items ?? {});
  return items
    .filter(({ node }) => !isOmitted(node, schema))
    .map(({ node, role }, index) => {
      const text = role === 'word' && node.kind === 'text' ? node.text : undefined;
      return { key: String(index), schema, entry: locate(node).entry, role, text, parent };
    });
}

export function childrenOf(node: ValueNode): ValueNode[] {
  if (node.role === 'word' || node.role === 'name' || isOmittedValue(node)) return [];

  const form = interpret(readerNode(node.entry), node.schema);
  if (form.kind === 'list') return itemsIn(node, form.items);
  return form.kind === 'group' ? optionsIn(node, form) : [];
}

/** The words of a list that share one entry, as those of "png, jpg" do. Returns undefined if there are none. */
export function wordsOf(list: ValueNode, entry: SyntaxEntry): string[] | undefined {
  const words = childrenOf(list).flatMap((child) => (child.entry === entry ? (child.text ?? []) : []));
  return words.length ? words : undefined;
}

/** Follows a path as far as it is written. `rest` is the part that is not. */
export function findNode(from: ValueNode, path: Path): { node: ValueNode; rest: string[] } {
  const [step, ...rest] = path;
  const next = step === undefined ? undefined : childrenOf(from).find(({ key }) => key === String(step));
  return next ? findNode(next, rest) : { node: from, rest: path.map(String) };
}

function pathOf({ key, parent }: ValueNode): Path {
  return parent ? [...pathOf(parent), parent.schema.items ? Number(key) : key] : [];
}

function rangeOf({ entry, role }: ValueNode): TextRange {
  const { from, to } = role === 'own' ? entry : role === 'name' ? (entry.key ?? entry.value) : entry.value;
  return { from, to };
}

/** The innermost value at an offset. The name of a widget or an action counts as the whole of it. */
function nodeAt(within: ValueNode, offset: number): ValueNode {
  const tag = within.schema.discriminator?.propertyName;
  const inner = childrenOf(within).find((one) => {
    const { from, to } = rangeOf(one);
    return one.key !== tag && from <= offset && offset <= to;
  });
  return inner ? nodeAt(inner, offset) : within;
}

/** Converts between the paths of a file's values and offsets in its text. */
export class TextMap {
  private readonly root?: ValueNode;

  constructor(
    private readonly text: string,
    schema: Schema,
  ) {
    const entry = parseSyntax(text);
    this.root = entry && rootNode(entry, schema);
  }

  /** Where a value is written, from its key or dash on; or else the nearest that holds it. */
  rangeOf(path: Path): TextRange | undefined {
    const node = this.root && findNode(this.root, path).node;
    return node?.parent && rangeOf(node);
  }

  /** The innermost value at an offset. The margin and the comment of a line count as what is written on it. */
  pathAt(offset: number): Path {
    const { text, root } = this;
    if (!root) return [];

    const start = offset > 0 ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
    const [, margin = '', words = ''] =
      /^([^\S\n]*)(.*?)(?:\s+#.*)?[^\S\n]*$/m.exec(text.slice(start, start + 2000)) ?? [];
    const first = start + margin.length;
    const at = offset - start >= 2000 ? offset : Math.min(Math.max(offset, first), first + words.length);
    return pathOf(nodeAt(root, at));
  }
}
