// The one place that says what a YAML node means under a schema, whichever short form it is written in.
// The reader (conform.ts) makes values of the answer, and the writer (write/value-tree.ts) finds places in the text by it.
import { LIMITS } from '../../base/limits';
import type { Schema } from '../../base/schema-types';
import { fold, sameWord } from '../../base/suggest';
import { isEmpty, textNode, type MapEntry, type Node, type TextNode } from '../read/tree';
import { definition, deref, keysOf, variantsOf } from '../schema';

/** A node that is made up here has the `place` of the node that it comes from. The writer relies on that. */
export type Interpretation =
  | { kind: 'scalar' | 'commandLine'; node: TextNode }
  | { kind: 'list'; items: ListItemForm[] }
  | GroupForm
  | { kind: 'expectedScalar' }
  | { kind: 'expectedOneVariant'; node: Node }
  | { kind: 'unknownVariant'; word: string; keys: string[]; node: Node };

export interface ListItemForm {
  node: Node;
  /** `only` is a list's one entry, written with no dash. `word` is one of several in a text, as in "png, jpg". */
  role: 'own' | 'only' | 'word';
}

export interface OptionForm extends MapEntry {
  /** It is written without its key, as the main option is in `move: ~/Documents`. */
  role?: 'main';
}

export interface GroupForm {
  kind: 'group';
  /** The group itself, without the brackets or the dash that a widget or an action may have round it. */
  node: Node;
  schema: Schema;
  options: OptionForm[];
  /** A value that stands where options belong, in a group that has no main option. */
  stray?: Node;
  /** How a widget or an action gives its name: `typed` is "type: text", `keyed` is "text: Hi", and `bare` is "text". */
  variant?: { tag: string; name: string; form: 'typed' | 'keyed' | 'bare'; entry: MapEntry };
}

/** Whether the node counts as left out. */
export function isOmitted(node: Node, schema: Schema): boolean {
  if (node.kind !== 'text' || !node.plain) return false;
  return !node.text || (schema.type !== 'string' && !schema['x-main'] && /^(null|~)$/i.test(node.text));
}

/** Whether this list may be one scalar with no entries to point at: a command line, or one colour for a gradient. */
export const allowsScalar = (list: Schema): boolean =>
  list['x-kind'] === 'command' || Array.isArray(list.type);

/** The schema's spelling of a key, or undefined if the group has no such option. */
export const optionName = (key: string, group: Schema): string | undefined =>
  group.properties ? sameWord(key, keysOf(group)) : key;

/** What separates several entries in one text. Only entries that cannot hold a comma have a separator. */
function separatorOf(list: Node, each: Schema): RegExp | undefined {
  const kind = each['x-kind'];
  if (kind === 'extension') return /[,;\s]+(?:(?:or|and)\s+)?/;

  const splits =
    each.enum || each.discriminator || kind === 'host' || (kind === 'app' && list.kind === 'text');
  return splits ? /[,;]/ : undefined;
}

/** Text that has run on into the next line is a mistake, which is explained from the whole text. */
const runsOn = ({ swallowed, folded, text }: TextNode, each: Schema): boolean =>
  Boolean(swallowed ?? (folded && each.discriminator && !/[,;]/.test(text)));

function listItems(list: Node, each: Schema): ListItemForm[] {
  const role = list.kind === 'list' ? 'own' : 'only';
  const separator = separatorOf(list, each);

  return (list.kind === 'list' ? list.items : [list]).flatMap((node): ListItemForm | ListItemForm[] => {
    if (!separator || node.kind !== 'text' || runsOn(node, each)) return { node, role };

    const words = node.text.split(separator, LIMITS.values);
    return words.map((word) => ({
      node: textNode(word.trim(), node.place),
      role: words.length > 1 ? 'word' : role,
    }));
  });
}

function group(node: Node, schema: Schema): GroupForm {
  const form = (options: OptionForm[], stray?: Node): GroupForm => ({
    kind: 'group',
    node,
    schema,
    options,
    stray,
  });
  if (isEmpty(node)) return form([]);
  if (node.kind === 'map') return form(node.entries);

  const main = schema['x-main'];
  if (main) return form([{ key: main, place: node.place, value: node, role: 'main' }]);

  // Options with a dash before each are accepted too.
  if (node.kind === 'list' && node.items.every((item) => item.kind === 'map'))
    return form(node.items.flatMap((item) => item.entries));
  return form([], node);
}

function variant(node: Node, union: Schema, tag: string): Interpretation {
  if (node.kind === 'list') {
    const [only, ...more] = node.items;
    return only && !more.length ? variant(only, union, tag) : { kind: 'expectedOneVariant', node };
  }
  const entries =
    node.kind === 'map'
      ? node.entries
      : [{ key: node.text, place: node.place, value: textNode('', node.place) }];

  // Only a widget can be written with its tag, and a part has "use" in place of that.
  const isWidget = tag === 'type';
  const typed = isWidget ? entries.find(({ key }) => fold(key) === tag) : undefined;
  if (isWidget && !typed && entries.some(({ key }) => fold(key) === 'use'))
    return { kind: 'group', node, schema: definition('use'), options: entries };

  const variants = variantsOf(union);
  const names = [...variants.keys()];
  const entry = typed ?? entries.find(({ key }) => sameWord(key, names)) ?? entries[0];
  const word = typed ? (typed.value.kind === 'text' ? typed.value.text : '') : (entry?.key ?? '');
  const name = sameWord(word, names) ?? '';
  const schema = variants.get(name);
  if (!entry || !schema) {
    const keys = typed ? [] : entries.map(({ key }) => key);
    return { kind: 'unknownVariant', word, keys, node: typed?.value ?? node };
  }

  const inner = typed ? undefined : group(entry.value, schema);
  return {
    kind: 'group',
    node,
    schema,
    options: [...(inner?.options ?? []), ...entries.filter((other) => other !== entry)],
    stray: inner?.stray,
    variant: { tag, name, form: typed ? 'typed' : node.kind === 'map' ? 'keyed' : 'bare', entry },
  };
}

/** Interprets one level of a node that is not omitted. The schema's reference must have been followed. */
export function interpret(node: Node, schema: Schema): Interpretation {
  if (schema.discriminator) return variant(node, schema, schema.discriminator.propertyName);
  if (node.kind === 'text' && schema.items && schema['x-kind'] === 'command')
    return { kind: 'commandLine', node };
  if (schema.items && (node.kind === 'list' || !Array.isArray(schema.type)))
    return { kind: 'list', items: listItems(node, deref(schema.items)) };
  if (schema.type === 'object') return group(node, schema);
  return node.kind === 'text' ? { kind: 'scalar', node } : { kind: 'expectedScalar' };
}
