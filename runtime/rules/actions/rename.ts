import { dirname } from 'node:path';
import { message, t } from '../../base/messages';
import type { RenameAction } from '../../base/types';
import { asks, type ActionKind } from '../action';

function warningFor(option: string, text: string): string | undefined {
  if (option !== 'to' || /file\.(name|extension)|output|\.\w+$/.test(text)) return undefined;
  return t('The new name has no ending, so files would lose theirs. Add ".{{ file.extension }}".');
}

const brief = ({ to }: { to?: string }): string => t('rename files to {to}', { to });

export default {
  working: message('Renaming {name}'),
  steps: {
    placed: [message('Rename {name} to {path}'), message('Renamed {name} to {path}')],
    inPlace: [
      message('Rename {name}, which is already in place'),
      message('Renamed {name}, which is already in place'),
    ],
  },
  briefValues: ({ to }) => ({ to }),
  brief,
  label: ({ to }) => t('Rename files to {to}', { to }),
  phrase: ({ to }) => t('rename it to {to}', { to }),

  effect: 'changesFiles',
  takes: 'each',
  leaves: 'item',
  resultIn: () => 'sameFolder',
  gives: null,
  needsFile: () => true,
  approval: asks<RenameAction>(brief),
  checks: { warningFor },

  plan({ to, ifExists }, [item], planning, { fillName, moving, numbered }) {
    // "{{ file.stem }}.{{ file.extension }}" must not leave a dot on a name that has no ending.
    const name = fillName(to, planning.scope(item)).replace(/(?<=[^.])\.$/, '');
    return moving(item, dirname(item.path), numbered(name, 1, item.isFolder), ifExists, planning);
  },
} satisfies ActionKind<RenameAction>;
