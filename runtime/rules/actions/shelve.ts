import { message, t } from '../../base/messages';
import type { ShelveAction } from '../../base/types';
import type { ActionKind } from '../action';
import type { ItemOutcome } from '../planning';

export default {
  working: message('Shelving {name}'),
  steps: {
    added: [message('Shelve {name}'), message('Shelved {name}')],
    present: [message('Shelve {name} already'), message('Shelved {name} already')],
  },
  brief: () => t('shelve'),
  label: () => t('Shelve'),
  phrase: () => t('put it on the shelf'),

  effect: 'internal',
  shelves: true,
  takes: 'all',
  leaves: 'item',
  gives: null,
  needsFile: () => true,
  approval: null,
  checks: {},

  plan(_action, items, { shelf }) {
    const present = new Set(shelf.items.map(({ bookmark }) => bookmark.path));
    let room = shelf.settings.limit ? shelf.settings.limit - shelf.items.length : Infinity;
    const fits = items.filter(({ path }) => present.has(path) || room-- > 0);
    const planned = new Set(fits);

    return {
      outcomes: items.map((item): ItemOutcome =>
        planned.has(item) ? item : { stop: 'refused', reason: shelf.fullReason },
      ),
      step: fits.length ? { code: 'added', items: fits } : undefined,
      async perform({ shelved }) {
        const admissions = await shelf.accept(items);
        const ids = admissions.flatMap((admission) => (admission.result === 'added' ? admission.id : []));
        if (ids.length) shelved(ids);

        const code = ids.length ? 'added' : 'present';
        const named = items.filter((_, at) => admissions[at]?.result === code);
        return {
          outcomes: items.map((item, at): ItemOutcome => {
            const admission = admissions[at];
            return admission?.result === 'refused' ? { stop: 'refused', reason: admission.reason } : item;
          }),
          step: named.length ? { code, items: named } : undefined,
        };
      },
    };
  },
} satisfies ActionKind<ShelveAction>;
