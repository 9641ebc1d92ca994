import { spawn } from 'node:child_process';
import { dirname } from 'node:path';
import { cause, errorCode, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { withoutDescriptors } from './descriptors';
import { currentPlatform } from './platform';

/** What actions ask of the desktop. The app answers through Electron; the command, through system tools. */
export interface Services {
  copyText(text: string): Promise<void>;
  openPath(path: string): Promise<void>;
  openUrl(url: string): Promise<void>;
  reveal(path: string): Promise<void>;
  /** The system's picture of an app, as a `data:` address, where icons do not come from a theme. */
  appIcon?(path: string, size: number): Promise<string | undefined>;
}

/** An opener may run for as long as the app that it opened, so it counts as a success after this long. */
const SETTLED_MS = 1500;

interface DetachedOptions {
  /** What a failure calls it. */
  name?: string;
  input?: string | Buffer;
  folder?: string;
  env?: NodeJS.ProcessEnv;
  /** After this many milliseconds without a failure, it counts as started. */
  settled?: number;
}

class NotInstalled extends Refusal {}

/** Starts a program that is left running, as an app or the clipboard's owner must be. */
export function startDetached([program = '', ...args]: string[], options: DetachedOptions): Promise<void> {
  const { name = program, input, settled = SETTLED_MS } = options;
  return new Promise((resolve, reject) => {
    const child = withoutDescriptors((rest) =>
      spawn(program, args, {
        cwd: options.folder,
        env: options.env,
        detached: true,
        stdio: [input === undefined ? 'ignore' : 'pipe', 'ignore', 'ignore', ...rest],
      }),
    );
    const timer = setTimeout(() => resolve(child.unref()), settled);
    child.stdin?.on('error', () => undefined).end(input);
    child.on('error', (error) => {
      clearTimeout(timer);
      if (errorCode(error) === 'ENOENT') reject(new NotInstalled(t('{name} is not installed', { name })));
      else reject(new Refusal(t('{name} could not be started: {reason}', { name, reason: cause(error) })));
    });
    child.on('exit', (code, signal) => {
      clearTimeout(timer);
      // Explorer exits with 1 even when it has worked.
      if (code === 0 || program === 'explorer') resolve();
      else if (signal) reject(new Refusal(t('{name} failed with {signal}', { name, signal })));
      else reject(new Refusal(t('{name} failed with exit code {code}', { name, code: String(code) })));
    });
  });
}

/** Tries each tool until one exists. */
export async function launch([words = [], ...others]: string[][], input?: string | Buffer): Promise<void> {
  try {
    await startDetached(words, { input });
  } catch (error) {
    if (error instanceof NotInstalled && others.length) return launch(others, input);
    throw error;
  }
}

/** Only the command needs a tool for this: the running app has the clipboard itself. */
async function copyWith(tools: string[][], text: string | Buffer): Promise<void> {
  await launch(tools, text).catch((error: unknown) => {
    throw error instanceof NotInstalled
      ? new Refusal(t('{reason}; install it, or start Nook first', { reason: error.message }))
      : error;
  });
}

export function toolServices(platform: string = currentPlatform()): Services {
  const opener = platform === 'darwin' ? 'open' : platform === 'win32' ? 'explorer' : 'xdg-open';
  const open = (path: string): Promise<void> =>
    launch([[opener, path]]).catch((error: unknown) => {
      throw new Refusal(t('open {path} yourself, since {reason}', { path, reason: cause(error) }));
    });

  return {
    openPath: open,
    // An address may hold a secret, so a failure does not repeat it.
    openUrl: (url) => launch([[opener, url]]),
    reveal(path) {
      if (platform === 'darwin') return launch([['open', '-R', path]]);
      return platform === 'win32' ? launch([['explorer', '/select,', path]]) : open(dirname(path));
    },
    copyText(text) {
      if (platform === 'darwin') return copyWith([['env', 'LANG=en_US.UTF-8', 'pbcopy']], text);
      if (platform === 'win32') return copyWith([['clip']], Buffer.from(text, 'utf16le'));
      return copyWith(
        [
          ['xsel', '--clipboard', '--input'],
          ['xclip', '-selection', 'clipboard'],
        ],
        text,
      );
    },
  };
}
