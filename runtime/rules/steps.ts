import { dirname, join, sep } from 'node:path';
import { t } from '../base/messages';
import { isTemplate } from '../base/template-tags';
import type { TransferOptions } from '../files/transfer-options';
import { stat } from '../files/disk';
import { realLocation, relativeLink } from '../files/links';
import type { IfExists } from '../files/publish';
import { contentOf, type PlannedContent } from '../files/same-content';
import { moveTo, refuseIntoItself } from '../files/transfer';
import { namesMayIgnoreCase } from '../os/file-systems';
import { tidyPath } from '../os/paths';
import { fillPath } from '../template/targets';
import type { Created } from './history/record';
import { placed, type Item } from './item';
import type { FreePath, StepOutcome, PlanContext, StepPlan } from './planning';

/** The folder that an action's `to` stands for; Nook's own storage if it is empty. */
export async function folderFor(to: string, item: Item, planning: PlanContext): Promise<string> {
  if (!to) return planning.own.fresh();

  const fill = (): string => fillPath(to, planning.scope(item), planning.folder);
  const wanted = isTemplate(to) ? fill() : planning.cached(`written ${to}`, fill);
  return planning.cached(`real ${wanted}`, () => realLocation(wanted));
}

/** What a copy of the item would hold. */
export function contentOfItem(item: Item, planning: PlanContext): PlannedContent | undefined {
  const source = planning.sourceOf(item);
  return source ? contentOf(source) : item.planned;
}

const skipped = (items: Item[], reason: string): StepOutcome => ({
  outcomes: items.map(() => ({ stop: 'skipped', reason })),
});

const alreadyThere = (items: Item[], path: string): StepOutcome =>
  skipped(items, t('the same content is already at {path}', { path: tidyPath(path) }));

/** What comes before a file's name in a step's sentence. Nook's own folders mean nothing to the user. */
const shownFolder = (path: string, { own }: PlanContext): string =>
  own.owns(path) ? '' : join(tidyPath(dirname(path)), sep);

function outcome(
  items: Item[],
  result: Item,
  wanted: string,
  path: string | undefined,
  planning: PlanContext,
): StepOutcome {
  if (!path) return skipped(items, t('{path} is already there', { path: tidyPath(wanted) }));

  const folder = dirname(path);
  const sameFolder = items.length === 1 && folder === dirname(result.path);
  const made = placed(result, path);
  const shown = sameFolder ? '' : planning.cached(`shown ${folder}`, () => shownFolder(path, planning));
  return { outcomes: items.map(() => made), step: { code: 'placed', values: { path: shown + made.name } } };
}

interface Creation {
  path: string;
  ifExists: IfExists;
  as: NonNullable<Created['as']>;
  /** Missing where a plan cannot know it. */
  content?: PlannedContent;
}

/** A step that makes one new file or folder out of its items. Its code is `placed`. */
export async function creating(
  items: Item[],
  result: Item,
  { path, ifExists, as, content }: Creation,
  planning: PlanContext,
  write: (options: TransferOptions) => Promise<string | undefined>,
): Promise<StepPlan> {
  const free = await planning.freePath({ path, ifExists, isFolder: result.isFolder, content });
  if (free?.isSame) return alreadyThere(items, free.path);

  const expected = as === 'copy' ? result : { ...result, content: undefined, planned: content };
  const planned = outcome(items, expected, path, free?.path, planning);
  if (!free) return planned;
  return {
    ...planned,
    async perform({ recording, ...options }) {
      const transferLog = recording().logOf({ change: 'created', as, from: items.map((item) => item.path) });
      const made = await write({ ...options, transferLog, firstNumber: free.number });
      if (!made) return outcome(items, result, path, made, planning);

      await options.writeGuard.trust(made).catch(() => undefined);
      const size = result.isFolder ? result.size : (await stat(made).catch(() => result)).size;
      return outcome(items, { ...result, size }, path, made, planning);
    },
  };
}

/** A step that gives its item another folder or name. Its code is `placed` or `inPlace`. */
export async function moving(
  item: Item,
  folder: string,
  name: string,
  ifExists: IfExists,
  planning: PlanContext,
): Promise<StepPlan> {
  const path = join(folder, name);
  if (path === item.path) return { outcomes: [item], step: { code: 'inPlace' } };
  if (item.isFolder) await refuseIntoItself(item.path, folder);

  const onlyChangesCase = namesMayIgnoreCase() && path.toLowerCase() === item.path.toLowerCase();
  const wanted = { path, ifExists, isFolder: item.isFolder, content: contentOfItem(item, planning) };
  const free: FreePath | undefined = onlyChangesCase ? { path, number: 1 } : await planning.freePath(wanted);
  if (free?.isSame) return alreadyThere([item], free.path);

  const planned = outcome([item], item, path, free?.path, planning);
  if (!free) return planned;
  return {
    outcomes: planned.outcomes,
    step: planned.step,
    async perform({ recording, signal, progress, writeGuard }) {
      // A relative link is pointed at its target anew, unless that comes along.
      const found = item.isLink && folder !== dirname(item.path) ? await relativeLink(item.path) : undefined;
      const link = found && !planning.paths.has(found.target) ? found : undefined;

      const transferLog = recording().logOf({ change: 'moved', from: item.path, linkText: link?.text });
      const to = await moveTo(item.path, path, ifExists, {
        signal,
        progress,
        writeGuard,
        transferLog,
        firstNumber: free.number,
        linkText: link?.target,
      });
      if (to) planning.moved(item.path, to);
      return to === free.path ? planned : outcome([item], item, path, to, planning);
    },
  };
}
