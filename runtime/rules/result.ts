import { Refusal } from '../base/errors';
import { commaList, message, sentences, t, type Message } from '../base/messages';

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

/** For an item that did not go through, by its status. History stores the keys, so they never change. */
export const STOPS: Record<string, Message | undefined> = {
  skipped: message('{name} was skipped: {reason}'),
  refused: message('{name} was refused: {reason}'),
  failed: message('{name} failed: {reason}'),
  cancelled: message('{name} was cancelled'),
  needsApproval: message('{name} needs your approval first'),
};

/** An author or a program may have ended the reason as a sentence, and it is to stand inside one of Nook's. */
export const reasonOf = ({ reason = '' }: Pick<ItemResult, 'reason'>): string => reason.replace(/[.!]$/, '');

const asSentence = (clause: string): string => t('{clause}.', { clause });

export function describeStop(result: ItemResult): string {
  const { name, status } = result;
  const reason = reasonOf(result);
  const stop = STOPS[status];
  if (name && stop) return asSentence(t(stop, { name, reason }));
  return status === 'cancelled' ? t('Cancelled.') : t('That did not work: {reason}.', { reason });
}

/** Whether any step was taken, also for an item that stopped at a later one. */
export const tookSteps = ({ items, dryRun, undo }: DropResult): boolean =>
  !dryRun && (Boolean(undo) || items.some(({ steps }) => steps.length > 0));

/** With more steps than this, a summary gives the handlers and a count. */
const MOST_STEPS = 3;

const stepsOf = (items: ItemResult[]): string[] => [...new Set(items.flatMap(({ steps }) => steps))];

/** Whether the summary starts with the names of the handlers. */
export const namesHandlers = ({ items }: DropResult): boolean =>
  items.every(({ status }) => status === 'done') && stepsOf(items).length > MOST_STEPS;

/** The result in a line or two, for the notch. */
export function summarize(result: DropResult): string {
  const { items } = result;
  if (items.some(({ status }) => status === 'needsApproval') && !tookSteps(result))
    return t('Nothing was changed: this needs your approval first.');

  const stopped = items.filter(({ status }) => status !== 'done');
  const done = items.filter(({ status }) => status === 'done');
  const steps = stepsOf(done);
  const handlers = commaList([...new Set(done.map(({ handler = '' }) => handler))]);
  const good =
    steps.length > MOST_STEPS
      ? [
          t('{handlers}: {count, plural, one {# item} other {# items}} done.', {
            handlers,
            count: done.length,
          }),
        ]
      : steps.map(asSentence);

  const more =
    stopped.length > 2 &&
    t('{count, plural, one {# more item} other {# more items}} did not go through.', {
      count: stopped.length - 2,
    });
  const partly = stopped.filter((item) => item.steps.length > 0);
  const before = stepsOf(partly).filter((step) => !steps.includes(step));
  const earlier =
    before.length > 2
      ? [
          t('The steps before that were done for {count, plural, one {# item} other {# items}}.', {
            count: partly.length,
          }),
        ]
      : before.map(asSentence);

  return sentences(...stopped.slice(0, 2).map(describeStop), more, ...earlier, ...good);
}
