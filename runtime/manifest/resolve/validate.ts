import { validateManifest } from 'virtual:schema';
import { durationAsYaml } from '../../base/amounts';
import { t } from '../../base/messages';
import type { ProblemCode, Report } from '../../base/problem';
import { placesOf } from '../places';
import { childSchema, definition } from '../schema';
import { childNode, isAction, type ManifestNode } from '../walk';

function codeOf({ schema }: ManifestNode, keyword: string): ProblemCode {
  if (keyword === 'maximum' && schema['x-kind'] === 'version') return 'newerFormat';
  return keyword === 'required' ? 'missing' : 'value';
}

function explainMissing(node: ManifestNode, key: string): string {
  const { schema } = node;
  if (schema === definition('page'))
    return t(
      'This page needs a "title" for its tab. Add it, like title: Today. Only its first line takes a dash.',
    );

  const name = schema.properties?.type?.const ?? schema.properties?.verb?.const;
  const next = (node.parent?.value as Record<number, object | undefined> | undefined)?.[Number(node.key) + 1];
  if (!name && next && !placesOf(next)?.entries.has('name'))
    return t(
      'This handler has no "do". Only its first line takes a dash: remove the dashes before "when" and "do".',
    );

  const shown = isAction(node) && schema['x-main'] === key ? name : key;
  const example = `${shown}: ${JSON.stringify(childSchema(schema, key)?.examples?.[0])}`;
  if (!name) return t('This handler needs "{key}". Add it, like {example}', { key, example });
  return isAction(node)
    ? t('The "{name}" action needs "{key}". Add it, like {example}', { name, key, example })
    : t('The "{name}" widget needs "{key}". Add it, like {example}', { name, key, example });
}

function explain(node: ManifestNode, keyword: string, missing = '', limit = 0): string {
  const { key, schema } = node;
  if (keyword === 'required') return explainMissing(node, missing);
  if (codeOf(node, keyword) === 'newerFormat')
    return t(
      'This file is written for format {format}, so a newer Nook is needed. Update Nook, which now reads format {limit}.',
      { format: String(node.value), limit },
    );

  // The amount is what the author will type, so it is not translated.
  const amount = schema['x-kind'] === 'duration' ? durationAsYaml(limit) : limit.toLocaleString('en');
  if (keyword === 'minimum') return t('"{key}" is too small. Make it at least {amount}.', { key, amount });
  if (keyword === 'maximum') return t('"{key}" is too large. Make it at most {amount}.', { key, amount });
  if (keyword === 'maxLength')
    return t('"{key}" is too long. Keep it to {limit, plural, one {# character} other {# characters}}.', {
      key,
      limit,
    });
  if (keyword === 'maxItems' || keyword === 'maxProperties')
    return t('"{key}" has too many entries. Keep it to {limit, number}.', { key, limit });
  if (keyword === 'minLength' || keyword === 'minItems')
    return t('"{key}" cannot be empty. Give it a value.', { key });
  return t('"{key}" cannot have this value. Write it like {example}.', {
    key,
    example: String(JSON.stringify(schema.examples?.[0])),
  });
}

/** Checks the values against the JSON Schema, and fills in its defaults. */
export function validate(root: ManifestNode, report: Report): void {
  if (validateManifest(root.value)) return;
  for (const { instancePath, keyword, params } of validateManifest.errors ?? []) {
    const node = instancePath.split('/').slice(1).reduce(childNode, root);
    const explained = typeof node.value === 'object' && node.value && placesOf(node.value)?.flawed;
    if (!explained)
      report.error(
        node.place,
        codeOf(node, keyword),
        explain(node, keyword, params.missingProperty, params.limit),
      );
  }
}
