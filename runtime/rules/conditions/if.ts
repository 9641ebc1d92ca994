import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { nextTick, DAY_VARIABLES } from '../../template/clock';
import { asCondition } from '../../template/syntax';
import { isPending, timeScope } from '../../template/variables';
import type { Condition, KindOfCondition, Reads, TestContext, ConditionResult } from '../condition';
import type { Item } from '../item';

/** The variables that need none of the nook's values. */
const LOCAL_VARIABLES = ['file', 'text', 'match', 'now', ...DAY_VARIABLES];

const includes = (expression: string, narrow: Condition): boolean => expression === narrow.if;

function reads(expression: string): Reads[] {
  const also: Reads[] = [];
  if (/\bsize\b/.test(expression)) also.push('size');
  if (/\bmatch\b/.test(expression)) also.push('captures');
  return ['values', ...also];
}

/** A comparison with "5 days ago" reports when it will change, so that a folder's files are not all tested again each minute. */
function followClock(template: string, roots: string[], { now, mayChangeAt }: TestContext): void {
  const readsClock = /(?<!from )\bnow\b|\|\s*ago\b|today["']\s*\|/.test(template);
  const tick = nextTick(readsClock ? roots : roots.filter((root) => root !== 'now'), now);
  if (tick < Infinity) mayChangeAt(tick);
}

async function test(expression: string, item: Item, testing: TestContext): Promise<ConditionResult> {
  const { holdsStrictly, variablesIn } = await import('../../template/template');
  const { comparisonProblem } = await import('../../template/comparison-problems');
  const { learnFacts, pictureFactsIn } = await import('../facts');
  const { itemScope } = await import('../item');

  const template = asCondition(expression);
  const problem = comparisonProblem(template);
  if (problem) throw new Refusal(problem);

  const variables = variablesIn(template);
  const roots = variables.map(([root = '']) => root);
  const facts = pictureFactsIn(template);
  const needsNook = roots.some((root) => !LOCAL_VARIABLES.includes(root));
  if (needsNook || facts.length) testing.beforeReading();

  await learnFacts(item, facts, { source: item.dropped, signal: testing.signal });
  followClock(template, roots, testing);

  const values = needsNook ? await testing.values(template) : {};
  const scope = { ...values, ...timeScope(new Date(testing.now)), ...itemScope(item) };
  if (holdsStrictly(expression, scope, testing.mayChangeAt)) return true;

  const unread = variables
    .find((path) => isPending(path, scope))
    ?.slice(0, 2)
    .join('.');
  return {
    unmet: () =>
      unread
        ? t('{expression} does not hold, as {unread} has not been read', { expression, unread })
        : t('{expression} does not hold', { expression }),
  };
}

export default {
  holds: 'value',
  reads: { of: reads },
  template: asCondition,
  test,

  approval: {
    words: (expression) => t('for which {expression} holds', { expression }),
    includes,
    excludes: () => false,
  },

  checks: { covers: includes, contradiction: null },
} satisfies KindOfCondition<'if'>;
