// Reads and compares values as Nook's reader gives them. Every splice is verified against these.
import { isDeepStrictEqual } from 'node:util';
import type { Path } from '../../base/edits';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { Report } from '../../base/problem';
import type { Schema } from '../../base/schema-types';
import { isRecord } from '../../base/text';
import type { Values } from '../places';
import { parseLines } from '../read/parse';
import type { Node } from '../read/tree';
import { Conformer } from '../resolve/conform';
import { childSchema, deref, schemaFor } from '../schema';
import { toOutputNode, type OutputNode } from './output-node';
import { DEFAULT_STYLE } from './style';

const NOWHERE = { file: '', line: 1, column: 1 };

const conform = (node: Node, schema: Schema, report: Report): Values =>
  new Conformer(report, (path) => ({ path })).document(node, schema, t('this file'));

/** The values in a text, with no defaults and nothing inherited. Returns undefined if it is not YAML. */
export function readValues(text: string, schema: Schema): Values | undefined {
  const report = new Report();
  const tree = parseLines(text.split('\n'), '', report);
  return tree && !report.incomplete ? conform(tree, schema, report) : undefined;
}

function nodeOf(output: OutputNode): Node {
  if (output.kind === 'text')
    return { kind: 'text', text: output.text, plain: false, cutOff: false, place: NOWHERE };
  if (output.kind === 'list') return { kind: 'list', items: output.items.map(nodeOf), place: NOWHERE };
  const entries = output.entries.map(([key, value]) => ({ key, value: nodeOf(value), place: NOWHERE }));
  return { kind: 'map', entries, place: NOWHERE };
}

function readOption(value: Node, option: Schema, key: string, report: Report): unknown {
  const entries = [{ key, value, place: NOWHERE }];
  const schema: Schema = { type: 'object', properties: { [key]: { ...option, const: undefined } } };
  const values = conform({ kind: 'map', entries, place: NOWHERE }, schema, report);

  const error = report.list().find(({ severity }) => severity === 'error');
  if (error) throw new Refusal(error.message);
  return values[key];
}

/** Reads a value as if it were written for this option. A wrong one is refused with the message of `nook check`. */
export function parseValue(value: unknown, option: Schema, key: string): unknown {
  const schema = deref(option);
  const holdsMore = schema.type === 'object' || (schema.items && schema['x-kind'] !== 'color');
  const isYaml =
    typeof value === 'string' && schema['x-kind'] !== 'command' && /^(\{(?![{%])|[\w-]+: )/.test(value);
  const isList = typeof value === 'string' && schema.items && /^\[.*\]$/s.test(value);
  const report = new Report();

  const typed =
    isList || (holdsMore && isYaml) ? parseLines(String(value).split('\n'), '', report) : undefined;
  return readOption(
    typed ?? nodeOf(toOutputNode(value, option, { style: DEFAULT_STYLE })),
    option,
    key,
    report,
  );
}

/** Drops options that are at their defaults or empty, so that values which mean the same are equal. */
export function normalized(value: unknown, option: Schema): unknown {
  const schema = schemaFor(option, value);
  if (Array.isArray(value)) return value.map((item) => normalized(item, schema.items ?? {}));
  if (!isRecord(value)) return value;

  const kept = Object.entries(value).flatMap(([key, inner]) => {
    const own = childSchema(schema, key) ?? {};
    const rest = normalized(inner, own);
    const mayGo = schema.properties && !schema.required?.includes(key);
    const fallback = own.default ?? deref(own).default ?? (Array.isArray(rest) ? [] : {});
    return rest === undefined || (mayGo && isDeepStrictEqual(rest, fallback)) ? [] : [[key, rest]];
  });
  return Object.fromEntries(kept);
}

export const isEquivalent = (one: unknown, other: unknown, option: Schema): boolean =>
  isDeepStrictEqual(normalized(one, option), normalized(other, option));

export const childValue = (value: unknown, key: string | number): unknown =>
  typeof value === 'object' && value && Object.hasOwn(value, key) ? (value as Values)[key] : undefined;

export const valueAt = (value: unknown, path: Path): unknown => path.reduce(childValue, value);

/** A copy with another value at the path. Undefined deletes the value. */
export function withValue(within: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;

  const inner = withValue(childValue(within, key), rest, value);
  if (Array.isArray(within)) return within.toSpliced(Number(key), 1, ...(inner === undefined ? [] : [inner]));
  const others = Object.entries(within ?? {}).filter(([name]) => name !== key);
  return Object.fromEntries(inner === undefined ? others : [...others, [key, inner]]);
}

/** The paths at which two values differ. */
export function differences(one: unknown, other: unknown): Path[] {
  if (isDeepStrictEqual(one, other)) return [];

  const areLists = Array.isArray(one) && Array.isArray(other) && one.length === other.length;
  if (!areLists && !(isRecord(one) && isRecord(other))) return [[]];
  return [...new Set([...Object.keys(one), ...Object.keys(other)])].flatMap((key) =>
    differences(childValue(one, key), childValue(other, key)).map((path) => [key, ...path]),
  );
}
