import { message, t } from '../../base/messages';
import type { MoveAction } from '../../base/types';
import { asks, type ActionKind } from '../action';

const brief = ({ to }: { to?: string }): string => t('move files into {to}', { to });

export default {
  working: message('Moving {name}'),
  steps: {
    placed: [message('Move {name} to {path}'), message('Moved {name} to {path}')],
    inPlace: [
      message('Move {name}, which is already in place'),
      message('Moved {name}, which is already in place'),
    ],
  },
  briefValues: ({ to }) => ({ to }),
  brief,
  label: ({ to }) => t('Move files into {to}', { to }),
  phrase: ({ to }) => t('move it to {to}', { to }),

  effect: 'changesFiles',
  takes: 'each',
  leaves: 'item',
  gives: null,
  needsFile: () => true,
  approval: asks<MoveAction>(brief),
  checks: { takesAway: true },

  plan: async ({ to, ifExists }, [item], planning, { folderFor, moving }) =>
    moving(item, await folderFor(to, item, planning), item.name, ifExists, planning),
} satisfies ActionKind<MoveAction>;
