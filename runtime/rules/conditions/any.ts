import { either } from '../../base/text';
import type {
  Condition,
  KindOfCondition,
  ConditionReviewContext,
  TestContext,
  ConditionResult,
} from '../condition';
import type { Item } from '../item';

/** One that holds settles it, even if another could not be tested. */
async function test(
  options: Condition[],
  _item: Item,
  { unmet, isSlow, signal }: TestContext,
): Promise<ConditionResult> {
  const reasons = new Set<string>();
  const failures: unknown[] = [];

  for (const option of options.toSorted((one, other) => Number(isSlow(one)) - Number(isSlow(other)))) {
    try {
      const reason = await unmet(option);
      if (reason === undefined) return true;
      reasons.add(reason);
    } catch (error) {
      signal?.throwIfAborted();
      failures.push(error);
    }
  }

  if (failures.length) throw failures[0];
  return { unmet: either([...reasons], 'and') };
}

function review([only, ...others]: Condition[], { spot, report, namesIn }: ConditionReviewContext): void {
  const names = only && !others.length ? namesIn(only).map((name) => `"${name}"`) : [];
  if (names.length < 2) return;

  const message = `This is one entry, so ${either(names, 'and')} must hold together. For one to be enough, start each with a dash.`;
  report.warn(spot.place, 'slip', message);
}

function clause(options: Condition[], describe: (nested: Condition) => string): string {
  // "over 5 MB" and "older than a day" need no noun before them.
  const cases = options.map((option) => describe(option).replace(/^anything (?=\w+er )/, ''));
  return `that is ${cases.length > 1 ? 'either ' : ''}${cases.join(' or ')}`;
}

export default {
  holds: 'conditions',
  reads: 'nothing',
  alternatives: (options) => options,
  test,

  phrase: { clause },

  approval: {
    words: (options, describe) =>
      `(${options.map((option) => describe(option).replace(/^anything /, '')).join(', or ')})`,
    includes: (options, narrow, { includes, casesOf }) =>
      options.some((option) => includes(option, narrow)) ||
      casesOf(narrow).every((one) => options.some((option) => includes(option, one))),
    excludes: (options, other, { excludes }) => options.every((option) => excludes(option, other)),
  },

  checks: {
    covers: (options, narrow, covers) => options.some((option) => covers(option, narrow)),
    contradiction: null,
    review,
  },
} satisfies KindOfCondition<'any'>;
