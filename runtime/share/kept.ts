import { existsSync, lstatSync, realpathSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { isInside, type Home } from '../os/paths';
import { nooksFolder } from './installed';

export const keptFolder = (home: Home): string => join(home.config, 'kept');

/** What became of the user's files when a nook's folder was removed or replaced. */
export interface Cleared {
  name: string;
  /** The entry of `nooks/` in which they lay meanwhile, if the clearing was cut short. */
  via?: string;
  /** Where they are, if there were any. */
  kept?: string;
}

function isFolder(path: string): boolean | undefined {
  try {
    return lstatSync(path).isDirectory();
  } catch {
    return undefined;
  }
}

/** Gives, for any path, where what was there is now to be looked for. */
export function whereKept({ name, via, kept }: Cleared, home: Home): (path: string) => string {
  const folder = join(nooksFolder(home), name);
  const isReplaced = existsSync(folder);
  const formerly = [nooksFolder(home), realpathSync(nooksFolder(home))].flatMap((parent) =>
    [name, via ?? name].map((entry) => join(parent, entry)),
  );

  return (path) => {
    const old = formerly.find((place) => isInside(place, path));
    if (!old) return path;

    const inner = relative(old, path);
    // Even with nothing kept: an undo that made a removed nook's folder again would take its name.
    const there = join(kept ?? join(keptFolder(home), name), inner);
    if (!isReplaced) return there;

    // An update carries the user's files over, except those whose names the new version needs.
    const kind = kept ? isFolder(there) : undefined;
    const gaveWay = kind !== undefined && !(kind && isFolder(join(folder, inner)));
    return gaveWay ? there : join(dirname(old), name, inner);
  };
}
