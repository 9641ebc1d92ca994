import { Menu, Tray } from 'electron';
import type { App } from '../app/app';
import { editManifest, showHistory } from '../app/intents';
import { t } from '../base/messages';
import { installedNooks } from '../share/installed';
import { trayIcon } from './glyph';

function trayMenu(app: App, quit: () => void): Menu {
  const installed = installedNooks(app.stores.home).map(({ name, file }) => ({
    label: name,
    click: () => app.reporter.attempt(app.tabs.open(file)),
  }));
  return Menu.buildFromTemplate([
    { label: t('Open'), click: () => app.notch.send({ type: 'show' }) },
    {
      label: t('History'),
      click() {
        app.notch.send({ type: 'show' });
        app.reporter.attempt(showHistory(app, 'open'));
      },
    },
    { label: t('Edit manifest'), click: () => app.reporter.attempt(editManifest(app)) },
    ...(installed.length ? [{ label: t('Installed nooks'), submenu: installed }] : []),
    { type: 'separator' },
    { label: t('Quit'), click: quit },
  ]);
}

export function createTray(app: App, quit: () => void): Tray {
  const tray = new Tray(trayIcon());
  tray.setToolTip('Nook');
  const fill = (): void => void (tray.isDestroyed() || tray.setContextMenu(trayMenu(app, quit)));
  app.library.listeners.add(fill);
  fill();
  return tray;
}
