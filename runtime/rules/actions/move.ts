import type { MoveAction } from '../../base/types';
import { asks, type ActionKind } from '../action';

export default {
  words: ['Move', 'Moving', 'Moved'],
  phrase: ({ to }) => `move it to ${to}`,
  effect: 'changesFiles',
  takes: 'each',
  leaves: 'item',
  gives: null,
  needsFile: () => true,
  approval: asks(({ to }) => `move files into ${to}`),
  checks: { takesAway: true },

  plan: async ({ to, ifExists }, [item], planning, { folderFor, moving }) =>
    moving(item, await folderFor(to, item, planning), item.name, ifExists, planning),
} satisfies ActionKind<MoveAction>;
