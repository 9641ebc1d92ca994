import { spawn } from 'node:child_process';
import { dirname } from 'node:path';
import { errorCode, Refusal } from './errors';

/** What actions ask of the desktop. The app answers through Electron; the command, through system tools. */
export interface Services {
  copyText(text: string): Promise<void>;
  openPath(path: string): Promise<void>;
  openUrl(url: string): Promise<void>;
  reveal(path: string): Promise<void>;
}

/** An opener may stay for as long as the app it opened; by then it has plainly worked. */
const SETTLED_MS = 1500;

/** Tries each tool until one exists. It is left running, as the app or the clipboard's owner must be. */
export function launch([words, ...others]: string[][], input?: string | Buffer): Promise<void> {
  const [program = '', ...args] = words ?? [];
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      detached: true,
      stdio: [input === undefined ? 'ignore' : 'pipe', 'ignore', 'ignore'],
    });
    const timer = setTimeout(() => resolve(child.unref()), SETTLED_MS);
    child.stdin?.on('error', () => undefined).end(input);
    child.on('error', (error) => {
      clearTimeout(timer);
      if (errorCode(error) === 'ENOENT' && others.length) resolve(launch(others, input));
      else reject(new Refusal(`${program} is not installed; install it, or start Nook first`));
    });
    child.on('exit', (code) => {
      clearTimeout(timer);
      // Explorer exits with 1 even when it has worked.
      if (code === 0 || program === 'explorer') resolve();
      else reject(new Refusal(`${program} failed with exit code ${code}`));
    });
  });
}

export function toolServices(platform: string = process.platform): Services {
  const opener = platform === 'darwin' ? 'open' : platform === 'win32' ? 'explorer' : 'xdg-open';
  const open = (target: string): Promise<void> => launch([[opener, target]]);
  return {
    openPath: open,
    openUrl: open,
    reveal(path) {
      if (platform === 'darwin') return launch([['open', '-R', path]]);
      return platform === 'win32' ? launch([['explorer', '/select,', path]]) : open(dirname(path));
    },
    copyText(text) {
      if (platform === 'darwin') return launch([['env', 'LANG=en_US.UTF-8', 'pbcopy']], text);
      if (platform === 'win32') return launch([['clip']], Buffer.from(text, 'utf16le'));
      return launch(
        [
          ['xsel', '--clipboard', '--input'],
          ['xclip', '-selection', 'clipboard'],
        ],
        text,
      );
    },
  };
}
