import { join } from 'node:path';
import type { WebContents, WebPreferences } from 'electron';
import { loadedCatalogue } from '../os/catalogue';
import { packageRoot } from '../os/paths';
import { isMac } from '../os/platform';
import { CATALOGUE } from '../protocol/catalogue';

export const sandboxed = (preload: string): WebPreferences => ({
  preload: join(packageRoot, 'dist', preload),
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  spellcheck: false,
  webgl: false,
  ...(loadedCatalogue() && { additionalArguments: [CATALOGUE] }),
});

/** The page is granted nothing but the translation, and goes nowhere. What it may load is set by its content security policy. */
export function seal(page: WebContents): void {
  const { session } = page;
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  // Chromium would otherwise download a dictionary.
  session.setSpellCheckerEnabled(false);
  if (!isMac()) session.setSpellCheckerLanguages([]);

  page.on('will-navigate', (event) => event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
  page.ipc.on(CATALOGUE, (event) => (event.returnValue = loadedCatalogue()));
}
