import { basename } from 'node:path';
import type { Effect } from './action';
import { Chain, type StepObserver } from './chain';
import type { RunOrigin } from './history/summaries';
import type { Journal } from './history/journal';
import { newId } from './history/records';
import { HistoryEntryBuilder } from './history/entry-builder';
import { storedLabelOf } from './history/wording';
import { blankItem, type Dropped } from './item';
import type { ActionEnvironment } from './planning';
import { kindOfAction } from './registry';
import { isSuccess, type DropResult, type ItemResult, type Progress } from './result';
import { shelves } from './route-labels';
import type { Route } from './routes';
import { routeItems, type NookAccess, type RoutedItems } from './routing';

export interface DropContext extends ActionEnvironment, NookAccess {
  journal: Journal;
  nookId: string;
}

export interface DropOptions {
  dryRun?: boolean;
  signal?: AbortSignal;
  /** The time that conditions go by, in milliseconds. The present, unless it is given. */
  now?: number;
  progress?: (progress: Progress) => void;
}

export interface RunRoutesOptions extends DropOptions {
  /** How the history lists it. Without one it is not listed. */
  origin?: RunOrigin;
  /** For a dry run that is shown as a list of files: it tries out nothing that takes long, and names each file by itself. */
  preview?: boolean;
  observer?: StepObserver;
}

/** Snippets that were saved only to be worked on are not kept. */
function freeScratch(saved: string[], { shelf, own }: ActionEnvironment): void {
  const shelved = new Set(shelf.items.map(({ bookmark }) => basename(bookmark.path)));
  for (const path of saved) if (!shelved.has(basename(path))) own.free(path);
}

/** Fails the items of each route that lacks an input, and takes that route out. Gives whether there were any. */
function failWithoutInputs(groups: RoutedItems['groups'], context: DropContext): boolean {
  const before = groups.size;
  for (const [route, tracked] of groups) {
    const reason = context.waiting(route.do);
    if (!reason) continue;

    for (const result of tracked.flatMap(({ results }) => results))
      Object.assign(result, { status: 'failed', reason });
    groups.delete(route);
  }
  return groups.size < before;
}

/** A single change to files or to the shelf needs no trial run: it is planned in any case, and no later step can fail. */
function needsTrialRun({ do: [first, second] }: Route): boolean {
  if (!first || second) return true;
  return kindOfAction(first).effect !== 'changesFiles' && !shelves(first);
}

export async function runRoutes(
  { results, groups, ...ofConditions }: RoutedItems,
  context: DropContext,
  options: RunRoutesOptions,
): Promise<DropResult> {
  const { dryRun = false, origin, preview } = options;
  const lacksInputs = failWithoutInputs(groups, context) || ofConditions.lacksInputs || undefined;
  const actions = [...groups.keys()].flatMap((route) => route.do);
  const unapproved = [
    ...new Set([
      ...(ofConditions.unapproved ?? []),
      ...[...groups.keys()].flatMap((route) => context.unapproved(route.do)),
    ]),
  ];
  const finish = (undo?: string): DropResult => ({
    ok: results.every(isSuccess),
    dryRun,
    items: results,
    unapproved,
    lacksInputs,
    undo,
  });
  const pending = (): ItemResult[] => results.filter(({ status }) => status === 'planned');
  if (unapproved.length && !dryRun) {
    for (const result of pending()) result.status = 'needsApproval';
    return finish();
  }

  const scope = await context.scopeFor(actions, dryRun);
  const trial = new Chain(context, scope, undefined, {
    thorough: dryRun && !preview,
    itemByItem: preview,
    signal: options.signal,
  });
  for (const [route, tracked] of groups)
    if (dryRun || needsTrialRun(route)) await trial.run(route.do, tracked);
  if (dryRun) return finish();

  // An item whose plan failed is not touched at all. Skips and refusals are decided again in the real run.
  for (const result of results) {
    Object.assign(result, { steps: [], result: undefined });
    if (result.handler !== undefined && result.status !== 'failed')
      Object.assign(result, { status: 'planned', reason: undefined });
  }

  const has = (effect: Effect): boolean => actions.some((action) => kindOfAction(action).effect === effect);
  const shelfName = { nook: context.nookId, shelf: context.shelf.settings.persistenceKey };
  const rules = [...groups.keys()].map(storedLabelOf);
  const recording = has('changesFiles')
    ? await context.journal.begin({ ...shelfName, origin, rules })
    : undefined;
  const id = recording?.heading.id ?? newId();
  options.observer?.began(id);
  const history = new HistoryEntryBuilder();
  const chain = new Chain(context, scope, { ...options, recording, history });
  let undo: string | undefined;
  try {
    for (const [route, tracked] of groups)
      await chain.run(
        route.do,
        tracked.filter((one) => one.results[0]?.status === 'planned'),
      );
  } finally {
    undo = recording?.finish();
  }

  for (const result of pending()) result.status = 'done';
  // Nobody may have seen a watch rule fail, so that is listed too.
  if (origin === 'watch' || (origin && history.hasSteps)) {
    const parts = history.parts(groups);
    const shelved = undo ? [] : history.shelved;
    context.journal.addSummary({ id, at: Date.now(), origin, ...shelfName, parts, shelved });
  }

  if (!has('handsOut')) freeScratch(chain.saved, context);
  return finish(undo);
}

export async function runDrop(
  dropped: Dropped[],
  routes: Route[],
  context: DropContext,
  options: DropOptions = {},
): Promise<DropResult> {
  const { signal, now, dryRun } = options;
  const sorted = await routeItems(dropped, routes, { signal, now, dryRun, context });
  return runRoutes(sorted, context, { ...options, origin: 'drop' });
}

/** Runs the actions of a button, a hook or a timer, where nothing was dropped. */
export function runActions(
  route: Route,
  context: DropContext,
  options: DropOptions = {},
): Promise<DropResult> {
  const results: ItemResult[] = [{ name: '', path: '', handler: route.name, status: 'planned', steps: [] }];
  return runRoutes(
    { results, groups: new Map([[route, [{ item: blankItem(), results }]]]) },
    context,
    options,
  );
}
