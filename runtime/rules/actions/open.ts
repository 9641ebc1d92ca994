import { existsSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Refusal } from '../../base/errors';
import { quoted } from '../../base/text';
import type { OpenAction } from '../../base/types';
import { tidyPath } from '../../os/paths';
import { showAppLink } from '../../template/show';
import { PATH_ANCHOR, writtenScheme } from '../../template/syntax';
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
      `A value gave a "${scheme}:" link, and only web addresses may come whole from a value. To open such links, start "open" with ${scheme}: written out.`,
    );
  return { path };
}

/** Points to `launch`, for an author who named an app. */
function review({ target }: Partial<OpenAction>, { spot: { place }, report }: ActionReviewContext): void {
  if (typeof target !== 'string' || !/^[^/\\:~{.][^/\\:{]*$/.test(target)) return;

  const likeApp =
    !/\.[a-z]\w*$/i.test(target) || /\.(app|desktop|exe)$|^(org|com|io|net)\.\w+\./i.test(target);
  const folder = dirname(existsSync(place.file) ? realpathSync(place.file) : place.file);
  if (!likeApp || existsSync(join(folder, target))) return;

  report.warn(
    place,
    'slip',
    `There is no file or folder called ${quoted(target)} beside the manifest. To start an app, write "launch: ${target}".`,
  );
}

export default {
  words: ['Open', 'Opening', 'Opened'],
  phrase: ({ target }) => `open ${target || 'it'}`,
  effect: 'handsOut',
  takes: 'each',
  leaves: 'item',
  gives: null,
  needsFile: ({ target }, item) => !target && item.kind !== 'link',
  approval: {
    sentence: ({ target }) =>
      `open ${showAppLink(target) ?? `${target || 'dropped files and links'} in the usual app`}`,
    runs: ({ target }) => (writtenScheme(target) ? {} : { opens: target }),
    sendsValues: true,
  },
  checks: { needsItem: ({ target }) => !target, review },

  plan(action, [item], planning, tools) {
    const { url, path } = targetOf(action, item, planning, tools);
    if (!planning.once(url ?? path)) return { fates: [item] };
    return {
      fates: [item],
      detail: url ?? tidyPath(path),
      perform: () =>
        (url ? planning.services.openUrl(url) : planning.services.openPath(path)).then(() => undefined),
    };
  },
} satisfies ActionKind<OpenAction>;
