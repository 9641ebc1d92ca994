// Which route each item takes.
import { basename } from 'node:path';
import { cause, Refusal } from '../base/errors';
import { fewAtOnce } from '../base/few-at-once';
import { statMany, type FileInfo } from '../files/file-info';
import { survey, totalSize } from '../files/survey';
import type { Scope } from '../template/variables';
import type { Parcel } from './chain';
import type { Condition } from './condition';
import { itemFrom, resolvingOnce, type Dropped, type Item, type RealFolder } from './item';
import { missOf, sharedAmong, takesAnything, Untested, type Matching } from './match';
import type { ItemResult, PassedOver } from './result';
import type { Route } from './routes';
import { reads, templatesIn } from './when';

/** What conditions ask of the nook. */
export interface Consulted {
  /** The sentences of whatever a part of the manifest, or a list of templates, needs and has not been granted. */
  unapproved(part: object): string[];
  /** Why it cannot be used yet, if an input that it reads has no value. */
  waiting(part: object): string | undefined;
  /** The values that its templates read. A dry run fetches nothing. */
  scopeFor(part: object, dryRun: boolean): Promise<Scope>;
}

export interface SortOptions extends Pick<Matching, 'signal' | 'now'> {
  /** Without it, nothing is asked about approval, and an `if` that reads the nook's values fails its item. */
  context?: Consulted;
  /** It reads contents even before that is approved, since it only tells the user. */
  dryRun?: boolean;
}

export interface RouteChoice {
  /** Missing if none takes the item. */
  route?: Route;
  /** The first later time at which the choice may differ, though the item stays as it is. */
  changesAt?: number;
}

/** What was learnt on the way, also where no choice came of it. */
interface Trail {
  passedOver: PassedOver[];
  unapproved: Set<string>;
  lacksInputs?: boolean;
}

export interface Sorted {
  results: ItemResult[];
  groups: Map<Route, Parcel[]>;
  /** `Choice.changesAt`, for the results that have one. */
  changesAt?: Map<ItemResult, number>;
  /** What the conditions that were reached need approval for. */
  unapproved?: Set<string>;
  /** One of them reads an input that has no value. */
  lacksInputs?: boolean;
}

/** A condition may not read what it needs yet, so the item can go neither there nor further. */
export class Unapproved extends Refusal {}

export async function measure(item: Item, routes: Route[], signal?: AbortSignal): Promise<void> {
  const matters = item.isFolder && routes.some(({ when }) => when && reads(when, 'size'));
  if (matters) item.size = totalSize(await survey(item.path, signal));
}

function consulting(when: Condition, { context, dryRun = false }: SortOptions, trail: Trail): Matching {
  if (!context) return {};

  return {
    async values(template) {
      const lacking = context.waiting(when);
      if (!lacking) return context.scopeFor([template], dryRun);

      trail.lacksInputs = true;
      throw new Refusal(lacking);
    },
    beforeReading() {
      const sentences = [when, templatesIn(when)].flatMap((part) => context.unapproved(part));
      for (const sentence of sentences) trail.unapproved.add(sentence);
      if (sentences.length && !dryRun) throw new Unapproved('this needs your approval first');
    },
  };
}

function explained(error: unknown, route: Route): unknown {
  if (!(error instanceof Untested)) return error;
  if (error.failure instanceof Unapproved) return error.failure;

  const reason = error.message.replace(/^Nothing was done, because /, '');
  return new Refusal(`${route.name} could not test "${error.condition}", because ${reason}`);
}

/** The first route that takes an item. Rejects if a condition cannot be tested. */
export async function routeFor(
  item: Item,
  routes: Route[],
  options: SortOptions = {},
  trail: Trail = { passedOver: [], unapproved: new Set() },
): Promise<RouteChoice> {
  const { signal, now = Date.now() } = options;
  await measure(item, routes, signal);

  const choice: RouteChoice = {};
  const shared = sharedAmong(routes.map(({ when }) => when ?? {}));
  const mayChangeAt = (time: number): void =>
    void (choice.changesAt = Math.min(time, choice.changesAt ?? time));

  for (const route of routes) {
    const { when } = route;
    if (!when || takesAnything(when)) return Object.assign(choice, { route });

    const { values, beforeReading } = consulting(when, options, trail);
    const miss = await missOf(when, item, { signal, now, shared, mayChangeAt, values, beforeReading }).catch(
      (error: unknown) => Promise.reject(explained(error, route)),
    );
    if (!miss) return Object.assign(choice, { route });

    if (options.dryRun)
      trail.passedOver.push({ handler: route.name, condition: miss.condition, reason: miss.reason() });
  }
  return choice;
}

interface Placing extends RouteChoice {
  result: ItemResult;
  item?: Item;
  lacksInputs?: boolean;
}

function stopOf(error: unknown, signal?: AbortSignal): Pick<ItemResult, 'status' | 'reason'> {
  if (error instanceof Unapproved) return { status: 'needsApproval' };
  return { status: signal?.aborted ? 'cancelled' : 'failed', reason: cause(error) };
}

async function place(
  dropped: Dropped,
  routes: Route[],
  options: SortOptions,
  { unapproved, realFolder, look }: { unapproved: Set<string>; realFolder: RealFolder; look?: FileInfo },
): Promise<Placing> {
  const { path = '' } = dropped as { path?: string };
  const result: ItemResult = { name: basename(path), path, handler: undefined, status: 'planned', steps: [] };
  const trail: Trail = { passedOver: [], unapproved };
  if (options.dryRun) result.passedOver = trail.passedOver;

  try {
    const item = await itemFrom(dropped, realFolder, look);
    Object.assign(result, { name: item.name, path: item.path });

    const { route, changesAt } = await routeFor(item, routes, options, trail);
    if (route) result.handler = route.name;
    else Object.assign(result, { status: 'refused', reason: 'nothing here takes it' });
    return { route, changesAt, item, result };
  } catch (error) {
    return { result: Object.assign(result, stopOf(error, options.signal)), lacksInputs: trail.lacksInputs };
  }
}

/** Gives each item to the first route that takes it, once, before anything is changed. */
export async function sortItems(
  dropped: Dropped[],
  routes: Route[],
  options: SortOptions = {},
): Promise<Required<Sorted>> {
  const sorted: Required<Sorted> = {
    results: [],
    groups: new Map(),
    changesAt: new Map(),
    unapproved: new Set(),
    lacksInputs: false,
  };
  const { unapproved } = sorted;
  const realFolder = resolvingOnce();
  const paths = dropped.map((one) => ('path' in one ? one.path : ''));
  const looks = await statMany(paths);
  const placings = await fewAtOnce(dropped, (one, at) =>
    place(one, routes, options, { unapproved, realFolder, look: looks[at] }),
  );
  sorted.lacksInputs = placings.some(({ lacksInputs }) => lacksInputs);

  const seen = new Set<string>();

  for (const { result, item, route, changesAt } of placings) {
    if (result.path && seen.has(result.path)) continue;
    seen.add(result.path);

    sorted.results.push(result);
    if (changesAt !== undefined) sorted.changesAt.set(result, changesAt);
    if (!route || !item) continue;

    if (!sorted.groups.has(route)) sorted.groups.set(route, []);
    sorted.groups.get(route)?.push({ item, results: [result] });
  }
  return sorted;
}
