import type { DesktopSession } from '../types';
import type { XClient } from './client';

export const announcesWayland = (env: NodeJS.ProcessEnv = process.env): boolean =>
  Boolean(env.WAYLAND_DISPLAY) || env.XDG_SESSION_TYPE === 'wayland';

/** The window manager's own name for itself. Variables may have come from another session. */
export function managerName(x: XClient): string {
  const [check] = x.numbers(x.root, '_NET_SUPPORTING_WM_CHECK');
  return check ? x.property(check, '_NET_WM_NAME').bytes.toString() : '';
}

export function describeSession(manager: string, env: NodeJS.ProcessEnv = process.env): DesktopSession {
  const announced = env.XDG_CURRENT_DESKTOP?.split(':').at(-1) ?? '';

  // Every compositor that is built on wlroots has this name, and only sway has the socket.
  if (manager === 'wlroots wm')
    return env.SWAYSOCK
      ? { name: 'sway', wayland: true, known: 'sway' }
      : { name: announced || 'wlroots', wayland: true };

  const wayland = announcesWayland(env);
  if (/^(GNOME Shell|Mutter)$/.test(manager))
    return { name: 'GNOME', wayland, known: wayland ? 'gnome' : undefined };

  return { name: manager === 'KWin' ? 'KDE' : manager || announced, wayland };
}
