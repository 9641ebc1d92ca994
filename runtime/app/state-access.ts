import { isGone } from '../approval/holder';
import type { Owners, Tenure } from '../approval/owners';
import { shelfChanges } from '../approval/shelf-changes';
import { formatDuration } from '../base/amounts';
import { either, quoted } from '../base/text';
import type { Manifest } from '../base/types';
import type { GoodManifest } from '../check/load';
import { tidyPath } from '../os/paths';

/** Which stored state a manifest works on. */
export interface StateAccess {
  /** Its own id, unless that is another's and it has not been approved to share. */
  id: string;
  /** Its shelf's settings, less what would take another's items off unasked. */
  shelf: Manifest['shelf'];
  /** Present where the state may be another's. */
  request?: { sentence: string; approved: boolean };
  /** The sentences for settings that came with an update, and that `shelf` leaves out until they are approved. */
  heldBack: string[];
}

function sentenceFor({ id, shelf }: Manifest, { standing, others }: Tenure): string {
  const places = others.map(
    (holder) => `${tidyPath(holder.real)}${isGone(holder) ? ' (no longer there)' : ''}`,
  );
  const owner = either(places, 'and');
  const expiry = `take files off that shelf after ${formatDuration(shelf.keepFor)}`;
  if (standing === 'unsure')
    return `Use the shelf stored under the id ${quoted(id)}, which may belong to ${owner || 'another manifest'}, and ${expiry}`;

  const use = `Use and change the shelf, notes and files of ${owner}, which has the id ${quoted(id)} too`;
  return `${use}${shelf.keepFor ? `, and ${expiry}` : ''} (to keep them apart, give this one another "id")`;
}

export function stateAccess(loaded: GoodManifest, owners: Owners, { trusted = false }): StateAccess {
  const { manifest } = loaded;
  const { id } = manifest;
  const retention = owners.retention(loaded.real);
  const { shelf, sentences: heldBack } = shelfChanges(retention ?? manifest.shelf, manifest.shelf);
  const tenure = owners.tenure(loaded);
  const { standing, approved } = tenure;
  if (standing === 'owner' || (standing === 'unsure' && !shelf.keepFor)) return { id, shelf, heldBack };

  const request = { sentence: sentenceFor(manifest, tenure), approved };
  if (approved) return { id, shelf, request, heldBack };
  // An approval for one call was given unread, and is no reason to empty a shelf.
  if (standing === 'unsure' || trusted) return { id, shelf: { ...shelf, keepFor: 0 }, request, heldBack };
  return { id: owners.substituteId(loaded), shelf, request, heldBack };
}
