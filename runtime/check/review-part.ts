// What holds for a part and not for a whole manifest.
import { t } from '../base/messages';
import type { Report } from '../base/problem';
import { quoted } from '../base/text';
import type { Manifest } from '../base/types';
import { fixedAtLoad } from '../manifest/parts/instance';
import { placeIn, placesOf, type Values } from '../manifest/places';
import { readScalar } from '../manifest/resolve/scalars';
import { childSchema } from '../manifest/schema';
import { nodesIn, templateOf, type ManifestNode } from '../manifest/walk';
import { referencesIn } from '../template/references';
import { noSuchInput } from './review-inputs';
import { COMPUTED_NAME } from './review-templates';

const PART_KEYS = ['nook', 'name', 'description', 'author', 'inputs', 'data', 'home'];
const REBINDING = /\{%-?\s*(?:assign|capture|for|increment|decrement)\s+["']?(input|data|env)(?![\w-])/;

function reachProblem(template: string): string | undefined {
  const rebound = REBINDING.exec(template)?.[1];
  if (rebound)
    return t('A part cannot give "{name}" another meaning. Choose another name.', { name: rebound });

  for (const { root, name = 'NAME' } of referencesIn(template)) {
    if (root === undefined) return t(COMPUTED_NAME);
    if (root === 'env')
      return t(
        'A part sees only what it is given, so it cannot read "env". Add an input for it, and give that {example} under "with".',
        { example: `'{{ env.${name} }}'` },
      );
  }
  return undefined;
}

/** A part holds widgets and what they need, and reads nothing of the nook round it. */
export function reviewPart(root: ManifestNode, report: Report): void {
  const values = root.value as Values;
  for (const key of Object.keys(values).filter((other) => !PART_KEYS.includes(other))) {
    const problem = t(
      'A part holds "inputs", "data" and "home", not {key}. Move it to the manifest that uses the part.',
      { key: quoted(key) },
    );
    report.error(placeIn(values, key, root.place), 'misplaced', problem);
  }
  if (!values.home && !report.incomplete && placesOf(values)?.flawed === false)
    report.error(
      root.place,
      'missing',
      t('This part shows nothing. Add a line that says "home:", with its widgets beneath.'),
    );

  for (const node of nodesIn(root)) {
    const isPath = node.schema['x-kind'] === 'path' && typeof node.value === 'string';
    const problem = reachProblem(templateOf(node) ?? (isPath ? String(node.value) : ''));
    if (problem) report.error(node.place, 'template', problem);
  }
}

/** How a file is being read: through a `use`; by itself, though it is a part; or as the manifest of a nook. */
export type Role = 'used' | 'alone' | 'manifest';

/** Options that take no templates and wait for an input get its default, until a `with` gives them more. */
export function fillAwaitedInputs(root: ManifestNode, role: Role, report: Report): void {
  const { inputs = {} } = root.value as Partial<Manifest>;
  for (const { value, schema } of nodesIn(root)) {
    const values = value as Values;
    const awaited = typeof value === 'object' && value ? placesOf(value)?.awaited : undefined;
    for (const [key, { input: name, place, passed }] of awaited ?? []) {
      const input = Object.hasOwn(inputs, name) ? inputs[name] : undefined;
      const option = childSchema(schema, key) ?? {};
      const example = schema.required?.includes(key) ? String(option.examples?.[0]) : '';
      const text = input?.default || example;
      const read = text ? readScalar(text, option, key) : undefined;

      if (read && 'value' in read) values[key] = read.value;
      if (!input) {
        if (!placesOf(inputs)?.flawed)
          report.error(place, 'template', noSuchInput(name, Object.keys(inputs)));
      } else if (input.type === 'secret')
        report.error(place, 'unsafe', t('"{key}" cannot be a secret. Use another input.', { key }));
      else if (role === 'manifest' && passed) report.error(place, 'value', fixedAtLoad(name));
      else if (read && 'error' in read) report.error(place, 'value', read.error);
      else if (role === 'manifest')
        report.warn(
          place,
          'slip',
          t(
            '"{key}" does not take templates, so it keeps a default. An input can set it only in a part, through "with".',
            { key },
          ),
        );
    }
  }
}
