import { basename, dirname, join } from 'node:path';
import { readdir } from '../../files/disk';
import { identityKey, isSameAtPath } from '../../files/stamp';
import { isBackdated } from './entries';
import { isNotable, type Ledger, type LedgerEntry } from './ledger';
import { statFile, type ListedFile, type Listing } from './listing';
import { isBackupName, isHidden, isUnfinished } from './names';

/** How long a program may take between putting a file aside and writing its new version. */
const SAVE_MS = 5000;

/** Finds the entry of a file, though that has been renamed, saved anew, or taken away and brought back. */
export class EntryMatcher {
  private readonly byPath: Map<string, LedgerEntry>;
  /** The last to leave each path. */
  private readonly departedByPath: Map<string, LedgerEntry>;
  private byKey?: Map<string, LedgerEntry>;
  private listedByKey?: Map<string, ListedFile>;

  constructor(
    private readonly ledger: Ledger,
    private readonly listings: Listing[],
  ) {
    this.byPath = new Map(ledger.files.map((entry) => [entry.path, entry]));
    this.departedByPath = new Map(ledger.departed.toReversed().map((entry) => [entry.path, entry]));
  }

  /** `wasMovedAway` tells whether Nook has taken a file from that path since the last scan. */
  entryOf(file: ListedFile, home: string, wasMovedAway: () => boolean): LedgerEntry | undefined {
    const before = this.byPath.get(file.path);
    if (before?.inode === file.inode && before.born === file.born) return before;

    const predecessor = before ? this.stayed(before, file, home, wasMovedAway) : this.putAside(file);
    if (predecessor && isSameAtPath(predecessor, file)) return predecessor;

    // An editor's draft may have been listed under its own name before it replaced the file.
    const moved = this.keyed().get(identityKey(file));
    return moved && (isNotable(moved) || !predecessor) ? moved : predecessor;
  }

  /** What was known of a file that undo has put back, when it was last at this path. */
  formerEntryOf(file: ListedFile): LedgerEntry | undefined {
    const [present, departed] = [this.byPath.get(file.path), this.departedByPath.get(file.path)];
    return departed && identityKey(departed) === identityKey(file) ? departed : (present ?? departed);
  }

  /** Another file under a known name is a saved version of the old one, unless that is known to have left. */
  private stayed(
    before: LedgerEntry,
    file: ListedFile,
    home: string,
    wasMovedAway: () => boolean,
  ): LedgerEntry | undefined {
    // Two memory cards have different photos under the same names.
    if (before.home !== home) return before.held || before.size === file.size ? before : undefined;
    if (wasMovedAway()) return undefined;

    // No save turns a file's date back, but a download can. A file that Nook placed or holds keeps its protection.
    const isProtected = before.own ?? before.restored ?? before.held;
    if (!isProtected && isBackdated(file) && file.modified < before.modified) return undefined;

    const old = this.listed().get(identityKey(before));
    const isBackup = ({ path }: ListedFile): boolean =>
      dirname(path) === dirname(file.path) && isBackupName(basename(path), basename(file.path));
    return !old || isBackup(old) ? before : undefined;
  }

  private putAside(file: ListedFile): LedgerEntry | undefined {
    const entry = this.departedByPath.get(file.path);
    const isSoon = (file.born || file.changed) - (entry?.gone ?? 0) < SAVE_MS;
    return entry && (entry.saving || entry.held) && isSoon ? entry : undefined;
  }

  private listed(): Map<string, ListedFile> {
    return (this.listedByKey ??= new Map(
      this.listings.flatMap(({ files }) => files).map((file) => [identityKey(file), file]),
    ));
  }

  private keyed(): Map<string, LedgerEntry> {
    // With no time of birth, a file that has gone cannot be told from a copy that was given its inode.
    const departed = this.ledger.departed.filter(({ born }) => born).toReversed();
    return (this.byKey ??= new Map(
      [...departed, ...this.ledger.files].map((entry) => [identityKey(entry), entry]),
    ));
  }
}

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
