import { sentences, t } from '../base/messages';
import type { Report } from '../base/problem';
import { didYouMean } from '../base/suggest';
import { quoted } from '../base/text';
import type { Input, Manifest } from '../base/types';
import { checkInput, isPlace } from '../manifest/inputs';
import { placeIn, placesOf } from '../manifest/places';
import { templateOf, type ManifestNode } from '../manifest/walk';
import { definition } from '../manifest/schema';
import { inputAtStart } from '../template/syntax';

/** For each kind of option, the types of input that may stand at its start. */
const STARTERS: Record<string, Input['type'][] | undefined> = {
  url: ['url'],
  path: ['file', 'folder'],
};

function reviewDefault({ value, key, place }: ManifestNode, report: Report): void {
  const input = value as Input;
  // An empty default makes an input optional.
  if (!input.default) return;

  const at = placeIn(input, 'default', place);
  if (input.type === 'secret') {
    const problem = t(
      'A secret cannot have a default, since anyone with this file could read it. Remove it.',
    );
    return report.error(at, 'unsafe', problem);
  }
  const checked = checkInput(input, input.default, key);
  if ('error' in checked) report.error(at, 'value', checked.error);
}

function reviewDeclaration(node: ManifestNode, report: Report): void {
  const input = node.value as Input;
  if (placesOf(input)?.flawed) return;

  const at = placeIn(input, 'choices', node.place);
  if (input.type === 'choice' && !input.choices.length)
    return report.error(
      at,
      'missing',
      t('A choice needs "choices". Add them, like choices: [small, large].'),
    );
  if (input.type !== 'choice' && input.choices.length)
    return report.error(at, 'misplaced', t('"choices" is for a choice. Add "type: choice", or remove them.'));
  if (input.choices.length === 1 && input.choices[0]?.includes(','))
    report.warn(at, 'slip', t('This is one choice. For several, put brackets round them: [small, large].'));
  reviewDefault(node, report);
}

function startProblem(node: ManifestNode, inputs: Manifest['inputs']): string | undefined {
  const kind = node.schema['x-kind'] ?? '';
  const start = STARTERS[kind] && inputAtStart(String(node.value));
  if (!start) return undefined;

  const { name, rest } = start;
  const input = Object.hasOwn(inputs, name) ? inputs[name] : undefined;
  if (!input) return templateOf(node) ? undefined : noSuchInput(name, Object.keys(inputs));

  if (STARTERS[kind]?.includes(input.type)) {
    const runsOn = kind === 'url' && !/^([/?#]|$)/.test(rest);
    return runsOn
      ? t('This would change the host that "{name}" names. Put a "/" after the braces.', { name })
      : undefined;
  }
  // Such an address is held to the widget's `hosts`.
  if (!isPlace(input) && node.schema['x-fromData']) return undefined;
  return kind === 'url'
    ? t('Only a "url" input can start an address, and "{name}" is not one. Give it "type: url".', { name })
    : t(
        'Only a "file" or "folder" input can start a path, and "{name}" is neither. Give it "type: folder".',
        { name },
      );
}

export function noSuchInput(name: string, known: string[]): string {
  const fix = known.length ? didYouMean(name, known) : t('Define it under "inputs:" first.');
  return sentences(t('There is no input called {name}.', { name: quoted(name) }), fix);
}

/** Checks what is declared under `inputs`, and each input that starts an address or a path. */
export function reviewInputs(all: ManifestNode[], inputs: Manifest['inputs'], report: Report): void {
  for (const node of all) {
    if (node.schema === definition('input')) reviewDeclaration(node, report);

    const isKnown = typeof node.value === 'string' && !report.incomplete && !placesOf(inputs)?.flawed;
    const problem = isKnown && startProblem(node, inputs);
    if (problem) report.error(node.place, 'template', problem);
  }
}

/** Whether a condition asks no more of an input than whether it has a value. */
const asksOnlyIfSet = (condition: string, name: string): boolean =>
  condition
    .split(/\s(?:and|or)\s/)
    .filter((test) => test.split(/[^\w.-]+/).includes(`input.${name}`))
    .every((test) => /^\s*(not\s+)?[\w.-]+\s*([=!]=\s*(''|""|blank|empty|nil)\s*)?$/.test(test));

/** Anywhere but in a request or a command, a secret is only its mask. */
export function reviewSecretUse(
  { schema, place, value }: ManifestNode,
  variables: string[][],
  inputs: Manifest['inputs'],
  report: Report,
): void {
  const kind = schema['x-kind'] ?? '';
  const [, secret] =
    variables.find(([root, name = '']) => root === 'input' && inputs[name]?.type === 'secret') ?? [];
  if (!secret || schema['x-secret']) return;
  if (kind === 'condition' && asksOnlyIfSet(String(value), secret)) return;

  const problem = t(
    '"{secret}" is a secret, so here it is only dots. It can go into the "url", "headers" or command of a source, "post" or "run".',
    { secret },
  );
  if (['path', 'fileName', 'target', 'link', 'url', 'condition'].includes(kind))
    report.error(place, 'unsafe', problem);
  else report.warn(place, 'unsafe', problem);
}
