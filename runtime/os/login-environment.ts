// An app started from the Dock or a menu does not get the variables that its user's profile sets up.
// shell-env 4 is not used. It has no time limit, so `sleep 7 &` in a profile held it up for 7 s, and it takes the
// second line of a value for another variable.
import { spawn } from 'node:child_process';
import { userInfo } from 'node:os';
import { delimiter, isAbsolute } from 'node:path';
import { isWindows } from './platform';
import { endGroup, keepTrack } from './process-group';

export type Environment = Record<string, string | undefined>;

const TIMEOUT_MS = 5000;
const MOST_PRINTED = 2_000_000;
/** Sets the variables apart from whatever a profile prints. */
const MARK = '_nook_environment_';
// Only zero bytes tell a value of several lines from several variables, but an old `env` has no -0.
const SCRIPT = `echo ${MARK}; /usr/bin/env -0; echo ${MARK}; /usr/bin/env; echo ${MARK}`;

function askShell(): Promise<string> {
  const shell = process.env.SHELL || userInfo().shell || '/bin/sh';
  // zsh users set variables in .zshrc, which only an interactive shell reads.
  const flags = shell.endsWith('zsh') ? ['-i', '-l'] : ['-l'];

  return new Promise((resolve) => {
    const child = spawn(shell, [...flags, '-c', SCRIPT], {
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    keepTrack(child);

    let printed = '';
    const finish = (): void => {
      clearTimeout(timer);
      endGroup(child);
      child.stdout.destroy();
      resolve(printed);
    };
    const timer = setTimeout(finish, TIMEOUT_MS);

    child.on('error', finish).on('close', finish);
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      printed += text;
      // Something that the profile started may keep the pipe open.
      if (printed.length > MOST_PRINTED || printed.split(`${MARK}\n`).length > 3) finish();
    });
  });
}

async function readProfile(): Promise<Environment> {
  if (isWindows()) return {};

  const printed = await askShell().catch(() => '');
  const [, exact = '', lines = ''] = printed.split(`${MARK}\n`);
  const entries = exact.includes('\0') ? exact.split('\0') : lines.split('\n');

  return Object.fromEntries(
    entries.flatMap((entry) => {
      const at = entry.indexOf('=');
      return at > 0 ? [[entry.slice(0, at), entry.slice(at + 1)]] : [];
    }),
  );
}

let profile: Promise<Environment> | undefined;
let known: Environment | undefined;

/** The variables that the user's login shell has. It is asked once, when they are first needed. */
export const loginEnvironment = (): Promise<Environment> =>
  (profile ??= readProfile().then((read) => (known = read)));

/** Nook's own variables, and beneath them the login shell's. */
export const userEnvironment = async (): Promise<Environment> => ({
  ...(await loginEnvironment()),
  ...process.env,
});

/** A variable of Nook's own or, once that has been asked, of the login shell. */
export function variable(name: string): string | undefined {
  const own = (env: Environment): string | undefined => (Object.hasOwn(env, name) ? env[name] : undefined);
  return own(process.env) ?? own(known ?? {});
}

/** The PATH that the user's own shell has. Undefined where Nook's is the same. */
export async function userPath(): Promise<string | undefined> {
  if (isWindows()) return undefined;

  const login = (await loginEnvironment()).PATH?.split(delimiter) ?? [];
  const own = (process.env.PATH ?? '').split(delimiter).filter((folder) => !login.includes(folder));
  // A relative entry would let a file beside the manifest stand in for an approved program.
  return [...own, ...login].filter(isAbsolute).join(delimiter);
}
