import { dirname, join, sep } from 'node:path';
import { isTemplate } from '../base/template-tags';
import { plural } from '../base/text';
import type { TransferOptions } from '../files/transfer-options';
import { stat } from '../files/disk';
import { realLocation, relativeLink } from '../files/links';
import type { IfExists } from '../files/publish';
import { contentOf, type PlannedContent } from '../files/same-content';
import { moveTo, refuseIntoItself } from '../files/transfer';
import { tidyPath } from '../os/paths';
import { fillPath } from '../template/targets';
import type { Created } from './history/record';
import { placed, type Item } from './item';
import type { FreePath, StepOutcome, PlanContext, Step } from './planning';

export const namesOf = (items: Item[]): string =>
  items.length === 1 ? (items[0]?.name ?? '') : plural(items.length, 'item');

/** The folder that an action's `to` stands for; Nook's own storage if it is empty. */
export async function folderFor(to: string, item: Item, planning: PlanContext): Promise<string> {
  if (!to) return planning.own.fresh();

  const fill = (): string => fillPath(to, planning.scope(item), planning.folder);
  const wanted = isTemplate(to) ? fill() : planning.kept(`written ${to}`, fill);
  return planning.kept(`real ${wanted}`, () => realLocation(wanted));
}

/** What a copy of the item would hold. */
export function contentOfItem(item: Item, planning: PlanContext): PlannedContent | undefined {
  const source = planning.sourceOf(item);
  return source ? contentOf(source) : item.planned;
}

const alreadyThere = (items: Item[], path: string): StepOutcome => ({
  fates: items.map(() => ({ stop: 'skipped', reason: `the same content is already at ${tidyPath(path)}` })),
});

/** What comes before a file's name where it is told. Nook's own folders mean nothing to the user. */
const shownFolder = (path: string, { own }: PlanContext): string =>
  own.owns(path) ? '' : join(tidyPath(dirname(path)), sep);

function outcome(
  items: Item[],
  result: Item,
  wanted: string,
  path: string | undefined,
  planning: PlanContext,
): StepOutcome {
  if (!path)
    return { fates: items.map(() => ({ stop: 'skipped', reason: `${tidyPath(wanted)} is already there` })) };

  const folder = dirname(path);
  const sameFolder = items.length === 1 && folder === dirname(result.path);
  const made = placed(result, path);
  const shown = sameFolder ? '' : planning.kept(`shown ${folder}`, () => shownFolder(path, planning));
  return { fates: items.map(() => made), detail: `${namesOf(items)} to ${shown}${made.name}` };
}

interface Creation {
  path: string;
  ifExists: IfExists;
  as: NonNullable<Created['as']>;
  /** Missing where a plan cannot know it. */
  content?: PlannedContent;
}

/** A step that makes one new file or folder out of its items. */
export async function creating(
  items: Item[],
  result: Item,
  { path, ifExists, as, content }: Creation,
  planning: PlanContext,
  write: (care: TransferOptions) => Promise<string | undefined>,
): Promise<Step> {
  const free = await planning.freePath({ path, ifExists, isFolder: result.isFolder, content });
  if (free?.isSame) return alreadyThere(items, free.path);

  const foreseen = as === 'copy' ? result : { ...result, content: undefined, planned: content };
  const planned = outcome(items, foreseen, path, free?.path, planning);
  if (!free) return planned;
  return {
    ...planned,
    async perform({ recording, ...care }) {
      const witness = recording().witness({ change: 'created', as, from: items.map((item) => item.path) });
      const made = await write({ ...care, witness, firstNumber: free.number });
      if (!made) return outcome(items, result, path, made, planning);

      await care.stillness.trust(made).catch(() => undefined);
      const size = result.isFolder ? result.size : (await stat(made).catch(() => result)).size;
      return outcome(items, { ...result, size }, path, made, planning);
    },
  };
}

/** A step that gives its item another folder or name. */
export async function moving(
  item: Item,
  folder: string,
  name: string,
  ifExists: IfExists,
  planning: PlanContext,
): Promise<Step> {
  const path = join(folder, name);
  if (path === item.path) return { fates: [item], detail: `${item.name}, which is already in place` };
  if (item.isFolder) await refuseIntoItself(item.path, folder);

  const respelled = process.platform !== 'linux' && path.toLowerCase() === item.path.toLowerCase();
  const wanted = { path, ifExists, isFolder: item.isFolder, content: contentOfItem(item, planning) };
  const free: FreePath | undefined = respelled ? { path, number: 1 } : await planning.freePath(wanted);
  if (free?.isSame) return alreadyThere([item], free.path);

  const planned = outcome([item], item, path, free?.path, planning);
  if (!free) return planned;
  return {
    fates: planned.fates,
    detail: planned.detail,
    async perform({ recording, signal, progress, stillness }) {
      // A relative link is pointed at its target anew, unless that comes along.
      const found = item.isLink && folder !== dirname(item.path) ? await relativeLink(item.path) : undefined;
      const link = found && !planning.paths.has(found.target) ? found : undefined;

      const witness = recording().witness({ change: 'moved', from: item.path, linkText: link?.text });
      const to = await moveTo(item.path, path, ifExists, {
        signal,
        progress,
        stillness,
        witness,
        firstNumber: free.number,
        linkText: link?.target,
      });
      if (to) planning.moved(item.path, to);
      return to === free.path ? planned : outcome([item], item, path, to, planning);
    },
  };
}
