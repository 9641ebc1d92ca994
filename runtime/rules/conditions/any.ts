import { andList, t } from '../../base/messages';
import type {
  Condition,
  DescribeCondition,
  KindOfCondition,
  ConditionReviewContext,
  TestContext,
  ConditionResult,
} from '../condition';
import type { Item } from '../item';

/** One alternative that holds is enough, even if another could not be tested. */
async function test(
  options: Condition[],
  _item: Item,
  { unmet, isSlow, signal }: TestContext,
): Promise<ConditionResult> {
  const reasons: (() => string)[] = [];
  const failures: unknown[] = [];

  for (const option of options.toSorted((one, other) => Number(isSlow(one)) - Number(isSlow(other)))) {
    try {
      const reason = await unmet(option);
      if (reason === undefined) return true;
      reasons.push(reason);
    } catch (error) {
      signal?.throwIfAborted();
      failures.push(error);
    }
  }

  if (failures.length) throw failures[0];
  return { unmet: () => andList([...new Set(reasons.map((reason) => reason()))]) };
}

function review([only, ...others]: Condition[], { node, report, namesIn }: ConditionReviewContext): void {
  const names = only && !others.length ? namesIn(only).map((name) => `"${name}"`) : [];
  if (names.length < 2) return;

  report.warn(
    node.place,
    'slip',
    t('This is one entry, so {names} must hold together. For one to be enough, start each with a dash.', {
      names: andList(names),
    }),
  );
}

function clause(options: Condition[], describe: DescribeCondition): string {
  const all = options.map((option) => describe(option, 'short'));
  const cases = all.reduce((first, second) => t('{first} or {second}', { first, second }));
  return all.length > 1 ? t('that is either {cases}', { cases }) : t('that is {cases}', { cases });
}

function words(options: Condition[], describe: DescribeCondition): string {
  const all = options.map((option) => describe(option, 'short'));
  return t('({cases})', {
    cases: all.reduce((first, second) => t('{first}, or {second}', { first, second })),
  });
}

export default {
  holds: 'conditions',
  reads: 'nothing',
  alternatives: (options) => options,
  test,

  phrase: { clause },

  approval: {
    words,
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
