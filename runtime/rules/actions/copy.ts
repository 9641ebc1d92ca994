import { join } from 'node:path';
import { message, t } from '../../base/messages';
import type { CopyAction } from '../../base/types';
import { asks, type ActionKind } from '../action';

const brief = ({ to }: { to?: string }): string => t('copy files into {to}', { to });

export default {
  working: message('Copying {name}'),
  steps: { placed: [message('Copy {name} to {path}'), message('Copied {name} to {path}')] },
  briefValues: ({ to }) => ({ to }),
  brief,
  label: ({ to }) => t('Copy files into {to}', { to }),
  phrase: ({ to }) => t('copy it to {to}', { to }),

  effect: 'changesFiles',
  takes: 'each',
  leaves: 'item',
  gives: null,
  needsFile: () => true,
  approval: asks<CopyAction>(brief),
  checks: {},

  async plan(
    { to, ifExists },
    [item],
    planning,
    { contentOfItem, copyTo, creating, folderFor, refuseIntoItself },
  ) {
    const folder = await folderFor(to, item, planning);
    await refuseIntoItself(item.path, folder);
    const path = join(folder, item.name);
    const content = contentOfItem(item, planning);
    return creating([item], item, { path, ifExists, as: 'copy', content }, planning, (options) =>
      copyTo(item.path, path, ifExists, options),
    );
  },
} satisfies ActionKind<CopyAction>;
