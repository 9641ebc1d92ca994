import { Menu, Tray } from 'electron';
import { editManifest } from '../nook/handlers';
import type { Shell } from '../nook/shell';
import { installedNooks } from '../share/installed';
import { trayIcon } from './glyph';

function trayMenu(shell: Shell, quit: () => void): Menu {
  const installed = installedNooks(shell.workspace.home).map(({ name, file }) => ({
    label: name,
    click: () => shell.attempt(shell.openNook(file)),
  }));
  return Menu.buildFromTemplate([
    { label: 'Open', click: () => shell.surface.send({ type: 'show' }) },
    { label: 'Edit manifest', click: () => shell.attempt(editManifest(shell)) },
    ...(installed.length ? [{ label: 'Installed nooks', submenu: installed }] : []),
    { type: 'separator' },
    { label: 'Quit', click: quit },
  ]);
}

export function createTray(shell: Shell, quit: () => void): Tray {
  const tray = new Tray(trayIcon());
  tray.setToolTip('Nook');
  tray.setContextMenu(trayMenu(shell, quit));
  return tray;
}
