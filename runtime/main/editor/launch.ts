import { resolve } from 'node:path';
import { app, dialog, ipcMain, Menu } from 'electron';
import { cause } from '../../base/errors';
import { t } from '../../base/messages';
import { isRecord } from '../../base/text';
import { openLog } from '../../os/log';
import type { Home } from '../../os/paths';
import { isMac } from '../../os/platform';
import { endAllCommands } from '../../os/process-group';
import { EDITOR_CHANNELS } from '../../protocol/editor';
import { EditorWindow } from './window';

/** Without these, macOS delivers no copy, paste, close or quit. Elsewhere there is no menu bar. */
const macMenu = (): Menu =>
  Menu.buildFromTemplate([
    { role: 'appMenu' },
    { role: 'fileMenu' },
    { role: 'editMenu' },
    { role: 'windowMenu' },
  ]);

/** One process has a window for each file that is being edited, and ends with the last. */
export async function launchEditor(first: string, home: Home): Promise<void> {
  if (!app.requestSingleInstanceLock({ file: resolve(first) })) return app.exit(0);

  // The packaged app has no Dock icon or menu bar unless it asks.
  if (isMac()) app.setActivationPolicy('regular');

  const log = openLog(home.log);
  const windows = new Set<EditorWindow>();
  const quit = (): void => app.quit();

  async function open(file: string): Promise<void> {
    await app.whenReady();
    const known = [...windows].find((window) => window.has(file));
    if (known) return known.bringForward();

    const window = new EditorWindow(file, { home, log });
    windows.add(window);
    await window.closed.catch((error: unknown) =>
      dialog.showErrorBox(t('{file} cannot be edited', { file }), cause(error)),
    );
    windows.delete(window);
    if (!windows.size) quit();
  }

  process
    .on('uncaughtException', (error) => log('The editor failed', error))
    .on('unhandledRejection', (error) => log('The editor failed', error));
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP'] as const) process.on(signal, quit);
  app.on('will-quit', endAllCommands);
  app.on('second-instance', (_event, _args, _folder, data) => {
    if (isRecord(data) && typeof data.file === 'string') void open(data.file);
  });

  ipcMain.handle(
    EDITOR_CHANNELS.ask,
    ({ sender, senderFrame }, name: unknown, payload: unknown, ticket: unknown) => {
      const window = [...windows].find(({ page }) => page === sender);
      if (!window || senderFrame !== sender.mainFrame)
        throw new Error('Refused a message from another frame');
      return window.answer(name, payload).finally(() => {
        if (!sender.isDestroyed() && !sender.isCrashed()) sender.send(EDITOR_CHANNELS.caughtUp, ticket);
      });
    },
  );

  await app.whenReady();
  Menu.setApplicationMenu(isMac() ? macMenu() : null);
  await open(resolve(first));
}
