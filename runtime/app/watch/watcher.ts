import { cause } from '../../base/errors';
import { plural } from '../../base/text';
import type { Cards } from '../../notch/cards';
import type { TidyChoice, TidyPlan, WatchedFolder } from '../../protocol/history';
import type { DropResult, ItemResult } from '../../rules/result';
import { Listener } from '../../rules/watch/listener';
import type { Listing } from '../../rules/watch/listing';
import type { FolderScanner } from '../../rules/watch/lookout';
import { Rounds, type Round } from '../../rules/watch/rounds';
import type { Running } from '../../rules/watch/run';
import { backlogOf, tidy, type TidyParts } from '../../rules/watch/tidy';
import type { Results } from '../drops/results';
import type { Nook } from '../nook';
import type { Reporter } from '../reporter';
import type { Tasks } from '../tasks';
import { Alarm } from './alarm';
import { lookoutOf, partsOf } from './parts';
import { planFor, tokenOf, type OfferedPlan } from './plan';
import { Troubles } from './troubles';

/** How long after an event the folder is looked at. `together` lets files that came at once settle into one run. */
const WAIT_MS = { named: 200, written: 1000, together: 300, afterFailure: 60_000 };

export interface WatcherParts {
  tasks: Tasks;
  cards: Pick<Cards, 'post' | 'dismiss'>;
  reporter: Reporter;
  results: Pick<Results, 'reportUnasked'>;
  changed(): void;
}

const PLAN_CARD = '\0plan';

/** Watches the folders of one running nook. */
export class Watcher {
  private readonly lookout: FolderScanner;
  private readonly rounds: Rounds;
  private readonly troubles: Troubles;
  private readonly stop = new AbortController();
  private readonly alarm = new Alarm(
    () => void this.look(),
    () => this.listener.poll(),
  );
  private readonly listener = new Listener({
    named: (path) => this.heard(path, WAIT_MS.named),
    written: (path) => this.heard(path, WAIT_MS.written),
  });
  private queued?: Promise<void>;
  private listening = false;
  private offered?: OfferedPlan;
  /** The files of a plan that the user has put off. */
  private putOff = new Set<string>();
  private failure = '';

  constructor(
    private readonly nook: Nook,
    private readonly parts: WatcherParts,
  ) {
    this.lookout = lookoutOf(nook);
    this.rounds = new Rounds(this.lookout);
    this.troubles = new Troubles((sentence) => parts.reporter.tell(sentence, 'trouble'));
  }

  get paused(): boolean {
    return this.lookout.paused;
  }

  /** Those of its approved rules. */
  get folders(): WatchedFolder[] {
    return this.troubles.folders;
  }

  get plan(): TidyPlan | undefined {
    return this.offered?.shown;
  }

  /** Resolves when a round that began after this call has ended. It never rejects. */
  look(): Promise<void> {
    return (this.queued ??= this.lookout.alone(async () => {
      this.queued = undefined;
      if (!this.stop.signal.aborted) await this.round().catch((error: unknown) => this.failed(error));
    }));
  }

  /** For when events may have been missed. */
  lookAfresh(): Promise<void> {
    this.lookout.outdate();
    return this.look();
  }

  /** What comes meanwhile is handled afterwards, as if Nook had been off. */
  async pause({ paused }: { paused: boolean }): Promise<void> {
    this.lookout.paused = paused;
    this.parts.changed();
    await this.look();
  }

  /** Offers the plan for all that `tidy` would do. Gives whether there is any. */
  review(): Promise<boolean> {
    return this.lookout.alone(async () => {
      const parts = this.tidyParts();
      const { due, look } = await backlogOf(parts, { asked: true, unapproved: false, dryRun: true });
      const others =
        look.present.filter(({ entry }) => entry.held && !entry.done && !entry.own).length - due.length;
      if (due.length) this.offer(await planFor(due, parts.context, { others, asked: true }));
      return due.length > 0;
    });
  }

  async answer(token: string, choice: TidyChoice): Promise<void> {
    const plan = this.offered;
    if (plan?.shown.token !== token) return;

    // Until it has been carried out, too, so that a round in between does not offer it again.
    this.putOff = new Set(plan.files.keys());
    this.offer(undefined);
    if (choice === 'later') return;

    await this.lookout.alone(() => (choice === 'yes' ? this.carryOut(plan) : this.leave()));
    this.putOff.clear();
    await this.look();
  }

