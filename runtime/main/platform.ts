import { app, nativeImage, nativeTheme, screen, ShareMenu } from 'electron';
import { waylandSession, type DesktopExtras, type Rect } from '../../native';
import type { Platform } from '../app/platform';
import { fills, scaled, type Display } from '../notch/geometry';
import type { CommandLink } from '../os/command-link';
import type { Log } from '../os/log';
import { isPackaged, packagedCommand } from '../os/packaged';
import { isLinux, isMac } from '../os/platform';
import { choosePath } from './choose-path';
import { copyFiles } from './copy-files';
import { dragOut } from './drag-out';
import { deviceScale, Frame } from './frame';
import { hotkeyPlatform } from './hotkey';
import { startEditor } from './editor/start';
import { Shortcut } from './keys';
import { loginItem } from './login-item';
import { editFile } from './services';
import { SystemAccent } from './system-accent';
import type { NotchWindow } from './window';

export interface DesktopEvents {
  hotkey(): void;
  escape(): void;
  quit(): void;
  /** A full-screen window or a bar came or went, or the desktop has answered about the hotkey or its accent. */
  changed(): void;
}

/** The locale of dates and times, which people set apart from their language. */
export function systemLocale(): string {
  const locale = app
    .getSystemLocale()
    .replace(/[.@].*/, '')
    .replace('_', '-');
  return /^[a-z]{2,3}(-[A-Za-z\d]{2,4})*$/.test(locale) ? locale : app.getLocale() || 'en-US';
}

/** `free` is what the bars leave of each display, in device pixels, where Electron does not know. */
function displays(extras: DesktopExtras, free: Rect[]): Display[] {
  const notches = extras.notches?.() ?? [];
  const all = screen.getAllDisplays().filter(({ bounds }) => bounds.width > 0);
  const primary = all.length ? screen.getPrimaryDisplay().id : undefined;
  return all.map(({ id, label, bounds, workArea }) => {
    const notch = notches.find(({ display }) => display === id);
    const reported = free.find((area) => fills(area, { bounds }, deviceScale()));
    return {
      id,
      label,
      bounds,
      workArea: reported ? scaled(reported, 1 / deviceScale()) : workArea,
      boxed: Boolean(extras.enclose),
      primary: id === primary,
      notch: notch && { width: notch.width, height: notch.height },
    };
  });
}

function quickLook(browser: NotchWindow['browser'], path?: string): void {
  if (!path) return browser.closeFilePreview();

  browser.previewFile(path);
  // The panel takes the keyboard, and would keep the arrow keys from the shelf.
  browser.focus();
}

async function commandLink(): Promise<CommandLink> {
  const { CommandLink } = await import('../os/command-link');
  return new CommandLink(packagedCommand());
}

export function desktopPlatform(
  window: NotchWindow,
  extras: DesktopExtras,
  events: DesktopEvents,
  log: Log,
): Platform & { dispose(): Promise<void> } {
  const { browser } = window;
  const [mac, linux] = [isMac(), isLinux()];
  const frame = new Frame(browser, extras);
  const wayland = waylandSession(extras);
  const hotkey = hotkeyPlatform(wayland, { pressed: events.hotkey, changed: events.changed });
  const escape = new Shortcut(events.escape);
  let free: Rect[] = [];
  extras.watchWorkAreas?.((areas) => {
    if (JSON.stringify(areas) === JSON.stringify(free)) return;
    free = areas;
    events.changed();
  });
  let fullscreen: Rect | undefined;
  const stopWatching = extras.watchFullscreen?.((area) => {
    if (JSON.stringify(area) === JSON.stringify(fullscreen)) return;
    fullscreen = area;
    events.changed();
  });
  let [wasOpen, wantsEscape] = [false, false];
  // With the focus, Escape is the page's to handle.
  const armEscape = (): void => void escape.set(wantsEscape && !browser.isFocused() ? 'Escape' : '');
  browser.on('focus', armEscape).on('blur', armEscape);
  const accent = new SystemAccent(events.changed);

  return {
    locale: systemLocale(),
    still: false,
    isMac: mac,
    displays: () => displays(extras, free),
    system: () => ({
      dark: nativeTheme.shouldUseDarkColors,
      reduceTransparency: nativeTheme.prefersReducedTransparency,
    }),
    canBlend: () => !linux || Boolean(extras.canBlend?.()),
    accent: () => accent.get(),
    send: (patch) => window.send(patch),
    place: (bounds, rows) => frame.place(bounds, rows),
    frost: (rows) => frame.frost(rows),
    origin() {
      const point = browser.isDestroyed() ? undefined : extras.origin?.(browser.getNativeWindowHandle());
      return point && { x: point.x / deviceScale(), y: point.y / deviceScale() };
    },
    isCovered(display) {
      extras.watchDisplay?.(scaled(display.workArea, deviceScale()));
      return Boolean(fullscreen && fills(fullscreen, display, deviceScale()));
    },
    pointer() {
      // On X11, Electron reports where the pointer last was over its own window.
      const point = linux ? extras.pointer?.() : screen.getCursorScreenPoint();
      return point && { ...point, x: point.x / deviceScale(), y: point.y / deviceScale() };
    },
    takeFocus: extras.takeFocus ?? (() => browser.focus()),
    setOpen(open, escapes) {
      // An enclosed window may have asked for the keyboard and not have it yet.
      if (wasOpen && !open && (browser.isFocused() || extras.enclose)) {
        if (extras.returnFocus) extras.returnFocus(browser.getNativeWindowHandle());
        else browser.blur();
      }
      [wasOpen, wantsEscape] = [open, escapes];
      // After the first frame of the opening has been asked for.
      setImmediate(() => browser.isDestroyed() || armEscape());
    },
    ...hotkey,
    toggleTakesFocus: Boolean(wayland),
    losesPointerOnResize: Boolean(wayland),
    tap: extras.haptic,
    dragOut: (request) => dragOut(browser, extras, request, log),
    copyFiles: extras.copyFiles,
    draggedFiles: extras.draggedFiles,
    thumbnail: linux
      ? undefined
      : (path, size) =>
          nativeImage.createThumbnailFromPath(path, { width: size, height: size }).then(
            (image) => image.toDataURL(),
            () => undefined,
          ),
    putOnClipboard: async (paths) => (extras.copyFiles ?? copyFiles)(paths),
    quickLook: mac ? (path) => quickLook(browser, path) : undefined,
    // The documentation calls this option `browserWindow`; the code reads `window`.
    share: mac ? (filePaths) => new ShareMenu({ filePaths }).popup({ window: browser }) : undefined,
    quit: events.quit,
    choosePath,
    edit: startEditor,
    editAsText: editFile,
    loginItem: loginItem(),
    commandLink: isPackaged && (mac || linux) ? commandLink : undefined,
    dispose() {
      stopWatching?.();
      return hotkey.dispose();
    },
  };
}
