import { formatDuration } from '../../base/amounts';
import { t } from '../../base/messages';
import type { Condition, KindOfCondition } from '../condition';
import { hasReached } from './older-than';

const includes = (time: number, { hereFor }: Condition): boolean => time <= (hereFor ?? -1);

export default {
  holds: 'value',
  reads: 'age',
  test: (time, item, testing) =>
    hasReached(time, item.added, testing) || {
      unmet: () => t('it has not been in its folder for {time}', { time: formatDuration(time) }),
    },

  approval: {
    words: (time) => t('that has been in its folder for {time}', { time: formatDuration(time) }),
    includes,
    excludes: () => false,
  },

  checks: { covers: includes, contradiction: null },
} satisfies KindOfCondition<'hereFor'>;
