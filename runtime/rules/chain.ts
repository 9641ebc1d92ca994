import { join } from 'node:path';
import { cause, Refusal } from '../base/errors';
import { fewAtOnce } from '../base/few-at-once';
import { t } from '../base/messages';
import { asLastDrawn } from '../base/terminal-text';
import type { Action } from '../base/types';
import type { ByteSource } from '../files/contents/source';
import { publishBytes } from '../files/publish';
import { isRawName } from '../files/raw-names';
import { WriteGuard } from '../files/write-guard';
import { takingTurns } from '../os/turns';
import { redactorOf } from '../template/secrets';
import type { Scope } from '../template/variables';
import type { ActionKind } from './action';
import { learnFacts, pictureFactsIn } from './facts';
import { FreePaths } from './free-paths';
import type { ObservedStep, Recording } from './history/recording';
import type { HistoryEntryBuilder } from './history/entry-builder';
import { itemScope, placed, type Item } from './item';
import type { ItemOutcome, PerformContext, PlanContext, StepOutcome, ActionEnvironment } from './planning';
import { kindOfAction } from './registry';
import type { ItemResult, Progress } from './result';
import * as tools from './tools';
import { withResultKept } from './unclaimed';

/** An item on its way through the actions, with the dropped items that it came from. */
export interface TrackedItem {
  item: Item;
  results: ItemResult[];
  /** For an item that an earlier run left half done: the index of the action at which it goes on. */
  firstStep?: number;
}

/** Follows each item through a watch rule, so that a run which stops can go on where it was. */
export interface StepObserver {
  /** Is given the id that the run has in the history. */
  began(id: string): void;
  /** `planned` is what the step's plan says will become of the batch. */
  starting(batch: TrackedItem[], planned: ItemOutcome[], step: number): ObservedStep;
  finished(one: TrackedItem, step: number): Promise<void>;
}

interface RunOptions {
  signal?: AbortSignal;
  progress?: (progress: Progress) => void;
  /** Missing where no action changes files. */
  recording?: Recording;
  history?: HistoryEntryBuilder;
  observer?: StepObserver;
}

const isFilled = <T>(list: T[]): list is [T, ...T[]] => list.length > 0;

export interface PlanOptions {
  /** Also tries out what takes long, such as comparing contents and converting pictures. */
  thorough: boolean;
  /** A step for several items names each item in that item's own result. */
  itemByItem?: boolean;
  signal?: AbortSignal;
}

const namesOf = (items: Item[]): string =>
  items.length === 1
    ? (items[0]?.name ?? '')
    : t('{count, plural, one {# item} other {# items}}', { count: items.length });

/** Takes items through a list of actions. Without `live` it only plans: the dry run is this same code. */
export class Chain {
  private readonly freePaths: FreePaths;
  private readonly writeGuard = new WriteGuard();
  private readonly giveWay = takingTurns();
  /** Snippets that were saved as files so that an action could work on them. */
  readonly saved: string[] = [];

  constructor(
    private readonly environment: ActionEnvironment,
    private readonly scope: Scope,
    private readonly live?: RunOptions,
    private readonly planOptions: PlanOptions = { thorough: false },
  ) {
    this.freePaths = new FreePaths({ reserves: !live, compares: Boolean(live) || planOptions.thorough });
  }

  async run(actions: Action[], start: TrackedItem[]): Promise<void> {
    const scope = (item: Item): Scope => ({ ...this.scope, ...itemScope(item), count: start.length });
    const ready = await this.withFacts(start, pictureFactsIn(actions));
    let tracked: TrackedItem[] = [];
    for (const [index, action] of withResultKept(actions).entries()) {
      tracked = tracked.concat(ready.filter(({ firstStep = 0 }) => firstStep === index));
      const kind = kindOfAction(action);
      if (kind.readsBytes?.(action)) tracked = this.withoutSealed(tracked);

      const seen = new Set<string>();
      const known = new Map<string, unknown>();
      const planning: PlanContext = {
        ...this.environment,
        paths: new Set(tracked.map(({ item }) => item.path)),
        scope,
        shownScope: (item) => scope({ ...item, output: asLastDrawn(item.output) }),
        freePath: (wanted) => this.freePaths.find(wanted, (this.live ?? this.planOptions).signal),
        sourceOf: (item) => this.sourceOf(item),
        once: (key) => !seen.has(key) && Boolean(seen.add(key)),
        cached<T>(key: string, work: () => T): T {
          if (!known.has(key)) known.set(key, work());
          return known.get(key) as T;
        },
      };

      const batches = kind.takes === 'all' ? [tracked] : tracked.map((one) => [one]);
      const next: TrackedItem[][] = [];
      for (const [at, batch] of batches.entries()) {
        const report = (fraction: number): void =>
          this.live?.progress?.({
            label: t(kind.working, { name: namesOf(batch.map(({ item }) => item)) }).trim(),
            fraction: (at + fraction) / batches.length,
          });
        const onward = await this.runStep(action, index, batch, planning, report);
        for (const one of this.live?.observer ? onward : []) await this.live?.observer?.finished(one, index);
        next.push(onward);
        await this.giveWay();
      }

      tracked = next.flat();
      if (this.live && kind.effect === 'changesFiles') await this.environment.followed();
    }
  }

