import { existsSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import { holderOf } from '../approval/holder';
import { retentionInForce, type Retention } from '../approval/shelf-changes';
import { isGood, loadManifest } from '../check/load';
import { discard } from '../files/scratch';
import { LastGood } from '../manifest/last-good';
import { isInside } from '../os/paths';
import type { Removal } from '../protocol/requests';
import { finishInterrupted, removeFolder } from '../share/folder';
import { installedNook, type Installed } from '../share/installed';
import { whereKept, type Cleared } from '../share/kept';
import type { Update } from '../share/update';
import type { Stores } from './stores';

/** What the running app does about a nook whose files change. */
export interface InstallObserver {
  /** Closes whatever runs from this folder. */
  closeWithin(folder: string): Promise<void>;
  /** The manifest that was at one path is now at the other, which may be the same. */
  replaced(from: string, to: string): Promise<void>;
  /** Something was updated or removed. */
  refresh(): Promise<void>;
}

const queues = new WeakMap<Stores, LimitFunction>();

/** A rule may have moved files into the nook's folder, and undo must still find them. */
async function relocateKeptFiles({ journal, home }: Stores, cleared: Cleared): Promise<void> {
  const { relocateHistory } = await import('../rules/history/relocate');
  await relocateHistory(journal, whereKept(cleared, home));
}

/** Runs one change at a time, each after finishing what a killed process left half done. */
function enqueue<T>(stores: Stores, work: () => Promise<T>): Promise<T> {
  const queue = queues.get(stores) ?? pLimit(1);
  queues.set(stores, queue);
  return queue(async () => {
    for (const cleared of await finishInterrupted(stores.home)) await relocateKeptFiles(stores, cleared);
    return work();
  });
}

export const clearUp = (stores: Stores): Promise<void> => enqueue(stores, async () => undefined);

/** Works also for a manifest that is missing from its folder. */
const realPathOf = ({ file, folder }: Installed): string =>
  existsSync(file) ? realpathSync(file) : join(realpathSync(folder), relative(folder, file));

/** The folders of stored state that are this nook's and no other's, whether or not they hold anything yet. */
async function stateOf(stores: Stores, installed: Installed): Promise<string[]> {
  const loaded = await loadManifest(installed.file, { palettes: stores.home.palettes });
  const holder = holderOf({ ...loaded, real: realPathOf(installed) });
  return stores.owners.heldOnlyBy(holder, loaded.manifest?.id ?? installed.id);
}

async function retentionOf({ home, owners }: Stores, installed: Installed): Promise<Retention> {
  const loaded = await loadManifest(installed.file, { palettes: home.palettes });
  const written = isGood(loaded) ? loaded.manifest.shelf : undefined;
  return retentionInForce(owners.retention(realPathOf(installed)), written);
}

const existing = ({ home }: Stores, names: string[]): string[] =>
  names.map((name) => join(home.state, 'nooks', name)).filter((folder) => existsSync(folder));

const inputsOf = ({ home, inputs }: Stores, real: string): string[] =>
  inputs.hasValues(real) ? [join(home.state, 'inputs.json')] : [];

/** Where its shelf, notes and inputs are, if it has stored any. */
export const storedBy = async (stores: Stores, installed: Installed): Promise<string[]> => [
  ...existing(stores, await stateOf(stores, installed)),
  ...inputsOf(stores, realPathOf(installed)),
];

/** Gives where the user's replaced files are kept, if any. */
export function applyUpdate(
  stores: Stores,
  update: Update,
  observer?: InstallObserver,
): Promise<string | undefined> {
  const { installed, summary } = update;
  return enqueue(stores, async () => {
    // State from before owners were recorded is known by the old version, while that is still there.
    stores.owners.saveQuietly();
    const before = realPathOf(installed);
    // This is stored first, so that the new version never runs without it, even after a kill.
    const after = join(realpathSync(installed.folder), relative(installed.folder, summary.path));
    stores.owners.setRetention(after, await retentionOf(stores, installed));

    const kept = await update.apply(() => {
      if (summary.path === installed.file) return;
      const now = { file: summary.path, real: realpathSync(summary.path) };
      stores.owners.relocate(before, now);
      stores.inputs.relocate(before, now);
    });

    if (kept) await relocateKeptFiles(stores, { name: installed.name, kept });

    if (summary.path !== installed.file) {
      // Its relative paths now start elsewhere, so the old approvals do not carry over.
      stores.approvals.forget((real) => real === before);
      stores.owners.setRetention(before, undefined);
      LastGood.forget(stores.storage, installed.file);
    }
    await observer?.replaced(installed.file, summary.path);
    await observer?.refresh();
    return kept;
  });
}

export function removeNook(
  stores: Stores,
  { name, purge = false }: { name: string; purge?: boolean },
  observer?: InstallObserver,
): Promise<Removal> {
  return enqueue(stores, async () => {
    const installed = installedNook(stores.home, name);
    await observer?.closeWithin(installed.folder);
    const state = await stateOf(stores, installed);

    // Approvals go before the folder, so that a removal that is cut short leaves no approval without its nook.
    const [folder, real] = [realpathSync(installed.folder), realPathOf(installed)];
    stores.owners.revoke(real);
    const keepsShelf = !purge && existing(stores, state).length > 0;
    stores.owners.setRetention(real, keepsShelf ? await retentionOf(stores, installed) : undefined);
    const belongsToNook = (other: string): boolean => other === real || isInside(folder, other);
    stores.approvals.forget(belongsToNook);
    const { manifest } = await loadManifest(installed.file, { palettes: stores.home.palettes });
    const hasInputs = !manifest || Object.keys(manifest.inputs).length > 0;
    await stores.inputs.forgetSecrets(belongsToNook, { hasInputs });
    stores.openNooks.closed((file) => isInside(installed.folder, file));

    const kept = await removeFolder(installed, stores.home);
    await relocateKeptFiles(stores, { name: installed.name, kept });
    LastGood.forget(stores.storage, installed.file);
    if (purge) {
      (await import('../watch/scan/ledger')).forgetLedger(stores.storage, real);
      stores.inputs.forgetValues(belongsToNook, { hasInputs });
      stores.forgetState(state);
      for (const stored of existing(stores, state)) await discard(stored);
      stores.owners.forget(state);
    }

    await observer?.refresh();
    return { name: installed.name, kept, state: [...existing(stores, state), ...inputsOf(stores, real)] };
  });
}
