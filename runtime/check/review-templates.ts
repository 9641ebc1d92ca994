import { LIMITS } from '../base/limits';
import { message, sentences, t } from '../base/messages';
import { isOfPart, ownName } from '../base/part-names';
import type { Report } from '../base/problem';
import { didYouMean, suggest } from '../base/suggest';
import { isTemplate } from '../base/template-tags';
import { quoted } from '../base/text';
import type { Manifest } from '../base/types';
import { placesOf } from '../manifest/places';
import { definition } from '../manifest/schema';
import { closest, isAction, templateOf, type ManifestNode } from '../manifest/walk';
import { referencesIn } from '../template/references';
import { inspect } from '../template/template';
import { inputAtStart } from '../template/syntax';
import { comparisonProblem } from '../template/comparison-problems';
import { GLOBAL_VARIABLES, FIELDS, ITEM_VARIABLES } from '../template/variables';
import { hasItems } from './items';
import { itemProblem, needsName, noSuchVariable, reviewAgeOrder, reviewTextUse } from './item-variables';
import { noSuchInput, reviewSecretUse } from './review-inputs';
import { reviewIconChoices } from './review-icons';
import type * as Rules from './rules';

/** With `[name].token`, neither the check nor an approval could tell what is read. */
export const COMPUTED_NAME = message(
  'A template must write out the name of each value that it reads. Remove the brackets.',
);

const inCondition = ({ parent }: ManifestNode): boolean => parent?.schema === definition('when');

/** The variables that a template may read in this place. */
export function available(node: ManifestNode, rules?: typeof Rules): string[] {
  const action = closest(node, isAction);
  const inSource = closest(node, ({ schema }) => schema === definition('source'));
  return [
    ...GLOBAL_VARIABLES.filter((name) => !inSource || !['system', 'shelf'].includes(name)),
    ...(action && hasItems(node) ? ITEM_VARIABLES : []),
    ...(inCondition(node) ? ITEM_VARIABLES.filter((name) => name !== 'count') : []),
    ...(action && rules?.hasOutput(action) ? ['output'] : []),
    ...(node.schema['x-variables'] ?? []),
  ];
}

function variableProblem(
  [name = '', field]: string[],
  known: string[],
  sources?: string[],
): string | undefined {
  if (!known.includes(name)) {
    if (name === 'count' && known.includes('file'))
      return t(
        '"count" is how many items a handler took, which is not known while it chooses them. Use it in an action.',
      );
    if (ITEM_VARIABLES.includes(name))
      return t(
        '"{name}" describes a dropped item, and nothing is dropped here. Use it in the actions of a handler or a dropzone.',
        { name },
      );
    if (name === 'output')
      return t('"output" is what a "run" or "post" gave back, and none comes before this. Add one above it.');
    if (GLOBAL_VARIABLES.includes(name))
      return t('A data source cannot depend on "{name}". It can use "input", "data", "env" and the date.', {
        name,
      });
    const paths = known.flatMap((other) => FIELDS[other]?.map((part) => `${other}.${part}`) ?? other);
    const whole = field ? `${name}.${field}` : name;
    const meant = [...paths, ...(sources ?? []).map((source) => `data.${source}`)].find((path) =>
      path.endsWith(`.${whole}`),
    );
    return noSuchVariable(whole, meant ? suggest(meant) : didYouMean(whole, paths));
  }
  const fields = name === 'data' ? sources : FIELDS[name];
  if (!field && (name === 'env' || name === 'data' || fields)) {
    return needsName(name, fields?.[0]);
  }
  if (!field || !fields || fields.includes(field)) return undefined;
  if (fields.some((other) => ownName(other) === field))
    return t(
      'The source {name} belongs to a part, which keeps it to itself. Define one under "data:" here.',
      { name: quoted(field) },
    );
  const own = fields.filter((other) => !isOfPart(other));
  const fix = own.length
    ? didYouMean(
        `${name}.${field}`,
        own.map((part) => `${name}.${part}`),
      )
    : t('Define it under "data:" first.');
  return name === 'data'
    ? sentences(t('There is no data source called {name}.', { name: quoted(`data.${field}`) }), fix)
    : noSuchVariable(`${name}.${field}`, fix);
}

