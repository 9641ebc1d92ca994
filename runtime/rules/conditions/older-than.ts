import { formatDuration } from '../../base/amounts';
import { t } from '../../base/messages';
import type { Condition, KindOfCondition, TestContext } from '../condition';

/** A snippet has no `since`, and is always new. */
export function hasReached(
  age: number,
  since: number | undefined,
  { now, mayChangeAt }: TestContext,
): boolean {
  if (since === undefined) return false;

  const due = since + age;
  if (now < due) mayChangeAt(due);
  return now >= due;
}

const includes = (age: number, { olderThan }: Condition): boolean => age <= (olderThan ?? -1);
const excludes = (age: number, { newerThan }: Condition): boolean => age >= (newerThan ?? Infinity);

export default {
  holds: 'value',
  reads: 'age',
  test: (age, item, testing) =>
    hasReached(age, item.modified, testing) || {
      unmet: () => t('it is not older than {age}', { age: formatDuration(age) }),
    },

  phrase: { isAdjective: true },

  approval: { words: (age) => t('older than {age}', { age: formatDuration(age) }), includes, excludes },

  checks: {
    covers: includes,
    contradiction: (age, when) =>
      excludes(age, when)
        ? t('nothing is that old and that new at once. Swap or remove one of the ages')
        : undefined,
    reportedFirst: true,
  },
} satisfies KindOfCondition<'olderThan'>;
