import type { Path } from '../../../base/edits';
import type { Schema } from '../../../base/schema-types';
import { isRecord } from '../../../base/text';
import { childOf, definition, deref } from '../forms/schema';

export interface ConditionOption {
  key: string;
  option: Schema;
  /** Its value is a list of further conditions. */
  nests: boolean;
}

export const CONDITIONS: ConditionOption[] = Object.entries(definition('when').properties ?? {}).map(
  ([key, option]) => ({
    key,
    option,
    nests: deref(option.items ?? {}) === definition('when'),
  }),
);

export const isSet = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : (value ?? '') !== '';

/**
 * What to remove with a condition: also each group that it alone fills, up to the rule's `when`.
 * An empty entry of `any` or `not` would stand for everything.
 */
export function withEmptied(manifest: unknown, path: Path): Path {
  const outer = path.slice(0, -1);
  if (!outer.includes('when')) return path;

  const group = outer.reduce<unknown>(childOf, manifest);
  const filled = isRecord(group) ? Object.values(group).filter(isSet) : [group].flat();
  return filled.length > 1 ? path : withEmptied(manifest, outer);
}
