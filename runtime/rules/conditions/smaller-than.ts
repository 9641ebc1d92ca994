import { formatSize } from '../../base/amounts';
import { t } from '../../base/messages';
import type { Condition, KindOfCondition } from '../condition';
import { NO_SUCH_SIZE } from './larger-than';

const includes = (size: number, { smallerThan }: Condition): boolean => size >= (smallerThan ?? Infinity);

export default {
  holds: 'value',
  reads: 'size',
  test: (size, item) =>
    item.size < size || {
      unmet: () =>
        t('it is {actual}, not under {size}', { actual: formatSize(item.size), size: formatSize(size) }),
    },

  phrase: { isAdjective: true },

  approval: {
    words: (size) => t('under {size}', { size: formatSize(size) }),
    includes,
    excludes: (size, { largerThan }) => size <= (largerThan ?? -1),
  },

  checks: {
    covers: includes,
    contradiction: (size) => (size <= 0 ? t(NO_SUCH_SIZE) : undefined),
    reportedFirst: true,
  },
} satisfies KindOfCondition<'smallerThan'>;
