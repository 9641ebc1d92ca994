// The Icon Theme specification, version 0.13: https://specifications.freedesktop.org/icon-theme-spec/
import { readFile, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { parseGroups } from '../desktop-entry';
import { xdgFolders, xdgHome } from '../xdg';

/** The specification's third, XPM, is no picture that the page can show. */
const ENDINGS = ['png', 'svg'];
const LAST_THEME = 'hicolor';
const MOST_THEMES = 20;

export interface IconRequest {
  size: number;
  scale: number;
}

interface Theme {
  parents: string[];
  /** The folders that exist, the best for the wanted size first. */
  folders: string[];
}

const listIn = (value = ''): string[] => value.split(',').flatMap((part) => part.trim() || []);
const statOf = (path: string): Promise<{ isFile(): boolean } | undefined> =>
  stat(path).catch(() => undefined);

function baseFolders(env: NodeJS.ProcessEnv): string[] {
  const own = xdgHome('XDG_DATA_HOME', env);
  const data = [own, ...xdgFolders('XDG_DATA_DIRS', env)];
  // Flatpak's apps are listed before the next log-in puts these in XDG_DATA_DIRS.
  const stores = [join(own, 'flatpak/exports/share'), '/var/lib/flatpak/exports/share'];
  const bases = [
    join(homedir(), '.icons'),
    ...[...data, ...stores].map((root) => join(root, 'icons')),
    ...data.map((root) => join(root, 'pixmaps')),
    '/usr/share/pixmaps',
  ];
  return [...new Set(bases)];
}

/** Zero for a folder that is meant for this size and scale. Otherwise it grows with the pixels that it is off by. */
function misfit(keys: Map<string, string> | undefined, wanted: IconRequest): number {
  const number = (key: string, otherwise: number): number => {
    const value = Number.parseInt(keys?.get(key) ?? '', 10);
    return Number.isNaN(value) ? otherwise : value;
  };
  const size = number('Size', 0);
  const scale = number('Scale', 1);
  const type = keys?.get('Type') ?? 'Threshold';
  const slack = type === 'Threshold' ? number('Threshold', 2) : 0;
  const least = type === 'Scalable' ? number('MinSize', size) : size - slack;
  const most = type === 'Scalable' ? number('MaxSize', size) : size + slack;
  if (scale === wanted.scale && least <= wanted.size && wanted.size <= most) return 0;

  const pixels = wanted.size * wanted.scale;
  return 1 + Math.max(0, least * scale - pixels, pixels - most * scale);
}

/** The specification lets a theme be spread over the base folders. Its first index describes all of it. */
async function readTheme(name: string, bases: string[], wanted: IconRequest): Promise<Theme> {
  const roots: string[] = [];
  let index: string | undefined;
  for (const root of bases.map((base) => join(base, name))) {
    if (!(await statOf(root))) continue;
    roots.push(root);
    index ??= await readFile(join(root, 'index.theme'), 'utf8').catch(() => undefined);
  }

  const groups = parseGroups(index ?? '');
  const main = groups.get('Icon Theme');
  const candidates = [...listIn(main?.get('Directories')), ...listIn(main?.get('ScaledDirectories'))]
    .map((folder) => ({ folder, misfit: misfit(groups.get(folder), wanted) }))
    .sort((a, b) => a.misfit - b.misfit)
    .flatMap(({ folder }) => roots.map((root) => join(root, folder)));
  const present = await Promise.all(candidates.map(statOf));
  return { parents: listIn(main?.get('Inherits')), folders: candidates.filter((_, at) => present[at]) };
}

async function firstFile(folders: string[], name: string): Promise<string | undefined> {
  const paths = folders.flatMap((folder) => ENDINGS.map((ending) => join(folder, `${name}.${ending}`)));
  const found = await Promise.all(paths.map(statOf));
  return paths.find((_, at) => found[at]?.isFile());
}

/** Finds icons' files: in the theme, in those it inherits, in hicolor, and last among those with no theme. */
export function iconFinder(
  theme: string | undefined,
  wanted: IconRequest,
  env: NodeJS.ProcessEnv,
): (icon: string) => Promise<string | undefined> {
  const bases = baseFolders(env);
  const themes = new Map<string, Promise<Theme>>();

  async function findIn(name: string, icon: string, tried: Set<string>): Promise<string | undefined> {
    if (tried.has(name) || tried.size > MOST_THEMES) return undefined;
    tried.add(name);

    const reading = themes.get(name) ?? readTheme(name, bases, wanted);
    themes.set(name, reading);
    const { folders, parents } = await reading;
    let found = await firstFile(folders, icon);
    for (const parent of parents) found ??= await findIn(parent, icon, tried);
    return found;
  }

  return async (written) => {
    if (isAbsolute(written)) return (await statOf(written))?.isFile() ? written : undefined;

    // Entries should leave the ending out, and many do not.
    const icon = written.replace(/\.(png|svg|xpm)$/, '');
    const themed = theme ? await findIn(theme, icon, new Set([LAST_THEME])) : undefined;
    return themed ?? (await findIn(LAST_THEME, icon, new Set())) ?? firstFile(bases, icon);
  };
}
