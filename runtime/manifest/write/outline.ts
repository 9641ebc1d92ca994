import type { Path, TextRange } from '../../base/edits';
import type { Schema } from '../../base/schema-types';
import { fold, sameWord } from '../../base/suggest';
import { childSchema, deref, keysOf, schemaFor, variantsOf } from '../schema';
import { isCollection, isNothing, origin, type ValueRange } from './syntax';

/** Where one value of the manifest is written. This follows the short forms that `Conformer` reads. */
export interface Written {
  key: string;
  /** With references followed; of a widget or an action, the union. */
  schema: Schema;
  slot: ValueRange;
  /**
   * `own` has the slot to itself. The others share it with what holds them: `main` is the lone value of a group,
   * `only` a list's one entry with no dash, `name` a kind's name without "type:", `word` one of several in a text.
   */
  role: 'own' | 'main' | 'only' | 'name' | 'word';
  /** It stands in another map, and comes here by "<<". */
  merged?: boolean;
  parent?: Written;
}

/** How a widget or an action says what it is. */
export interface Head {
  tag: string;
  name: string;
  schema: Schema;
  /** `typed` is "type: text", `keyed` is "text: Hi", and `bare` is "text". */
  form: 'typed' | 'keyed' | 'bare';
  slot: ValueRange;
  /** The slot of the whole widget or action. */
  body: ValueRange;
}

export const topOf = (slot: ValueRange, schema: Schema): Written => ({ key: '', schema, slot, role: 'own' });

export function holdsNothing({ slot, schema }: Pick<Written, 'slot' | 'schema'>): boolean {
  const { value } = origin(slot);
  const isNull = value.kind === 'text' && /^(null|~)$/i.test(value.text);
  return isNothing(value) || (isNull && schema.type !== 'string' && !schema['x-main']);
}

/** The entries of a map, or of a list of maps, followed by those that "<<" brings in. */
export function entriesIn(slot: ValueRange): { slot: ValueRange; merged: boolean }[] {
  const { value } = origin(slot);
  if (!isCollection(value)) return [];
  if (value.kind === 'list') return value.slots.flatMap(entriesIn);

  const own = value.slots.filter(({ key }) => key?.text !== '<<');
  const seen = new Set(own.map(({ key }) => key?.text));
  const brought = value.slots
    .flatMap((entry) => (own.includes(entry) ? [] : entriesIn(entry)))
    .filter(({ slot: { key } }) => !seen.has(key?.text) && seen.add(key?.text));
  return [
    ...own.map((entry) => ({ slot: entry, merged: false })),
    ...brought.map((entry) => ({ ...entry, merged: true })),
  ];
}

/** A part stands where a widget can, and has "use" in place of a kind. */
function isUse({ slot, schema }: Pick<Written, 'slot' | 'schema'>): boolean {
  const keys = entriesIn(slot).map((entry) => fold(entry.slot.key?.text ?? ''));
  return schema.discriminator?.propertyName === 'type' && keys.includes('use') && !keys.includes('type');
}

/** The schema of the options that a value holds. */
export const groupOf = (written: Written): Schema =>
  headOf(written)?.schema ?? (isUse(written) ? schemaFor(written.schema, { use: '' }) : written.schema);

export function headOf({ slot, schema: union }: Pick<Written, 'slot' | 'schema'>): Head | undefined {
  const tag = union.discriminator?.propertyName;
  if (!tag) return undefined;

  const body = origin(slot);
  const { value } = body;
  if (value.kind === 'list') return value.slots[0] && headOf({ slot: value.slots[0], schema: union });

  const variants = variantsOf(union);
  const head = (word: string, form: Head['form'], at: ValueRange): Head | undefined => {
    const name = sameWord(word, [...variants.keys()]) ?? '';
    const schema = variants.get(name);
    return schema && { tag, name, schema, form, slot: at, body };
  };
  if (value.kind === 'text') return head(value.text, 'bare', body);

  const entries = entriesIn(body).map((entry) => entry.slot);
  const typed = tag === 'type' && entries.find(({ key }) => fold(key?.text ?? '') === tag);
  if (!typed && isUse({ slot, schema: union })) return undefined;
  if (!typed) return entries.flatMap((entry) => head(entry.key?.text ?? '', 'keyed', entry) ?? [])[0];

  const word = origin(typed).value;
  return head(word.kind === 'text' ? word.text : '', 'typed', typed);
}

