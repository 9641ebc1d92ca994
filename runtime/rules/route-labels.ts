// What can be said of a route from the manifest alone.
import { t } from '../base/messages';
import { TEMPLATE_TAGS } from '../base/template-tags';
import type { Action } from '../base/types';
import type { ActionKind, BriefValues } from './action';
import { kindOfAction } from './registry';
import type { Route } from './routes';

const withoutTemplates = (text = ''): string =>
  text.replace(TEMPLATE_TAGS, '…').replace(/…[\s\-_/.…]*…/g, '…');

export function briefValuesOf(action: Action): BriefValues {
  const values = Object.entries(kindOfAction(action).briefValues?.(action) ?? {});
  return Object.fromEntries(values.map(([name, value]) => [name, withoutTemplates(value)]));
}

export const briefOf = (action: Action): string => kindOfAction(action).brief(briefValuesOf(action));

const withoutNotifications = (route: Route): Action[] =>
  route.do.filter((action) => kindOfAction(action).effect !== 'notifies');

/** The actions by which a route with no name is described. None if it has a name. */
export function actionsInLabel(route: Route): Action[] {
  if (!route.unnamed) return [];

  const acting = withoutNotifications(route);
  return acting.length ? acting : route.do;
}

/** "Move files into ~/Papers, then shelve". */
export const labelOfSteps = (steps: [ActionKind, BriefValues][]): string =>
  steps.reduce(
    (first, [kind, values]) =>
      first ? t('{first}, then {second}', { first, second: kind.brief(values) }) : kind.label(values),
    '',
  );

/** Its name, or what it does if it has none. */
export const labelOf = (route: Route): string =>
  labelOfSteps(actionsInLabel(route).map((action) => [kindOfAction(action), briefValuesOf(action)])) ||
  route.name;

export const refusesAll = (route: Route): boolean =>
  route.do.slice(0, 1).some((action) => kindOfAction(action).leaves === 'nothing');

export const shelves = (action: Action): boolean => Boolean(kindOfAction(action).shelves);

/** Whether the item is shelved as it came, and stays where it is. */
export function endsOnShelf(route: Route): boolean {
  const acting = withoutNotifications(route);
  return acting.length > 0 && acting.every(shelves);
}
