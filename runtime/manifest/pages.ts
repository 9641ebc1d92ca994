import { Refusal } from '../base/errors';
import { sentences, t } from '../base/messages';
import { didYouMean, fold } from '../base/suggest';
import { quoted } from '../base/text';
import type { Manifest, Page, Widget } from '../base/types';
import { flatten } from './walk';

/** The name by which actions and the command ask for the first page, so it is the same in every language. */
export const HOME_TITLE = 'Home';

type Paged = Pick<Manifest, 'home' | 'pages'>;

/** Every page in the order of the tabs. `home` is the first, unless it is empty and there are others. */
export function pagesOf({ home, pages }: Paged): Page[] {
  if (!home.length && pages.length) return pages;
  return [{ title: HOME_TITLE, icon: 'house', items: home }, ...pages];
}

/** The widgets of all pages, with those inside rows and columns. */
export const widgetsOnPages = (manifest: Paged): Widget[] =>
  pagesOf(manifest).flatMap(({ items }) => flatten(items));

export const pageNumber = (manifest: Paged, title: string): number =>
  pagesOf(manifest).findIndex((page) => fold(page.title) === fold(title));

export function noSuchPage(title: string, manifests: Paged[]): Refusal {
  const titles = new Set(manifests.flatMap(pagesOf).map((page) => page.title));
  return new Refusal(
    sentences(
      t('There is no page called {title}.', { title: quoted(title) }),
      didYouMean(title, [...titles]),
    ),
  );
}
