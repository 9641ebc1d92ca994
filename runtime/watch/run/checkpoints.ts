import { lstat } from '../../files/disk';
import { stampOf, type FileStamp } from '../../files/stamp';
import type { TrackedItem, StepObserver } from '../../rules/chain';
import type { Lineage } from '../../rules/history/placements';
import type { ObservedStep } from '../../rules/history/recording';
import type { ItemOutcome } from '../../rules/planning';
import { kindOfAction } from '../../rules/registry';
import type { ItemResult } from '../../rules/result';
import { withResultKept } from '../../rules/unclaimed';
import type { FolderRule } from '../rule';
import type { DueFile } from './due';
import type { Checkpoint, StepLog } from './step-log';

const NO_FILE: FileStamp = { inode: 0, born: 0, size: 0, modified: 0 };

type Position = Pick<Checkpoint, 'next' | 'prefix' | 'isLast'> & { keepsOutput: boolean };

function positionAfter(rule: FolderRule, step: number): Position {
  const [action, ...later] = withResultKept(rule.do).slice(step);
  return {
    next: step + 1,
    prefix: rule.keyUpTo(step + 1),
    isLast: !action || !later.length || kindOfAction(action).leaves !== 'item',
    // What a command printed is stored only for a step that is still to read it.
    keepsOutput: JSON.stringify(later).includes('output'),
  };
}

/** Notes each step of one run in the log. */
export class Checkpoints implements StepObserver {
  /** The steps that were finished, in order. */
  readonly reached: Checkpoint[] = [];
  private readonly dueOf: Map<ItemResult | undefined, DueFile>;
  private readonly positions = new Map<string, Position>();
  /** Where the step that is at work has moved its file from. */
  private movedFrom?: string;
  private run = '';

  /** `results` are in the order of `all`. */
  constructor(
    all: DueFile[],
    results: ItemResult[],
    private readonly log: StepLog,
  ) {
    this.dueOf = new Map(all.map((due, at) => [results[at], due]));
  }

  began(id: string): void {
    this.run = id;
  }

  starting(batch: TrackedItem[], [item]: ItemOutcome[], step: number): ObservedStep {
    const results = batch.flatMap((parcel) => parcel.results);
    this.movedFrom = undefined;
    return {
      lineage: this.lineageOf(results),
      beforeRename: async ({ via, to, stats }, movedFrom) => {
        if (!item || 'stop' in item) return;

        const likeness = stampOf(stats ?? (await lstat(via)));
        this.movedFrom = movedFrom;
        this.log.append({ ...this.checkpoint({ item, results }, step), path: to, likeness, pending: true });
      },
    };
  }

  async finished(parcel: TrackedItem, step: number): Promise<void> {
    const checkpoint = this.checkpoint(parcel, step);
    if (!checkpoint.isLast) checkpoint.likeness = await lstat(checkpoint.path).then(stampOf, () => NO_FILE);
    this.reached.push(checkpoint);

    try {
      this.log.append(checkpoint);
    } catch {
      // The step has happened. The next one that changes a file is refused if the disk is still full.
    }
  }

  private lineageOf(results: ItemResult[]): Lineage {
    const lineages = this.dueFor(results).map(({ lineage }) => lineage);
    return {
      trail: [...new Set(lineages.flatMap(({ trail }) => trail))],
      generation: lineages.reduce((most, { generation }) => Math.max(most, generation), 0),
    };
  }

  private dueFor(results: ItemResult[]): DueFile[] {
    return results.flatMap((result) => this.dueOf.get(result) ?? []);
  }

  private checkpoint({ item, results }: TrackedItem, step: number): Checkpoint {
    const all = this.dueFor(results);
    const rule = all[0]?.rule;
    if (!rule) throw new Error('A step was taken for a file that is not part of the run');

    const name = `${rule.key} ${step}`;
    const { keepsOutput, ...position } = this.positions.get(name) ?? positionAfter(rule, step);
    this.positions.set(name, { keepsOutput, ...position });

    const { path, modified, created, added, picture, match, output } = item;
    return {
      ...position,
      path,
      likeness: NO_FILE,
      facts: { modified, created, added, picture, match, output: keepsOutput ? output : '' },
      lineage: this.lineageOf(results),
      rule: rule.key,
      run: this.run,
      covers: all.map(({ file }) => file.path),
      movedFrom: this.movedFrom,
    };
  }
}