  /** Resolves once no round is at work. */
  dispose(): Promise<void> {
    this.stop.abort();
    this.rest();
    return this.lookout.alone(async () => undefined);
  }

  private tidyParts(): TidyParts {
    return partsOf(this.nook, { signal: this.stop.signal });
  }

  private heard(path: string | undefined, wait: number): void {
    this.lookout.outdate(path);
    this.alarm.within(wait);
  }

  private rest(): void {
    this.listening = false;
    this.listener.close();
    this.alarm.stop();
  }

  private listed(listings: Listing[]): void {
    if (this.stop.signal.aborted) return;

    this.troubles.see(listings);
    this.listener.follow(listings);
    this.listening = true;
    this.parts.changed();
  }

  private async round(): Promise<void> {
    const parts = this.tidyParts();
    if (this.paused || !parts.brief.rules.some(({ approved }) => approved)) return this.standBy(parts);

    await this.listener.note();
    const round = await this.rounds.run({
      ...parts,
      listened: this.listening && !this.listener.isDeaf,
      listed: (listings) => this.listed(listings),
      track: (work) => this.track(work),
    });
    if (this.stop.signal.aborted) return;

    this.failure = '';
    this.alarm.pollAs(this.listener.needsPolling ? 'eager' : 'calm');
    this.alarm.at(round.againAt);
    if (round.againIn !== undefined) this.alarm.within(round.againIn && round.againIn + WAIT_MS.together);
    this.troubles.replaced(round.replaced);
    this.report(round.result, round.failures, parts);
    await this.ask(round, parts);
  }

  /** Even so the ledger must learn when a rule is approved, or no longer is. */
  private async standBy({ brief }: TidyParts): Promise<void> {
    this.rest();
    if (!this.plan?.asked) this.offer(undefined);
    this.troubles.see((await this.lookout.look(brief)).listings);
    this.parts.changed();
  }

  private track<T>(work: (options: Running) => Promise<T>): Promise<T> {
    const { signal } = this.stop;
    signal.throwIfAborted();
    return this.parts.tasks.track('Tidying', (options) =>
      work({ ...options, isQuitting: () => signal.aborted }),
    );
  }

  private report(result: DropResult | undefined, failures: ItemResult[], { brief }: TidyParts): void {
    const items = [...(result?.items ?? []), ...failures];
    if (!items.length || this.stop.signal.aborted) return;

    const whole = {
      dryRun: false,
      unapproved: [],
      ...result,
      items,
      ok: Boolean(result?.ok) && !failures.length,
    };
    this.parts.results.reportUnasked(whole, brief.rules);
  }

  private async ask({ waiting, held }: Round, { context }: TidyParts): Promise<void> {
    if (!waiting || this.plan?.asked) return;
    if (waiting.every(({ file }) => this.putOff.has(file.path))) return this.offer(undefined);
    if (tokenOf(waiting) === this.plan?.token) return;

    const plan = await planFor(waiting, context, { others: held - waiting.length, asked: false });
    const text = `${plural(waiting.length, 'file')} to tidy. Open to see the plan.`;
    if (!this.offered) this.parts.cards.post({ id: PLAN_CARD, icon: 'list-checks', text });
    this.offer(plan);
  }

  private offer(plan: OfferedPlan | undefined): void {
    if (this.offered && !plan) this.parts.cards.dismiss(PLAN_CARD);
    this.offered = plan;
    this.parts.changed();
  }

  private async carryOut(plan: OfferedPlan): Promise<void> {
    const parts = this.tidyParts();
    this.report(await this.track((options) => tidy(parts, options, plan)), [], parts);
  }

  private async leave(): Promise<void> {
    await this.lookout.look(this.tidyParts().brief);
    this.lookout.update((ledger) => ({
      ...ledger,
      files: ledger.files.map((entry) => (entry.held ? { ...entry, left: true } : entry)),
      unfinished: ledger.unfinished.map((one) => ({ ...one, left: true })),
    }));
  }

  /** A full disk, say. It is told once, and tried again now and then. */
  private failed(error: unknown): void {
    if (this.stop.signal.aborted) return;

    if (cause(error) !== this.failure) this.parts.reporter.failed(error);
    this.failure = cause(error);
    this.alarm.within(WAIT_MS.afterFailure);
  }
}
