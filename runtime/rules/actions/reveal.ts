import { dirname } from 'node:path';
import { message, t } from '../../base/messages';
import type { RevealAction } from '../../base/types';
import { tidyPath } from '../../os/paths';
import { asks, type ActionKind } from '../action';

const brief = ({ path }: { path?: string }): string =>
  path ? t('show {path} in the file manager', { path }) : t('show dropped files in the file manager');

export default {
  working: message('Revealing {name}'),
  steps: { revealed: [message('Reveal {path}'), message('Revealed {path}')] },
  briefValues: ({ path }) => ({ path }),
  brief,
  label: ({ path }) =>
    path ? t('Show {path} in the file manager', { path }) : t('Show dropped files in the file manager'),
  phrase: ({ path }) => (path ? brief({ path }) : t('show it in the file manager')),

  effect: 'handsOut',
  takes: 'each',
  leaves: 'item',
  gives: null,
  needsFile: ({ path }) => !path,
  approval: asks<RevealAction>(brief),
  checks: { needsItem: ({ path }) => !path },

  plan(action, [item], { scope, folder, once, services }, { fillPath }) {
    const path = action.path ? fillPath(action.path, scope(item), folder) : item.path;
    // One window for each folder, however many files went there.
    if (!once(dirname(path))) return { outcomes: [item] };
    return {
      outcomes: [item],
      step: { code: 'revealed', values: { path: tidyPath(path) } },
      perform: () => services.reveal(path).then(() => undefined),
    };
  },
} satisfies ActionKind<RevealAction>;
