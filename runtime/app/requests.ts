import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../base/errors';
import { sentences, t } from '../base/messages';
import { didYouMean, sameWord } from '../base/suggest';
import { quoted } from '../base/text';
import { loadGood } from '../check/load';
import { readFromDisk } from '../manifest/read/files';
import type { Cards } from '../notch/cards';
import { bundledConfigs } from '../os/paths';
import type { StateRequests, RequestTarget } from '../protocol/requests';
import { runDrop } from '../rules/drop';
import { routesOf, zonesOf } from '../rules/routes';
import { NotSaved } from '../storage/storage';
import type { InstallObserver } from './installations';
import { inputRequests } from './input-requests';
import { historyRequests } from './history-requests';
import { Nook } from './nook';
import type { Nooks } from './nooks';
import type { Settings } from './settings';
import type { Stores } from './stores';
import type { Watchers } from '../watch/watchers';

interface NookUse {
  /** Approves the manifest for this request only. */
  trusted?: boolean;
  /** What the request does to the nook's stored state, if anything. */
  state?: 'reads' | 'adds';
}

/** What a request also reaches while the app runs. */
interface RunningParts {
  nooks: Nooks;
  cards: Cards;
  settings: Settings;
  library: InstallObserver;
  watching: Watchers;
}

export function stateRequests(stores: Stores, app?: RunningParts): StateRequests {
  const { home } = stores;

  /** The running nook if it is the one meant; otherwise one that lives for this request. */
  async function withNook<T>(
    { manifest }: RequestTarget,
    use: (nook: Nook) => Promise<T>,
    { trusted = false, state }: NookUse = {},
  ): Promise<T> {
    const running = manifest ? undefined : app?.nooks.front;
    if (running?.hasManifest && !trusted) return use(running.nook);
    const file = manifest ?? running?.file ?? home.manifest;
    // Until the first run makes it, the default manifest is the starter.
    const usesStarter = !manifest && !running && !existsSync(file);
    const read = (path: string): ReturnType<typeof readFromDisk> =>
      usesStarter && path === file
        ? { ...readFromDisk(join(bundledConfigs, 'starter.yaml')), real: file }
        : readFromDisk(path);
    const nook: Nook = new Nook(stores, await loadGood(file, home.palettes, read), {
      trusted,
      notify: (card) => app?.cards.post(card),
      refreshed(source) {
        const onScreen = app?.nooks.all.find((other) => other.nook.loaded.real === nook.loaded.real);
        onScreen?.nook.data.outdate(source);
      },
    });
    if (!app?.nooks.all.some((other) => other.nook.shelf === nook.shelf))
      nook.shelf.settings = nook.state.shelf;

    if (state === 'adds') stores.owners.claim(nook.loaded);
    if (state === 'reads') stores.owners.follow(nook.loaded);
    if (state && !app && nook.state.id !== nook.manifest.id) {
      stores.storage.notice(
        t(
          'The id {id} is another manifest\'s, so this one has a shelf of its own. "nook explain" says more.',
          { id: quoted(nook.manifest.id) },
        ),
      );
    }
    return use(nook).finally(() => nook.data.dispose());
  }

  const withShelf = <T>(
    target: RequestTarget,
    state: NookUse['state'],
    use: (shelf: Nook['shelf']) => Promise<T>,
  ): Promise<T> =>
    withNook(
      target,
      async ({ shelf }) => {
        if (shelf.locked) throw new Refusal(shelf.locked);
        shelf.tidy();
        // Each of these requests is one save of the shelf, and touches no file of the user's.
        return use(shelf).catch((error: unknown) => {
          throw error instanceof NotSaved
            ? new Refusal(sentences(error.message, t('Nothing was changed.')))
            : error;
        });
      },
      { state },
    );

  return {
    ...inputRequests(withNook, app?.nooks),
    shelfAdd: ({ paths, ...target }) =>
      withShelf(target, 'adds', (shelf) => shelf.accept(paths.map((path) => ({ path })))),
    shelfList: (target) => withShelf(target, 'reads', (shelf) => shelf.reconcile().then(() => shelf.list())),
    shelfRemove: ({ ids, ...target }) =>
      withShelf(target, 'reads', async (shelf) => {
        const all = shelf.items.map(({ id }) => id);
        const missingId = ids?.find((id) => !all.includes(id));
        if (missingId)
          throw new Refusal(
            t('No item on the shelf has the id {id}. "nook shelf list" shows the ids.', {
              id: quoted(missingId),
            }),
          );
        return shelf.remove(ids ?? all).length;
      }),
    drop: ({ paths, zone, dryRun, allow, ...target }, options) =>
      withNook(
        target,
        async (nook) => {
          const zones = zonesOf(nook.manifest);
          const labels = zones.map(({ label }) => label);
          const chosen =
            zone === undefined ? undefined : zones.find(({ label }) => label === sameWord(zone, labels));
          if (zone !== undefined && !chosen) {
            const advice = labels.length ? didYouMean(zone, labels) : t('This nook has none.');
            throw new Refusal(
              sentences(t('There is no drop zone called {zone}.', { zone: quoted(zone) }), advice),
            );
          }
          const result = await runDrop(
            paths.map((path) => ({ path })),
            routesOf(nook.manifest, chosen),
            nook.dropContext(),
            { ...options, dryRun },
          );
          return { ...result, manifest: nook.loaded.file };
        },
        { trusted: allow, state: dryRun ? undefined : 'adds' },
      ),
    tidy: ({ dryRun, allow, ...target }, options) =>
      withNook(
        target,
        async (nook) => {
          if (!nook.manifest.watch.length)
            throw new Refusal(
              t('{name} has no rules under "watch:", so there is nothing to tidy.', {
                name: quoted(nook.manifest.name),
              }),
            );

          const { tidyNow } = await import('../watch/requests');
          const result = await tidyNow(nook, { trusted: allow }, { ...options, dryRun });
          if (!dryRun) void app?.watching.lookAfresh();
          return { ...result, manifest: nook.loaded.file };
        },
        { trusted: allow, state: dryRun ? undefined : 'adds' },
      ),
    ...historyRequests(stores),
    async approve({ manifest, allow, sharing }) {
      // Revoking needs no sound manifest, or a broken one could not be revoked.
      const { real } = readFromDisk(manifest);
      let abilities: string[] = [];
      if (allow) {
        abilities = await withNook({ manifest }, async (nook) => {
          const asked = nook.ask({ sharing });
          const watch = nook.manifest.watch.length ? await import('../watch/requests') : undefined;
          await (watch ? watch.approveWatching(nook, asked) : asked.allow());
          return asked.abilities.map(({ sentence }) => sentence);
        });
      } else {
        stores.owners.revoke(real);
        stores.approvals.revoke(real);
      }
      for (const running of app?.nooks.all ?? [])
        if (running.nook.loaded.real === real) await running.reload();
      return abilities;
    },
    async updateNook({ name, source }) {
      const { findUpdate } = await import('../share/update');
      const { applyUpdate } = await import('./installations');
      const update = await findUpdate(name, source, stores);
      // The same files from another place are still worth recording.
      const isDue = update.summary.changed || source !== update.installed.receipt.source;
      return { ...update.summary, kept: isDue ? await applyUpdate(stores, update, app?.library) : undefined };
    },
    removeNook: async (wanted) => (await import('./installations')).removeNook(stores, wanted, app?.library),
    async usePalette({ name }) {
      await (app ? app.settings.change('palette', name) : stores.preferences.change({ palette: name }));
    },
  };
}
