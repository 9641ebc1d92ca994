// Without `to`, a new picture or archive is made in Nook's own storage, where only the shelf can show it.
import type { Action } from '../base/types';
import type { Item } from './item';
import { kindOfAction } from './registry';

/** Stands for a result, to ask an action whether it needs the file. */
const MADE: Item = { name: 'made', path: 'made', size: 0, text: '', output: '' };

function claims(action: Action): boolean {
  const kind = kindOfAction(action);
  if (kind.resultIn?.(action) === 'sameFolder') return false;

  const usesFile = kind.needsFile(action, MADE) || Boolean(kind.readsBytes?.(action));
  return usesFile || kind.leaves === 'nothing' || /file\.(path|folder)/.test(JSON.stringify(action));
}

/** The index of the step whose result no later step takes out of Nook's storage or uses, if there is one. */
export function unclaimedStep(actions: Action[]): number | undefined {
  const at = actions.findLastIndex((action) => kindOfAction(action).resultIn?.(action) === 'storage');
  return at < 0 || actions.slice(at + 1).some(claims) ? undefined : at;
}

/** The steps to carry out: a result that would be left where nobody can find it goes on the shelf. */
export const withResultKept = (actions: Action[]): Action[] =>
  unclaimedStep(actions) === undefined ? actions : [...actions, { verb: 'shelve' }];
