import type { Action } from '../../base/types';
import type { Mode } from '../../notch/machine';
import { runActions } from '../../rules/drop';
import { kindOfAction } from '../../rules/registry';
import type { DropResult } from '../../rules/result';
import type { Nook } from '../nook';
import type { Tasks } from '../tasks';
import type { Results } from './results';

export interface RunnerParts {
  tasks: Tasks;
  results: Results;
  mode(): Mode;
  /** Set when only a picture is drawn: nothing runs. */
  still: boolean;
}

/** Reads the sources again, to show what the actions changed. One that the last actions refreshed is left out. */
function refreshAfter(actions: Action[], { ok }: DropResult, { data }: Nook): void {
  const refreshed = actions.map((action) => kindOfAction(action).refreshes?.(action));
  const lastChange = refreshed.lastIndexOf(undefined);
  if (lastChange < 0) return;

  const except = ok ? refreshed.slice(lastChange + 1).filter((name) => name !== undefined) : [];
  if (!except.includes('')) data.followActions({ except });
}

/** Runs the actions that have no item: those of buttons, timers and hooks. */
export class ActionRunner {
  private readonly busy = new Set<Action[]>();

  constructor(private readonly parts: RunnerParts) {}

  async forWidget(nook: Nook, actions: Action[], name: string): Promise<void> {
    const result = await this.run(nook, actions, name);
    if (result && !result.unapproved.length) refreshAfter(actions, result, nook);

    const onlyNotifies = actions.every((action) => kindOfAction(action).effect === 'notifies');
    const hasShownCard = onlyNotifies && this.parts.mode() !== 'expanded';
    if (result && !(result.ok && hasShownCard)) this.parts.results.report(result);
  }

  /** The user did not start a hook, so only its failure is shown, and not that it waits for approval or an input. */
  async forHook(nook: Nook, actions: Action[], name: string): Promise<void> {
    const result = await this.run(nook, actions, name);
    const waits = result?.unapproved.length || result?.lacksInputs;
    if (result && !result.ok && !waits) this.parts.results.report(result);
  }

  /** A list that is still running is not started again. */
  private async run(nook: Nook, actions: Action[], name: string): Promise<DropResult | undefined> {
    if (!actions.length || this.busy.has(actions) || this.parts.still) return undefined;

    this.busy.add(actions);
    const context = nook.dropContext();
    return this.parts.tasks
      .track(name, (options) => runActions({ name, do: actions }, context, options))
      .finally(() => this.busy.delete(actions));
  }
}
