import { existsSync } from 'node:fs';
import { basename, isAbsolute, join, posix } from 'node:path';
import { abilitiesOf } from '../approval/abilities';
import { gainedSince } from '../approval/gained';
import { isNewer } from '../approval/receipt';
import { isCode } from '../approval/script-file';
import { shelfChanges } from '../approval/shelf-changes';
import { RefusalWithHint, Refusal } from '../base/errors';
import { sentences, t } from '../base/messages';
import { Redactor } from '../base/redactor';
import { quoted } from '../base/text';
import type { Manifest } from '../base/types';
import { isGood, loadManifest, type GoodManifest } from '../check/load';
import { lstat } from '../files/disk';
import { Inputs } from '../inputs/inputs';
import type { InputStore } from '../inputs/store';
import { tidyPath, type Home } from '../os/paths';
import { inspectBundle, receiptFor, withMainCalled, writeBundle, type Inspected } from './bundle';
import { replaceFolder } from './folder';
import { examine } from './install';
import { installedNook, installedNooks, type Installed } from './installed';
import { merge, type Merge } from './merge';
import type { NookOffer } from './offer';

/** What an update brings. */
export interface UpdateSummary {
  /** The installed nook's name, and what its manifest calls it. */
  name: string;
  title: string;
  /** Its manifest, afterwards. */
  path: string;
  source: string;
  /** False if it is up to date. */
  changed: boolean;
  /** Present if it calls itself or its author otherwise than before. */
  renamed?: { title: string; author: string };
  /** What it could not do before. */
  abilities: string[];
  scripts: Merge['changes'];
  /** The other files that differ. */
  files: Merge['changes'];
  /** What becomes of the user's own changes. `unknown`: there is no record to tell them by. */
  edits: { stay: string[]; displaced: string[]; unknown: boolean };
  warnings: string[];
}

/** An update that has been checked. Nothing has been written or run. */
export interface Update {
  installed: Installed;
  summary: UpdateSummary;
  /** Warnings about files that did not come with it. */
  lacking: string[];
  /** Gives where the user's replaced files are kept, if any. Only for the holder of the lock. */
  apply(swapped: () => void): Promise<string | undefined>;
}

/** What is read to plan an update. */
export interface Stored {
  home: Home;
  inputs: InputStore;
}

/** The new version is another nook, whatever its name. */
class OtherNook extends Refusal {}

async function refuseUntouchable({ name, folder, receipt }: Installed): Promise<void> {
  if (isNewer(receipt))
    throw new Refusal(
      t('"{name}" was installed by a newer Nook, so this one leaves it alone. Update Nook.', { name }),
    );
  if ((await lstat(folder)).isSymbolicLink())
    throw new Refusal(
      t('{folder} is a link, and was left alone. Update the folder it leads to.', {
        folder: tidyPath(folder),
      }),
    );
}

/** The user's values stay, so what is new is said with their actual hosts and places. */
function keptInputs(before: GoodManifest | undefined, stored: Stored): (next: Manifest) => Inputs['given'] {
  const given = before ? [...new Inputs(before, () => stored.inputs, new Redactor()).given] : [];
  return ({ inputs }) =>
    new Map(given.filter(([name]) => inputs[name]?.type === before?.manifest.inputs[name]?.type));
}

