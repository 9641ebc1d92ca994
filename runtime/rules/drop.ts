import { basename } from 'node:path';
import type { Effect } from './action';
import { Chain, type StepObserver } from './chain';
import type { RunOrigin } from './history/summaries';
import type { Journal } from './history/journal';
import { newId } from './history/records';
import { HistoryEntryBuilder } from './history/entry-builder';
import { blankItem, type Dropped } from './item';
import type { World } from './planning';
import { kindOfAction } from './registry';
import { isSuccess, type DropResult, type ItemResult, type Progress } from './result';
import { labelOf, shelves } from './route-words';
import type { Route } from './routes';
import { sortItems, type Consulted, type Sorted } from './sorting';

export interface DropContext extends World, Consulted {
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

export interface Carrying extends DropOptions {
  /** How the history lists it. Without one it is not listed. */
  origin?: RunOrigin;
  /** For a dry run that nobody asked for: it tries out nothing that takes long. */
  hasty?: boolean;
  observer?: StepObserver;
}

/** Snippets that were saved only to be worked on are not kept. */
function freeScratch(saved: string[], { shelf, own }: World): void {
  const shelved = new Set(shelf.items.map(({ bookmark }) => basename(bookmark.path)));
  for (const path of saved) if (!shelved.has(basename(path))) own.free(path);
}

/** Only the routes that lack an input are taken out. Gives whether there were any. */
function holdBack(groups: Sorted['groups'], context: DropContext): boolean {
  const before = groups.size;
  for (const [route, parcels] of groups) {
    const reason = context.waiting(route.do);
    if (!reason) continue;

    for (const result of parcels.flatMap(({ results }) => results))
      Object.assign(result, { status: 'failed', reason });
    groups.delete(route);
  }
  return groups.size < before;
}

/** A lone change to files or to the shelf is planned before it is made in any case, and no later step can fail after it. */
function needsRehearsal({ do: [first, second] }: Route): boolean {
  if (!first || second) return true;
  return kindOfAction(first).effect !== 'changesFiles' && !shelves(first);
}

export async function carryOut(
  { results, groups, ...ofConditions }: Sorted,
  context: DropContext,
  options: Carrying,
): Promise<DropResult> {
  const { dryRun = false, origin, hasty } = options;
  const lacksInputs = holdBack(groups, context) || ofConditions.lacksInputs || undefined;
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
  const going = (): ItemResult[] => results.filter(({ status }) => status === 'planned');
  if (unapproved.length && !dryRun) {
    for (const result of going()) result.status = 'needsApproval';
    return finish();
  }

  const scope = await context.scopeFor(actions, dryRun);
  const rehearsal = new Chain(context, scope, undefined, {
    thorough: dryRun && !hasty,
    signal: options.signal,
  });
  for (const [route, parcels] of groups)
    if (dryRun || needsRehearsal(route)) await rehearsal.run(route.do, parcels);
  if (dryRun) return finish();

  // An item whose plan has a fault is not touched at all. Any other stop is met again where it arises.
  for (const result of results) {
    Object.assign(result, { steps: [], result: undefined });
    if (result.handler !== undefined && result.status !== 'failed')
      Object.assign(result, { status: 'planned', reason: undefined });
  }

  const has = (effect: Effect): boolean => actions.some((action) => kindOfAction(action).effect === effect);
  const whose = { nook: context.nookId, shelf: context.shelf.settings.persistenceKey };
  const rules = [...groups.keys()].map(labelOf).join(', ');
  const recording = has('changesFiles')
    ? await context.journal.begin({ ...whose, origin, rules })
    : undefined;
  const id = recording?.heading.id ?? newId();
  options.observer?.began(id);
  const telling = new HistoryEntryBuilder();
  const chain = new Chain(context, scope, { ...options, recording, telling });
  let undo: string | undefined;
  try {
    for (const [route, parcels] of groups)
      await chain.run(
        route.do,
        parcels.filter((parcel) => parcel.results[0]?.status === 'planned'),
      );
  } finally {
    undo = recording?.finish();
  }

  for (const result of going()) result.status = 'done';
  // Nobody may have seen a watch rule fail, so that is listed too.
  if (origin === 'watch' || (origin && telling.didAnything)) {
    const parts = telling.parts(groups);
    const shelved = undo ? [] : telling.shelved;
    context.journal.tell({ id, at: Date.now(), origin, ...whose, parts, shelved });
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
  const sorted = await sortItems(dropped, routes, { signal, now, dryRun, context });
  return carryOut(sorted, context, { ...options, origin: 'drop' });
}

/** Runs the actions of a button, a hook or a timer, where nothing was dropped. */
export function runActions(
  route: Route,
  context: DropContext,
  options: DropOptions = {},
): Promise<DropResult> {
  const results: ItemResult[] = [{ name: '', path: '', handler: route.name, status: 'planned', steps: [] }];
  return carryOut(
    { results, groups: new Map([[route, [{ item: blankItem(), results }]]]) },
    context,
    options,
  );
}
