import { constants } from 'node:fs';
import { access, readdir, readFile, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import { isSet, parseKeys, type DesktopEntry } from './desktop-entry';
import { xdgFolders, xdgHome } from './xdg';

/** Where apps are looked for. */
export interface Machine {
  platform: string;
  env: NodeJS.ProcessEnv;
}

export interface AppFile {
  /** A desktop entry's id, or the name of a bundle or a shortcut. */
  id: string;
  file: string;
}

const DEPTH = 3;
const ENTRY_BYTES = 1_000_000;
const ENDINGS: Record<string, string> = { darwin: '.app', win32: '.lnk' };

/** A relative folder would depend on where Nook was started, which may be among a stranger's files. */
const absolute = (folders: (string | undefined)[]): string[] =>
  folders.flatMap((folder) => (folder && isAbsolute(folder) ? folder : []));

function appFolders({ platform, env }: Machine): string[] {
  if (platform === 'darwin') {
    const core = '/System/Library/CoreServices';
    return [
      join(homedir(), 'Applications'),
      '/Applications',
      '/System/Applications',
      `${core}/Applications`,
      `${core}/Finder.app`,
    ];
  }
  if (platform === 'win32')
    return absolute([env.APPDATA, env.ProgramData]).map((root) =>
      join(root, 'Microsoft/Windows/Start Menu/Programs'),
    );

  const own = xdgHome('XDG_DATA_HOME', env);
  const shared = xdgFolders('XDG_DATA_DIRS', env);
  // These join XDG_DATA_DIRS only at the first log-in after Flatpak or Snap was installed.
  const stores = [
    join(own, 'flatpak/exports/share'),
    '/var/lib/flatpak/exports/share',
    '/var/lib/snapd/desktop',
  ];
  return [...new Set([own, ...shared, ...stores].map((root) => join(root, 'applications')))];
}

/** The path of each file with this ending, as a list of names. It never looks inside a bundle. */
async function filesBelow(folder: string, ending: string, depth = DEPTH): Promise<string[][]> {
  if (folder.endsWith(ending)) return [[]];
  if (!depth) return [];

  const children = await readdir(folder, { withFileTypes: true }).catch(() => []);
  const found: string[][] = [];
  for (const child of children) {
    if (child.isFile() && !child.name.endsWith(ending)) continue;
    const below = await filesBelow(join(folder, child.name), ending, depth - 1);
    found.push(...below.map((names) => [child.name, ...names]));
  }
  return found;
}

/** Every app's file, without reading any. Of two with one id, the one in the earlier folder hides the other. */
export async function appFiles(machine: Machine): Promise<AppFile[]> {
  const ending = ENDINGS[machine.platform] ?? '.desktop';
  const found = new Map<string, string>();
  for (const folder of appFolders(machine)) {
    for (const names of await filesBelow(folder, ending)) {
      const file = join(folder, ...names);
      const name = ending === '.desktop' ? names.join('-') : (file.split(/[/\\]/).at(-1) ?? '');
      const id = name.slice(0, -ending.length);
      if (!found.has(id)) found.set(id, file);
    }
  }
  return [...found].map(([id, file]) => ({ id, file }));
}

async function isProgram(path: string): Promise<boolean> {
  try {
    await access(path, constants.X_OK);
    return (await stat(path)).isFile();
  } catch {
    return false;
  }
}

export async function findProgram(name: string, { platform, env }: Machine): Promise<string | undefined> {
  const file = platform === 'win32' && !/\.(exe|com)$/i.test(name) ? `${name}.exe` : name;
  const folders = absolute((env.PATH ?? '').split(delimiter));
  for (const path of isAbsolute(file) ? [file] : folders.map((folder) => join(folder, file)))
    if (await isProgram(path)) return path;
  return undefined;
}

/** Undefined for what is no app, was deleted by its user, or is not installed. */
export async function readEntry({ id, file }: AppFile, machine: Machine): Promise<DesktopEntry | undefined> {
  const stats = await stat(file).catch(() => undefined);
  if (!stats?.isFile() || stats.size > ENTRY_BYTES) return undefined;

  const keys = parseKeys(await readFile(file, 'utf8').catch(() => ''));
  const entry = { id, file, keys };
  if (keys.get('Type') !== 'Application' || isSet(entry, 'Hidden')) return undefined;
  if (!keys.get('Exec') && !isSet(entry, 'DBusActivatable')) return undefined;

  const needed = keys.get('TryExec');
  return needed && !(await findProgram(needed, machine)) ? undefined : entry;
}
