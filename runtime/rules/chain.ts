import { join } from 'node:path';
import { cause, Refusal } from '../base/errors';
import { fewAtOnce } from '../base/few-at-once';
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
import type { Fate, StepOutcome, PerformContext, PlanContext, World } from './planning';
import { kindOfAction } from './registry';
import type { ItemResult, Progress } from './result';
import { namesOf } from './steps';
import * as tools from './tools';
import { withResultKept } from './unclaimed';

/** An item on its way through the actions, with the dropped items that it came from. */
export interface Parcel {
  item: Item;
  results: ItemResult[];
  /** For an item that an earlier run left half done: the index of the action at which it goes on. */
  firstStep?: number;
}

/** Follows each item through a watch rule, so that a run which stops can go on where it was. */
export interface StepObserver {
  /** Hears the id that the run has in the history. */
  began(id: string): void;
  /** `fates` are what the step's plan says will become of the batch. */
  starting(batch: Parcel[], fates: Fate[], step: number): ObservedStep;
  finished(parcel: Parcel, step: number): Promise<void>;
}

export interface RunOptions {
  signal?: AbortSignal;
  progress?: (progress: Progress) => void;
  /** Missing where no action changes files. */
  recording?: Recording;
  telling?: HistoryEntryBuilder;
  observer?: StepObserver;
}

const isFilled = <T>(list: T[]): list is [T, ...T[]] => list.length > 0;

/** Takes items through a list of actions. Without `live` it only plans: the dry run is this same code. */
export class Chain {
  private readonly freePaths: FreePaths;
  private readonly stillness = new WriteGuard();
  private readonly giveWay = takingTurns();
  /** Snippets that were saved as files so that an action could work on them. */
  readonly saved: string[] = [];

  constructor(
    private readonly world: World,
    private readonly scope: Scope,
    private readonly live?: RunOptions,
    private readonly foresight: { thorough: boolean; signal?: AbortSignal } = { thorough: false },
  ) {
    this.freePaths = new FreePaths({ reserves: !live, compares: Boolean(live) || foresight.thorough });
  }

  async run(actions: Action[], start: Parcel[]): Promise<void> {
    const scope = (item: Item): Scope => ({ ...this.scope, ...itemScope(item), count: start.length });
    const ready = await this.withFacts(start, pictureFactsIn(actions));
    let parcels: Parcel[] = [];
    for (const [index, action] of withResultKept(actions).entries()) {
      parcels = parcels.concat(ready.filter(({ firstStep = 0 }) => firstStep === index));
      const kind = kindOfAction(action);
      if (kind.readsBytes?.(action)) parcels = this.withoutSealed(parcels);

      const seen = new Set<string>();
      const known = new Map<string, unknown>();
      const planning: PlanContext = {
        ...this.world,
        paths: new Set(parcels.map(({ item }) => item.path)),
        scope,
        shownScope: (item) => scope({ ...item, output: asLastDrawn(item.output) }),
        freePath: (wanted) => this.freePaths.find(wanted, (this.live ?? this.foresight).signal),
        sourceOf: (item) => this.sourceOf(item),
        once: (key) => !seen.has(key) && Boolean(seen.add(key)),
        kept<T>(key: string, work: () => T): T {
          if (!known.has(key)) known.set(key, work());
          return known.get(key) as T;
        },
      };

      const batches = kind.takes === 'all' ? [parcels] : parcels.map((parcel) => [parcel]);
      const next: Parcel[][] = [];
      for (const [at, batch] of batches.entries()) {
        const report = (fraction: number): void =>
          this.live?.progress?.({
            label: `${kind.words[1]} ${namesOf(batch.map(({ item }) => item))}`.trim(),
            fraction: (at + fraction) / batches.length,
          });
        const onward = await this.step(action, index, batch, planning, report);
        for (const parcel of this.live?.observer ? onward : [])
          await this.live?.observer?.finished(parcel, index);
        next.push(onward);
        await this.giveWay();
      }

      parcels = next.flat();
      if (this.live && kind.effect === 'changesFiles') await this.world.followed();
    }
  }

