// Which route each item takes.
import { basename } from 'node:path';
import { cause, Refusal } from '../base/errors';
import { fewAtOnce } from '../base/few-at-once';
import { t } from '../base/messages';
import { statMany, type FileInfo } from '../files/file-info';
import { listTree, totalSize } from '../files/tree';
import type { Scope } from '../template/variables';
import type { TrackedItem } from './chain';
import type { Condition } from './condition';
import { itemFrom, resolvingOnce, type Dropped, type Item, type RealFolder } from './item';
import { firstUnmet, sharedAmong, takesAnything, ConditionError, type MatchOptions } from './match';
import { NothingDone, type ItemResult, type PassedOver } from './result';
import type { Route } from './routes';
import { reads, templatesIn } from './when';

/** What conditions ask of the nook. */
export interface NookAccess {
  /** The sentences of whatever a part of the manifest, or a list of templates, needs and has not been granted. */
  unapproved(part: object): string[];
  /** Why it cannot be used yet, if an input that it reads has no value. */
  waiting(part: object): string | undefined;
  /** The values that its templates read. A dry run fetches nothing. */
  scopeFor(part: object, dryRun: boolean): Promise<Scope>;
}

export interface RoutingOptions extends Pick<MatchOptions, 'signal' | 'now'> {
  /** Without it, nothing is asked about approval, and an `if` that reads the nook's values fails its item. */
  context?: NookAccess;
  /** It reads contents even before that is approved, since it only reports to the user. */
  dryRun?: boolean;
}

export interface RouteChoice {
  /** Missing if none takes the item. */
  route?: Route;
  /** The first later time at which the choice may differ, though the item stays as it is. */
  changesAt?: number;
}

/** What was learnt while testing conditions. It is filled in even if that fails. */
interface RoutingLog {
  passedOver: PassedOver[];
  unapproved: Set<string>;
  lacksInputs?: boolean;
}

export interface RoutedItems {
  results: ItemResult[];
  groups: Map<Route, TrackedItem[]>;
  /** `RouteChoice.changesAt`, for the results that have one. */
  changesAt?: Map<ItemResult, number>;
  /** What the conditions that were reached need approval for. */
  unapproved?: Set<string>;
  /** One of them reads an input that has no value. */
  lacksInputs?: boolean;
}

/** A condition may not read what it needs yet, so the item can go neither there nor further. */
class Unapproved extends Refusal {}

/** A folder's size takes long to find, so it is measured only if a condition asks. */
export async function measure(item: Item, routes: Route[], signal?: AbortSignal): Promise<void> {
  const matters = item.isFolder && routes.some(({ when }) => when && reads(when, 'size'));
  if (matters) item.size = totalSize(await listTree(item.path, signal));
}

function accessFor(
  when: Condition,
  { context, dryRun = false }: RoutingOptions,
  log: RoutingLog,
): MatchOptions {
  if (!context) return {};

  return {
    async values(template) {
      const lacking = context.waiting(when);
      if (!lacking) return context.scopeFor([template], dryRun);

      log.lacksInputs = true;
      throw new Refusal(lacking);
    },
    beforeReading() {
      const sentences = [when, templatesIn(when)].flatMap((part) => context.unapproved(part));
      for (const sentence of sentences) log.unapproved.add(sentence);
      if (sentences.length && !dryRun) throw new Unapproved(t('this needs your approval first'));
    },
  };
}

function withRouteName(error: unknown, route: Route): unknown {
  if (!(error instanceof ConditionError)) return error;
  if (error.failure instanceof Unapproved) return error.failure;

  const { condition, failure } = error;
  const reason = failure instanceof NothingDone ? failure.reason : error.message;
  return new Refusal(
    t('{rule} could not test "{condition}", because {reason}', { rule: route.name, condition, reason }),
  );
}

/** The first route that takes an item. Rejects if a condition cannot be tested. */
export async function routeFor(
  item: Item,
  routes: Route[],
  options: RoutingOptions = {},
  log: RoutingLog = { passedOver: [], unapproved: new Set() },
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

    const { values, beforeReading } = accessFor(when, options, log);
    const unmet = await firstUnmet(when, item, {
      signal,
      now,
      shared,
      mayChangeAt,
      values,
      beforeReading,
    }).catch((error: unknown) => Promise.reject(withRouteName(error, route)));
    if (!unmet) return Object.assign(choice, { route });

    if (options.dryRun)
      log.passedOver.push({ handler: route.name, condition: unmet.condition, reason: unmet.reason() });
  }
  return choice;
}

interface RoutedItem extends RouteChoice {
  result: ItemResult;
  item?: Item;
  lacksInputs?: boolean;
}

function stopOf(error: unknown, signal?: AbortSignal): Pick<ItemResult, 'status' | 'reason'> {
  if (error instanceof Unapproved) return { status: 'needsApproval' };
  return { status: signal?.aborted ? 'cancelled' : 'failed', reason: cause(error) };
}

async function routeOne(
  dropped: Dropped,
  routes: Route[],
  options: RoutingOptions,
  { unapproved, realFolder, info }: { unapproved: Set<string>; realFolder: RealFolder; info?: FileInfo },
): Promise<RoutedItem> {
  const { path = '' } = dropped as { path?: string };
  const result: ItemResult = { name: basename(path), path, handler: undefined, status: 'planned', steps: [] };
  const log: RoutingLog = { passedOver: [], unapproved };
  if (options.dryRun) result.passedOver = log.passedOver;

  try {
    const item = await itemFrom(dropped, realFolder, info);
    Object.assign(result, { name: item.name, path: item.path });

    const { route, changesAt } = await routeFor(item, routes, options, log);
    if (route) result.handler = route.name;
    else Object.assign(result, { status: 'refused', reason: t('nothing here takes it') });
    return { route, changesAt, item, result };
  } catch (error) {
    return { result: Object.assign(result, stopOf(error, options.signal)), lacksInputs: log.lacksInputs };
  }
}

/** Gives each item to the first route that takes it, once, before anything is changed. */
export async function routeItems(
  dropped: Dropped[],
  routes: Route[],
  options: RoutingOptions = {},
): Promise<Required<RoutedItems>> {
  const sorted: Required<RoutedItems> = {
    results: [],
    groups: new Map(),
    changesAt: new Map(),
    unapproved: new Set(),
    lacksInputs: false,
  };
  const { unapproved } = sorted;
  const realFolder = resolvingOnce();
  const paths = dropped.map((one) => ('path' in one ? one.path : ''));
  const infos = await statMany(paths);
  const routed = await fewAtOnce(dropped, (one, at) =>
    routeOne(one, routes, options, { unapproved, realFolder, info: infos[at] }),
  );
  sorted.lacksInputs = routed.some(({ lacksInputs }) => lacksInputs);

  const seen = new Set<string>();

  for (const { result, item, route, changesAt } of routed) {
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
