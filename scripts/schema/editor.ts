import type { Schema } from '../../runtime/base/schema-types';
import { composed, mapValues, transform } from './compose';
import { INPUT_VALUE, withCompletion } from './parts';

const $schema = 'http://json-schema.org/draft-07/schema#';
const SCALAR = ['string', 'number', 'boolean'];

function withShorthand(schema: Schema): Schema {
  const { title, description, default: fallback, examples, ...shape } = schema;
  const about = { title, description, default: fallback, examples };
  if (schema.type === 'number' && schema['x-kind']) return { ...about, type: ['string', 'number'] };
  if (schema.type === 'array' && schema.items) return { ...about, anyOf: [shape, schema.items] };
  if (schema.items) return { ...schema, type: [...SCALAR, 'array'] };
  if (schema.enum) {
    const numbers = schema.enum.map(Number).filter(Number.isFinite);
    return numbers.length ? { ...about, enum: [...schema.enum, ...numbers] } : schema;
  }
  return schema.type === 'string' && !schema.const ? { ...schema, type: SCALAR } : schema;
}

/** In a part, an input may stand for a number, a switch or a choice. */
function withInputs(group: Schema): Schema {
  if (!group.properties) return group;

  const properties = mapValues(group.properties, (option): Schema => {
    const { title, description, default: fallback, examples, ...shape } = option;
    const refusesText = shape.enum || ['number', 'integer', 'boolean'].includes(String(shape.type));
    return refusesText
      ? { title, description, default: fallback, examples, anyOf: [shape, { $ref: '#/$defs/inputValue' }] }
      : option;
  });
  return { ...group, properties };
}

/** A variant as its bare name, as `name: argument`, or as `name: {options}`. */
function spellings(variant: Schema, tag: string): { word?: Schema; keyed: [string, Schema] } {
  const { [tag]: tagged, ...properties } = variant.properties ?? {};
  const name = tagged?.const ?? '';
  const required = variant.required?.filter((key) => key !== tag) ?? [];
  const main = properties[variant['x-main'] ?? ''];
  const { description, examples, ...shape } = variant;
  const forms = [{ ...shape, properties, required }, ...(main ? [main] : []), { type: 'null' }];
  return {
    word: required.length ? undefined : { type: 'string', const: name, description },
    keyed: [name, { description, anyOf: forms }],
  };
}

/** What editors and other tools check against: the schema with every shorthand spelled out. */
export function editorSchemas(): Record<'manifest' | 'palette', Schema & { $schema: string }> {
  const manifest = transform(composed(), withShorthand);
  const defs = mapValues(manifest.$defs ?? {}, (schema, name) =>
    /^source$|(Widget|Action)$/.test(name) ? withInputs(schema) : schema,
  );
  const spell = (group: string, tag: string): Schema[] => {
    const variants = (defs[group]?.oneOf ?? []).map(({ $ref = '' }) => defs[$ref.split('/')[2] ?? ''] ?? {});
    const forms = variants.map((variant) => spellings(variant, tag));
    const keyed = Object.fromEntries(forms.map((form) => form.keyed));
    return [
      ...forms.flatMap((form) => form.word ?? []),
      { type: 'object', properties: keyed, additionalProperties: false },
    ];
  };
  const $defs: Record<string, Schema> = {
    ...Object.fromEntries(Object.entries(defs).filter(([name]) => !name.endsWith('Action'))),
    widget: { anyOf: [...(defs.widget?.oneOf ?? []), { $ref: '#/$defs/use' }, ...spell('widget', 'type')] },
    use: withCompletion(defs.use ?? {}),
    inputValue: INPUT_VALUE,
    action: { anyOf: spell('action', 'verb') },
    palette: { anyOf: [{ type: 'string' }, defs.palette ?? {}] },
  };
  // Strict validators refuse keywords they do not know.
  const standard = (schema: Schema): Schema =>
    JSON.parse(
      JSON.stringify(schema, (key, value: unknown) => (key.startsWith('x-') ? undefined : value)),
    ) as Schema;
  return mapValues(
    {
      manifest: { ...manifest, type: ['object', 'null'], patternProperties: { '^x-': {} }, $defs },
      palette: { title: 'Nook palette', ...defs.palette, $defs: { slots: defs.slots ?? {} } },
    },
    (schema) => ({ $schema, ...standard(schema) }),
  ) as ReturnType<typeof editorSchemas>;
}
