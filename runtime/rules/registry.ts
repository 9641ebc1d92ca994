import type { Action } from '../base/types';
import type { ActionKind } from './action';
import { ACTIONS } from './actions';

export const kindOfAction = ({ verb }: Action): ActionKind => ACTIONS[verb] as ActionKind;

/** Undefined for a verb that only a later Nook knows. */
export const kindOfVerb = (verb: string): ActionKind | undefined =>
  Object.hasOwn(ACTIONS, verb) ? (ACTIONS[verb as Action['verb']] as ActionKind) : undefined;

/** Whether a later step may rely on it for safety, as `trash` does on an earlier `copy`. The others hand an item on as it came, and keep no copy. */
export function mayGuard(action: Action): boolean {
  const { effect } = kindOfAction(action);
  return effect === 'changesFiles' || effect === 'decides';
}

/** Whether it passes the item to something outside Nook, so that no record shows what came of it. */
export function reachesOut(action: Action): boolean {
  const { effect, leaves } = kindOfAction(action);
  return effect === 'handsOut' || (effect === 'decides' && leaves !== 'nothing');
}
