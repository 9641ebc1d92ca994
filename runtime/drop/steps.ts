import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fillPath } from '../data/targets';
import type { IfExists } from '../files/publish';
import { fingerprint } from '../files/survey';
import { moveTo, realLocation, refuseIntoItself } from '../files/transfer';
import { tidyPath } from '../system/paths';
import { plural } from '../system/text';
import type { Outcome, Performing, Planning, Step } from './action';
import { placed, type Item } from './item';

export const namesOf = (items: Item[]): string =>
  items.length === 1 ? (items[0]?.name ?? '') : plural(items.length, 'item');

/** The folder that an action's `to` stands for; Nook's own storage if it is empty. */
export const folderFor = async (to: string, item: Item, planning: Planning): Promise<string> =>
  to ? realLocation(fillPath(to, planning.scope(item), planning.folder)) : planning.own.fresh();

function outcome(
  items: Item[],
  result: Item,
  wanted: string,
  path: string | undefined,
  planning: Planning,
): Outcome {
  if (!path)
    return { fates: items.map(() => ({ stop: 'skipped', reason: `${tidyPath(wanted)} is already there` })) };
  const sameFolder = items.length === 1 && dirname(path) === dirname(result.path);
  const place = planning.own.owns(path) || sameFolder ? basename(path) : tidyPath(path);
  const made = placed(result, path);
  return { fates: items.map(() => made), detail: `${namesOf(items)} to ${place}` };
}

/** A step that makes one new file or folder out of its items. */
export async function creating(
  items: Item[],
  result: Item,
  { path, ifExists }: { path: string; ifExists: IfExists },
  planning: Planning,
  write: (performing: Performing) => Promise<string | undefined>,
): Promise<Step> {
  const free = await planning.freePath(path, ifExists, result.kind === 'folder');
  const planned = outcome(items, result, path, free, planning);
  if (!free) return planned;
  return {
    ...planned,
    async perform(performing) {
      const made = await write(performing);
      if (!made) return outcome(items, result, path, made, planning);
      const from = items.flatMap((item) => (item.snippet ? [] : item.path));
      performing.record({ change: 'created', path: made, fingerprint: await fingerprint(made), from });
      const size = result.kind === 'folder' ? result.size : (await stat(made).catch(() => result)).size;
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
  planning: Planning,
): Promise<Step> {
  const path = join(folder, name);
  if (path === item.path) return { fates: [item], detail: `${item.name}, which is already in place` };
  await refuseIntoItself(item.path, folder);
  const respelled = path.toLowerCase() === item.path.toLowerCase() && process.platform !== 'linux';
  const free = respelled ? path : await planning.freePath(path, ifExists, item.kind === 'folder');
  const planned = outcome([item], item, path, free, planning);
  if (!free) return planned;
  return {
    ...planned,
    async perform(performing) {
      const to = await moveTo(item.path, path, ifExists, performing);
      if (to) {
        performing.record({ change: 'moved', from: item.path, to });
        await planning.moved(item.path, to);
      }
      return outcome([item], item, path, to, planning);
    },
  };
}