function inputProblem([root, name]: string[], inputs?: string[]): string | undefined {
  if (root !== 'input') return undefined;
  if (!name) return needsName('input', inputs?.[0]);
  return !inputs || inputs.includes(name) ? undefined : noSuchInput(name, inputs);
}

/** An address or a path may start with an input, even where it takes no other template. */
function hasOnlyStart({ value, schema }: ManifestNode): boolean {
  const start = ['url', 'path'].includes(schema['x-kind'] ?? '') && inputAtStart(String(value));
  return Boolean(start && !isTemplate(start.rest));
}

/** For what looks like a template, in an option that takes none. */
function reviewLiteral(node: ManifestNode, report: Report): void {
  const option = Array.isArray(node.parent?.value) ? node.parent : node;
  const { key } = option;
  const input = /\{\{-?\s*(input\.[\w-]+)/.exec(String(node.value))?.[1];

  // Read as it stands, a condition that was meant to spare some files would spare none.
  if (input && inCondition(option)) {
    const error = t(
      '"{key}" does not take templates. To compare with an input, use "if", like "if: file.name contains {input}".',
      { key, input },
    );
    report.error(node.place, 'template', error);
  } else
    report.warn(
      node.place,
      'slip',
      t('"{key}" does not take templates, so this is used as it stands.', { key }),
    );
}

/** Counted before any is parsed, which up to the limit takes over a second. */
function withinLimits(candidates: ManifestNode[], report: Report): boolean {
  const seen = new Set<string>();
  let total = 0;

  const over = candidates.find((node) => {
    const template = templateOf(node) ?? '';
    total += seen.has(template) ? 0 : template.length;
    seen.add(template);
    return template.length > LIMITS.templateLength || total > LIMITS.templatesInAll;
  });
  if (over)
    report.error(
      over.place,
      'limit',
      t('This template is too long: the limits are 10,000 characters each and 200,000 in all. Shorten it.'),
    );
  return !over;
}

export function reviewTemplates(
  candidates: ManifestNode[],
  { data, inputs }: Pick<Manifest, 'data' | 'inputs'>,
  report: Report,
  rules?: typeof Rules,
): void {
  const sources = Object.keys(data);
  const inputNames = report.incomplete || placesOf(inputs)?.flawed ? undefined : Object.keys(inputs);
  if (!withinLimits(candidates, report)) return;

  for (const node of candidates) {
    const template = templateOf(node);
    if (!template) {
      if (!hasOnlyStart(node)) reviewLiteral(node, report);
      continue;
    }
    const found = inspect(template);
    if (
      node.schema['x-kind'] === 'condition' &&
      /[^=!<>]=[^=]/.test(template.replace(/"[^"]*"|'[^']*'|\{%.*?%\}/g, ''))
    ) {
      report.error(node.place, 'template', t('To compare, write two equals signs, like shelf.count == 0.'));
      continue;
    }
    const [, source = '', part] =
      found.variables.find(
        ([root, name = '', inner = 'size']) =>
          root === 'data' && data[name]?.parse === 'text' && inner !== 'size',
      ) ?? [];
    if (part)
      report.warn(
        node.place,
        'template',
        t('"{source}" is plain text, so it has no "{part}". Give the source "parse: json".', {
          source: `data.${source}`,
          part,
        }),
      );
    const unfit = comparisonProblem(template);
    if (unfit) report.warn(node.place, 'template', unfit);
    reviewAgeOrder(node, template, report, rules);
    reviewTextUse(node, template, report, rules);
    reviewSecretUse(node, found.variables, inputs, report);
    if (node.schema['x-kind'] === 'icon') reviewIconChoices(template, node, report);
    if (template.includes('[') && referencesIn(template).some(({ root }) => root === undefined))
      report.error(node.place, 'template', t(COMPUTED_NAME));
    if (found.error) report.error(node.place, 'template', found.error);
    for (const variable of report.full ? [] : found.variables) {
      const problem =
        inputProblem(variable, inputNames) ??
        itemProblem(variable, node, rules) ??
        variableProblem(variable, available(node, rules), report.incomplete ? undefined : sources);
      if (problem) report.error(node.place, 'template', problem);
    }
  }
}
