import { isDeepStrictEqual } from 'node:util';
import type { Schema } from '../../base/schema-types';
import { isRecord } from '../../base/text';
import { childSchema, deref, keysOf, schemaFor } from '../schema';
import type { Habits } from './habits';
import type { Lines } from './lines';
import { commandLine, spell } from './spelling';
import { inBrackets, isCollection, type ValueRange } from './syntax';

/** New text with its shape decided, but not yet its layout or its quotes. */
export type Draft = (
  | {
      kind: 'text';
      text: string;
      /** It must stay text for other YAML readers too, even if it looks like a number. */
      isText?: boolean;
    }
  | { kind: 'list'; items: Draft[]; flow?: boolean }
  | { kind: 'map'; entries: [string, Draft][]; flow?: boolean }
) & {
  /** How the user wrote it, on one line, and whether that also works between brackets. */
  typed?: { text: string; fitsBrackets: boolean };
  anchor?: string;
};

export const word = (text: string): Draft => ({ kind: 'text', text });
export const pair = (key: string, value: Draft): Draft => ({ kind: 'map', entries: [[key, value]] });

export interface Drafting {
  habits: Habits;
  /** The text that is being replaced. */
  old?: string;
  /** The way to an option that is written even at its default. */
  keep?: string[];
}

const isScalar = (value: unknown): value is string | number | boolean =>
  ['string', 'number', 'boolean'].includes(typeof value);

/** A list or a group whose own entries are all at their defaults is at its default too. */
export function isDefault(value: unknown, option: Schema): boolean {
  const schema = deref(option);
  const fallback = option.default ?? schema.default;
  if (!isRecord(value) || !isRecord(fallback) || !schema.properties)
    return isDeepStrictEqual(value, fallback);
  return Object.entries(value).every(([key, inner]) => isDefault(inner, childSchema(schema, key) ?? {}));
}

function list(values: readonly unknown[], schema: Schema, { habits, old }: Drafting): Draft {
  const line = schema['x-kind'] === 'command' ? commandLine(values) : undefined;
  if (line) return { kind: 'text', text: line, isText: true };

  const each = deref(schema.items ?? {});
  const items = values.map((value) => draftOf(value, each, { habits }));
  const isWords = each.type !== 'object';
  const [only] = items;
  const canStandAlone = isWords && schema.type === 'array' && schema['x-kind'] !== 'command';
  if (only && items.length === 1 && canStandAlone && !old?.startsWith('[')) return only;
  return { kind: 'list', items, flow: isWords };
}

/** Short options come before those that take many lines, and otherwise the schema's order holds. */
function entriesOf(
  values: Record<string, unknown>,
  schema: Schema,
  { habits, keep }: Drafting,
): [string, Draft][] {
  const order = keysOf(schema);
  const tag = Object.keys(schema.properties ?? {}).find((key) => schema.properties?.[key]?.const);
  const isLong = (draft: Draft): boolean => draft.kind !== 'text' && !draft.flow;
  const rank = ([key, draft]: [string, Draft]): number =>
    (isLong(draft) ? (draft.kind === 'list' ? 2 : 1) * order.length : 0) + order.indexOf(key);

  return Object.entries(values)
    .flatMap(([key, value]): [string, Draft][] => {
      const option = childSchema(schema, key) ?? {};
      const kept = keep?.[0] === key;
      if (key === tag || value === undefined || (!kept && isDefault(value, option))) return [];
      return [[key, draftOf(value, option, { habits, keep: kept ? keep.slice(1) : undefined })]];
    })
    .sort((a, b) => rank(a) - rank(b));
}

/** The value that can stand for the whole group. */
function loneValue(entries: [string, Draft][], schema: Schema): Draft | undefined {
  const [key, draft] = entries[0] ?? [];
  return entries.length === 1 && key === schema['x-main'] && draft?.kind !== 'map' ? draft : undefined;
}

const isFlat = (entries: [string, Draft][]): boolean =>
  entries.every(([, draft]) => draft.kind === 'text' || draft.flow);

function variant(values: Record<string, unknown>, union: Schema, drafting: Drafting): Draft {
  const tag = union.discriminator?.propertyName ?? '';
  const name = String(values[tag] ?? '');
  const schema = schemaFor(union, values);
  const entries = entriesOf(values, schema, drafting).filter(([key]) => key !== tag);
  const habits = drafting.habits.kinds(tag);
  if ('use' in values) return { kind: 'map', entries, flow: habits.flow && isFlat(entries) };
  if (!entries.length && habits.bare) return word(name);

  const lone = loneValue(entries, schema);
  const isLong = lone?.kind === 'list' && !lone.flow;
  if (lone && (isLong ? habits.keyed : habits.short)) return pair(name, lone);

  const flow = habits.flow && entries.length > 0 && isFlat(entries);
  if (habits.keyed && entries.length) return pair(name, { kind: 'map', entries, flow });
  return { kind: 'map', entries: [[tag, word(name)], ...entries], flow };
}

/** A value of the resolved manifest, as a careful person would put it. */
export function draftOf(value: unknown, option: Schema, drafting: Drafting): Draft {
  const schema = deref(option);
  if (Array.isArray(value)) return list(value, schema, drafting);
  if (isRecord(value)) {
    if (schema.discriminator) return variant(value, schema, drafting);
    const entries = entriesOf(value, schema, drafting);
    return loneValue(entries, schema) ?? { kind: 'map', entries };
  }
  const text = spell(isScalar(value) ? value : '', schema, { ...drafting.habits, old: drafting.old });
  const takesText = schema.type !== 'boolean' && schema.type !== 'number' && schema.type !== 'integer';
  return { kind: 'text', text, isText: takesText && !schema.enum && schema['x-kind'] !== 'condition' };
}

/** What is written in a slot, in its author's own words, to be laid out somewhere else. */
export function retold(slot: ValueRange, lines: Lines): Draft {
  const { value, anchor } = slot;
  const text = lines.slice(value);
  const isWhole = lines.sameLine(value.from, value.to) && !(isCollection(value) && value.style !== 'flow');
  const fitsBrackets = inBrackets(slot) || isCollection(value) || /^["']|^[^,[\]{}#:]*$/.test(text);
  const typed = isWhole ? { text, fitsBrackets } : undefined;

  if (!isCollection(value))
    return { kind: 'text', text: value.kind === 'text' ? value.text : '', typed, anchor };
  const flow = value.style === 'flow';
  if (value.kind === 'list')
    return { kind: 'list', items: value.slots.map((item) => retold(item, lines)), flow, typed, anchor };

  const entries = value.slots.map((entry): [string, Draft] => [entry.key?.text ?? '', retold(entry, lines)]);
  return { kind: 'map', entries, flow, typed, anchor };
}
