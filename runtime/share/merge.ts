import { join } from 'node:path';
import { lstat } from '../files/disk';
import { digest } from '../os/digest';
import { hasExecutableBit } from '../os/file-systems';
import { contentOf, entriesIn } from './folder';
import type { Installed } from './installed';
import type { Bundle } from './pack-file';

type File = Bundle['files'][number];

/** What an update would make of an installed folder. */
export interface Merge {
  /** The new version, with those of the user's edits that stay. */
  bundle: Bundle;
  /** Files that would differ, by the author's doing. */
  changes: { name: string; change: 'added' | 'changed' | 'removed' }[];
  /** The user's edits that stay, because the author has left those files alone. */
  stay: string[];
  /** Files that are replaced or removed, and are or may be the user's work. */
  displaced: string[];
  /** What the user or the nook's commands added. */
  carried: string[];
  /** Differs once a file that matters here has changed. */
  stamp: string;
}

/** Compares three versions: as it was installed, as it is now, and the new one. */
export async function merge(
  { folder, receipt }: Installed,
  next: Bundle,
  { edits }: { edits: 'stay' | 'replace' },
): Promise<Merge> {
  // With no record of what was installed, any file may be the user's.
  const original = receipt.hashes ?? new Map<string, string>();
  const entries = await entriesIn(folder);
  const present = new Set(entries.map(({ name }) => name));
  const coming = new Map(next.files.map((file) => [file.name, file]));
  const files: File[] = [];
  const seen: unknown[] = [receipt.main, [...original]];
  const outcome: Pick<Merge, 'changes' | 'stay' | 'displaced'> = { changes: [], stay: [], displaced: [] };

  for (const name of new Set([...coming.keys(), ...original.keys()])) {
    const file = coming.get(name);
    const bytes = present.has(name) ? await contentOf(join(folder, name)) : undefined;
    const now = bytes && digest(bytes);
    const wanted = file && digest(file.bytes);
    const isEdited = present.has(name) && (!now || now !== original.get(name));
    const executable = Boolean(bytes && (await lstat(join(folder, name))).mode & 0o100);
    seen.push([name, now]);

    if (file && bytes && isEdited && edits === 'stay' && wanted === original.get(name)) {
      files.push({ name, bytes, executable });
      outcome.stay.push(name);
      continue;
    }

    if (file) files.push(file);
    const becomesRunnable = file?.executable && !executable && hasExecutableBit();
    if (file ? now === wanted && !becomesRunnable : !present.has(name)) continue;

    outcome.changes.push({ name, change: !file ? 'removed' : present.has(name) ? 'changed' : 'added' });
    if (isEdited) outcome.displaced.push(name);
  }

  const shipped = [...coming.keys(), ...original.keys()];
  const carried = entries
    .filter(({ name, isFolder }) => !isFolder || !shipped.some((other) => other.startsWith(`${name}/`)))
    .map(({ name }) => name)
    .filter((name) => !coming.has(name) && !original.has(name));
  return { ...outcome, bundle: { main: next.main, files }, carried, stamp: digest(JSON.stringify(seen)) };
}
