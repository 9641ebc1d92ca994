import { formatDuration } from '../../base/amounts';
import { t } from '../../base/messages';
import type { Condition, KindOfCondition } from '../condition';
import { hasReached } from './older-than';

const includes = (age: number, { newerThan }: Condition): boolean => age >= (newerThan ?? Infinity);

export default {
  holds: 'value',
  reads: 'age',
  test: (age, item, testing) =>
    !hasReached(age, item.modified, testing) || {
      unmet: () => t('it is not newer than {age}', { age: formatDuration(age) }),
    },

  phrase: { isAdjective: true },

  approval: {
    words: (age) => t('newer than {age}', { age: formatDuration(age) }),
    includes,
    excludes: (age, { olderThan }) => age <= (olderThan ?? -1),
  },

  checks: { covers: includes, contradiction: null },
} satisfies KindOfCondition<'newerThan'>;
