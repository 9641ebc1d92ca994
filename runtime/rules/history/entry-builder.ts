import type { Action } from '../../base/types';
import type { Step } from '../planning';
import { kindOfAction, reachesOut } from '../registry';
import { reasonOf, type ItemResult } from '../result';
import type { Route } from '../routes';
import type { CodedText } from './stored-text';
import { MOST_LINES, type StoredRuleSummary } from './summaries';
import { coded, codedBrief, storedLabelOf } from './wording';

interface DoneStep {
  action: Action;
  step: Step;
  /** The item's name when the step began. */
  name: string;
}

/** A filled-in command or address may hold a password, so only a step that names a place is stored as it was done. */
function lineOfStep({ action, step, name }: DoneStep): CodedText {
  const { effect, shelves } = kindOfAction(action);
  if (effect !== 'changesFiles' && !shelves) return codedBrief(action, name);
  return coded(`${action.verb}.${step.code}`, { ...step.values, name });
}

function lineOfStop(result: ItemResult, route: Route): CodedText {
  const { name, status } = result;
  // The reason may quote what a command printed, which may hold a password too.
  if (status === 'failed' && route.do.some(reachesOut)) return coded('item.failedPrivately', { name });
  return coded(`item.${status}`, status === 'cancelled' ? { name } : { name, reason: reasonOf(result) });
}

/** Collects the history's entry for one run, while that is at work. */
export class HistoryEntryBuilder {
  readonly shelved: string[] = [];
  private readonly steps = new Map<ItemResult, DoneStep[]>();

  addStep(result: ItemResult, action: Action, step: Step, name: string): void {
    this.steps.set(result, [...(this.steps.get(result) ?? []), { action, step, name }]);
  }

  get hasSteps(): boolean {
    return this.steps.size > 0;
  }

  parts(groups: Map<Route, { results: ItemResult[] }[]>): StoredRuleSummary[] {
    return [...groups].flatMap(([route, tracked]) => {
      const events = tracked
        .flatMap(({ results }) => results)
        .flatMap((result) => [
          ...(this.steps.get(result) ?? []),
          ...(result.status === 'done' ? [] : [result]),
        ]);
      if (!events.length) return [];

      const lines = events
        .slice(0, MOST_LINES)
        .map((event) => ('step' in event ? lineOfStep(event) : lineOfStop(event, route)));
      return { rule: storedLabelOf(route), lines, more: events.length - lines.length };
    });
  }
}
