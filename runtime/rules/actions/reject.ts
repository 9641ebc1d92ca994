import { message, t } from '../../base/messages';
import type { RejectAction } from '../../base/types';
import type { ActionKind } from '../action';

export default {
  working: message('Refusing {name}'),
  steps: {},
  brief: () => t('refuse'),
  label: () => t('Refuse'),
  phrase: () => t('refuse it'),

  effect: 'decides',
  takes: 'each',
  leaves: 'nothing',
  gives: null,
  needsFile: () => false,
  approval: null,
  checks: {},

  plan: ({ reason }, [item], { shownScope }, { fill }) => ({
    outcomes: [{ stop: 'refused', reason: fill(reason, shownScope(item)) }],
  }),
} satisfies ActionKind<RejectAction>;
