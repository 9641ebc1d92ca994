import pLimit from 'p-limit';
import type { Journal } from '../../rules/history/journal';
import type { StoredRecord } from '../../storage/storage';
import { reachOf, type FolderRule, type RulesForFile } from '../rule';
import type { CommandRuns } from '../run/command-runs';
import { afterInterruption } from '../run/recovery';
import type { StepLog } from '../run/step-log';
import { beingSaved } from './entry-matcher';
import { amended, type Ledger, type LedgerEntry, type Unfinished } from './ledger';
import { Lister, type Listing } from './listing';
import { PlacementIndex } from './placement-index';
import { reconcile, type Reconciled } from './reconcile';

/** A manifest's rules, and the paths that they must leave alone. */
export interface WatchConfig {
  rules: FolderRule[];
  spared: Set<string>;
}

export interface ScanOptions {
  /** It covers the rules that are not approved too. */
  unapproved?: boolean;
  /** Nothing is stored. */
  dryRun?: boolean;
  /** Every change since the last scan has been passed to `invalidate`. */
  listened?: boolean;
  /** Paths that a command has just worked on. */
  rewritten?: Set<string>;
}

export interface Scan extends Omit<Reconciled, 'ledger' | 'changed'> {
  listings: Listing[];
  reach: RulesForFile;
  unfinished: Unfinished[];
}

/** Keeps one manifest's ledger true to its folders. Only `paused` and `invalidate` may be used outside `queue`. */
export class FolderScanner {
  private readonly lister = new Lister();
  private readonly placements: PlacementIndex;
  /** Scans and runs take turns here, whether the app or a command starts them. */
  readonly queue = pLimit(1);

  constructor(
    private readonly record: StoredRecord<Ledger>,
    private readonly journal: Journal,
    readonly stepLog: StepLog,
    readonly commandRuns: CommandRuns,
  ) {
    this.placements = new PlacementIndex(journal.placements);
  }

  get paused(): boolean {
    return this.record.value.paused;
  }

  set paused(paused: boolean) {
    this.record.save({ ...this.record.value, paused });
  }

  /** Marks a path as changed, or with no path all of them. */
  invalidate(path?: string): void {
    this.lister.invalidate(path);
  }

  async scan({ rules, spared }: WatchConfig, options: ScanOptions = {}): Promise<Scan> {
    const { unapproved = false, dryRun = false, listened = false, rewritten = new Set<string>() } = options;
    const now = Date.now();
    const isUsable = (rule: FolderRule): boolean => unapproved || rule.approved;
    const folders = new Map<string, { subfolders: boolean }>();
    for (const { folder, subfolders } of rules.filter(isUsable))
      folders.set(folder, { subfolders: subfolders || Boolean(folders.get(folder)?.subfolders) });

    if (folders.size && !dryRun) this.journal.placements.start();
    if (!listened) this.lister.invalidate();
    const listings = await this.lister.list(folders, spared);
    await this.placements.catchUp(listings.map(({ real }) => real));

    const stored = this.record.value;
    const before = await afterInterruption(stored, this.stepLog, this.journal, { dryRun });
    const reach = await reachOf(rules, listings, isUsable);
    const { ledger, changed, ...found } = reconcile(before, {
      rules,
      listings,
      reach,
      own: this.placements,
      commandRuns: this.commandRuns,
      saving: await beingSaved(before, listings),
      now,
      listened,
      rewritten,
    });

    const next = { ...ledger, paused: this.paused };
    if (!dryRun && (changed || before !== stored)) this.record.save(next);
    else if (!dryRun) this.record.value = next;
    if (!dryRun && before !== stored) this.stepLog.remove();
    return { ...found, listings, reach, unfinished: next.unfinished };
  }

  /** Throws if it cannot be stored. */
  update(change: (ledger: Ledger) => Ledger): void {
    this.record.save(change(this.record.value));
  }

  amendAll(paths: string[], change: (entry: LedgerEntry) => LedgerEntry): void {
    if (paths.length) this.update((ledger) => amended(ledger, new Map(paths.map((path) => [path, change]))));
  }
}
