// Where a dragged item may go. Nothing is searched or fetched, since it may never be dropped.
import { itemFrom, type Dropped } from './item';
import { matches, ConditionError } from './match';
import type { Route } from './routes';
import { measure } from './routing';

class NeedsReading extends Error {}

function beforeReading(): never {
  throw new NeedsReading();
}

/** In order. There are several where it depends on contents or values, and none if the item would be refused or fail. */
export async function possibleRoutes(
  dropped: Dropped,
  routes: Route[],
  signal?: AbortSignal,
): Promise<Route[]> {
  const possible: Route[] = [];
  try {
    const item = await itemFrom(dropped);
    await measure(item, routes, signal);

    for (const route of routes) {
      const takes = await matches(route.when ?? {}, item, { signal, beforeReading }).catch(
        (error: unknown) =>
          error instanceof ConditionError && error.failure instanceof NeedsReading
            ? 'perhaps'
            : Promise.reject(error),
      );
      if (takes) possible.push(route);
      if (takes === true) break;
    }
  } catch {
    // The drop itself will say what is wrong.
  }
  return possible;
}
