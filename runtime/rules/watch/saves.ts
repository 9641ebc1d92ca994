// Some programs save by putting the old version aside, and only then write the new one under its name.
import { basename, dirname, join } from 'node:path';
import { readdir } from '../../files/disk';
import { identityKey } from '../../files/stamp';
import { isNotable, type LedgerEntry, type Ledger } from './ledger';
import { statFile, type Listing } from './listing';
import { isBackupName, isHidden, isUnfinished } from './names';

/** No save takes so many files of one folder away at once, and comparing their names would be slow. */
const MOST_AT_ONCE = 50;

async function beingSavedIn(folder: string, missing: LedgerEntry[]): Promise<LedgerEntry[]> {
  const names = await readdir(folder);
  const isAside = (name: string): boolean =>
    isHidden(name) || isUnfinished(name) || missing.some(({ path }) => isBackupName(name, basename(path)));
  const aside = await Promise.all(names.filter(isAside).map((name) => statFile(join(folder, name))));
  const keys = new Set(aside.flatMap((file) => (file ? identityKey(file) : [])));

  // A name that is back already was caught in the middle of a save too.
  return missing.filter((entry) => keys.has(identityKey(entry)) || names.includes(basename(entry.path)));
}

/** The paths of known files that a listing lacks only because they are being saved. */
export async function beingSaved({ files }: Ledger, listings: Listing[]): Promise<Set<string>> {
  const listed = new Set(listings.flatMap((listing) => listing.files.map(({ path }) => path)));
  const missing = new Map<string, LedgerEntry[]>();
  for (const entry of files) {
    if (listed.has(entry.path) || !isNotable(entry)) continue;

    const folder = dirname(entry.path);
    if (!missing.has(folder)) missing.set(folder, []);
    missing.get(folder)?.push(entry);
  }

  const paths = new Set<string>();
  for (const [folder, entries] of missing) {
    if (entries.length > MOST_AT_ONCE || !listings.some(({ read }) => read.has(folder))) continue;
    for (const { path } of await beingSavedIn(folder, entries).catch(() => [])) paths.add(path);
  }
  return paths;
}
