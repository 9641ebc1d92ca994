import { cause } from '../base/errors';
import { t } from '../base/messages';
import type { TidyChoice, TidyPlan, WatchedFolder } from '../protocol/history';
import type { DropResult, ItemResult } from '../rules/result';
import { scannerOf, watchContextOf } from './context';
import type { WatchedNook, WatcherHost } from './host';
import { planFor, tokenOf, type OfferedPlan } from './plan';
import { Rounds, type Round } from './rounds';
import type { WatchRunOptions } from './run/run';
import { Listener } from './scan/listener';
import type { Listing } from './scan/listing';
import type { FolderScanner } from './scan/scanner';
import { Scheduler } from './scheduler';
import { backlogOf, tidy, type WatchContext } from './tidy';
import { FolderStatus } from './troubles';

/** How long after an event the folder is looked at. `together` lets files that came at once settle into one run. */
const WAIT_MS = { named: 200, written: 1000, together: 300, afterFailure: 60_000 };

const PLAN_CARD = '\0plan';

/** Watches the folders of one running nook. */
export class Watcher {
  private readonly scanner: FolderScanner;
  private readonly rounds: Rounds;
  private readonly status: FolderStatus;
  private readonly stop = new AbortController();
  private readonly scheduler = new Scheduler(
    () => void this.check(),
    () => this.listener.poll(),
  );
  private readonly listener = new Listener({
    named: (path) => this.onEvent(path, WAIT_MS.named),
    written: (path) => this.onEvent(path, WAIT_MS.written),
  });
  private queued?: Promise<void>;
  private listening = false;
  private offered?: OfferedPlan;
  /** The files of a plan that the user has put off. */
  private putOff = new Set<string>();
  private failure = '';

  constructor(
    private readonly nook: WatchedNook,
    private readonly host: WatcherHost,
  ) {
    this.scanner = scannerOf(nook);
    this.rounds = new Rounds(this.scanner);
    this.status = new FolderStatus((sentence) => host.reporter.tell(sentence, 'trouble'));
  }

  get paused(): boolean {
    return this.scanner.paused;
  }

  /** The folders of its approved rules. */
  get folders(): WatchedFolder[] {
    return this.status.folders;
  }

  get plan(): TidyPlan | undefined {
    return this.offered?.shown;
  }

  /** Resolves when a round that began after this call has ended. It never rejects. */
  check(): Promise<void> {
    return (this.queued ??= this.scanner.queue(async () => {
      this.queued = undefined;
      if (!this.stop.signal.aborted) await this.round().catch((error: unknown) => this.failed(error));
    }));
  }

  /** For when events may have been missed. */
  lookAfresh(): Promise<void> {
    this.scanner.invalidate();
    return this.check();
  }

  /** What comes meanwhile is handled afterwards, as if Nook had been off. */
  async pause({ paused }: { paused: boolean }): Promise<void> {
    this.scanner.paused = paused;
    this.host.changed();
    await this.check();
  }

  /** Offers the plan for all that `tidy` would do. Gives whether there is any. */
  review(): Promise<boolean> {
    return this.scanner.queue(async () => {
      const watch = this.watchContext();
      const { due, scan } = await backlogOf(watch, { asked: true, unapproved: false, dryRun: true });
      const others =
        scan.present.filter(({ entry }) => entry.held && !entry.done && !entry.own).length - due.length;
      if (due.length) this.offer(await planFor(due, watch.context, { others, asked: true }));
      return due.length > 0;
    });
  }

  async answer(token: string, choice: TidyChoice): Promise<void> {
    const plan = this.offered;
    if (plan?.shown.token !== token) return;

    // A plan that is being carried out counts as put off too, so that a round in between does not offer it again.
    this.putOff = new Set(plan.files.keys());
    this.offer(undefined);
    if (choice === 'later') return;

    await this.scanner.queue(() => (choice === 'yes' ? this.carryOut(plan) : this.leave()));
    this.putOff.clear();
    await this.check();
  }

  /** Resolves once no round is at work. */
  dispose(): Promise<void> {
    this.stop.abort();
    this.stopListening();
    return this.scanner.queue(async () => undefined);
  }

