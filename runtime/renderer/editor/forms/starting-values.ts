import type { Value } from '../../../base/edits';
import type { Schema } from '../../../base/schema-types';
import { isRecord } from '../../../base/text';
import { childSchema, deref, variantsOf } from './schema';

/** An example, which is written as people type it, in the long form that edits take. */
export function fromExample(option: Schema, example: unknown): Value {
  const target = deref(option);
  if (target.items && target['x-kind'] !== 'color')
    return [example].flat().map((each) => fromExample(target.items ?? {}, each));
  if (target.discriminator) return variantFromExample(target, example);
  if (!isRecord(example)) return example as Value;

  const entries = Object.entries(example).map(([key, value]) => [
    key,
    fromExample(childSchema(target, key) ?? {}, value),
  ]);
  return Object.fromEntries(entries) as Value;
}

/** `zip`, `{move: '~/x'}` or `{type: 'clock'}`. */
function variantFromExample(union: Schema, example: unknown): Value {
  const tag = union.discriminator?.propertyName ?? '';
  if (!isRecord(example)) return { [tag]: String(example) };

  const [name = '', given] =
    tag in example ? [String(example[tag]), example] : (Object.entries(example)[0] ?? []);
  const variant = variantsOf(union).get(name) ?? {};
  const options = isRecord(given) ? given : { [variant['x-main'] ?? '']: given };
  return fromExample(variant, { [tag]: name, ...options });
}

/** The smallest valid value for a group: each required option is given its example. */
export function minimalValue(schema: Schema): Record<string, Value> {
  const needed = [...(schema.required ?? []), ...(schema['x-oneOf']?.slice(0, 1) ?? [])];
  const entries = needed.map((key) => {
    const option = schema.properties?.[key] ?? {};
    return [key, option.const ?? fromExample(option, option.examples?.[0])];
  });
  return Object.fromEntries(entries) as Record<string, Value>;
}

/** A new entry for a list of groups. */
export function newEntry(list: Schema): Value {
  const required = minimalValue(deref(list.items ?? {}));
  if (Object.keys(required).length) return required;

  const [example = {}] = [list.examples?.[0]].flat();
  return fromExample(list.items ?? {}, example);
}

/** Where nothing is dropped, an action that would work on the item needs its main option instead. */
export function newAction(variant: Schema, { hasItem }: { hasItem: boolean }): Value {
  const key = variant['x-main'] ?? '';
  const main = variant.properties?.[key];
  if (!hasItem && main?.['x-kind'] === 'command') return { ...minimalValue(variant), [key]: 'date' };
  if (hasItem || !main?.['x-template']) return minimalValue(variant);

  // An example's own template may be about the item.
  const example = String(main.examples?.[0]);
  return { ...minimalValue(variant), [key]: example.includes('{{') ? '{{ date }}' : example };
}
