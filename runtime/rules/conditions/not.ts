import { sentences, t } from '../../base/messages';
import type { Condition, KindOfCondition } from '../condition';
import { kindsDiffer } from './kind';

const withoutExceptions = (when: Condition): Condition => ({ ...when, not: undefined });

export default {
  holds: 'conditions',
  reads: 'nothing',
  async test(exceptions, _item, { unmet, describe }) {
    for (const exception of exceptions) {
      const isMet = (await unmet(exception)) === undefined;
      if (isMet)
        return { unmet: () => t('it is left out, like {exception}', { exception: describe(exception) }) };
    }
    return true;
  },

  phrase: { isAside: true },

  approval: {
    words: (exceptions, describe) =>
      sentences(
        ...exceptions.map((exception) => t('(except {exception})', { exception: describe(exception) })),
      ),
    includes: (exceptions, narrow, { includes, excludes }) =>
      exceptions.every(
        (exception) =>
          narrow.not?.some((other) => includes(other, exception)) ||
          excludes(withoutExceptions(exception), withoutExceptions(narrow)),
      ),
    excludes: (exceptions, other, { includes }) => exceptions.some((exception) => includes(exception, other)),
  },

  checks: {
    covers: (exceptions, narrow) =>
      exceptions.every((exception) => kindsDiffer(exception, narrow)) ||
      JSON.stringify(exceptions) === JSON.stringify(narrow.not),
    contradiction: (exceptions, when, covers) =>
      exceptions.some((exception) => covers(exception, withoutExceptions(when)))
        ? t('"not" leaves out everything that the rest lets in. Narrow or remove it')
        : undefined,
  },
} satisfies KindOfCondition<'not'>;
