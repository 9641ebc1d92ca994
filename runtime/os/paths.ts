import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { currentPlatform } from './platform';
import { xdgHome } from './xdg';

function findPackage(folder: string): string {
  const found = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return found ? folder : findPackage(dirname(folder));
}

/** The same folder whether this code runs from source or from a bundle. */
export const packageRoot = findPackage(dirname(fileURLToPath(import.meta.url)));
/** The manifest on which a palette is shown off. */
export const palettePreview = join(packageRoot, 'dist/preview.yaml');
export const bundledConfigs = join(packageRoot, 'configs');

export interface Home {
  /** What people edit: manifests and palettes. */
  config: string;
  /** What Nook writes. */
  state: string;
  manifest: string;
  palettes: string;
  log: string;
}

export function findHome(env: NodeJS.ProcessEnv = process.env, platform: string = currentPlatform()): Home {
  const at = (config: string, state = join(config, 'state'), logs = state): Home => ({
    config,
    state,
    manifest: join(config, 'nook.yaml'),
    palettes: join(config, 'palettes'),
    log: join(logs, 'nook.log'),
  });
  const user = (...parts: string[]): string => join(homedir(), ...parts);
  if (env.NOOK_HOME) return at(resolve(env.NOOK_HOME));
  if (platform === 'darwin')
    return at(user('Library/Application Support/Nook'), undefined, user('Library/Logs/Nook'));
  if (platform === 'win32') return at(join(env.APPDATA || user('AppData/Roaming'), 'Nook'));
  return at(join(xdgHome('XDG_CONFIG_HOME', env), 'nook'), join(xdgHome('XDG_STATE_HOME', env), 'nook'));
}

export const startsAtHome = (path: string): boolean => /^~($|[/\\])/.test(path);

/** Resolves a path as a manifest writes it. */
export const resolvePath = (folder: string, path: string): string =>
  startsAtHome(path) ? resolve(join(homedir(), path.slice(1))) : resolve(folder, path);

/** Follows links. A path that cannot be followed, such as one that is not there yet, stays as it is. */
export function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** True for the folder itself too. */
export function isInside(folder: string, path: string): boolean {
  const inner = relative(folder, path);
  return inner !== '..' && !inner.startsWith(`..${sep}`) && !isAbsolute(inner);
}

export const tidyPath = (path: string): string =>
  isInside(homedir(), path) ? join('~', relative(homedir(), path)) : path;

/** As `resolve`, which is slow enough to show among thousands of paths that need nothing. */
export const absolute = (path: string): string =>
  sep === '/' && path.startsWith('/') && !/\/\.{0,2}(?:\/|$)/.test(path) ? path : resolve(path);
