import type { Value } from '../../../base/edits';
import type { Schema } from '../../../base/schema-types';
import { childOf, definition, variantsOf } from '../forms/schema';
import { minimalValue } from '../forms/starting-values';
import { choiceOf } from '../forms/labels';
import type { Choice } from '../ui/choice';
import { readDestination } from './date-folders';

export const ACTIONS = variantsOf(definition('action'));

export const actionChoices = (): Choice[] => [...ACTIONS].map(choiceOf);

/** Whether its `to` is a folder that it writes into. */
export const hasDestination = (action: Schema | undefined): boolean =>
  action?.properties?.to?.['x-kind'] === 'path';

/** An action to start from. It keeps the destination of the one that it replaces. */
export function newStep(verb: string, replaced?: unknown): Value {
  const action = ACTIONS.get(verb) ?? {};
  const step = minimalValue(action);
  if (!hasDestination(action)) return step;

  const kept = hasDestination(ACTIONS.get(String(childOf(replaced, 'verb')))) && childOf(replaced, 'to');
  if (kept) return { ...step, to: String(kept) };
  return typeof step.to === 'string' ? { ...step, to: readDestination(step.to).folder } : step;
}
