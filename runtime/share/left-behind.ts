import { readdirSync, type Dirent } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { abilitiesOf } from '../approval/abilities';
import { isCode } from '../approval/script-file';
import { t } from '../base/messages';
import type { Manifest } from '../base/types';
import type { LoadedManifest } from '../check/load';
import { isInside, startsAtHome, type Home } from '../os/paths';
import { nooksFolder } from './installed';
import { dataPaths } from './needs';

const DEEPEST = 3;
const MOST_ENTRIES = 5000;
const MOST_NAMED = 10;

type Loaded = LoadedManifest & { manifest: Manifest };

export const isHidden = (path: string): boolean => /(^|[/\\])\.(?!\.[/\\])/.test(path);

/** The files that the manifest's commands are known to use. Undefined if it runs no command. */
export function coveredPaths(loaded: Loaded): string[] | undefined {
  const commands = abilitiesOf(loaded).flatMap(({ scripts }) => (scripts ? [scripts()] : []));
  return commands.length ? [...new Set(commands.flat().map(({ path }) => path))] : undefined;
}

/** Files beside the manifest that it reads. They may be private, so they are not packed. */
export function dataLeftBehind(manifest: Manifest): string[] {
  const paths = dataPaths(manifest).filter((path) => !isAbsolute(path) && !startsAtHome(path));
  return [...new Set(paths)].map((path) =>
    t('{path} is data, and is not packed. Whoever gets the pack needs a file of their own there.', { path }),
  );
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Nearest first. The folders in a home folder are not the manifest's, and macOS would ask about each. */
function scriptsIn(starts: string[], home: Home): string[] {
  const foreign = [nooksFolder(home), home.state];
  const folders = new Map(starts.map((folder) => [folder, folder === homedir() ? DEEPEST : 0]));
  const found: string[] = [];
  let room = MOST_ENTRIES;
  for (const [folder, depth] of folders) {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (room-- <= 0) return found;
      if (isHidden(entry.name) || entry.name === 'node_modules' || foreign.includes(path)) continue;

      if (entry.isDirectory() && depth < DEEPEST && !folders.has(path)) folders.set(path, depth + 1);
      else if (isCode(path)) found.push(path);
    }
  }
  return found;
}

/** A command may reach a script in a way that Nook cannot see, and only its author knows. */
export function scriptsLeftBehind(loaded: Loaded, taken: string[], home: Home): string[] {
  const covered = coveredPaths(loaded);
  if (!covered) return [];

  const { folder } = loaded;
  const isLeft = (path: string): boolean => !taken.includes(path);
  const hidden = covered.filter(isLeft);
  const near = covered.map((path) => dirname(path)).filter((other) => isInside(folder, other));
  const unnamed = scriptsIn([folder, ...near], home).filter((path) => isLeft(path) && !hidden.includes(path));
  const more = unnamed.length - MOST_NAMED;
  return [
    ...hidden.map((path) =>
      t(
        '{path} is used by a command, but is hidden, and a pack cannot hold hidden files. If it is meant to be shared, give it a name without the dot.',
        { path: relative(folder, path) },
      ),
    ),
    ...unnamed
      .slice(0, MOST_NAMED)
      .map((path) =>
        t(
          "{path} is a script that no command seems to use, and is left behind. If one does, write its path in a comment in that command's script.",
          { path: relative(folder, path) },
        ),
      ),
    ...(more > 0
      ? [t('Also left behind: {more, plural, one {# more script} other {# more scripts}}.', { more })]
      : []),
  ];
}
