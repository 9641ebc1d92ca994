import { cause } from '../base/errors';
import type { Machine } from '../os/app-folders';
import { digest } from '../os/digest';
import { appFinder, type InstalledApp } from '../os/find-app';
import { chosenTheme } from '../os/icons/chosen-theme';
import { iconFinder } from '../os/icons/theme';
import { readLimited } from '../os/read';
import type { Services } from '../os/services';
import { thisMachine } from '../os/start-app';
import { pictureAddress } from './picture-address';

/** Sharp at twice the density. */
const ICON = { size: 48, scale: 2 };
const LARGEST_ICON = 2_000_000;

export interface AppLook {
  /** As the desktop shows it. */
  name: string;
  icon?: { address: string; revision: string };
  /** Why it cannot be started. */
  problem?: string;
}

type IconReader = (app: InstalledApp) => Promise<string | undefined>;

async function themedIcons({ env }: Machine): Promise<IconReader> {
  const find = iconFinder(await chosenTheme(env), ICON, env);
  return async (app) => {
    const icon = app.kind === 'entry' ? app.entry.keys.get('Icon') : app.name.toLowerCase();
    const file = icon && (await find(icon));
    return file && pictureAddress(readLimited(file, LARGEST_ICON));
  };
}

const systemIcons =
  ({ appIcon }: Pick<Services, 'appIcon'>): IconReader =>
  async (app) =>
    app.kind === 'entry' ? undefined : appIcon?.(app.path, ICON.size * ICON.scale);

/** The names and icons of apps, found as `launch` finds them. Starts none. */
export async function appLooks(
  names: string[],
  services: Pick<Services, 'appIcon'>,
  on?: Machine,
): Promise<AppLook[]> {
  const machine = on ?? (await thisMachine());
  const hasThemes = machine.platform !== 'darwin' && machine.platform !== 'win32';
  const [find, iconOf] = await Promise.all([
    appFinder(machine),
    hasThemes ? themedIcons(machine) : systemIcons(services),
  ]);

  async function appearanceOf(name: string): Promise<AppLook> {
    const app = await find(name);
    // An app with a broken icon still starts.
    const address = await iconOf(app).catch(() => undefined);
    return { name: app.name, icon: address ? { address, revision: digest(address) } : undefined };
  }

  return Promise.all(
    names.map((name) => appearanceOf(name).catch((error: unknown) => ({ name, problem: cause(error) }))),
  );
}
