import { dirname } from 'node:path';
import { realpath } from '../files/disk';
import { digest } from '../os/digest';
import { isInside } from '../os/paths';
import type { Route } from '../rules/routes';
import type { ListedFile, Listing } from './scan/listing';

/** A rule under `watch`, ready for use. */
export interface FolderRule extends Route {
  /** Changes with where it looks, what it takes or what it does. To the ledger it is then a new rule. */
  key: string;
  /** Changes only with what it does. */
  actionsKey: string;
  /** Absolute, and perhaps by way of links. */
  folder: string;
  subfolders: boolean;
  fromRules: boolean;
  /** In milliseconds. */
  settle: number;
  /** Changes with where it looks, what it takes, or its first so many steps. A later step may be corrected. */
  keyUpTo(steps: number): string;
  approved: boolean;
}

/** A folder is too much to take by default: it may be a project, or where another rule puts things. */
export const takesFolders = ({ when }: FolderRule): boolean => Boolean(when?.kind.includes('folder'));

/** Names a rule in a file's trail. The same steps in another folder are another rule. */
export const trailMark = (actionsKey: string, folder: string): string =>
  digest(`${actionsKey} ${folder}`).slice(0, 10);

/** Gives the rules that may take a file, in order. */
export type RulesForFile = (file: ListedFile) => FolderRule[];

/** The list stops at the first rule that is not usable, so that no later rule gets a file which that one would have taken. */
export async function reachOf(
  rules: FolderRule[],
  listings: Listing[],
  isUsable: (rule: FolderRule) => boolean,
): Promise<RulesForFile> {
  const listingOf = new Map(listings.map((listing) => [listing.folder, listing]));
  const reals = new Map<string, string>();
  for (const { folder } of rules)
    reals.set(folder, listingOf.get(folder)?.real ?? (await realpath(folder).catch(() => folder)));

  function looksIn(rule: FolderRule, folder: string, { isFolder }: { isFolder: boolean }): boolean {
    const real = reals.get(rule.folder) ?? rule.folder;
    if (isFolder) return takesFolders(rule) && real === folder;
    if (real === folder || !rule.subfolders) return real === folder;
    return isUsable(rule) ? Boolean(listingOf.get(rule.folder)?.read.has(folder)) : isInside(real, folder);
  }

  const known = new Map<string, FolderRule[]>();
  return ({ path, shape }) => {
    const folder = dirname(path);
    const isFolder = shape === 'folder';
    const name = `${isFolder} ${folder}`;
    if (!known.has(name)) {
      const looking = rules.filter((rule) => looksIn(rule, folder, { isFolder }));
      const end = looking.findIndex((rule) => !isUsable(rule));
      known.set(name, end < 0 ? looking : looking.slice(0, end));
    }
    return known.get(name) ?? [];
  };
}