  private async step(
    action: Action,
    index: number,
    batch: Parcel[],
    planning: PlanContext,
    progress: (fraction: number) => void,
  ): Promise<Parcel[]> {
    const kind = kindOfAction(action);
    try {
      this.live?.signal?.throwIfAborted();
      const items: Item[] = [];
      for (const { item } of batch) items.push(await this.prepared(action, kind, item));
      if (!isFilled(items)) return [];

      const step = await kind.plan(action, items, planning, tools);
      if (!this.live) {
        await step.foresee?.(this.foresight);
        return this.settle(batch, step, kind.words[0]);
      }

      progress(0);
      const observed = this.live.observer?.starting(batch, step.fates, index);
      const outcome = await step.perform?.(this.performing(this.live, progress, observed));
      if (outcome && kind.gives) this.redact(outcome);
      this.tell(action, batch, outcome ?? step);
      return this.settle(batch, outcome ?? step, kind.words[2]);
    } catch (error) {
      return this.fail(batch, error);
    }
  }

  private fail(batch: Parcel[], error: unknown): [] {
    const status = (this.live ?? this.foresight).signal?.aborted ? 'cancelled' : 'failed';
    for (const result of batch.flatMap(({ results }) => results))
      Object.assign(result, { status, reason: redactorOf(this.scope).message(cause(error)) });
    return [];
  }

  /** Each fails by itself, so that one link does not hold up an archive of the rest. */
  private withoutSealed(parcels: Parcel[]): Parcel[] {
    const refusal = new Refusal('it is a link, and links in a watched folder are not followed');
    return parcels.flatMap((parcel) => (parcel.item.isSealed ? this.fail([parcel], refusal) : parcel));
  }

  /** Before the first action, since a converted copy no longer says when it was taken. */
  private async withFacts(parcels: Parcel[], wanted: string[]): Promise<Parcel[]> {
    if (!wanted.length) return parcels;

    const learning = fewAtOnce(parcels, (parcel) =>
      learnFacts(parcel.item, wanted, { source: parcel.item.dropped, signal: this.foresight.signal }).then(
        () => [parcel],
        (error: unknown) => this.fail([parcel], error),
      ),
    );
    return (await learning).flat();
  }

  /** A secret that comes back as `output` is neither shown nor handed on to a step that was not given it. */
  private redact({ fates }: StepOutcome): void {
    for (const fate of fates) if (!('stop' in fate)) fate.output = redactorOf(this.scope).text(fate.output);
  }

  private tell(action: Action, batch: Parcel[], { fates, detail }: StepOutcome): void {
    const step = `${kindOfAction(action).words[2]} ${detail}`;
    for (const [at, { item, results }] of batch.entries()) {
      const fate = fates[at];
      if (!detail || !fate || 'stop' in fate) continue;
      for (const result of results) this.live?.telling?.did(action, result, item.name, step);
    }
  }

  private settle(batch: Parcel[], { fates, detail }: StepOutcome, word: string): Parcel[] {
    const onward = new Map<Item, ItemResult[]>();
    batch.forEach(({ results }, at) => {
      const fate = fates[at];
      if (!fate) return;
      if (!('stop' in fate) && !onward.has(fate)) onward.set(fate, []);
      for (const result of results) {
        if ('stop' in fate) Object.assign(result, { status: fate.stop, reason: fate.reason });
        else {
          if (detail) result.steps.push(`${word} ${detail}`);
          result.result = fate.path || undefined;
          onward.get(fate)?.push(result);
        }
      }
    });
    return [...onward].map(([item, results]) => ({ item, results }));
  }

  private performing(
    { signal, recording, telling }: RunOptions,
    progress: PerformContext['progress'],
    observed: ObservedStep | undefined,
  ): PerformContext {
    return {
      signal,
      progress,
      stillness: this.stillness,
      recording() {
        if (!recording) throw new Error('An action changes files without saying so');
        return {
          witness: (act) => recording.witness(act, observed),
          note: (change) => recording.note(change),
        };
      },
      shelved(ids) {
        recording?.note({ change: 'shelved', ids });
        telling?.shelved.push(...ids);
      },
    };
  }

  private async prepared(action: Action, kind: ActionKind, item: Item): Promise<Item> {
    const usesPath = (): boolean =>
      kind.needsFile(action, item) || /file\.(path|folder)/.test(JSON.stringify(action));
    // Other programs and the shelf would be given a name that is not the file's.
    if (isRawName(item.path) && kind.effect !== 'changesFiles' && usesPath())
      throw new Refusal('its name is in an old encoding, not in Unicode; rename it first');
    if (item.path || !item.content || !usesPath()) return item;

    const path = join(this.world.own.fresh(), item.name);
    if (this.live) {
      await publishBytes(path, 'keepBoth', item.content);
      await this.stillness.trust(path);
      this.saved.push(path);
    }
    return placed(item, path);
  }

  private sourceOf(item: Item): ByteSource | undefined {
    if (this.live) return item.path || item.content;
    return item.planned ? undefined : (item.dropped ?? item.content);
  }
}
