// The work of the running app: one round for each time that something may have changed.
import { identityKey } from '../../files/stamp';
import { WriteGuard } from '../../files/write-guard';
import type { DropContext } from '../drop';
import type { DropResult, ItemResult, ItemStatus } from '../result';
import type { SortOptions } from '../sorting';
import { lookAfter } from './aftermath';
import { dueFor, type Due } from './due';
import { holding, type Present } from './ledger';
import type { Listing, ListedFile } from './listing';
import type { WatchConfig, Scan, FolderScanner } from './lookout';
import { isIncomplete, reasonToWait, WAIT_REASONS, quietTimeOf } from './readiness';
import { halfDone } from './resume';
import type { FolderRule } from './rule';
import { runDue, stopped, withoutNested, type Running } from './run';
import { QuietTimes } from './settling';
import { judge, mayTake, rulesSeeing, MatchCache } from './verdicts';
import { BURST, BurstDetector } from './waves';

/** Files that are held are judged for this long at a time, so that an arrival does not wait for them all. */
const SLICE_MS = 1000;
/** A file that has been incomplete and unchanged for this long is told of. */
const STALLED_MS = 30_000;

export interface RoundParts {
  brief: WatchConfig;
  context: DropContext;
  sorting: SortOptions;
  listened: boolean;
  /** Hears which folders there are, before anything slow. */
  listed(listings: Listing[]): void;
  track<T>(work: (options: Running) => Promise<T>): Promise<T>;
}

export interface Round {
  replaced: string[];
  result?: DropResult;
  /** Files whose conditions could not be tested, and, as skipped, those that have stayed incomplete. */
  failures: ItemResult[];
  /** What waits for the user's yes. Missing until all of it is known. */
  waiting?: Due[];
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
  private readonly settling: QuietTimes;
  private readonly waves: BurstDetector;
  private readonly verdicts = new MatchCache();

  constructor(
    private readonly lookout: FolderScanner,
    /** In milliseconds. It never jumps. */
    private readonly clock: () => number = () => performance.now(),
  ) {
    this.settling = new QuietTimes(clock);
    this.waves = new BurstDetector(clock);
  }

  /** For use within the lookout's `alone`. */
  async run(parts: RoundParts): Promise<Round> {
    const look = await this.lookout.look(parts.brief, { listened: parts.listened });
    parts.listed(look.listings);
    const present = this.admit(look, parts.brief.rules);
    const round: Round = { replaced: look.replaced, failures: [], waiting: [], held: 0 };

    const due = withoutNested(await this.choose({ ...look, present }, parts, round));
    const pathsOf = (status: ItemStatus): string[] =>
      round.failures.filter((item) => item.status === status).map(({ path }) => path);
    this.lookout.amendAll(pathsOf('failed'), (entry) => ({ ...entry, failed: true }));
    this.lookout.amendAll(pathsOf('skipped'), (entry) => ({ ...entry, stalled: true }));
    if (!due.length || this.lookout.paused) return round;

    // Also files that grow old together, and what a burst left when Nook was stopped.
    if (due.length > BURST)
      this.hold(
        due.map(({ file }) => file.path),
        parts.brief.rules,
      );
    else round.result = await this.act(due, parts);
    return { ...round, waiting: undefined, againIn: 0 };
  }

  private async act(due: Due[], { brief, context, track }: RoundParts): Promise<DropResult> {
    const ran = await track((options) => runDue(due, this.lookout, context, options));
    const after = await lookAfter(ran, this.lookout, brief, { unapproved: false });
    if (after) this.admit(after, brief.rules);
    return ran.result;
  }

  /** Notes what has come, and gives the files with any burst among them held. */
  private admit({ present, arrivals }: Scan, rules: FolderRule[]): Present[] {
    this.settling.see(present.map(({ file }) => file));
    const burst = new Set(this.waves.add(arrivals.map(({ path }) => path)));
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
    this.lookout.amendAll(paths, (entry) => holding(entry, keys));
  }

  /** Gives the files whose turn it is, and puts all else that it learns into `round`. */
  private async choose(look: Scan, { sorting, brief }: RoundParts, round: Round): Promise<Due[]> {
    const stillness = new WriteGuard();
    const now = sorting.now ?? Date.now();
    const sliceEnds = this.clock() + SLICE_MS;
    const due: Due[] = [];
    this.verdicts.keepOnly(look.present.map(({ file }) => file));

    const asking = look.unfinished.filter(({ left }) => !left);
    const { resumable } = await halfDone({ ...look, unfinished: asking }, brief.rules);
    round.waiting = resumable.filter(({ rule }) => rule.approved);
    const unfinished = new Set(look.unfinished.map((one) => identityKey(one.likeness)));

    for (const present of look.present) {
      const { file, entry } = present;
      if (entry.failed || (unfinished.size && unfinished.has(identityKey(file)))) continue;

      const rules = rulesSeeing(present, look.reach(file));
      const open = rules.filter((rule) => mayTake(rule, entry));
      const isHeld = (rule: FolderRule): boolean => Boolean(entry.held?.includes(rule.key));
      const isWhollyHeld = open.every(isHeld);
      if (!open.length || (isWhollyHeld && entry.left)) continue;

      if (open.some(isHeld)) round.held++;
      if (!this.isSettled(file, Math.min(...rules.map(({ settle }) => settle)), round)) continue;

      let verdict = this.verdicts.recall(present, rules, now);
      if (!verdict && isWhollyHeld && this.clock() > sliceEnds) {
        Object.assign(round, { waiting: undefined, againIn: 0 });
        continue;
      }
      verdict ??= await judge(present, rules, { ...sorting, now });
      this.verdicts.keep(present, rules, verdict);
      round.againAt = least(round.againAt, verdict.changesAt);

      const taken = verdict.taken && open.includes(verdict.taken.rule) ? verdict.taken : undefined;
      if (taken && isHeld(taken.rule)) {
        if (!entry.left) round.waiting?.push(dueFor(present, taken, rules));
      } else if (taken || (verdict.error && !isWhollyHeld)) {
        if (!(await this.isReady(present, quietTimeOf(rules, taken?.rule), stillness, round))) continue;

        if (taken) due.push(dueFor(present, taken, rules));
        else round.failures.push(stopped(file, 'failed', verdict.error ?? ''));
      }
    }
    return due;
  }

  private async isReady(
    { file, entry }: Present,
    quiet: number,
    stillness: WriteGuard,
    round: Round,
  ): Promise<boolean> {
    if (!this.isSettled(file, quiet, round)) return false;

    const obstacle = await reasonToWait(file, stillness, quiet);
    if (!obstacle) return true;

    const hasStalled = isIncomplete(obstacle) && this.settling.quietFor(file) >= STALLED_MS;
    if (hasStalled && !entry.stalled) round.failures.push(stopped(file, 'skipped', WAIT_REASONS[obstacle]));
    this.settling.putOff(file, { hasStalled });
    this.isSettled(file, quiet, round);
    return false;
  }

  private isSettled(file: ListedFile, quiet: number, round: Round): boolean {
    const wait = this.settling.waitFor(file, quiet);
    if (!wait) return true;

    // Not every disk tells of a write.
    this.lookout.outdate(file.path);
    round.againIn = least(round.againIn, wait);
    return false;
  }
}
