import { access } from 'node:fs/promises';
import { app, clipboard, nativeImage, shell } from 'electron';
import { Refusal } from '../base/errors';
import { isLinux, isMac } from '../os/platform';
import { launch, toolServices, type Services } from '../os/services';

async function openPath(path: string): Promise<void> {
  await access(path);
  // On Linux, Electron's call may not return until the opened app has quit.
  if (isLinux()) return toolServices().openPath(path);
  const failure = await shell.openPath(path);
  if (failure) throw new Refusal(failure);
}

async function appIcon(path: string, size: number): Promise<string | undefined> {
  // On macOS, getFileIcon goes by the kind of file, which is the same for all apps.
  const image = isMac()
    ? await nativeImage.createThumbnailFromPath(path, { width: size, height: size })
    : await app.getFileIcon((/\.lnk$/i.test(path) && shell.readShortcutLink(path).target) || path, {
        size: 'large',
      });
  return image.isEmpty() ? undefined : image.toDataURL();
}

export const electronServices: Services = {
  // A promise from Electron 44 on, and nothing before.
  copyText: async (text) => clipboard.writeText(text),
  openPath,
  appIcon,
  openUrl: (url) => (isLinux() ? toolServices().openUrl(url) : shell.openExternal(url)),
  reveal: async (path) => shell.showItemInFolder(path),
};

/** Many computers have no app for ".yaml", so the system's text editor steps in. */
export function editFile(path: string): Promise<void> {
  if (isLinux()) return openPath(path);
  return openPath(path).catch(() => launch([isMac() ? ['open', '-t', path] : ['notepad', path]]));
}
