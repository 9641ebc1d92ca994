// What an approval says of the inputs that an ability reads.
import { andList, orList, t } from '../base/messages';
import { quoted } from '../base/text';
import type { Input, Manifest } from '../base/types';
import { writtenOrigin } from '../data/allowed-hosts';
import { placeStart } from '../manifest/bind-inputs';
import { isPlace, labelOf } from '../manifest/inputs';
import { closest, nodesIn, templateOf, type ManifestNode } from '../manifest/walk';
import { tidyPath } from '../os/paths';
import { showCommand } from '../template/show';
import { variablesIn } from '../template/template';
import { hashOf } from './canonical';

export const inputsAt = (node: ManifestNode): Manifest['inputs'] =>
  (closest(node, ({ parent }) => !parent)?.value as Manifest).inputs;

function meaningOf(name: string, input: Input): string {
  const label = quoted(labelOf(name, input));
  const { type, choices, default: fallback } = input;
  if (type === 'secret') return t('your secret {label}', { label });
  if (isPlace(input) && fallback) return type === 'url' ? fallback : tidyPath(fallback);

  const answer = choices.length
    ? t('what you fill in as {label} ({choices})', { label, choices: orList(choices) })
    : t('what you fill in as {label}', { label });
  return fallback
    ? t('{answer}, or else {fallback}', { answer, fallback: JSON.stringify(fallback) })
    : answer;
}

/**
 * A default and a choice are the author's words, so a change to one asks again. What the user types is the
 * user's own, and does not, unless it is an address or a path: those have become the default by now.
 */
export function inputOrigin(name: string, node: ManifestNode): { meaning: string; from: string } | undefined {
  const inputs = inputsAt(node);
  const input = Object.hasOwn(inputs, name) ? inputs[name] : undefined;
  return (
    input && {
      meaning: meaningOf(name, input),
      from: hashOf([name, input.type, input.default, input.choices]),
    }
  );
}

/** The inputs that an address or a path in this part starts with, and that have no value yet. */
export function unboundIn(part: ManifestNode): string[] {
  const inputs = inputsAt(part);
  return Object.keys(inputs).length
    ? nodesIn(part).flatMap((node) => placeStart(node, inputs)?.name ?? [])
    : [];
}

function whoGets({ value }: ManifestNode, labels: string[], command?: string[]): string {
  const secrets = t('{count, plural, one {your secret} other {your secrets}} {labels}', {
    count: labels.length,
    labels: andList(labels),
  });
  if (command)
    return t('The command {program} gets {secrets}', { program: showCommand(command.slice(0, 1)), secrets });

  const origin = writtenOrigin((value as { url?: string }).url ?? '');
  if (!origin) return t('That host gets {secrets}', { secrets });

  const { host, hostname, protocol } = origin;
  return protocol === 'http:' && !/^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname)
    ? t('The host {host} gets, with no encryption, {secrets}', { host, secrets })
    : t('The host {host} gets {secrets}', { host, secrets });
}

/** Adds which secrets a request or a command is given. Only its own templates ever get one. */
export function withSecrets(ability: string, part: ManifestNode, command?: string[]): string {
  const inputs = inputsAt(part);
  if (!Object.keys(inputs).length) return ability;

  const read = nodesIn(part)
    .filter(({ schema }) => schema['x-secret'])
    .flatMap((node) => variablesIn(templateOf(node) ?? ''));
  const labels = Object.entries(inputs)
    .filter(
      ([name, { type }]) => type === 'secret' && read.some((path) => path[0] === 'input' && path[1] === name),
    )
    .map(([name, input]) => quoted(labelOf(name, input)));
  return labels.length
    ? t('{ability}. {secrets}', { ability, secrets: whoGets(part, labels, command) })
    : ability;
}
