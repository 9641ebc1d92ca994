import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone';
import type { Plugin } from 'vite';
import { mustReplace } from '../patches';
import { canonical, mapValues, transform } from './compose';

/** Every start loads the validator, and a tenth of it is paths that Nook never reads. */
function trimmed(validator: string): string {
  return mustReplace(validator, /schemaPath:"[^"]*",/g, '');
}

function source(): string {
  const schema = transform(canonical(), ({ title, 'x-titles': titles, description, examples, ...rest }) => ({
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
  return `${trimmed(standalone(ajv, { validateManifest: 'manifest' }))}
    export const schema = JSON.parse(${JSON.stringify(JSON.stringify(schema))});`;
}

/** The titles of the options that Settings shows. The notch's page loads no more of the schema than that. */
function settingTitles(): string {
  const { palette, appearance, window } = canonical().properties ?? {};
  const options = { palette, ...appearance?.properties, ...window?.properties };
  const titles = mapValues(options, (option) => ({ title: option?.title, choices: option?.['x-titles'] }));
  return `export default ${JSON.stringify(titles)};`;
}

const MODULES: Record<string, (() => string) | undefined> = {
  'virtual:schema': source,
  'virtual:setting-titles': settingTitles,
  // With its descriptions, for the editor's forms.
  'virtual:form-schema': () => `export default JSON.parse(${JSON.stringify(JSON.stringify(canonical()))});`,
};

/** Compiles the schema at build time, so that neither the app nor the command loads ajv. */
export const schemaPlugin = (): Plugin => ({
  name: 'nook-schema',
  resolveId: (id) => (Object.hasOwn(MODULES, id) ? `\0${id}` : undefined),
  load: (id) => (id.startsWith('\0virtual:') ? MODULES[id.slice(1)]?.() : undefined),
});
