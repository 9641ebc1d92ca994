import { isDeepStrictEqual } from 'node:util';
import type { Schema } from '../../base/schema-types';
import { isRecord } from '../../base/text';
import { childSchema, deref, keysOf, schemaFor } from '../schema';
import { commandLine, formatScalar } from './format-scalar';
import type { Lines } from './lines';
import type { FileStyle } from './style';
import { inFlow, isCollection, type SyntaxEntry } from './syntax-tree';

/** A value that is about to be printed. Its form is decided, but its layout and its quotes are not. */
export type OutputNode = (
  | {
      kind: 'text';
      text: string;
      /** It must stay text for other YAML readers too, even if it looks like a number. */
      isText?: boolean;
    }
  | { kind: 'list'; items: OutputNode[]; flow?: boolean }
  | { kind: 'map'; entries: [string, OutputNode][]; flow?: boolean }
) & {
  /** The author's own text for it, if that takes one line, and whether that text is also valid in flow style. */
  verbatim?: { text: string; validInFlow: boolean };
  anchor?: string;
};

export const scalar = (text: string): OutputNode => ({ kind: 'text', text });
export const pair = (key: string, value: OutputNode): OutputNode => ({
  kind: 'map',
  entries: [[key, value]],
});

interface OutputOptions {
  style: FileStyle;
  /** The text that is being replaced. */
  old?: string;
  /** The path of an option that is written even if it is at its default. */
  keep?: string[];
}

const isScalar = (value: unknown): value is string | number | boolean =>
  ['string', 'number', 'boolean'].includes(typeof value);

/** A list or a group whose own entries are all at their defaults is at its default too. */
function isDefault(value: unknown, option: Schema): boolean {
  const schema = deref(option);
  const fallback = option.default ?? schema.default;
  if (!isRecord(value) || !isRecord(fallback) || !schema.properties)
    return isDeepStrictEqual(value, fallback);
  return Object.entries(value).every(([key, inner]) => isDefault(inner, childSchema(schema, key) ?? {}));
}

function list(values: readonly unknown[], schema: Schema, { style, old }: OutputOptions): OutputNode {
  const line = schema['x-kind'] === 'command' ? commandLine(values) : undefined;
  if (line) return { kind: 'text', text: line, isText: true };

  const each = deref(schema.items ?? {});
  const items = values.map((value) => toOutputNode(value, each, { style }));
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
  { style, keep }: OutputOptions,
): [string, OutputNode][] {
  const order = keysOf(schema);
  const tag = Object.keys(schema.properties ?? {}).find((key) => schema.properties?.[key]?.const);
  const isLong = (output: OutputNode): boolean => output.kind !== 'text' && !output.flow;
  const rank = ([key, output]: [string, OutputNode]): number =>
    (isLong(output) ? (output.kind === 'list' ? 2 : 1) * order.length : 0) + order.indexOf(key);

  return Object.entries(values)
    .flatMap(([key, value]): [string, OutputNode][] => {
      const option = childSchema(schema, key) ?? {};
      const kept = keep?.[0] === key;
      if (key === tag || value === undefined || (!kept && isDefault(value, option))) return [];
      return [[key, toOutputNode(value, option, { style, keep: kept ? keep.slice(1) : undefined })]];
    })
    .sort((a, b) => rank(a) - rank(b));
}

/** The main option's value, if that is the only option and so needs no key. */
function loneValue(entries: [string, OutputNode][], schema: Schema): OutputNode | undefined {
  const [key, output] = entries[0] ?? [];
  return entries.length === 1 && key === schema['x-main'] && output?.kind !== 'map' ? output : undefined;
}

const isFlat = (entries: [string, OutputNode][]): boolean =>
  entries.every(([, output]) => output.kind === 'text' || output.flow);

function variant(values: Record<string, unknown>, union: Schema, options: OutputOptions): OutputNode {
  const tag = union.discriminator?.propertyName ?? '';
  const name = String(values[tag] ?? '');
  const schema = schemaFor(union, values);
  const entries = entriesOf(values, schema, options).filter(([key]) => key !== tag);
  const style = options.style.variants(tag);
  if ('use' in values) return { kind: 'map', entries, flow: style.flow && isFlat(entries) };
  if (!entries.length && style.bare) return scalar(name);

  const lone = loneValue(entries, schema);
  const isLong = lone?.kind === 'list' && !lone.flow;
  if (lone && (isLong ? style.keyed : style.short)) return pair(name, lone);

  const flow = style.flow && entries.length > 0 && isFlat(entries);
  if (style.keyed && entries.length) return pair(name, { kind: 'map', entries, flow });
  return { kind: 'map', entries: [[tag, scalar(name)], ...entries], flow };
}

/** Chooses how to write a value of the resolved manifest: in the file's style, and without defaults. */
export function toOutputNode(value: unknown, option: Schema, options: OutputOptions): OutputNode {
  const schema = deref(option);
  if (Array.isArray(value)) return list(value, schema, options);
  if (isRecord(value)) {
    if (schema.discriminator) return variant(value, schema, options);
    const entries = entriesOf(value, schema, options);
    return loneValue(entries, schema) ?? { kind: 'map', entries };
  }
  const text = formatScalar(isScalar(value) ? value : '', schema, { ...options.style, old: options.old });
  const takesText = schema.type !== 'boolean' && schema.type !== 'number' && schema.type !== 'integer';
  return { kind: 'text', text, isText: takesText && !schema.enum && schema['x-kind'] !== 'condition' };
}

/** Copies an entry's value as its author wrote it, to be printed somewhere else. */
export function copyAsWritten(entry: SyntaxEntry, lines: Lines): OutputNode {
  const { value, anchor } = entry;
  const text = lines.slice(value);
  const isOneLine = lines.sameLine(value.from, value.to) && !(isCollection(value) && value.style !== 'flow');
  const validInFlow = inFlow(entry) || isCollection(value) || /^["']|^[^,[\]{}#:]*$/.test(text);
  const verbatim = isOneLine ? { text, validInFlow } : undefined;

  if (!isCollection(value))
    return { kind: 'text', text: value.kind === 'text' ? value.text : '', verbatim, anchor };
  const flow = value.style === 'flow';
  if (value.kind === 'list')
    return {
      kind: 'list',
      items: value.entries.map((item) => copyAsWritten(item, lines)),
      flow,
      verbatim,
      anchor,
    };

  const entries = value.entries.map((child): [string, OutputNode] => [
    child.key?.text ?? '',
    copyAsWritten(child, lines),
  ]);
  return { kind: 'map', entries, flow, verbatim, anchor };
}
