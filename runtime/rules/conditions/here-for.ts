import { formatDuration } from '../../base/amounts';
import type { Condition, KindOfCondition } from '../condition';
import { hasReached } from './older-than';

const includes = (time: number, { hereFor }: Condition): boolean => time <= (hereFor ?? -1);

export default {
  holds: 'value',
  reads: 'age',
  test: (time, item, testing) =>
    hasReached(time, item.added, testing) || {
      unmet: `it has not been in its folder for ${formatDuration(time)}`,
    },

  approval: {
    words: (time) => `that has been in its folder for ${formatDuration(time)}`,
    includes,
    excludes: () => false,
  },

  checks: { covers: includes, contradiction: null },
} satisfies KindOfCondition<'hereFor'>;
