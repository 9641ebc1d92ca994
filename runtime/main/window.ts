import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { app, BrowserWindow, ipcMain, Menu } from 'electron';
import { packageRoot } from '../os/paths';
import { isLinux, isMac } from '../os/platform';
import { CHANNELS } from '../protocol/intents';
import { packed } from '../protocol/packed-state';
import type { ViewState } from '../protocol/view-state';
import { sandboxed, seal } from './sandbox';

/** The notch's window: frameless, clear, above everything, with a sandboxed page. */
export class NotchWindow {
  readonly browser: BrowserWindow;
  /** Set by whoever answers the page. Until then the page's messages wait. */
  answerWith!: (handler: (name: unknown, payload: unknown) => unknown) => void;

  constructor(offscreen = false) {
    const mac = isMac();
    // Without an Edit menu, macOS delivers no copy or paste. No menu bar is ever shown.
    if (mac) Menu.setApplicationMenu(Menu.buildFromTemplate([{ role: 'editMenu' }]));
    this.browser = new BrowserWindow({
      title: 'Nook',
      // Elsewhere the icon is part of the packaged app itself.
      ...(app.isPackaged && isLinux() && { icon: join(process.resourcesPath, '../nook.png') }),
      width: 568,
      height: 690,
      show: false,
      frame: false,
      transparent: true,
      backgroundColor: '#00000000',
      hasShadow: false,
      roundedCorners: false,
      resizable: false,
      minimizable: false,
      maximizable: false,
      fullscreenable: false,
      alwaysOnTop: true,
      skipTaskbar: true,
      hiddenInMissionControl: true,
      acceptFirstMouse: true,
      // With frame: false, this lets the window lie over the menu bar.
      enableLargerThanScreen: true,
      type: mac ? 'panel' : 'toolbar',
      webPreferences: { ...sandboxed('preload.cjs'), offscreen },
    });
    const { webContents } = this.browser;
    seal(webContents);
    const handler = new Promise<(name: unknown, payload: unknown) => unknown>(
      (resolve) => (this.answerWith = resolve),
    );
    ipcMain.handle(CHANNELS.intent, async (event, name: unknown, payload: unknown) => {
      if (event.sender !== webContents || event.senderFrame !== webContents.mainFrame)
        throw new Error('Refused a message from another frame');
      return (await handler)(name, payload);
    });
    this.load();
  }

  load(): void {
    this.browser
      .loadURL(pathToFileURL(join(packageRoot, 'dist/view.html')).href)
      .catch((error: unknown) => console.error(String(error)));
  }

  send(patch: Partial<ViewState>): void {
    if (!this.browser.isDestroyed() && !this.browser.webContents.isCrashed())
      this.browser.webContents.send(CHANNELS.state, packed(patch));
  }
}