export async function planUpdate(installed: Installed, offer: NookOffer, stored: Stored): Promise<Update> {
  await refuseUntouchable(installed);
  const { home } = stored;
  const { name, folder, receipt } = installed;
  // The file's name is the default id, under which the shelf and notes are stored.
  const next = withMainCalled(offer.bundle, posix.basename(receipt.main));

  const loaded = await loadManifest(installed.file, { palettes: home.palettes });
  const before = isGood(loaded) ? loaded : undefined;
  const givenFor = keptInputs(before, stored);

  async function attempt(edits: 'stay' | 'replace'): Promise<Merge & Inspected & { edits: typeof edits }> {
    const merged = await merge(installed, next, { edits });
    return { ...merged, ...(await inspectBundle(merged.bundle, folder, home, givenFor)), edits };
  }
  // An edit that no longer fits the rest is replaced, and a copy of it is kept.
  const plan = await attempt('stay').catch(() => attempt('replace'));
  const { manifest, changes, stay, displaced } = plan;

  const id = before?.manifest.id ?? installed.id;
  if (manifest.id !== id) {
    throw new OtherNook(
      t(
        '"{name}" has the id {id} and the new one has {newId}, so it would lose its shelf and notes. Nothing was changed. Install the new one beside it.',
        { name, id: quoted(id), newId: quoted(manifest.id) },
      ),
    );
  }

  const lost = changes.find((file) => file.change === 'removed' && plan.missing.includes(file.name));
  if (lost)
    throw new Refusal(
      t(
        'The new version of "{name}" still uses {file}, but does not bring it. Nothing was changed. Ask its author for a whole pack.',
        { name, file: lost.name },
      ),
    );

  const isScript = (change: Merge['changes'][number]): boolean =>
    plan.scripts.includes(change.name) || isCode(join(folder, change.name));
  const { name: title, author } = before?.manifest ?? manifest;
  const moved = next.main !== receipt.main;
  const summary: UpdateSummary = {
    name,
    title,
    path: join(folder, next.main),
    source: offer.source,
    changed: changes.length > 0 || moved,
    renamed:
      title === manifest.name && author === manifest.author
        ? undefined
        : { title: manifest.name, author: manifest.author },
    abilities: [
      ...shelfChanges(before?.manifest.shelf, manifest.shelf).sentences,
      ...gainedSince(
        before
          ? abilitiesOf(before, { from: before.folder, to: before.folder, given: givenFor(before.manifest) })
          : [],
        plan.abilities,
        { moved },
      ),
    ],
    scripts: changes.filter(isScript),
    files: changes.filter((change) => !isScript(change)),
    edits: { stay, displaced, unknown: !receipt.hashes },
    warnings: offer.warnings,
  };

  async function apply(swapped: () => void): Promise<string | undefined> {
    const now = await merge(installedNook(home, name), next, plan);
    if (now.stamp !== plan.stamp)
      throw new Refusal(
        t('"{name}" has changed meanwhile, and was left as it is. Try the update again.', { name }),
      );

    const record = receiptFor(next, { id, source: offer.source, origin: offer.origin });
    // An edited file is carried over like an added one, with its permissions and times.
    const fresh = { ...next, files: next.files.filter((file) => !stay.includes(file.name)) };
    const write = (into: string): Promise<void> => writeBundle(fresh, into, record, { flush: true });
    const carried = [...stay, ...now.carried];
    return replaceFolder(installed, { write, carried, swapped }, home);
  }
  return { installed, summary, lacking: offer.lacking, apply };
}

/** Where a nook came from, if that is known and still there. */
export function sourceOf({ name, receipt: { source } }: Installed): string {
  const refusal = (reason: string): Refusal =>
    new RefusalWithHint('noSource', sentences(reason, t('Drop the newer pack on the notch.')));
  if (!source) throw refusal(t('Where "{name}" came from was not recorded.', { name }));
  if (isAbsolute(source) && !existsSync(source))
    throw refusal(t('"{name}" came from {path}, which is gone.', { name, path: tidyPath(source) }));
  return source;
}

/** From this path or https address, or else from where the nook came. */
export async function findUpdate(name: string, from: string | undefined, stored: Stored): Promise<Update> {
  const { home } = stored;
  const installed = installedNook(home, name);
  const source = from ?? sourceOf(installed);
  if (isAbsolute(source) && !existsSync(source))
    throw new Refusal(t('{path} does not exist. Nothing was changed.', { path: tidyPath(source) }));

  const offer = await examine(source, home);
  if (offer.kind !== 'nook')
    throw new Refusal(t('{file} is a palette, not a nook. Nothing was changed.', { file: basename(source) }));
  return planUpdate(installed, offer, stored);
}

/** The update that a dropped pack would be, if one of the installed nooks is an earlier version of it. */
export async function updateFrom(offer: NookOffer, stored: Stored): Promise<Update | undefined> {
  const related = installedNooks(stored.home).filter(
    ({ name, id, receipt }) => (receipt.origin ?? name) === offer.origin || (offer.setsId && id === offer.id),
  );

  const updates: Update[] = [];
  for (const installed of related) {
    await planUpdate(installed, offer, stored).then(
      (update) => updates.push(update),
      (error: unknown) => (error instanceof OtherNook ? undefined : Promise.reject(error)),
    );
  }

  const alike = updates.filter(({ summary }) => !summary.renamed);
  const best = alike.length ? alike : updates;
  return best.find(({ installed }) => installed.receipt.source === offer.source) ?? best[0];
}
