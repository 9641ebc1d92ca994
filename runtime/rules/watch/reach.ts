import { dirname } from 'node:path';
import { realpath } from '../../files/disk';
import { isInside } from '../../os/paths';
import type { Listing, ListedFile } from './listing';
import { takesFolders, type FolderRule } from './rule';

/** Gives the rules that may take a file, in order. */
export type RulesForFile = (file: ListedFile) => FolderRule[];

/** It ends before the first rule that is not usable, since a later one must not get what that would have kept from it. */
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
