import { message, t } from '../../base/messages';
import { isTemplate } from '../../base/template-tags';
import type { LaunchAction } from '../../base/types';
import { asks, type ActionKind, type ActionReviewContext } from '../action';

async function wouldRunItem(app: string): Promise<boolean> {
  const { runsItsArguments } = await import('../../os/interpreters');
  return runsItsArguments([app, '/item'], (word) => word === '/item');
}

async function review(
  { app }: Partial<LaunchAction>,
  { node, report, hasItems }: ActionReviewContext,
): Promise<void> {
  if (typeof app !== 'string') return;

  const name = app.trim();
  if (!name) {
    report.error(node.place, 'missing', t('"launch" needs the name of an app, like "launch: Firefox".'));
  } else if (isTemplate(name)) {
    report.error(
      node.place,
      'command',
      t(
        'The app cannot be a template, because it is what gets approved. Write its name alone: the item is handed to it anyway.',
      ),
    );
  } else if (/[/\\\p{Cc}]|\s--?\w/u.test(name)) {
    report.error(
      node.place,
      'command',
      t(
        '"launch" takes only the name of an app, like "launch: Firefox". For a path use "open", and for a command "run".',
      ),
    );
  } else if (hasItems && (await wouldRunItem(name))) {
    report.error(
      node.place,
      'command',
      t('{name} would run what is dropped as code. Name an app, or write the command out with "run".', {
        name,
      }),
    );
  }
}

export default {
  working: message('Launching {name}'),
  steps: {
    alone: [message('Launch {app}'), message('Launched {app}')],
    withItems: [message('Launch {app} with {name}'), message('Launched {app} with {name}')],
  },
  briefValues: ({ app }) => ({ app }),
  brief: ({ app }) => t('open in {app}', { app }),
  label: ({ app }) => t('Open in {app}', { app }),
  phrase: ({ app }) => t('open it in {app}', { app }),

  effect: 'handsOut',
  takes: 'all',
  leaves: 'item',
  gives: null,
  needsFile: (_action, item) => item.kind !== 'link',
  approval: asks(({ app }) =>
    t('start the app {app}, with the item if there is one, and leave it running', { app }),
  ),
  checks: { review },

  async plan({ app }, items) {
    const { planStart, startApp } = await import('../../os/start-app');
    const handed = items.map((item) => (item.kind === 'link' ? item.text : item.path)).filter(Boolean);
    const start = await planStart(app.trim(), handed);
    return {
      outcomes: items,
      step: { code: handed.length ? 'withItems' : 'alone', values: { app: start.name } },
      perform: () => startApp(start).then(() => undefined),
    };
  },
} satisfies ActionKind<LaunchAction>;
