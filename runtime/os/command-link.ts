// Puts the packaged app's `nook` command on the PATH, as a link that its user can take away again.
import { execFile } from 'node:child_process';
import { accessSync, constants, lstatSync, mkdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { userPath } from './login-environment';
import { tidyPath } from './paths';
import { currentPlatform } from './platform';

export interface CommandLinkState {
  on: boolean;
  note?: string;
}

/** The paths are arguments, so that they stay text. */
const asAdministrator = (script: string, ...paths: string[]): Promise<unknown> =>
  promisify(execFile)('/usr/bin/osascript', [
    ...['-e', 'on run paths'],
    ...['-e', `do shell script ${script} with administrator privileges`],
    ...['-e', 'end run'],
    ...paths,
  ]);

const LINK = '"mkdir -p /usr/local/bin && ln -s " & quoted form of item 1 of paths & " /usr/local/bin/nook"';
const UNLINK = '"rm /usr/local/bin/nook"';

function leadsTo(path: string, command: string): boolean {
  try {
    return realpathSync(path) === realpathSync(command);
  } catch {
    return false;
  }
}

function isWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export class CommandLink {
  private readonly link: string;

  constructor(
    private readonly command: string,
    private readonly platform: string = currentPlatform(),
  ) {
    this.link = platform === 'darwin' ? '/usr/local/bin/nook' : join(homedir(), '.local/bin/nook');
  }

  /** Undefined where an installer has put the command on the PATH already. */
  async state(): Promise<CommandLinkState | undefined> {
    const folders = (await userPath())?.split(delimiter) ?? [];
    const on = leadsTo(this.link, this.command);
    if (!on && folders.some((folder) => leadsTo(join(folder, 'nook'), this.command))) return undefined;

    const folder = dirname(this.link);
    const unreached = on && !folders.includes(folder);
    return {
      on,
      note: unreached
        ? t('Log in again, or add {folder} to your PATH.', { folder: tidyPath(folder) })
        : undefined,
    };
  }

  async set({ on }: { on: boolean }): Promise<void> {
    const { link, command } = this;
    if (on === leadsTo(link, command)) return;
    if (on && lstatSync(link, { throwIfNoEntry: false }))
      throw new Refusal(
        t('{path} is something else, so it was left alone. Remove it first.', { path: tidyPath(link) }),
      );

    if (isWritable(dirname(link))) return on ? symlinkSync(command, link) : rmSync(link);
    if (this.platform !== 'darwin')
      throw new Refusal(t('Nook may not write in {folder}.', { folder: tidyPath(dirname(link)) }));

    await asAdministrator(on ? LINK : UNLINK, command).catch((error: unknown) => {
      const cancelled = String(error).includes('(-128)');
      if (!cancelled) throw error;
    });
  }
}
