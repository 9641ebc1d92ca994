import { existsSync, realpathSync } from 'node:fs';
import { join, relative } from 'node:path';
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
export interface OnScreen {
  /** Closes whatever runs from this folder. */
  closeWithin(folder: string): Promise<void>;
  /** The manifest that was at one path is now at the other, which may be the same. */
  replaced(from: string, to: string): Promise<void>;
  /** Something was updated or removed. */
  refresh(): Promise<void>;
}

const queues = new WeakMap<Stores, Promise<unknown>>();

/** A rule may have moved files into the nook's folder, and undo must still find them. */
async function followKept({ journal, home }: Stores, cleared: Cleared): Promise<void> {
  const { relocateHistory } = await import('../rules/history/relocate');
  await relocateHistory(journal, whereKept(cleared, home));
}

async function finishEarlier(stores: Stores): Promise<void> {
  for (const cleared of await finishInterrupted(stores.home)) await followKept(stores, cleared);
}

/** One change at a time, each after what a killed one has left is cleared up. */
function inTurn<T>(stores: Stores, work: () => Promise<T>): Promise<T> {
  const done = (queues.get(stores) ?? Promise.resolve()).then(() => finishEarlier(stores)).then(work);
  queues.set(
    stores,
    done.catch(() => undefined),
  );
  return done;
}

export const clearUp = (stores: Stores): Promise<void> => inTurn(stores, async () => undefined);

/** Also for a manifest that is missing from its folder. */
const realOf = ({ file, folder }: Installed): string =>
  existsSync(file) ? realpathSync(file) : join(realpathSync(folder), relative(folder, file));

/** The folders of stored state that are this nook's and no other's, whether or not they hold anything yet. */
async function stateOf(stores: Stores, installed: Installed): Promise<string[]> {
  const loaded = await loadManifest(installed.file, { palettes: stores.home.palettes });
  const holder = holderOf({ ...loaded, real: realOf(installed) });
  return stores.owners.heldOnlyBy(holder, loaded.manifest?.id ?? installed.id);
}

async function retentionOf({ home, owners }: Stores, installed: Installed): Promise<Retention> {
  const loaded = await loadManifest(installed.file, { palettes: home.palettes });
  const written = isGood(loaded) ? loaded.manifest.shelf : undefined;
  return retentionInForce(owners.retention(realOf(installed)), written);
}

const existing = ({ home }: Stores, names: string[]): string[] =>
  names.map((name) => join(home.state, 'nooks', name)).filter((folder) => existsSync(folder));

const inputsOf = ({ home, inputs }: Stores, real: string): string[] =>
  inputs.hasValues(real) ? [join(home.state, 'inputs.json')] : [];

/** Where its shelf, notes and inputs are, if it has stored any. */
export const storedBy = async (stores: Stores, installed: Installed): Promise<string[]> => [
  ...existing(stores, await stateOf(stores, installed)),
  ...inputsOf(stores, realOf(installed)),
];

/** Gives where the user's replaced files are kept, if any. */
export function applyUpdate(stores: Stores, update: Update, screen?: OnScreen): Promise<string | undefined> {
  const { installed, summary } = update;
  return inTurn(stores, async () => {
    // State from before owners were recorded is known by the old version, while that is still there.
    stores.owners.saveQuietly();
    const before = realOf(installed);
    // This is stored first, so that the new version never runs without it, even after a kill.
    const after = join(realpathSync(installed.folder), relative(installed.folder, summary.path));
    stores.owners.setRetention(after, await retentionOf(stores, installed));

    const kept = await update.apply(() => {
      if (summary.path === installed.file) return;
      const now = { file: summary.path, real: realpathSync(summary.path) };
      stores.owners.relocate(before, now);
      stores.inputs.relocate(before, now);
    });

    if (kept) await followKept(stores, { name: installed.name, kept });

    if (summary.path !== installed.file) {
      // Its relative paths now start elsewhere, so the old approvals do not carry over.
      stores.approvals.forget((real) => real === before);
      stores.owners.setRetention(before, undefined);
      LastGood.forget(stores.storage, installed.file);
    }
    await screen?.replaced(installed.file, summary.path);
    await screen?.refresh();
    return kept;
  });
}

export function removeNook(
  stores: Stores,
  { name, purge = false }: { name: string; purge?: boolean },
  screen?: OnScreen,
): Promise<Removal> {
  return inTurn(stores, async () => {
    const installed = installedNook(stores.home, name);
    await screen?.closeWithin(installed.folder);
    const state = await stateOf(stores, installed);

    // Before the folder goes, so that a removal that is cut short leaves no approval without its nook.
    const [folder, real] = [realpathSync(installed.folder), realOf(installed)];
    stores.owners.revoke(real);
    const keepsShelf = !purge && existing(stores, state).length > 0;
    stores.owners.setRetention(real, keepsShelf ? await retentionOf(stores, installed) : undefined);
    const isIts = (other: string): boolean => other === real || isInside(folder, other);
    stores.approvals.forget(isIts);
    const { manifest } = await loadManifest(installed.file, { palettes: stores.home.palettes });
    const hasInputs = !manifest || Object.keys(manifest.inputs).length > 0;
    await stores.inputs.forgetSecrets(isIts, { hasInputs });
    stores.openNooks.closed((file) => isInside(installed.folder, file));

    const kept = await removeFolder(installed, stores.home);
    await followKept(stores, { name: installed.name, kept });
    LastGood.forget(stores.storage, installed.file);
    if (purge) {
      (await import('../watch/scan/ledger')).forgetLedger(stores.storage, real);
      stores.inputs.forgetValues(isIts, { hasInputs });
      stores.forgetState(state);
      for (const stored of existing(stores, state)) await discard(stored);
      stores.owners.forget(state);
    }

    await screen?.refresh();
    return { name: installed.name, kept, state: [...existing(stores, state), ...inputsOf(stores, real)] };
  });
}
