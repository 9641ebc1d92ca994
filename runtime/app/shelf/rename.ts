import { basename } from 'node:path';
import { t } from '../../base/messages';
import { quoted } from '../../base/text';
import { fitName } from '../../files/names';
import { runDrop, type DropContext } from '../../rules/drop';
import { describeStop, type DropResult } from '../../rules/result';
import type { Route } from '../../rules/routes';
import { asName } from '../../template/targets';

/** A name is taken as it was typed or not at all, so nothing here is fixed. */
function problemWithName(name: string): string | undefined {
  if (!name) return t('Type a name.');
  if (/\p{Cc}/u.test(name)) return t('A name cannot hold tabs or line breaks.');
  if (name.endsWith('.')) return t('A name cannot end with a dot.');
  if (fitName(name, '') !== name) return t('That name is too long.');

  const character = [...name].find((letter) => letter !== '.' && asName(letter) !== letter);
  return character && t('A name cannot hold {character}.', { character: quoted(character) });
}

/** Renames as a handler would, so that it is in the journal. Gives a sentence if the file keeps its name. */
export async function renameFile(
  path: string,
  typed: string,
  context: DropContext,
): Promise<DropResult | string> {
  const name = typed.trim();
  const problem = problemWithName(name);
  if (problem) return problem;

  // The user asks for this, and not the manifest, so there is nothing to approve.
  const own: DropContext = { ...context, unapproved: () => [], scopeFor: async () => ({ name }) };
  // The name is a value and no part of the template, so that braces in it stay text.
  const route: Route = {
    name: t('Rename'),
    code: 'rename',
    do: [{ verb: 'rename', to: '{{ name }}', ifExists: 'skip' }],
  };
  const result = await runDrop([{ path }], [route], own);

  const [item] = result.items;
  if (item?.status === 'done') return result;
  if (item?.status === 'skipped') return t('{name} is already in that folder.', { name: quoted(name) });
  return item ? describeStop(item) : t('{name} was not renamed.', { name: basename(path) });
}
