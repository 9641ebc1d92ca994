import { cause, Refusal } from '../base/errors';
import { t } from '../base/messages';
import type { Scope } from '../template/variables';
import type { Condition, Reads, TestContext } from './condition';
import type { Item } from './item';
import { describeWhen, everyIn, partsOf, reads, type ConditionTerm } from './when';

export interface Matching {
  signal?: AbortSignal;
  /** In milliseconds. The present, unless it is given. */
  now?: number;
  /** Hears of each later time at which the answer may differ, though the item stays as it is. */
  mayChangeAt?: (time: number) => void;
  /** Is called before contents or values are read, and forbids that by throwing. */
  beforeReading?: () => void;
  /** The nook's values that a template reads. */
  values?: (template: string) => Promise<Scope>;
  /** What is shared between the handlers that one item is held against. */
  shared?: Shared;
}

export interface Shared {
  all: Condition[];
  known: Map<string, Promise<unknown>>;
}

/** The first condition that an item did not meet. */
export interface Miss {
  condition: string;
  reason: () => string;
}

/** It is not known whether the item meets a condition. */
export class Untested extends Refusal {
  constructor(
    readonly condition: string,
    readonly failure: unknown,
  ) {
    super(cause(failure));
  }
}

/** What costs least is tested first. */
const DEAREST_FIRST: Reads[] = ['captures', 'content', 'values', 'pattern'];

function costOf({ name, value }: ConditionTerm): number {
  const at = DEAREST_FIRST.findIndex((what) => reads({ [name]: value }, what));
  return at < 0 ? 0 : DEAREST_FIRST.length - at;
}

const orders = new WeakMap<Condition, ConditionTerm[]>();

function inOrder(when: Condition): ConditionTerm[] {
  const parts = orders.get(when) ?? partsOf(when).sort((one, other) => costOf(one) - costOf(other));
  orders.set(when, parts);
  return parts;
}

export const takesAnything = (when: Condition): boolean => !inOrder(when).length;

export const sharedAmong = (all: Condition[]): Shared => ({ all, known: new Map() });

function testingOf(when: Condition, item: Item, matching: Matching): TestContext {
  const { signal, now = Date.now(), shared = sharedAmong([when]) } = matching;
  const { mayChangeAt = () => undefined, beforeReading = () => undefined } = matching;
  const { values = () => Promise.reject(new Refusal(t('the values that it reads are not at hand'))) } =
    matching;

  return {
    signal,
    now,
    mayChangeAt,
    beforeReading,
    values,
    describe: describeWhen,
    isSlow: (nested) => reads(nested, 'content') && !reads(nested, 'pattern'),
    all: () => shared.all.flatMap(everyIn),
    unmet: async (nested) => (await missOf(nested, item, { ...matching, now, shared }))?.reason,
    once<T>(key: string, work: () => Promise<T>): Promise<T> {
      if (!shared.known.has(key)) shared.known.set(key, work());
      return shared.known.get(key) as Promise<T>;
    },
  };
}

/** Undefined if the item meets all of it, and then keeps what was captured. Rejects with `Untested`. */
export async function missOf(
  when: Condition,
  item: Item,
  matching: Matching = {},
): Promise<Miss | undefined> {
  const testing = testingOf(when, item, matching);
  const captured = item.match;

  for (const { name, kind, value } of inOrder(when)) {
    try {
      const verdict = await kind.test(value, item, testing);
      if (verdict === true) continue;

      item.match = captured;
      return { condition: name, reason: verdict.unmet };
    } catch (error) {
      item.match = captured;
      throw error instanceof Untested ? error : new Untested(name, error);
    }
  }
  return undefined;
}

export const matches = async (when: Condition, item: Item, matching?: Matching): Promise<boolean> =>
  !(await missOf(when, item, matching));
