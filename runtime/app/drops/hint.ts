import { basename } from 'node:path';
import { fewAtOnce } from '../../base/few-at-once';
import { orList, t } from '../../base/messages';
import type { NotchDriver } from '../../notch/driver';
import type { DragState } from '../../protocol/view-state';
import { possibleRoutes } from '../../rules/possible-routes';
import { endsOnShelf, labelOf, refusesAll } from '../../rules/route-labels';
import { routesOf, TO_SHELF, zonesOf, type Route } from '../../rules/routes';
import type { OutgoingDrag } from '../outgoing';
import type { RunningNook } from '../running';
import { nameOrCount } from '../shelf/items';
import { isInstallable } from './install-offer';
import { routesAt, takesDrops } from './routes';

/** Past this many files, finding each one's route would hold the hint up. */
const MAX_FILES_MATCHED = 200;

export interface HintParts {
  front(): RunningNook;
  notch: NotchDriver;
  outgoing: OutgoingDrag;
  draggedFiles(): Promise<string[]> | undefined;
  changed(): void;
}

interface Forecast {
  text: string;
  /** How much of the drag would simply be shelved. */
  shelved: 'all' | 'some' | 'none';
}

function describeWay(paths: string[], routes: Route[]): string {
  const items = (paths.length && nameOrCount(paths)) || t('Drop');
  return t('{items} → {routes}', { items, routes: orList(routes.map(labelOf)) });
}

/** Where the system does not tell what is being dragged, every route is possible, and none is promised. */
function forecastAnyRoute(paths: string[], routes: Route[]): Forecast | undefined {
  const lastReached = routes.findIndex(({ when }) => !when);
  const ways = (lastReached < 0 ? routes : routes.slice(0, lastReached + 1)).filter(
    (route) => !refusesAll(route),
  );
  if (!ways.length) return undefined;

  return { text: describeWay(paths, ways), shelved: ways.every(endsOnShelf) ? 'all' : 'none' };
}

/** Paths that may take the same routes go together. */
async function groupByRoutes(
  paths: string[],
  routes: Route[],
): Promise<{ routes: Route[]; paths: string[] }[]> {
  const possible = await fewAtOnce(paths, (path) => possibleRoutes({ path }, routes));
  const ways = new Map<string, { routes: Route[]; paths: string[] }>();

  for (const [at, path] of paths.entries()) {
    const taking = possible[at]?.filter((route) => !refusesAll(route)) ?? [];
    if (!taking.length) continue;

    const key = taking.map((route) => routes.indexOf(route)).join();
    ways.set(key, { routes: taking, paths: [...(ways.get(key)?.paths ?? []), path] });
  }
  return [...ways.values()];
}

async function forecastFor(paths: string[], routes: Route[]): Promise<Forecast | undefined> {
  if (!paths.length || paths.length > MAX_FILES_MATCHED) return forecastAnyRoute(paths, routes);

  const ways = await groupByRoutes(paths, routes);
  if (!ways.length) return undefined;

  const parts = ways.map((way) => describeWay(way.paths, way.routes));
  const left = paths.length - ways.flatMap((way) => way.paths).length;
  const shelving = ways.filter((way) => way.routes.every(endsOnShelf)).length;
  if (left) parts.push(t('{count, plural, one {# item} other {# items}} not taken', { count: left }));
  return {
    text: parts.join(' · '),
    shelved: !shelving ? 'none' : left || shelving < ways.length ? 'some' : 'all',
  };
}

/** While another app's drag is over the notch: opens it, and says where the drop would go. */
export class DragHint {
  shown: DragState | null = null;
  /** The files of this drag, as far as the system tells. */
  paths?: Promise<string[]>;
  /** Alt is held, and there is a shelf to take the drop in place of any handler. */
  skipsHandlers = false;
  private generation = 0;
  private arrived = false;

  constructor(private readonly parts: HintParts) {}

  /** `alt` is left out where the keys cannot be seen, and then nothing is promised of it. */
  async over(pointedAt: string, { alt }: { alt?: boolean } = {}): Promise<void> {
    const { front, notch, outgoing, draggedFiles, changed } = this.parts;
    if (outgoing.active) return;

    const generation = ++this.generation;
    const { manifest } = front().nook;
    const hasShelf = routesOf(manifest).includes(TO_SHELF);
    const skips = (this.skipsHandlers = Boolean(alt) && hasShelf);
    const zone = skips ? '' : pointedAt;
    // Only as the drag arrives, so that it can then be taken to another page by its tab.
    if (!this.arrived) front().pager.turnForDrag();
    this.arrived = true;
    if (takesDrops(manifest)) notch.send({ type: 'dragEnter' });

    this.paths ??= draggedFiles()?.catch(() => []);
    const paths = (await this.paths) ?? [];
    const [only = '', ...others] = paths;
    const offered = !skips && !zone && !others.length && (await isInstallable(only));
    const forecast: Forecast | undefined = offered
      ? { text: t('{name} → Install, after asking', { name: basename(only) }), shelved: 'none' }
      : await forecastFor(paths, skips ? [TO_SHELF] : routesAt(front(), zone));
    if (generation !== this.generation || (!takesDrops(manifest) && !offered)) return;

    notch.send({ type: 'dragEnter' });
    const elsewhere =
      !zone && zonesOf(manifest).length ? t('Drop it on a zone') : t('Nothing here takes this');
    const { text = elsewhere, shelved = 'none' } = forecast ?? {};
    this.shown = {
      zone,
      text,
      taken: Boolean(forecast),
      shelved: !zone && shelved !== 'none',
      offersAlt: alt === false && hasShelf && !zone && shelved !== 'all',
    };
    changed();
  }

  leave(): void {
    this.generation++;
    this.arrived = false;
    this.shown = null;
    this.paths = undefined;
    this.skipsHandlers = false;
    this.parts.notch.send({ type: 'dragLeave' });
    this.parts.changed();
  }
}
