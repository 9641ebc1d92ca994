import { once } from 'node:events';
import type { Cards } from '../notch/cards';
import type { NotchDriver } from '../notch/driver';
import type { AppRequests } from '../protocol/requests';
import type { InstallOffer } from './drops/install-offer';
import type { Nooks } from './nooks';
import type { WindowPlacement } from './placement';
import type { Platform } from './platform';
import { refreshSources } from './refresh';
import type { Reporter } from './reporter';
import type { Settings } from './settings';
import { showPage, type ShowPageParts } from './show-page';
import type { Tabs } from './tabs';

export interface AppRequestParts extends ShowPageParts {
  nooks: Nooks;
  tabs: Tabs;
  notch: NotchDriver;
  placement: WindowPlacement;
  cards: Cards;
  platform: Pick<Platform, 'takeFocus' | 'toggleTakesFocus'>;
  settings: Pick<Settings, 'problems' | 'setOpen' | 'record'>;
  offer: Pick<InstallOffer, 'make'>;
  reporter: Pick<Reporter, 'failed'>;
}

export function appRequests(app: AppRequestParts, quit: () => void): AppRequests {
  const { nooks, tabs, notch, placement, cards, platform, settings, offer, reporter } = app;
  let recorders = 0;

  return {
    async status() {
      // The state and the bounds must both describe what is on the screen.
      await placement.settled();
      return {
        running: true,
        state: notch.mode,
        name: nooks.nook.manifest.name,
        bounds: placement.bounds,
        problems: [...nooks.all.flatMap(({ problems }) => problems), ...settings.problems],
        pid: process.pid,
        manifests: [...new Set([nooks.front, ...nooks.all])].map(({ file }) => file),
        card: cards.shown,
      };
    },
    async steer({ page, ...event }) {
      if (page !== undefined) await showPage(app, page);
      notch.send(event);
      const opened = event.type === 'toggle' && notch.mode === 'expanded';
      if (opened && platform.toggleTakesFocus) platform.takeFocus?.();
      await placement.settled();
    },
    async open({ manifests }) {
      for (const file of [...manifests, ...manifests.slice(0, 1)]) await tabs.open(file);
    },
    notify: async (card) => cards.post(card),
    refresh: ({ name }) => refreshSources(nooks, name),
    async offerPack({ path }) {
      notch.send({ type: 'show' });
      await offer.make(path).catch((error: unknown) => reporter.failed(error));
    },
    async freeHotkey(_request, { signal }) {
      if (!signal || signal.aborted) return;

      recorders++;
      settings.record(true);
      await once(signal, 'abort');
      settings.record(--recorders > 0);
    },
    // The answer must be sent before the app quits.
    quit: async () => void setImmediate(quit),
  };
}
