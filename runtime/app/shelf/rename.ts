import { basename } from 'node:path';
import { quoted } from '../../base/text';
import { fitName } from '../../files/names';
import { runDrop, type DropContext } from '../../rules/drop';
import { describeStop, type DropResult } from '../../rules/result';
import type { Route } from '../../rules/routes';
import { asName } from '../../template/targets';

/** The name is a value and no part of the template, so that braces in it stay text. */
const RENAME: Route = { name: 'Rename', do: [{ verb: 'rename', to: '{{ name }}', ifExists: 'skip' }] };

/** A name is taken as it was typed or not at all, so nothing here is fixed. */
function objection(name: string): string | undefined {
  if (!name) return 'Type a name.';
  if (/\p{Cc}/u.test(name)) return 'A name cannot hold tabs or line breaks.';
  if (name.endsWith('.')) return 'A name cannot end with a dot.';
  if (fitName(name, '') !== name) return 'That name is too long.';

  const barred = [...name].find((letter) => letter !== '.' && asName(letter) !== letter);
  return barred && `A name cannot hold ${quoted(barred)}.`;
}

/** Renames as a handler would, so that it is in the journal. Gives a sentence if the file keeps its name. */
export async function renameFile(
  path: string,
  typed: string,
  context: DropContext,
): Promise<DropResult | string> {
  const name = typed.trim();
  const wrong = objection(name);
  if (wrong) return wrong;

  // The user asks for this, and not the manifest, so there is nothing to approve.
  const own: DropContext = { ...context, unapproved: () => [], scopeFor: async () => ({ name }) };
  const result = await runDrop([{ path }], [RENAME], own);

  const [item] = result.items;
  if (item?.status === 'done') return result;
  if (item?.status === 'skipped') return `${quoted(name)} is already in that folder.`;
  return item ? describeStop(item) : `${basename(path)} was not renamed.`;
}
