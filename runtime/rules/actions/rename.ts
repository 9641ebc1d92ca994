import { dirname } from 'node:path';
import type { RenameAction } from '../../base/types';
import { asks, type ActionKind } from '../action';

function slip(option: string, text: string): string | undefined {
  if (option !== 'to' || /file\.(name|extension)|output|\.\w+$/.test(text)) return undefined;
  return 'The new name has no ending, so files would lose theirs. Add ".{{ file.extension }}".';
}

export default {
  words: ['Rename', 'Renaming', 'Renamed'],
  phrase: ({ to }) => `rename it to ${to}`,
  effect: 'changesFiles',
  takes: 'each',
  leaves: 'item',
  resultIn: () => 'sameFolder',
  gives: null,
  needsFile: () => true,
  approval: asks(({ to }) => `rename files to ${to}`),
  checks: { slip },

  plan({ to, ifExists }, [item], planning, { fillName, moving, numbered }) {
    // "{{ file.stem }}.{{ file.extension }}" must not leave a dot on a name that has no ending.
    const name = fillName(to, planning.scope(item)).replace(/(?<=[^.])\.$/, '');
    return moving(item, dirname(item.path), numbered(name, 1, item.isFolder), ifExists, planning);
  },
} satisfies ActionKind<RenameAction>;
