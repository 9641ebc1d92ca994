import { fewAtOnce } from '../../base/few-at-once';
import type { Manifest } from '../../base/types';
import { digest } from '../../os/digest';
import type { SendTarget } from '../../protocol/shelf';
import { possibleRoutes } from '../../rules/possible-routes';
import type { Dropped } from '../../rules/item';
import { routesOf, zonesOf, type Route } from '../../rules/routes';
import type { ShelfItem } from '../../shelf/record';
import { pathOf, snippetContent } from './items';

/** Past these limits the menu would be kept waiting, so a target is offered without testing its conditions. */
const MAX_FILES_MATCHED = 200;
const MATCH_TIMEOUT_MS = 150;

/** Each target's id is a hash of what it does, so that a choice made before the manifest was saved again cannot go elsewhere. */
export function targetsOf(manifest: Manifest): Map<string, Route> {
  const zones = zonesOf(manifest).flatMap((zone) => routesOf(manifest, zone));
  const handlers = routesOf(manifest).filter((_, at) => manifest.drop[at]?.name);
  return new Map([...zones, ...handlers].map((route) => [digest(JSON.stringify(route)), route]));
}

/** Text and links go as they came, so that `kind` and `{{ text }}` see them as in a real drop. */
export const asDropped = (items: ShelfItem[]): Promise<Dropped[]> =>
  Promise.all(
    items.map(async (item) => {
      const text = await snippetContent(item).catch(() => undefined);
      return text ? { text } : { path: pathOf(item) };
    }),
  );

async function takesAny(route: Route, dropped: Dropped[]): Promise<boolean> {
  const signal = AbortSignal.timeout(MATCH_TIMEOUT_MS);
  const late = new Promise<boolean>((resolve) => signal.addEventListener('abort', () => resolve(true)));
  const asked = fewAtOnce(dropped, (one) => possibleRoutes(one, [route], signal));
  return Promise.race([late, asked.then((possible) => possible.flat().length > 0)]);
}

export async function offerTargets(manifest: Manifest, items: ShelfItem[]): Promise<SendTarget[]> {
  const dropped = items.length <= MAX_FILES_MATCHED ? await asDropped(items) : undefined;
  return Promise.all(
    [...targetsOf(manifest)].map(async ([id, route]) => ({
      id,
      label: route.name,
      takes: !route.when || !dropped || (await takesAny(route, dropped)),
    })),
  );
}
