import { app } from 'electron';
import type { Platform } from '../app/platform';
import { autostart } from '../os/autostart';
import { isMac, isWindows } from '../os/platform';
import { isPackArgument } from './opened-packs';

/** Starts the same program with the same manifests. */
export function loginItem(): Platform['loginItem'] {
  const args = process.argv
    .slice(1)
    .filter((arg) => !/^--(inspect|remote-debugging)/.test(arg) && !isPackArgument(arg));
  // macOS's own login items take no arguments, which only the packaged app can do without.
  if (isWindows() || (isMac() && app.isPackaged)) {
    return {
      get: () => app.getLoginItemSettings({ args }).openAtLogin,
      set: (openAtLogin) => app.setLoginItemSettings({ openAtLogin, args }),
    };
  }
  const home = process.env.NOOK_HOME ? ['/usr/bin/env', `NOOK_HOME=${process.env.NOOK_HOME}`] : [];
  return autostart([...home, process.execPath, ...args]);
}
