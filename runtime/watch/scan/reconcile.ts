// Brings a ledger up to date with what is in the folders now. It touches no disk.
import { dirname, sep } from 'node:path';
import { rulesSeeing } from '../matching';
import type { FolderRule, RulesForFile } from '../rule';
import { MOST_GENERATIONS, type CommandRuns } from '../run/command-runs';
import { newEntry, placedEntry, restoredEntry, SLACK_MS, updatedEntry, type EntryContext } from './entries';
import { EntryMatcher } from './entry-matcher';
import { holding, isNotable, type FolderScan, type KnownFile, type Ledger, type LedgerEntry } from './ledger';
import type { ListedFile, Listing } from './listing';
import type { PlacementIndex } from './placement-index';

/** All that left within `departedWithin` are remembered, however many, since a big tidy may be undone. */
const REMEMBERED = { absentFolders: 8, departed: 1000, departedWithin: 24 * 60 * 60_000 };
/** A folder that is listened to is looked at within this long of a change. */
const NOTICED_WITHIN_MS = 10_000;

export interface ScanInput {
  rules: FolderRule[];
  listings: Listing[];
  reach: RulesForFile;
  own: PlacementIndex;
  commandRuns: CommandRuns;
  /** The paths of files that are missing only while they are being saved. */
  saving: Set<string>;
  /** When the listing began. */
  now: number;
  /** Whether every change since the last scan would have been heard of. */
  listened: boolean;
  /** Paths that a command has just worked on. */
  rewritten: Set<string>;
}

export interface Reconciled {
  ledger: Ledger;
  /** Whether it must be saved. A file that merely grows is no reason. */
  changed: boolean;
  present: KnownFile[];
  /** What has come since the last scan, and a rule may take unasked. */
  arrivals: ListedFile[];
  /** Watched folders in whose place there is now one that was never seen. */
  replaced: string[];
}

/** If a folder could not be seen for a while, unknown files older than the time that this gives are not arrivals. */
function arrivalCutoff(
  { folder, identity = '' }: Listing,
  ledger: Ledger,
  input: ScanInput,
): (since: number) => number {
  const visit = ledger.visits.find((other) => other.folder === folder);
  if (visit?.whole && visit.identity === identity) return () => -Infinity;
  if (!visit || ledger.homes.includes(identity)) return (since) => since;

  const lastSeen = input.listened ? Math.max(visit.at, input.now - NOTICED_WITHIN_MS) : visit.at;
  return (since) => Math.max(since, lastSeen - SLACK_MS);
}

/** All of an entry but what changes while a file merely grows. */
const significantFields = (entry: LedgerEntry): string => JSON.stringify({ ...entry, size: 0, modified: 0 });

interface Identified {
  entry: LedgerEntry;
  /** The entry that it continues. Without one it is new here. */
  known?: LedgerEntry;
}

function identify(
  file: ListedFile,
  context: EntryContext & { lastScan: number },
  matcher: EntryMatcher,
  { own, rewritten }: ScanInput,
): Identified {
  const { home, lastScan } = context;
  const known = matcher.entryOf(file, home, () => own.hasMovedAway(file.path, lastScan));
  const placement = own.placementOf(file, lastScan);

  if (!placement || placement.at <= (known?.placed ?? -Infinity)) {
    const keepsFailure = rewritten.has(file.path);
    return {
      known,
      entry: known ? updatedEntry(known, file, context, keepsFailure) : newEntry(file, context),
    };
  }
  if (!placement.byUndo) return { entry: placedEntry(file, placement, known, context) };

  const former = matcher.formerEntryOf(file);
  return { known: former, entry: restoredEntry(file, placement, former, context) };
}

/** Adds what Nook's own records say of a file. */
function withOwnWork(entry: LedgerEntry, file: ListedFile, own: PlacementIndex): LedgerEntry {
  // A folder that rules file things into is no item, even for a rule with `fromRules`.
  if (file.shape !== 'file' && (!entry.own || entry.trail) && own.hasFilled(file.path))
    return { ...entry, own: true, trail: undefined, held: undefined };
  return entry.run && !entry.undone && own.undone.has(entry.run) ? { ...entry, undone: true } : entry;
}

/** Whether a file that was not found would have been, were it still there. */
function wouldBeSeen({ path, home }: LedgerEntry, { identity, real, subfolders, unread }: Listing): boolean {
  const isWithin = (folder: string): boolean => path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
  if (identity !== home) return false;
  // The folder itself may have been given another name.
  return !isWithin(real) || ((subfolders || dirname(path) === real) && !unread.some(isWithin));
}

function visitsAfter(ledger: Ledger, { listings, now }: ScanInput): FolderScan[] {
  return listings.map(({ folder, identity, unread }) => ({
    folder,
    identity: identity ?? ledger.visits.find((visit) => visit.folder === folder)?.identity,
    at: now,
    whole: Boolean(identity) && !unread.length,
  }));
}

function homesAfter(ledger: Ledger, { listings }: ScanInput): string[] {
  const here = new Set(listings.flatMap(({ identity }) => identity ?? []));
  return [...here, ...ledger.homes.filter((home) => !here.has(home)).slice(0, REMEMBERED.absentFolders)];
}

