import { noSuchPage, pageNumber } from '../manifest/pages';
import type { Nooks } from './nooks';
import type { Settings } from './settings';
import type { Tabs } from './tabs';

export interface ShowPageParts {
  nooks: Nooks;
  settings: Pick<Settings, 'setOpen'>;
  tabs: Pick<Tabs, 'show'>;
}

/** Looks in the nook in front first, and brings another forward if only that has the page. */
export async function showPage(app: ShowPageParts, title: string): Promise<void> {
  const { front, all } = app.nooks;
  const running = [front, ...all].find(({ nook }) => pageNumber(nook.manifest, title) >= 0);
  const manifests = all.map(({ nook }) => nook.manifest);
  if (!running) throw noSuchPage(title, manifests);

  running.pager.turnTo(pageNumber(running.nook.manifest, title));
  if (running !== front) app.tabs.show(running);
  await app.settings.setOpen(false);
}
