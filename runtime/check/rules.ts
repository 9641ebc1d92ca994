// All of checking that asks actions and conditions. It loads only for a manifest that has some.
import { definition } from '../manifest/schema';
import type { ManifestNode } from '../manifest/walk';
import type { Condition } from '../rules/condition';
import { kindOfCondition } from '../rules/when';
import { kindAt } from './review-actions';

export { hasOutput, kindAt, reviewActions, reviewPlace } from './review-actions';
export { capturesAt, reviewConditions, takesOnly } from './review-conditions';
export { reviewHandlers } from './review-handlers';

/** What the action or the condition that a text belongs to has to say about it. */
export function ownWarning(node: ManifestNode): string | undefined {
  const text = String(node.value);
  const { key, parent } = (Array.isArray(node.parent?.value) && node.parent) || node;

  if (parent?.schema === definition('when'))
    return kindOfCondition(key)?.checks.warningFor?.(text, parent.value as Condition);
  return kindAt(parent)?.checks.warningFor?.(key, text);
}
