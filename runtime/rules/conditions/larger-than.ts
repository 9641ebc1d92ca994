import { formatSize } from '../../base/amounts';
import { message, t } from '../../base/messages';
import type { Condition, KindOfCondition } from '../condition';

export const NO_SUCH_SIZE = message(
  'nothing is that large and that small at once. Swap or remove one of the sizes',
);

const includes = (size: number, { largerThan }: Condition): boolean => size <= (largerThan ?? -1);
const excludes = (size: number, { smallerThan }: Condition): boolean => size >= (smallerThan ?? Infinity);

export default {
  holds: 'value',
  reads: 'size',
  test: (size, item) =>
    item.size > size || {
      unmet: () =>
        t('it is {actual}, not over {size}', { actual: formatSize(item.size), size: formatSize(size) }),
    },

  phrase: { isAdjective: true },

  approval: { words: (size) => t('over {size}', { size: formatSize(size) }), includes, excludes },

  checks: {
    covers: includes,
    contradiction: (size, when) => (excludes(size, when) ? t(NO_SUCH_SIZE) : undefined),
    reportedFirst: true,
  },
} satisfies KindOfCondition<'largerThan'>;
