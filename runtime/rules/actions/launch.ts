import { isTemplate } from '../../base/template-tags';
import type { LaunchAction } from '../../base/types';
import { asks, type ActionKind, type ActionReviewContext } from '../action';

async function wouldRunItem(app: string): Promise<boolean> {
  const { runsItsArguments } = await import('../../os/interpreters');
  return runsItsArguments([app, '/item'], (word) => word === '/item');
}

async function review(
  { app }: Partial<LaunchAction>,
  { spot, report, hasItems }: ActionReviewContext,
): Promise<void> {
  if (typeof app !== 'string') return;

  const name = app.trim();
  if (!name) {
    report.error(spot.place, 'missing', '"launch" needs the name of an app, like "launch: Firefox".');
  } else if (isTemplate(name)) {
    report.error(
      spot.place,
      'command',
      'The app cannot be a template, because it is what gets approved. Write its name alone: the item is handed to it anyway.',
    );
  } else if (/[/\\\p{Cc}]|\s--?\w/u.test(name)) {
    report.error(
      spot.place,
      'command',
      '"launch" takes only the name of an app, like "launch: Firefox". For a path use "open", and for a command "run".',
    );
  } else if (hasItems && (await wouldRunItem(name))) {
    report.error(
      spot.place,
      'command',
      `${name} would run what is dropped as code. Name an app, or write the command out with "run".`,
    );
  }
}

export default {
  words: ['Launch', 'Launching', 'Launched'],
  brief: ({ app }) => `open in ${app}`,
  phrase: ({ app }) => `open it in ${app}`,
  effect: 'handsOut',
  takes: 'all',
  leaves: 'item',
  gives: null,
  needsFile: (_action, item) => item.kind !== 'link',
  approval: asks(({ app }) => `start the app ${app}, with the item if there is one, and leave it running`),
  checks: { review },

  async plan({ app }, items, _planning, { namesOf }) {
    const { planStart, startApp } = await import('../../os/start-app');
    const handed = items.map((item) => (item.kind === 'link' ? item.text : item.path)).filter(Boolean);
    const start = await planStart(app.trim(), handed);
    return {
      fates: items,
      detail: handed.length ? `${start.name} with ${namesOf(items)}` : start.name,
      perform: () => startApp(start).then(() => undefined),
    };
  },
} satisfies ActionKind<LaunchAction>;
