import { cause, Refusal } from '../base/errors';
import { t } from '../base/messages';
import type { Scope } from '../template/variables';
import type { Condition, Reads, TestContext } from './condition';
import type { Item } from './item';
import { describeWhen, everyIn, partsOf, reads, type ConditionTerm } from './when';

export interface MatchOptions {
  signal?: AbortSignal;
  /** In milliseconds. The present, unless it is given. */
  now?: number;
  /** Is given each later time at which the answer may differ, though the item stays as it is. */
  mayChangeAt?: (time: number) => void;
  /** Is called before contents or values are read, and forbids that by throwing. */
  beforeReading?: () => void;
  /** The nook's values that a template reads. */
  values?: (template: string) => Promise<Scope>;
  /** What is shared between the handlers that one item is tested against. */
  shared?: SharedWork;
}

export interface SharedWork {
  all: Condition[];
  known: Map<string, Promise<unknown>>;
}

/** The first condition that an item did not meet. */
export interface UnmetCondition {
  condition: string;
  reason: () => string;
}

/** It is not known whether the item meets a condition. */
export class ConditionError extends Refusal {
  constructor(
    readonly condition: string,
    readonly failure: unknown,
  ) {
    super(cause(failure));
  }
}

/** What costs least is tested first. */
const SLOWEST_FIRST: Reads[] = ['captures', 'content', 'values', 'pattern'];

function costOf({ name, value }: ConditionTerm): number {
  const at = SLOWEST_FIRST.findIndex((what) => reads({ [name]: value }, what));
  return at < 0 ? 0 : SLOWEST_FIRST.length - at;
}

const orders = new WeakMap<Condition, ConditionTerm[]>();

function inOrder(when: Condition): ConditionTerm[] {
  const parts = orders.get(when) ?? partsOf(when).sort((one, other) => costOf(one) - costOf(other));
  orders.set(when, parts);
  return parts;
}

export const takesAnything = (when: Condition): boolean => !inOrder(when).length;

export const sharedAmong = (all: Condition[]): SharedWork => ({ all, known: new Map() });

function testContextOf(when: Condition, item: Item, options: MatchOptions): TestContext {
  const { signal, now = Date.now(), shared = sharedAmong([when]) } = options;
  const { mayChangeAt = () => undefined, beforeReading = () => undefined } = options;
  const { values = () => Promise.reject(new Refusal(t('the values that it reads are not at hand'))) } =
    options;

  return {
    signal,
    now,
    mayChangeAt,
    beforeReading,
    values,
    describe: describeWhen,
    isSlow: (nested) => reads(nested, 'content') && !reads(nested, 'pattern'),
    all: () => shared.all.flatMap(everyIn),
    unmet: async (nested) => (await firstUnmet(nested, item, { ...options, now, shared }))?.reason,
    once<T>(key: string, work: () => Promise<T>): Promise<T> {
      if (!shared.known.has(key)) shared.known.set(key, work());
      return shared.known.get(key) as Promise<T>;
    },
  };
}

/** Undefined if the item meets all of it, and then keeps what was captured. Rejects with `ConditionError`. */
export async function firstUnmet(
  when: Condition,
  item: Item,
  options: MatchOptions = {},
): Promise<UnmetCondition | undefined> {
  const testing = testContextOf(when, item, options);
  const captured = item.match;

  for (const { name, kind, value } of inOrder(when)) {
    try {
      const result = await kind.test(value, item, testing);
      if (result === true) continue;

      item.match = captured;
      return { condition: name, reason: result.unmet };
    } catch (error) {
      item.match = captured;
      throw error instanceof ConditionError ? error : new ConditionError(name, error);
    }
  }
  return undefined;
}

export const matches = async (when: Condition, item: Item, options?: MatchOptions): Promise<boolean> =>
  !(await firstUnmet(when, item, options));
