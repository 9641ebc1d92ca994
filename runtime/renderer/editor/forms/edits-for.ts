import { parseDuration, parseNumber, parseSize } from '../../../base/amounts';
import type { Edit, Path, Value } from '../../../base/edits';
import type { Schema } from '../../../base/schema-types';

export const same = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

/** Typed text as the manifest will hold it, so that "25 minutes" can be compared with the default. */
function parsedValue(option: Schema, value: Value): unknown {
  if (
    typeof value !== 'string' ||
    ![option.type].flat().some((type) => type === 'number' || type === 'integer')
  )
    return value;
  if (option['x-kind'] === 'duration') return parseDuration(value, option['x-unit']);
  return option['x-kind'] === 'size' ? parseSize(value) : parseNumber(value);
}

/** One entry more or fewer is an edit of that entry, which leaves the others as they were typed. */
function listEdit(path: Path, before: unknown, after: Value): Edit | undefined {
  if (!Array.isArray(before) || !Array.isArray(after)) return undefined;

  const last = after.at(-1) as Value | undefined;
  if (last !== undefined && same(before, after.slice(0, -1))) return { op: 'add', path, value: last };
  const removed = before.findIndex((_, at) => same(before.toSpliced(at, 1), after));
  return removed < 0 ? undefined : { op: 'remove', path: [...path, removed] };
}

export interface OptionChange {
  path: Path;
  option: Schema;
  before: unknown;
  /** `undefined` removes the option. */
  after: Value | undefined;
  /** Leaving the option out may bring back another file's value, and not the default. */
  mayInherit: boolean;
}

/** The smallest edits that make the change. A value that equals the default is not written. */
export function editsFor({ path, option, before, after, mayInherit }: OptionChange): Edit[] {
  if (after === undefined) return same(before, option.default) ? [] : [{ op: 'remove', path }];

  const parsed = parsedValue(option, after);
  if (parsed !== undefined && same(parsed, before)) return [];

  const isEmptied = option.default === undefined && same(after, []);
  const isDefault = option.default !== undefined && same(parsed, option.default);
  if ((isDefault || isEmptied) && !mayInherit) return [{ op: 'remove', path }];

  const inPlace = !same(before, option.default) && !same(after, []) && listEdit(path, before, after);
  return [inPlace || { op: 'set', path, value: after }];
}
