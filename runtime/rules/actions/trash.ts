import type { TrashAction } from '../../base/types';
import { asks, type ActionKind } from '../action';

export default {
  words: ['Trash', 'Trashing', 'Trashed'],
  phrase: () => 'move it to the trash',
  effect: 'changesFiles',
  takes: 'each',
  leaves: 'name',
  gives: null,
  needsFile: () => true,
  approval: asks(() => 'move files to the trash'),
  checks: { takesAway: true },

  plan: (_action, [item], { nativeTrash }, { trash }) => ({
    fates: [item],
    detail: item.name,
    async perform({ recording, ...care }) {
      const move = { change: 'moved', from: item.path } as const;
      const to = await trash(item.path, { ...care, native: nativeTrash, witness: recording().witness(move) });
      if (nativeTrash) recording().note({ ...move, to });
      return undefined;
    },
  }),
} satisfies ActionKind<TrashAction>;