  private async runStep(
    action: Action,
    index: number,
    batch: TrackedItem[],
    planning: PlanContext,
    progress: (fraction: number) => void,
  ): Promise<TrackedItem[]> {
    const kind = kindOfAction(action);
    try {
      this.live?.signal?.throwIfAborted();
      const items: Item[] = [];
      for (const { item } of batch) items.push(await this.prepared(action, kind, item));
      if (!isFilled(items)) return [];

      const plan = await kind.plan(action, items, planning, tools);
      if (!this.live) {
        await plan.verify?.(this.planOptions);
        return this.applyOutcome(action, batch, plan);
      }

      progress(0);
      const observed = this.live.observer?.starting(batch, plan.outcomes, index);
      const outcome = await plan.perform?.(this.performContext(this.live, progress, observed));
      if (outcome && kind.gives) this.redact(outcome);
      return this.applyOutcome(action, batch, outcome ?? plan);
    } catch (error) {
      return this.fail(batch, error);
    }
  }

  private fail(batch: TrackedItem[], error: unknown): [] {
    const status = (this.live ?? this.planOptions).signal?.aborted ? 'cancelled' : 'failed';
    for (const result of batch.flatMap(({ results }) => results))
      Object.assign(result, { status, reason: redactorOf(this.scope).message(cause(error)) });
    return [];
  }

  /** Each sealed link fails by itself, so that one link does not hold up an archive of the rest. */
  private withoutSealed(tracked: TrackedItem[]): TrackedItem[] {
    const refusal = new Refusal(t('it is a link, and links in a watched folder are not followed'));
    return tracked.flatMap((one) => (one.item.isSealed ? this.fail([one], refusal) : one));
  }

  /** Facts are read before the first action, since a converted copy no longer says when it was taken. */
  private async withFacts(tracked: TrackedItem[], wanted: string[]): Promise<TrackedItem[]> {
    if (!wanted.length) return tracked;

    const learning = fewAtOnce(tracked, (one) =>
      learnFacts(one.item, wanted, { source: one.item.dropped, signal: this.planOptions.signal }).then(
        () => [one],
        (error: unknown) => this.fail([one], error),
      ),
    );
    return (await learning).flat();
  }

  /** A secret that comes back as `output` is neither shown nor handed on to a step that was not given it. */
  private redact({ outcomes }: StepOutcome): void {
    for (const outcome of outcomes)
      if (!('stop' in outcome)) outcome.output = redactorOf(this.scope).text(outcome.output);
  }

  /** Writes a step into the results and the history, and gives the items that go on to the next action. */
  private applyOutcome(action: Action, batch: TrackedItem[], { outcomes, step }: StepOutcome): TrackedItem[] {
    const [planned, done] = (step && kindOfAction(action).steps[step.code]) ?? [];
    const text = this.live ? done : planned;
    const named = step?.items ?? batch.map(({ item }) => item);
    const sentenceFor = (name: string): string | undefined => text && t(text, { ...step?.values, name });
    const shared = this.planOptions.itemByItem && named.length > 1 ? undefined : sentenceFor(namesOf(named));

    const onward = new Map<Item, ItemResult[]>();
    for (const [at, { item, results }] of batch.entries()) {
      const outcome = outcomes[at];
      if (!outcome) continue;
      if ('stop' in outcome) {
        for (const result of results) Object.assign(result, { status: outcome.stop, reason: outcome.reason });
        continue;
      }

      if (!onward.has(outcome)) onward.set(outcome, []);
      for (const result of results) {
        const sentence = shared ?? sentenceFor(result.name);
        if (sentence) result.steps.push(sentence);
        if (step) this.live?.history?.addStep(result, action, step, item.name);
        result.result = outcome.path || undefined;
        onward.get(outcome)?.push(result);
      }
    }
    return [...onward].map(([item, results]) => ({ item, results }));
  }

  private performContext(
    { signal, recording, history }: RunOptions,
    progress: PerformContext['progress'],
    observed: ObservedStep | undefined,
  ): PerformContext {
    return {
      signal,
      progress,
      writeGuard: this.writeGuard,
      recording() {
        if (!recording) throw new Error('An action changes files without saying so');
        return {
          logOf: (operation) => recording.logOf(operation, observed),
          note: (change) => recording.note(change),
        };
      },
      shelved(ids) {
        recording?.note({ change: 'shelved', ids });
        history?.shelved.push(...ids);
      },
    };
  }

  private async prepared(action: Action, kind: ActionKind, item: Item): Promise<Item> {
    const usesPath = (): boolean =>
      kind.needsFile(action, item) || /file\.(path|folder)/.test(JSON.stringify(action));
    // Other programs and the shelf would be given a name that is not the file's.
    if (isRawName(item.path) && kind.effect !== 'changesFiles' && usesPath())
      throw new Refusal(t('its name is in an old encoding, not in Unicode; rename it first'));
    if (item.path || !item.content || !usesPath()) return item;

    const path = join(this.environment.own.fresh(), item.name);
    if (this.live) {
      await publishBytes(path, 'keepBoth', item.content);
      await this.writeGuard.trust(path);
      this.saved.push(path);
    }
    return placed(item, path);
  }

  private sourceOf(item: Item): ByteSource | undefined {
    if (this.live) return item.path || item.content;
    return item.planned ? undefined : (item.dropped ?? item.content);
  }
}
