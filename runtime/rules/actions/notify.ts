import { message, t } from '../../base/messages';
import { clip } from '../../base/text';
import type { NotifyAction } from '../../base/types';
import { iconFor } from '../../manifest/icons';
import type { ActionKind } from '../action';

export default {
  working: message('Saying {name}'),
  steps: { said: [message('Say "{text}"'), message('Said "{text}"')] },
  brief: () => t('show a message'),
  label: () => t('Show a message'),
  phrase: ({ text }) => t('say “{text}”', { text }),

  effect: 'notifies',
  takes: 'each',
  leaves: 'item',
  gives: null,
  needsFile: () => false,
  approval: null,
  checks: {},

  plan({ priority, ...action }, [item], { shownScope, once, notify }, { fill }) {
    const templates = [action.text, action.title, action.id, action.icon];
    const [text = '', title, id, icon = ''] = templates.map((template) => fill(template, shownScope(item)));

    // "{{ count }} files are ready" is one card, not one for each file.
    if (!once(JSON.stringify([text, title, id]))) return { outcomes: [item] };
    return {
      outcomes: [item],
      step: { code: 'said', values: { text: clip(text, 500) } },
      perform: async () => void notify({ text, title, id, icon: iconFor(icon), priority }),
    };
  },
} satisfies ActionKind<NotifyAction>;
