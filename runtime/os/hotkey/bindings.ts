// The desktops' own ways to run a command at a key. Nook uses one only when the user asks it to.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { SwayIpc } from '../../../native/xwayland/sway-ipc';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { inNotation } from './notation';

export interface DesktopBinding {
  /** What its button says. */
  readonly offer: string;
  isBound(): Promise<boolean>;
  /** With no keys it stays bound, to nothing. */
  bind(accelerator: string): Promise<void>;
  unbind(): Promise<void>;
  /** For a desktop whose bindings last only if they are in a file of the user's. */
  configLine?(accelerator: string): string;
  /** Nook is quitting. */
  end?(): Promise<void>;
}

const MEDIA_KEYS = 'org.gnome.settings-daemon.plugins.media-keys';

const notChanged = (): Refusal =>
  new Refusal(t("GNOME's shortcuts could not be changed. Do it in GNOME's Settings, under Keyboard."));

async function gsettings(...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)('gsettings', args, { timeout: 10_000 })).stdout;
  } catch {
    throw notChanged();
  }
}

/** A custom shortcut, as GNOME's Settings makes and shows them. `id` tells it from those of other homes. */
export function gnomeBinding(command: string, id: string): DesktopBinding {
  const path = `/org/gnome/settings-daemon/plugins/media-keys/custom-keybindings/${id}/`;
  const entry = `${MEDIA_KEYS}.custom-keybinding:${path}`;

  // JSON's strings and lists are also GVariant's.
  const set = (schema: string, key: string, value: unknown): Promise<string> =>
    gsettings('set', schema, key, JSON.stringify(value));

  async function paths(): Promise<string[]> {
    const listed = await gsettings('get', MEDIA_KEYS, 'custom-keybindings');
    return [...listed.matchAll(/(['"])(.*?)\1/g)].map(([, , found = '']) => found);
  }

  /** gsettings reports success even when its store has not taken the change. */
  async function list(wanted: string[]): Promise<void> {
    await set(MEDIA_KEYS, 'custom-keybindings', wanted);
    if ((await paths()).includes(path) !== wanted.includes(path)) throw notChanged();
  }

  return {
    offer: t('Add to GNOME’s shortcuts'),
    isBound: async () => (await paths()).includes(path),

    async bind(accelerator) {
      await set(entry, 'name', 'Nook');
      await set(entry, 'command', command);
      await set(entry, 'binding', accelerator && inNotation(accelerator, 'gnome'));

      const all = await paths();
      if (!all.includes(path)) await list([...all, path]);
    },

    async unbind() {
      const others = (await paths()).filter((other) => other !== path);

      await list(others);
      await gsettings('reset-recursively', entry);
    },
  };
}

/** Bound over sway's socket, for as long as Nook runs. sway's own file is never touched. */
export function swayBinding(command: string): DesktopBinding {
  let keys: string | undefined;

  const configLine = (accelerator: string): string =>
    `bindsym ${inNotation(accelerator, 'sway')} exec ${command}`;

  async function run(line: string): Promise<boolean> {
    const ipc = new SwayIpc(process.env.SWAYSOCK ?? '');
    return ipc.run(line).finally(() => ipc.close());
  }

  async function unbind(): Promise<void> {
    if (keys) await run(`unbindsym ${inNotation(keys, 'sway')}`);
    keys = undefined;
  }

  return {
    offer: t('Bind it in sway for now'),
    isBound: async () => keys !== undefined,
    unbind,
    configLine,
    end: unbind,

    async bind(accelerator) {
      await unbind();
      if (accelerator && !(await run(configLine(accelerator))))
        throw new Refusal(t('Sway refused that shortcut.'));
      keys = accelerator;
    },
  };
}
