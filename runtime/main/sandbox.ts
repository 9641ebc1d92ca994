import { join } from 'node:path';
import type { WebContents, WebPreferences } from 'electron';
import { packageRoot } from '../os/paths';
import { isMac } from '../os/platform';

export const sandboxed = (preload: string): WebPreferences => ({
  preload: join(packageRoot, 'dist', preload),
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  spellcheck: false,
  webgl: false,
});

/** The page is granted nothing and goes nowhere. What it may load is set by its content security policy. */
export function seal(page: WebContents): void {
  const { session } = page;
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  // Chromium would otherwise download a dictionary.
  session.setSpellCheckerEnabled(false);
  if (!isMac()) session.setSpellCheckerLanguages([]);

  page.on('will-navigate', (event) => event.preventDefault());
  page.setWindowOpenHandler(() => ({ action: 'deny' }));
}