function replacedIn(ledger: Ledger, { listings }: ScanInput): string[] {
  const wasHere = (folder: string): boolean =>
    ledger.visits.some((visit) => visit.folder === folder && visit.whole);
  return listings.flatMap(({ folder, identity }) =>
    identity && wasHere(folder) && !ledger.homes.includes(identity) ? folder : [],
  );
}

const outline = ({ rules, homes, visits }: Ledger): string =>
  JSON.stringify([rules, homes, visits.map((visit) => ({ ...visit, at: 0 }))]);

export function reconcile(before: Ledger, input: ScanInput): Reconciled {
  const { listings, reach, now, own, saving, commandRuns } = input;
  const approved = new Map(before.rules.map(({ key, since }) => [key, since]));
  const keys = [...new Set(input.rules.flatMap((rule) => (rule.approved ? rule.key : [])))];
  const fresh = keys.filter((key) => !approved.has(key));
  const rulesChanged = fresh.length > 0 || keys.length !== approved.size;

  /** A new rule holds every file, also those that it cannot reach just now. */
  function underRules(entry: LedgerEntry): LedgerEntry {
    if (!rulesChanged || (entry.own && !entry.trail)) return entry;

    const held = [...(entry.held ?? []).filter((key) => keys.includes(key)), ...fresh];
    const { left } = entry;
    return {
      ...entry,
      held: held.length ? held : undefined,
      left: fresh.length ? undefined : left,
      failed: undefined,
    };
  }

  const matcher = new EntryMatcher(before, listings);
  const present = new Map<string, KnownFile>();
  const found = new Set<LedgerEntry>();
  const arrivals: ListedFile[] = [];
  let changed = false;

  /** Holds a new file for the rules that must not take it unasked. */
  function admit(file: ListedFile, plain: LedgerEntry, cutoff: (since: number) => number): LedgerEntry {
    const rules = rulesSeeing({ file, entry: plain }, reach(file));
    // What a watch rule put here has brought its generation along.
    const generation = plain.trail?.length ? plain.generation : commandRuns.generationAt(file.changed);
    const isSuspect = (generation ?? 0) >= MOST_GENERATIONS;
    const held = rules.filter(({ key }) => isSuspect || file.changed < cutoff(approved.get(key) ?? now));

    const entry = holding(
      { ...plain, generation: generation || undefined },
      held.map(({ key }) => key),
    );
    if (rules.some(({ key }) => !entry.held?.includes(key))) arrivals.push(file);
    return entry;
  }

  for (const listing of listings) {
    const home = listing.identity ?? '';
    const cutoff = arrivalCutoff(listing, before, input);
    const visit = before.visits.find(({ folder }) => folder === listing.folder);
    const lastScan = visit?.at ?? Infinity;
    const lastSeenWhole = visit?.whole && visit.identity === home ? visit.at : undefined;
    // The time of this scan is stored, so that after a restart no placement passes for one that was never looked for.
    changed ||= own.latest >= lastScan;

    for (const file of listing.files) {
      if (present.has(file.path)) continue;

      const folderAdded = listing.subfolders ? present.get(dirname(file.path))?.entry.added : undefined;
      const context = { home, now, lastScan, lastSeenWhole, folderAdded };
      const { known, entry: plain } = identify(file, context, matcher, input);
      let entry = withOwnWork(underRules(plain), file, own);
      if (known) found.add(known);
      else if (!entry.restored) entry = admit(file, entry, cutoff);

      changed ||= entry !== known && (!known || significantFields(entry) !== significantFields(known));
      present.set(file.path, { file, entry });
    }
  }

  const homes = homesAfter(before, input);
  const missing = before.files.filter((entry) => !found.has(entry) && homes.includes(entry.home));
  const hasGone = (entry: LedgerEntry): boolean =>
    present.has(entry.path) || listings.some((listing) => wouldBeSeen(entry, listing));
  const gone = missing.filter(hasGone);
  const notable = [
    ...gone
      .filter((entry) => isNotable(entry) && !saving.has(entry.path))
      .map((entry) => ({ ...entry, gone: now })),
    ...before.files
      .filter(({ path }) => saving.has(path))
      .map((entry) => ({ ...entry, gone: now, saving: true })),
  ];
  const unfinished = before.unfinished.filter(({ run }) => !own.undone.has(run));
  changed ||= gone.length > 0 || unfinished.length < before.unfinished.length;

  const ledger: Ledger = {
    paused: before.paused,
    rules: keys.map((key) => ({ key, since: approved.get(key) ?? now })),
    visits: visitsAfter(before, input),
    homes,
    files: [
      ...[...present.values()].map(({ entry }) => entry),
      ...missing.filter((entry) => !hasGone(entry)).map(underRules),
    ],
    departed: [...notable, ...before.departed.filter((entry) => !found.has(entry))]
      .filter(({ gone = 0 }, at) => at < REMEMBERED.departed || now - gone < REMEMBERED.departedWithin)
      .map(underRules),
    unfinished,
  };

  return {
    ledger,
    changed: changed || outline(ledger) !== outline(before),
    present: [...present.values()],
    arrivals,
    replaced: replacedIn(before, input),
  };
}
