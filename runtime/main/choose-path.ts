import { app, dialog } from 'electron';
import type { Platform } from '../app/platform';
import { isMac } from '../os/platform';

/** The dialog has no parent, since a sheet would hang from the notch and close with it. */
export const choosePath: Platform['choosePath'] = async ({ kind, title, start }) => {
  // An app with no Dock icon is not brought forward for its dialog.
  if (isMac()) app.focus({ steal: true });

  const { filePaths } = await dialog.showOpenDialog({
    title,
    defaultPath: start ?? app.getPath('home'),
    properties: kind === 'file' ? ['openFile'] : ['openDirectory', 'createDirectory'],
  });
  return filePaths[0];
};
