import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Refusal } from '../../base/errors';
import { message, t } from '../../base/messages';
import { quoted } from '../../base/text';
import type { OpenAction } from '../../base/types';
import { tidyPath } from '../../os/paths';
import { appScheme, PATH_ANCHOR, writtenScheme } from '../../template/syntax';
import type { ActionKind, ActionReviewContext } from '../action';
import type { Item } from '../item';
import type { PlanContext } from '../planning';
import type * as Tools from '../tools';

function targetOf(
  { target }: OpenAction,
  item: Item,
  { scope, folder }: PlanContext,
  { fill, fillLink, fillPath }: typeof Tools,
): { url?: string; path: string } {
  if (!target) return { url: item.kind === 'link' ? item.text : undefined, path: item.path };

  const values = scope(item);
  if (PATH_ANCHOR.exec(target)?.[1]?.startsWith('file')) return { path: fillPath(target, values, folder) };

  const url = fillLink(target, values);
  if (url) return { url, path: '' };

  const path = fillPath(target, values, folder);
  const scheme = writtenScheme(fill(target, values).trim());
  if (scheme && !existsSync(path))
    throw new Refusal(
      t(
        'A value gave a "{scheme}:" link, and only web addresses may come whole from a value. To open such links, start "open" with {scheme}: written out.',
        { scheme },
      ),
    );
  return { path };
}

/** Points to `launch`, for an author who named an app. */
function review({ target }: Partial<OpenAction>, { node: { place }, report }: ActionReviewContext): void {
  if (typeof target !== 'string' || !/^[^/\\:~{.][^/\\:{]*$/.test(target)) return;

  const likeApp =
    !/\.[a-z]\w*$/i.test(target) || /\.(app|desktop|exe)$|^(org|com|io|net)\.\w+\./i.test(target);
  const folder = dirname(existsSync(place.file) ? realpathSync(place.file) : place.file);
  if (!likeApp || existsSync(join(folder, target))) return;

  report.warn(
    place,
    'slip',
    t(
      'There is no file or folder called {name} beside the manifest. To start an app, write "launch: {target}".',
      { name: quoted(target), target },
    ),
  );
}

const brief = ({ target }: { target?: string }): string => {
  if (!target) return t('open dropped files and links in the usual app');

  const scheme = appScheme(target);
  return scheme
    ? t('open {target} in the app that handles "{scheme}:" links', { target, scheme })
    : t('open {target} in the usual app', { target });
};

export default {
  working: message('Opening {name}'),
  steps: { opened: [message('Open {target}'), message('Opened {target}')] },
  briefValues: ({ target }) => ({ target }),
  brief,
  label: ({ target }) => {
    if (!target) return t('Open dropped files and links in the usual app');

    const scheme = appScheme(target);
    return scheme
      ? t('Open {target} in the app that handles "{scheme}:" links', { target, scheme })
      : t('Open {target} in the usual app', { target });
  },
  phrase: ({ target }) => (target ? t('open {target}', { target }) : t('open it')),

  effect: 'handsOut',
  takes: 'each',
  leaves: 'item',
  gives: null,
  needsFile: ({ target }, item) => !target && item.kind !== 'link',
  approval: {
    sentence: brief,
    runs: ({ target }) => (writtenScheme(target) ? {} : { opens: target }),
    sendsValues: true,
  },
  checks: { needsItem: ({ target }) => !target, review },

  plan(action, [item], planning, tools) {
    const { url, path } = targetOf(action, item, planning, tools);
    if (!planning.once(url ?? path)) return { outcomes: [item] };
    return {
      outcomes: [item],
      step: { code: 'opened', values: { target: url ?? tidyPath(path) } },
      perform: () =>
        (url ? planning.services.openUrl(url) : planning.services.openPath(path)).then(() => undefined),
    };
  },
} satisfies ActionKind<OpenAction>;
