// The work of the running app: one round for each time that something may have changed.
import { t } from '../base/messages';
import { identityKey } from '../files/stamp';
import { WriteGuard } from '../files/write-guard';
import type { DropContext } from '../rules/drop';
import type { DropResult, ItemResult, ItemStatus } from '../rules/result';
import type { RoutingOptions } from '../rules/routing';
import { MatchCache, matchRule, mayTake, rulesSeeing } from './matching';
import { isIncomplete, quietTimeOf, reasonToWait, WAIT_REASONS } from './readiness';
import type { FolderRule } from './rule';
import { dueFor, type DueFile } from './run/due';
import { halfDone } from './run/resume';
import { runDue, scanAfterRun, stopped, withoutNested, type WatchRunOptions } from './run/run';
import { holding, type KnownFile } from './scan/ledger';
import type { ListedFile, Listing } from './scan/listing';
import type { FolderScanner, Scan, WatchConfig } from './scan/scanner';
import { BURST, BurstDetector, QuietTimes } from './timing';

/** Files that are held are judged for this long at a time, so that an arrival does not wait for them all. */
const SLICE_MS = 1000;
/** A file that has been incomplete and unchanged for this long is told of. */
const STALLED_MS = 30_000;

export interface RoundParts {
  config: WatchConfig;
  context: DropContext;
  sorting: RoutingOptions;
  listened: boolean;
  /** Hears which folders there are, before anything slow. */
  listed(listings: Listing[]): void;
  track<T>(work: (options: WatchRunOptions) => Promise<T>): Promise<T>;
}

export interface Round {
  replaced: string[];
  result?: DropResult;
  /** Files whose conditions could not be tested, and, as skipped, those that have stayed incomplete. */
  failures: ItemResult[];
  /** What waits for the user's yes. Missing until all of it is known. */
  waiting?: DueFile[];
  /** How many files are held, whether or not a rule takes them now. */
  held: number;
  /** In milliseconds from now, if a file has yet to settle. */
  againIn?: number;
  /** The time at which a file will have aged enough to be judged again. */
  againAt?: number;
}

const least = (one: number | undefined, other: number | undefined): number | undefined =>
  one === undefined || other === undefined ? (one ?? other) : Math.min(one, other);

export class Rounds {
  private readonly quietTimes: QuietTimes;
  private readonly bursts: BurstDetector;
  private readonly matches = new MatchCache();

  constructor(
    private readonly scanner: FolderScanner,
    /** In milliseconds. It never jumps. */
    private readonly clock: () => number = () => performance.now(),
  ) {
    this.quietTimes = new QuietTimes(clock);
    this.bursts = new BurstDetector(clock);
  }

  /** For use within the scanner's `queue`. */
  async run(parts: RoundParts): Promise<Round> {
    const scan = await this.scanner.scan(parts.config, { listened: parts.listened });
    parts.listed(scan.listings);
    const present = this.admit(scan, parts.config.rules);
    const round: Round = { replaced: scan.replaced, failures: [], waiting: [], held: 0 };

    const due = withoutNested(await this.choose({ ...scan, present }, parts, round));
    const pathsOf = (status: ItemStatus): string[] =>
      round.failures.filter((item) => item.status === status).map(({ path }) => path);
    this.scanner.amendAll(pathsOf('failed'), (entry) => ({ ...entry, failed: true }));
    this.scanner.amendAll(pathsOf('skipped'), (entry) => ({ ...entry, stalled: true }));
    if (!due.length || this.scanner.paused) return round;

    // The limit also covers files that reach their age together, and the rest of a burst after a restart.
    if (due.length > BURST)
      this.hold(
        due.map(({ file }) => file.path),
        parts.config.rules,
      );
    else round.result = await this.act(due, parts);
    return { ...round, waiting: undefined, againIn: 0 };
  }

  private async act(due: DueFile[], { config, context, track }: RoundParts): Promise<DropResult> {
    const ran = await track((options) => runDue(due, this.scanner, context, options));
    const after = await scanAfterRun(ran, this.scanner, config, { unapproved: false });
    if (after) this.admit(after, config.rules);
    return ran.result;
  }

