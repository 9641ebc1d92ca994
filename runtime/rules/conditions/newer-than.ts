import { formatDuration } from '../../base/amounts';
import type { Condition, KindOfCondition } from '../condition';
import { hasReached } from './older-than';

const includes = (age: number, { newerThan }: Condition): boolean => age >= (newerThan ?? Infinity);

export default {
  holds: 'value',
  reads: 'age',
  test: (age, item, testing) =>
    !hasReached(age, item.modified, testing) || { unmet: `it is not newer than ${formatDuration(age)}` },

  approval: {
    words: (age) => `newer than ${formatDuration(age)}`,
    includes,
    excludes: (age, { olderThan }) => age <= (olderThan ?? -1),
  },

  checks: { covers: includes, contradiction: null },
} satisfies KindOfCondition<'newerThan'>;
