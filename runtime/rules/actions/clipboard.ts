import { message, t } from '../../base/messages';
import { quoted } from '../../base/text';
import type { ClipboardAction } from '../../base/types';
import { asks, type ActionKind } from '../action';

export default {
  working: message('Copying {name}'),
  steps: { copied: [message('Copy {text} to the clipboard'), message('Copied {text} to the clipboard')] },
  brief: () => t('copy to the clipboard'),
  label: () => t('Copy to the clipboard'),
  phrase: ({ text }) =>
    text ? t('copy {text} to the clipboard', { text }) : t('copy its path or text to the clipboard'),

  effect: 'handsOut',
  takes: 'all',
  leaves: 'item',
  gives: null,
  needsFile: ({ text }, item) => !text && !item.text,
  // A click or a drop is consent enough; replacing the clipboard unasked is not.
  approval: asks(({ text }, { unattended }) =>
    unattended ? t('replace the clipboard with {text}', { text }) : undefined,
  ),
  checks: { needsItem: ({ text }) => !text },

  plan(action, items, { scope, services }, { fill }) {
    const lines = items.map((item) =>
      action.text ? fill(action.text, scope(item)) : item.text || item.path,
    );
    const text = [...new Set(lines)].join('\n');
    return {
      outcomes: items,
      step: { code: 'copied', values: { text: quoted(text) } },
      perform: () => services.copyText(text).then(() => undefined),
    };
  },
} satisfies ActionKind<ClipboardAction>;
