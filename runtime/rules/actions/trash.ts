import { message, t } from '../../base/messages';
import type { TrashAction } from '../../base/types';
import { asks, type ActionKind } from '../action';

export default {
  working: message('Trashing {name}'),
  steps: { trashed: [message('Trash {name}'), message('Trashed {name}')] },
  brief: () => t('move files to the trash'),
  label: () => t('Move files to the trash'),
  phrase: () => t('move it to the trash'),

  effect: 'changesFiles',
  takes: 'each',
  leaves: 'name',
  gives: null,
  needsFile: () => true,
  approval: asks(() => t('move files to the trash')),
  checks: { takesAway: true },

  plan: (_action, [item], { nativeTrash }, { trash }) => ({
    outcomes: [item],
    step: { code: 'trashed' },
    async perform({ recording, ...options }) {
      const move = { change: 'moved', from: item.path } as const;
      const to = await trash(item.path, {
        ...options,
        native: nativeTrash,
        transferLog: recording().logOf(move),
      });
      if (nativeTrash) recording().note({ ...move, to });
      return undefined;
    },
  }),
} satisfies ActionKind<TrashAction>;
