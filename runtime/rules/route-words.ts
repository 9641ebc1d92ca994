// What can be told of a route before anything goes down it.
import { TEMPLATE_TAGS } from '../base/template-tags';
import type { Action } from '../base/types';
import { kindOfAction } from './registry';
import type { Route } from './routes';

export function briefly(action: Action): string {
  const { brief, approval, words } = kindOfAction(action);
  const said = brief?.(action) ?? approval?.sentence(action, { unattended: false }) ?? words[0].toLowerCase();
  return said.replace(TEMPLATE_TAGS, '…').replace(/…[\s\-_/.…]*…/g, '…');
}

/** Its name, or for want of one what it does: "Move files into ~/Papers, then shelve". */
export function labelOf(route: Route): string {
  if (!route.unnamed || !route.do.length) return route.name;

  const telling = route.do.filter((action) => kindOfAction(action).effect !== 'tells');
  const steps = (telling.length ? telling : route.do).map(briefly);
  return steps.join(', then ').replace(/^./, (first) => first.toUpperCase());
}

export const refusesAll = (route: Route): boolean =>
  route.do.slice(0, 1).some((action) => kindOfAction(action).leaves === 'nothing');

export const shelves = ({ verb }: Action): boolean => verb === 'shelve';

/** Whether the item is shelved as it came, and stays where it is. */
export function endsOnShelf(route: Route): boolean {
  const acting = route.do.filter((action) => kindOfAction(action).effect !== 'tells');
  return acting.length > 0 && acting.every(shelves);
}