  /** Notes what has come, and gives the files with any burst among them held. */
  private admit({ present, arrivals }: Scan, rules: FolderRule[]): KnownFile[] {
    this.quietTimes.see(present.map(({ file }) => file));
    const burst = new Set(this.bursts.add(arrivals.map(({ path }) => path)));
    if (!burst.size) return present;

    this.hold([...burst], rules);
    const keys = rules.map(({ key }) => key);
    return present.map(({ file, entry }) => ({
      file,
      entry: burst.has(file.path) ? holding(entry, keys) : entry,
    }));
  }

  private hold(paths: string[], rules: FolderRule[]): void {
    const keys = rules.map(({ key }) => key);
    this.scanner.amendAll(paths, (entry) => holding(entry, keys));
  }

  /** Gives the files whose turn it is, and puts all else that it learns into `round`. */
  private async choose(scan: Scan, { sorting, config }: RoundParts, round: Round): Promise<DueFile[]> {
    const writeGuard = new WriteGuard();
    const now = sorting.now ?? Date.now();
    const sliceEnds = this.clock() + SLICE_MS;
    const due: DueFile[] = [];
    this.matches.keepOnly(scan.present.map(({ file }) => file));

    const asking = scan.unfinished.filter(({ left }) => !left);
    const { resumable } = await halfDone({ ...scan, unfinished: asking }, config.rules);
    round.waiting = resumable.filter(({ rule }) => rule.approved);
    const unfinished = new Set(scan.unfinished.map((one) => identityKey(one.likeness)));

    for (const present of scan.present) {
      const { file, entry } = present;
      if (entry.failed || (unfinished.size && unfinished.has(identityKey(file)))) continue;

      const rules = rulesSeeing(present, scan.reach(file));
      const open = rules.filter((rule) => mayTake(rule, entry));
      const isHeld = (rule: FolderRule): boolean => Boolean(entry.held?.includes(rule.key));
      const isWhollyHeld = open.every(isHeld);
      if (!open.length || (isWhollyHeld && entry.left)) continue;

      if (open.some(isHeld)) round.held++;
      if (!this.isSettled(file, Math.min(...rules.map(({ settle }) => settle)), round)) continue;

      let match = this.matches.recall(present, rules, now);
      if (!match && isWhollyHeld && this.clock() > sliceEnds) {
        Object.assign(round, { waiting: undefined, againIn: 0 });
        continue;
      }
      match ??= await matchRule(present, rules, { ...sorting, now });
      this.matches.keep(present, rules, match);
      round.againAt = least(round.againAt, match.changesAt);

      const taken = match.taken && open.includes(match.taken.rule) ? match.taken : undefined;
      if (taken && isHeld(taken.rule)) {
        if (!entry.left) round.waiting?.push(dueFor(present, taken, rules));
      } else if (taken || (match.error && !isWhollyHeld)) {
        if (!(await this.isReady(present, quietTimeOf(rules, taken?.rule), writeGuard, round))) continue;

        if (taken) due.push(dueFor(present, taken, rules));
        else round.failures.push(stopped(file, 'failed', match.error ?? ''));
      }
    }
    return due;
  }

  private async isReady(
    { file, entry }: KnownFile,
    quiet: number,
    writeGuard: WriteGuard,
    round: Round,
  ): Promise<boolean> {
    if (!this.isSettled(file, quiet, round)) return false;

    const reason = await reasonToWait(file, writeGuard, quiet);
    if (!reason) return true;

    const hasStalled = isIncomplete(reason) && this.quietTimes.quietFor(file) >= STALLED_MS;
    if (hasStalled && !entry.stalled) round.failures.push(stopped(file, 'skipped', t(WAIT_REASONS[reason])));
    this.quietTimes.putOff(file, { hasStalled });
    this.isSettled(file, quiet, round);
    return false;
  }

  private isSettled(file: ListedFile, quiet: number, round: Round): boolean {
    const wait = this.quietTimes.waitFor(file, quiet);
    if (!wait) return true;

    // Not every disk tells of a write.
    this.scanner.invalidate(file.path);
    round.againIn = least(round.againIn, wait);
    return false;
  }
}
