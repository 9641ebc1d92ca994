import { dialog, nativeTheme, type BrowserWindow } from 'electron';
import { loadDesktop, type DesktopExtras } from '../../../native';
import type { EditorDesktop } from '../../editor/desktop';
import { packageRoot } from '../../os/paths';
import { isMac } from '../../os/platform';
import { EDITOR_CHANNELS } from '../../protocol/editor';
import { systemLocale } from '../platform';
import { editFile, electronServices } from '../services';
import { openStore } from '../store';
import { SystemAccent } from '../system-accent';
import { drawSheet } from './draw-sheet';
import { startNotch } from './start';

let extras: DesktopExtras | undefined;

async function draggedFiles(): Promise<string[]> {
  extras ??= loadDesktop(packageRoot, (error) => console.error(String(error)));
  return (await extras.draggedFiles?.()?.catch(() => undefined)) ?? [];
}

export function editorDesktop(browser: BrowserWindow, accentChanged: () => void): EditorDesktop {
  const accent = new SystemAccent(accentChanged);
  const sender =
    (channel: string) =>
    (patch: object): void => {
      if (!browser.isDestroyed() && !browser.webContents.isCrashed())
        browser.webContents.send(channel, patch);
    };

  return {
    locale: systemLocale(),
    isMac: isMac(),
    openStore,
    services: electronServices,
    isDark: () => nativeTheme.shouldUseDarkColors,
    accent: () => accent.get(),
    drawSheet,
    sendState: sender(EDITOR_CHANNELS.state),
    sendView: sender(EDITOR_CHANNELS.view),
    editAsText: editFile,
    draggedFiles,
    startNotch,

    async pick(what, defaultPath) {
      const properties =
        what === 'file' ? (['openFile'] as const) : (['openDirectory', 'createDirectory'] as const);
      const { filePaths } = await dialog.showOpenDialog(browser, {
        defaultPath,
        properties: [...properties],
      });
      return filePaths[0];
    },

    async pickNew(defaultPath, kind) {
      const { canceled, filePath } = await dialog.showSaveDialog(browser, {
        defaultPath,
        filters: [kind],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled ? undefined : filePath;
    },

    async confirm({ title, lines, yes, no }) {
      const { response } = await dialog.showMessageBox(browser, {
        type: 'question',
        message: title,
        detail: lines.map((line) => `• ${line}`).join('\n'),
        buttons: [no, yes],
        defaultId: 0,
        cancelId: 0,
      });
      return response === 1;
    },
  };
}
