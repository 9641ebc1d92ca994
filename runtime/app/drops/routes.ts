import type { Manifest } from '../../base/types';
import { isZone, routesOf, zonesOf, type Route } from '../../rules/routes';
import type { RunningNook } from '../running';

export const takesDrops = (manifest: Manifest): boolean =>
  routesOf(manifest).length + zonesOf(manifest).length > 0;

/** The routes open to a drop on the zone with this widget id, or beside all zones if that is empty. */
export function routesAt({ board, nook }: RunningNook, zone: string): Route[] {
  if (!zone) return routesOf(nook.manifest);

  const widget = board.widget(zone);
  return widget && isZone(widget) ? routesOf(nook.manifest, widget) : [];
}
