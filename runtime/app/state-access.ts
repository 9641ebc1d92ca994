import { isGone } from '../approval/holder';
import type { Owners, OwnerStatus } from '../approval/owners';
import { shelfChanges } from '../approval/shelf-changes';
import { formatDuration } from '../base/amounts';
import { andList, t } from '../base/messages';
import { quoted } from '../base/text';
import type { Manifest } from '../base/types';
import type { GoodManifest } from '../check/load';
import { tidyPath } from '../os/paths';

/** Which stored state a manifest works on. */
export interface StateAccess {
  /** Its own id, unless that is another's and it has not been approved to share. */
  id: string;
  /** Its shelf's settings, without those that would remove another manifest's items before that is approved. */
  shelf: Manifest['shelf'];
  /** Present where the state may be another's. */
  request?: { sentence: string; approved: boolean };
  /** The sentences for settings that came with an update, and that `shelf` leaves out until they are approved. */
  heldBack: string[];
  /** The facts behind `request` and `heldBack`. A yes counts only while they are the same. */
  terms: unknown[];
}

function sentenceFor({ id, shelf }: Manifest, { standing, others }: OwnerStatus): string {
  const places = others.map((holder) => {
    const path = tidyPath(holder.real);
    return isGone(holder) ? t('{path} (no longer there)', { path }) : path;
  });
  const values = {
    id: quoted(id),
    owner: andList(places) || t('another manifest'),
    time: formatDuration(shelf.keepFor),
  };
  if (standing === 'unsure')
    return t(
      'Use the shelf stored under the id {id}, which may belong to {owner}, and take files off that shelf after {time}',
      values,
    );

  return shelf.keepFor
    ? t(
        'Use and change the shelf, notes and files of {owner}, which has the id {id} too, and take files off that shelf after {time} (to keep them apart, give this one another "id")',
        values,
      )
    : t(
        'Use and change the shelf, notes and files of {owner}, which has the id {id} too (to keep them apart, give this one another "id")',
        values,
      );
}

export function stateAccess(loaded: GoodManifest, owners: Owners, { trusted = false }): StateAccess {
  const { manifest } = loaded;
  const { id } = manifest;
  const retention = owners.retention(loaded.real);
  const { shelf, sentences: heldBack } = shelfChanges(retention ?? manifest.shelf, manifest.shelf);
  const tenure = owners.tenure(loaded);
  const { standing, approved } = tenure;
  const own: StateAccess = { id, shelf, heldBack, terms: heldBack.length ? [retention, manifest.shelf] : [] };
  if (standing === 'owner' || (standing === 'unsure' && !shelf.keepFor)) return own;

  const shared = {
    ...own,
    request: { sentence: sentenceFor(manifest, tenure), approved },
    terms: [...own.terms, id, standing, manifest.shelf.keepFor, tenure.others.map(({ real }) => real)],
  };
  if (approved) return shared;
  // An approval for one call was given unread, and is no reason to empty a shelf.
  if (standing === 'unsure' || trusted) return { ...shared, shelf: { ...shelf, keepFor: 0 } };
  return { ...shared, id: owners.substituteId(loaded) };
}
