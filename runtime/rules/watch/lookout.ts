import pLimit from 'p-limit';
import type { StoredRecord } from '../../storage/storage';
import type { Journal } from '../history/journal';
import type { CommandRuns } from './command-runs';
import { afterInterruption } from './interrupted';
import { amended, type LedgerEntry, type Ledger, type Unfinished } from './ledger';
import { Lister, type Listing } from './listing';
import { PlacementIndex } from './own';
import { reachOf, type RulesForFile } from './reach';
import { reconcile, type Reconciled } from './reconcile';
import type { FolderRule } from './rule';
import { beingSaved } from './saves';
import type { StepLog } from './step-log';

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
  /** Every change since the last look has been passed to `outdate`. */
  listened?: boolean;
  /** Paths that a command has just worked on. */
  rewritten?: Set<string>;
}

export interface Scan extends Omit<Reconciled, 'ledger' | 'changed'> {
  listings: Listing[];
  reach: RulesForFile;
  unfinished: Unfinished[];
}

/** Keeps one manifest's ledger true to its folders. All but `paused` and `outdate` is for use within `alone`. */
export class FolderScanner {
  private readonly lister = new Lister();
  private readonly ownWork: PlacementIndex;
  private readonly queue = pLimit(1);

  constructor(
    private readonly record: StoredRecord<Ledger>,
    private readonly journal: Journal,
    readonly stepLog: StepLog,
    readonly commandRuns: CommandRuns,
  ) {
    this.ownWork = new PlacementIndex(journal.placements);
  }

  get paused(): boolean {
    return this.record.value.paused;
  }

  set paused(paused: boolean) {
    this.record.save({ ...this.record.value, paused });
  }

  /** Runs `work` when no other such work is. */
  alone<T>(work: () => Promise<T>): Promise<T> {
    return this.queue(work);
  }

  /** Without a path: everything. */
  outdate(path?: string): void {
    this.lister.outdate(path);
  }

  async look({ rules, spared }: WatchConfig, options: ScanOptions = {}): Promise<Scan> {
    const { unapproved = false, dryRun = false, listened = false, rewritten = new Set<string>() } = options;
    const now = Date.now();
    const isUsable = (rule: FolderRule): boolean => unapproved || rule.approved;
    const folders = new Map<string, { subfolders: boolean }>();
    for (const { folder, subfolders } of rules.filter(isUsable))
      folders.set(folder, { subfolders: subfolders || Boolean(folders.get(folder)?.subfolders) });

    if (folders.size && !dryRun) this.journal.placements.start();
    if (!listened) this.lister.outdate();
    const listings = await this.lister.list(folders, spared);
    await this.ownWork.catchUp(listings.map(({ real }) => real));

    const stored = this.record.value;
    const before = await afterInterruption(stored, this.stepLog, this.journal, { dryRun });
    const reach = await reachOf(rules, listings, isUsable);
    const { ledger, changed, ...found } = reconcile(before, {
      rules,
      listings,
      reach,
      own: this.ownWork,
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
