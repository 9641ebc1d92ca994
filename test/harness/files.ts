import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const root = resolve(import.meta.dirname, '../..');

const cleaners = { test: [], file: [] };
export const later = (clean, scope = 'test') => void cleaners[scope].push(clean);

export async function cleanUp(scope) {
  for (const clean of cleaners[scope].splice(0).reverse()) await clean();
}

export function folder(files = {}, { under = tmpdir(), scope = 'test' } = {}) {
  const path = realpathSync(mkdtempSync(join(under, 'nook-test-')));
  later(() => rmSync(path, { recursive: true, force: true, maxRetries: 5 }), scope);
  return writeSettled(path, files);
}

/** As if written a while ago, since Nook waits a moment for a file that was just written. */
export function writeSettled(path, files) {
  write(path, files);
  const then = new Date(Date.now() - 5000);
  for (const name of Object.keys(files)) if (!name.endsWith('/')) utimesSync(join(path, name), then, then);
  return path;
}

/** A name that ends in a slash is a folder. Content that starts with "#!" is made executable. */
export function write(path, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(name.endsWith('/') ? join(path, name) : dirname(join(path, name)), { recursive: true });
    if (!name.endsWith('/'))
      writeFileSync(join(path, name), content, {
        mode: typeof content === 'string' && content.startsWith('#!') ? 0o755 : 0o644,
      });
  }
  return path;
}

export const read = (...parts) => readFileSync(join(...parts), 'utf8');

/** Every file below a folder, with its content. */
export function tree(path) {
  const names = existsSync(path) ? readdirSync(path, { recursive: true }).sort() : [];
  return Object.fromEntries(
    names
      .filter((name) => statSync(join(path, name), { throwIfNoEntry: false })?.isFile())
      .map((name) => [name, read(path, name)]),
  );
}

/** A folder on another volume than the temporary one, if this machine has such. */
export const OTHER_VOLUME =
  existsSync('/dev/shm') && statSync('/dev/shm').dev !== statSync(tmpdir()).dev ? '/dev/shm' : undefined;

export function farFolder(skip) {
  skip(!OTHER_VOLUME, 'this machine has no second volume');
  return folder({}, { under: OTHER_VOLUME });
}

export const namesInZip = (path) =>
  execFileSync('unzip', ['-Z1', path], { encoding: 'utf8' }).trim().split('\n');

const cache = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
const npmConfig = process.env.npm_config_userconfig || join(homedir(), '.npmrc');
const npmCache = process.env.npm_config_cache || join(homedir(), '.npm');

/** A home of its own. Only the caches, which hold Electron and packages, are the real ones. */
export function privateEnvironment(scope = 'file') {
  const home = folder({}, { scope });
  return {
    HOME: home,
    NOOK_HOME: join(home, 'nook'),
    XDG_CONFIG_HOME: join(home, '.config'),
    XDG_DATA_HOME: join(home, '.local/share'),
    XDG_CACHE_HOME: cache,
    npm_config_userconfig: npmConfig,
    npm_config_cache: npmCache,
    LANG: 'C.UTF-8',
    // No test may reach the real keychain.
    NOOK_KEYCHAIN: 'off',
  };
}

export async function until(condition, what = String(condition), patience = 20_000) {
  for (const deadline = Date.now() + patience; ; await new Promise((done) => setTimeout(done, 20))) {
    const value = await condition();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}`);
  }
}