  private watchContext(): WatchContext {
    return watchContextOf(this.nook, { signal: this.stop.signal });
  }

  private onEvent(path: string | undefined, wait: number): void {
    this.scanner.invalidate(path);
    this.scheduler.within(wait);
  }

  private stopListening(): void {
    this.listening = false;
    this.listener.close();
    this.scheduler.stop();
  }

  private listed(listings: Listing[]): void {
    if (this.stop.signal.aborted) return;

    this.status.update(listings);
    this.listener.follow(listings);
    this.listening = true;
    this.host.changed();
  }

  private async round(): Promise<void> {
    const watch = this.watchContext();
    if (this.paused || !watch.config.rules.some(({ approved }) => approved)) return this.standBy(watch);

    await this.listener.note();
    const round = await this.rounds.run({
      ...watch,
      listened: this.listening && !this.listener.hasUnwatched,
      listed: (listings) => this.listed(listings),
      track: (work) => this.track(work),
    });
    if (this.stop.signal.aborted) return;

    this.failure = '';
    this.scheduler.pollAs(this.listener.needsPolling ? 'eager' : 'calm');
    this.scheduler.at(round.againAt);
    if (round.againIn !== undefined) this.scheduler.within(round.againIn && round.againIn + WAIT_MS.together);
    this.status.replaced(round.replaced);
    this.report(round.result, round.failures, watch);
    await this.ask(round, watch);
  }

  /** With nothing to watch, it still scans, so that the ledger knows which rules are approved. */
  private async standBy({ config }: WatchContext): Promise<void> {
    this.stopListening();
    if (!this.plan?.asked) this.offer(undefined);
    this.status.update((await this.scanner.scan(config)).listings);
    this.host.changed();
  }

  private track<T>(work: (options: WatchRunOptions) => Promise<T>): Promise<T> {
    const { signal } = this.stop;
    signal.throwIfAborted();
    return this.host.tasks.track(t('Tidying'), (options) =>
      work({ ...options, isQuitting: () => signal.aborted }),
    );
  }

  private report(result: DropResult | undefined, failures: ItemResult[], { config }: WatchContext): void {
    const items = [...(result?.items ?? []), ...failures];
    if (!items.length || this.stop.signal.aborted) return;

    const whole = {
      dryRun: false,
      unapproved: [],
      ...result,
      items,
      ok: Boolean(result?.ok) && !failures.length,
    };
    this.host.results.reportUnasked(whole, config.rules);
  }

  private async ask({ waiting, held }: Round, { context }: WatchContext): Promise<void> {
    if (!waiting || this.plan?.asked) return;
    if (waiting.every(({ file }) => this.putOff.has(file.path))) return this.offer(undefined);
    if (tokenOf(waiting) === this.plan?.token) return;

    const plan = await planFor(waiting, context, { others: held - waiting.length, asked: false });
    const text = t('{count, plural, one {# file} other {# files}} to tidy. Open to see the plan.', {
      count: waiting.length,
    });
    if (!this.offered) this.host.cards.post({ id: PLAN_CARD, icon: 'list-checks', text });
    this.offer(plan);
  }

  private offer(plan: OfferedPlan | undefined): void {
    if (this.offered && !plan) this.host.cards.dismiss(PLAN_CARD);
    this.offered = plan;
    this.host.changed();
  }

  private async carryOut(plan: OfferedPlan): Promise<void> {
    const watch = this.watchContext();
    this.report(await this.track((options) => tidy(watch, options, plan)), [], watch);
  }

  private async leave(): Promise<void> {
    await this.scanner.scan(this.watchContext().config);
    this.scanner.update((ledger) => ({
      ...ledger,
      files: ledger.files.map((entry) => (entry.held ? { ...entry, left: true } : entry)),
      unfinished: ledger.unfinished.map((one) => ({ ...one, left: true })),
    }));
  }

  /** A failure such as a full disk is reported once, and the round is tried again later. */
  private failed(error: unknown): void {
    if (this.stop.signal.aborted) return;

    if (cause(error) !== this.failure) this.host.reporter.failed(error);
    this.failure = cause(error);
    this.scheduler.within(WAIT_MS.afterFailure);
  }
}
