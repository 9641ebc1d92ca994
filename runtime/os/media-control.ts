import { isMac } from './platform';

/** How this desktop lets Nook talk to music players, if it does at all. */
export function mediaControl(): 'appleEvents' | 'mpris' | undefined {
  if (isMac()) return 'appleEvents';
  // Without a session bus, Chromium sets the address to "disabled:".
  return process.env.DBUS_SESSION_BUS_ADDRESS?.startsWith('unix:') ? 'mpris' : undefined;
}
