import schema from 'virtual:form-schema';
import type { Path } from '../../../base/edits';
import { childSchema, keysOf, schemaReader } from '../../../base/schema-reader';
import type { Schema } from '../../../base/schema-types';
import { isRecord } from '../../../base/text';

export const manifestSchema: Schema = schema;
export const { definition, deref, variantsOf, schemaFor } = schemaReader(schema);
export { childSchema, keysOf };

export const childOf = (value: unknown, step: string | number): unknown =>
  (isRecord(value) || Array.isArray(value)) && Object.hasOwn(value, step)
    ? (value as Record<string, unknown>)[step]
    : undefined;

/** What describes the value at a path of a manifest, with the variant of a widget or action chosen. */
export function schemaAt(manifest: unknown, path: Path): Schema {
  let found = manifestSchema;
  let value = manifest;
  for (const step of path) {
    value = childOf(value, step);
    found = schemaFor(childSchema(found, String(step)) ?? {}, value);
  }
  return found;
}

/** Whether an option holds a widget or a list of them. Those are arranged in the outline, not in a form. */
export const holdsWidgets = (option: Schema): boolean =>
  deref(option.items ?? option) === definition('widget');

/** One of a group's `x-oneOf` options. Once chosen it must have a value, so it has no text for being left out. */
export const alternativeOf = (group: Schema, key: string): Schema => ({
  ...group.properties?.[key],
  'x-unset': undefined,
});

/** Whether actions at this path are given an item. That is so inside anything that has a `when`. */
export const hasItemAt = (manifest: unknown, path: Path): boolean =>
  path.some((_, at) => schemaAt(manifest, path.slice(0, at)).properties?.when);
