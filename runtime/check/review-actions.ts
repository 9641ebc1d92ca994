import { sentences, t } from '../base/messages';
import type { Report } from '../base/problem';
import type { Action } from '../base/types';
import { placesOf } from '../manifest/places';
import { childNode, isAction, type ManifestNode } from '../manifest/walk';
import type { ActionKind } from '../rules/action';
import { kindOfAction } from '../rules/registry';
import { shelves } from '../rules/route-labels';
import { unclaimedStep } from '../rules/unclaimed';
import { hasItems } from './items';

/** Undefined for anything but an action that the schema knows. */
export const kindAt = (node: ManifestNode | undefined): ActionKind | undefined =>
  node && isAction(node) ? kindOfAction(node.value as Action) : undefined;

function stepBefore({ parent, key }: ManifestNode): ManifestNode | undefined {
  return parent && Number(key) > 0 ? childNode(parent, String(Number(key) - 1)) : undefined;
}

/** Whether a step before this action sets `output`. */
export function hasOutput({ parent, key }: ManifestNode): boolean {
  const earlier = (parent?.value as Action[]).slice(0, Number(key));
  return earlier.some((step) => kindOfAction(step).gives);
}

/** Whether an action has something to work on where it stands. */
export function reviewPlace(node: ManifestNode, report: Report): void {
  const action = node.value as Action;
  const alwaysNeedsItem = node.schema['x-needsItem'];
  const lacksValue = kindOfAction(action).checks.needsItem?.(action);

  if (!hasItems(node) && (alwaysNeedsItem || lacksValue)) {
    const { verb } = action;
    const problem = t('"{verb}" works on a dropped item, and nothing is dropped here.', { verb });
    const fix = lacksValue
      ? t('Say what it should use, like "{verb}: ...".', { verb })
      : t('Use it in a "drop" handler or a dropzone.');
    report.error(node.place, 'misplaced', sentences(problem, fix));
  }

  const before = stepBefore(node);
  const left = kindAt(before)?.leaves;
  if (before && (left === 'nothing' || (left === 'name' && alwaysNeedsItem))) {
    report.warn(
      node.place,
      'unreachable',
      t('After "{earlier}" there is nothing left for "{verb}". Move it up, or remove it.', {
        earlier: (before.value as Action).verb,
        verb: action.verb,
      }),
    );
  }
}

/** With `[shelve, image]`, an author most likely wants only the new picture on the shelf. */
function reviewShelving({ value, parent, key, place }: ManifestNode, report: Report): void {
  const { verb } = value as Action;
  const steps = parent?.value as Action[];
  if (!kindOfAction(value as Action).resultIn || !steps.slice(0, Number(key)).some(shelves)) return;
  // A step or an option that was left out for a mistake may be the one that takes the result.
  if ([steps, ...steps].some((part) => placesOf(part)?.flawed) || unclaimedStep(steps) !== Number(key))
    return;

  const warning = t(
    '"shelve" comes before "{verb}", so the original goes on the shelf as well as the new file. For the new file alone, move "shelve" to the end.',
    { verb },
  );
  report.warn(place, 'slip', warning);
}

/** Has each action check itself. */
export async function reviewActions(all: ManifestNode[], report: Report): Promise<void> {
  for (const node of all) {
    if (isAction(node)) reviewShelving(node, report);
    const review = kindAt(node)?.checks.review;
    if (review) await review(node.value as Action, { node, report, hasItems: hasItems(node) });
  }
}
