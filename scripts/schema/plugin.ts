import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone';
import type { Plugin } from 'vite';
import { canonical, transform } from './compose';

const ID = 'virtual:schema';

function source(): string {
  const schema = transform(canonical(), ({ description, examples, ...rest }) => ({
    ...rest,
    examples: examples?.slice(0, 1),
  }));
  // The reader has already placed every key, so the validator need not carry code for that.
  const rules = transform(schema, ({ examples, additionalProperties, ...rest }) =>
    additionalProperties ? { ...rest, additionalProperties } : rest,
  );
  const ajv = new Ajv({
    strict: false,
    allErrors: true,
    useDefaults: true,
    discriminator: true,
    messages: false,
    unicode: false,
    logger: false,
    code: { source: true, esm: true },
  });
  ajv.addSchema(rules, 'manifest');
  return `${standalone(ajv, { validateManifest: 'manifest' })}
    export const schema = JSON.parse(${JSON.stringify(JSON.stringify(schema))});`;
}

/** Compiles the schema at build time, so that neither the app nor the command loads ajv. */
export const schemaPlugin = (): Plugin => ({
  name: 'nook-schema',
  resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
  load: (id) => (id === `\0${ID}` ? source() : undefined),
});
