import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { plural } from '../base/text';

export type ItemStatus =
  'done' | 'planned' | 'skipped' | 'refused' | 'failed' | 'cancelled' | 'needsApproval';

export interface PassedOver {
  handler: string;
  /** Its key under `when`. */
  condition: string;
  reason: string;
}

export interface ItemResult {
  name: string;
  /** Where it was dropped from. Empty for a snippet. */
  path: string;
  /** The handler or zone that took it. */
  handler?: string;
  status: ItemStatus;
  /** Why it stopped, if it did. */
  reason?: string;
  /** What was done, or would be, in sentences. */
  steps: string[];
  /** The path of what the last action handed on. */
  result?: string;
  /** In a dry run: the handlers that did not take it, each with the first condition that it failed. */
  passedOver?: PassedOver[];
}

export interface DropResult {
  ok: boolean;
  dryRun: boolean;
  items: ItemResult[];
  /** What the owner would have to approve. */
  unapproved: string[];
  /** Set if something was held back because an input has no value. */
  lacksInputs?: true;
  /** Names the record that `undo` would reverse, if this drop changed files. */
  undo?: string;
}

export interface Progress {
  label: string;
  /** From 0 to 1, of the action now running. */
  fraction: number;
}

/** Stops a whole drop before it starts. `reason` is a clause, for whoever words the failure differently. */
export class NothingDone extends Refusal {
  constructor(readonly reason: string) {
    super(t('Nothing was done, because {reason}.', { reason }));
  }
}

export const isSuccess = ({ status }: ItemResult): boolean => ['done', 'planned', 'skipped'].includes(status);

/** A step that was done for several items at once, as it concerns one of them. */
export const stepFor = (name: string, step: string): string =>
  step.includes(name) ? step : step.replace(/[\d,]+ items\b/, () => name);

export function describeStop({ name, status, reason = '' }: ItemResult): string {
  const why = reason.replace(/[.!]$/, '');
  if (!name) return status === 'cancelled' ? 'Cancelled.' : `That did not work: ${why}.`;
  if (status === 'needsApproval') return `${name} needs your approval first.`;
  if (status === 'cancelled') return `${name} was cancelled.`;
  return `${name} ${status === 'failed' ? 'failed' : `was ${status}`}: ${why}.`;
}

/** Whether any step was taken, also for an item that stopped at a later one. */
export const tookSteps = ({ items, dryRun, undo }: DropResult): boolean =>
  !dryRun && (Boolean(undo) || items.some(({ steps }) => steps.length > 0));

/** The result in a line or two, for the notch. */
export function summarize(result: DropResult): string {
  const { items } = result;
  if (items.some(({ status }) => status === 'needsApproval') && !tookSteps(result))
    return 'Nothing was changed: this needs your approval first.';
  const stopped = items.filter(({ status }) => status !== 'done');
  const done = items.filter(({ status }) => status === 'done');
  const steps = [...new Set(done.flatMap((item) => item.steps))];
  const handlers = [...new Set(done.map(({ handler }) => handler))].join(', ');
  const good =
    steps.length > 3
      ? `${handlers}: ${plural(done.length, 'item')} done.`
      : steps.map((step) => `${step}.`).join(' ');
  const more = stopped.length > 2 ? [`${plural(stopped.length - 2, 'more item')} did not go through.`] : [];
  const partly = stopped.filter((item) => item.steps.length > 0);
  const before = [...new Set(partly.flatMap((item) => item.steps))].filter((step) => !steps.includes(step));
  const earlier =
    before.length > 2
      ? [`The steps before that were done for ${plural(partly.length, 'item')}.`]
      : before.map((step) => `${step}.`);
  return [...stopped.slice(0, 2).map(describeStop), ...more, ...earlier, good].join(' ').trim();
}
