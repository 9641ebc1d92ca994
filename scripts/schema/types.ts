import { compile, type JSONSchema } from 'json-schema-to-typescript';
import { canonical, transform } from './compose';

/** Types of a checked manifest. Whatever has a default is always present. */
export function manifestTypes(): Promise<string> {
  const schema = transform(canonical(), (part) => {
    if (part.$ref) return { $ref: part.$ref, default: part.default };
    const filled = Object.entries(part.properties ?? {}).filter(([, option]) => option.default !== undefined);
    const required = [...(part.required ?? []), ...filled.map(([key]) => key)];
    // A title would become the name of a type.
    const { title, description, ...rest } = part;
    return part.properties ? { ...rest, required } : rest;
  });
  const bare = transform(schema, (part) => (part.$ref ? { $ref: part.$ref } : part));
  return compile({ ...bare, title: 'Manifest' } as JSONSchema, 'Manifest', {
    bannerComment: '// Generated from schema/source and widgets/*/schema.json by `npm run generate`.',
    format: false,
    ignoreMinAndMaxItems: true,
  });
}