function child(
  parent: Written,
  group: Schema,
  key: string,
  slot: ValueRange,
  role: Written['role'],
): Written {
  return { key, schema: deref(childSchema(group, key) ?? {}), slot, role, parent };
}

function options(parent: Written, group: Schema, slot: ValueRange, except?: ValueRange): Written[] {
  return entriesIn(slot)
    .filter((entry) => entry.slot !== except)
    .map(({ slot: entry, merged }) => {
      const typed = entry.key?.text ?? '';
      return { ...child(parent, group, sameWord(typed, keysOf(group)) ?? typed, entry, 'own'), merged };
    });
}

function groupIn(parent: Written, group: Schema, slot: ValueRange): Written[] {
  const { value } = origin(slot);
  const main = group['x-main'];
  if (isNothing(value)) return [];
  return main && value.kind !== 'map'
    ? [child(parent, group, main, slot, 'main')]
    : options(parent, group, slot);
}

function variantIn(parent: Written): Written[] {
  const head = headOf(parent);
  if (!head) return isUse(parent) ? options(parent, groupOf(parent), parent.slot) : [];

  const { schema, slot, form } = head;
  const merged = form !== 'bare' && slot.owner?.holder !== head.body;
  return [
    { ...child(parent, schema, head.tag, slot, form === 'typed' ? 'own' : 'name'), merged },
    ...(form === 'keyed' ? groupIn(parent, schema, slot) : []),
    ...options(parent, schema, head.body, slot),
  ];
}

/** The words of "png, jpg", where the schema reads that as a list. */
export function wordsOf(slot: ValueRange, each: Schema): string[] | undefined {
  const { value } = origin(slot);
  const kind = each['x-kind'] ?? '';
  const splits = each.enum || each.discriminator || ['extension', 'host'].includes(kind);
  if (value.kind !== 'text' || !splits) return undefined;

  const words = value.text.split(kind === 'extension' ? /[,;\s]+(?:(?:or|and)\s+)?/ : /[,;]/);
  return words.length > 1 ? words.map((word) => word.trim()).filter(Boolean) : undefined;
}

function listIn(parent: Written): Written[] {
  const { value } = origin(parent.slot);
  const schema = deref(parent.schema.items ?? {});
  // A command on one line, and one colour where a gradient could be, are values with no parts to point at.
  const isWhole = parent.schema['x-kind'] === 'command' || Array.isArray(parent.schema.type);
  if (value.kind !== 'list' && isWhole) return [];

  const role = value.kind === 'list' ? 'own' : 'only';
  return (value.kind === 'list' ? value.slots : [parent.slot])
    .filter((slot) => !holdsNothing({ slot, schema }))
    .flatMap(
      (slot): Pick<Written, 'slot' | 'role'>[] =>
        wordsOf(slot, schema)?.map(() => ({ slot, role: 'word' })) ?? [{ slot, role }],
    )
    .map((item, index) => ({ ...item, key: String(index), schema, parent }));
}

export function childrenOf(written: Written): Written[] {
  const { schema, slot, role } = written;
  if (role === 'word' || role === 'name' || holdsNothing(written)) return [];
  if (schema.discriminator) return variantIn(written);
  if (schema.items) return listIn(written);
  return schema.type === 'object' ? groupIn(written, schema, slot) : [];
}

/** Follows a path as far as it is written. `rest` is the part that is not. */
export function follow(from: Written, path: Path): { written: Written; rest: string[] } {
  const [step, ...rest] = path;
  const next = step === undefined ? undefined : childrenOf(from).find(({ key }) => key === String(step));
  return next ? follow(next, rest) : { written: from, rest: path.map(String) };
}

export function pathOf({ key, parent }: Written): Path {
  return parent ? [...pathOf(parent), parent.schema.items ? Number(key) : key] : [];
}

export function rangeOf({ slot, role }: Written): TextRange {
  const { from, to } = role === 'own' ? slot : role === 'name' ? (slot.key ?? slot.value) : slot.value;
  return { from, to };
}

/** The innermost value that is written at an offset. A kind's name counts as the whole widget or action. */
export function writtenAt(within: Written, offset: number): Written {
  const tag = within.schema.discriminator?.propertyName;
  const inner = childrenOf(within).find((one) => {
    const { from, to } = rangeOf(one);
    return one.key !== tag && from <= offset && offset <= to;
  });
  return inner ? writtenAt(inner, offset) : within;
}
