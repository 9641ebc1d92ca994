import { join } from 'node:path';
import { app } from 'electron';
import { runCached } from '../os/code-cache';
import { isMac } from '../os/platform';
import { xdgHome } from '../os/xdg';

/** Runs the `nook` command in the packaged app, which has no other Node. It opens no window. */
export async function runAsCommand(dist: string, words: string[]): Promise<void> {
  // Chromium wants a folder of its own, and the running app holds the usual one.
  app.setPath('userData', join(xdgHome('XDG_CACHE_HOME'), 'nook/command'));
  app.disableHardwareAcceleration();
  if (isMac()) app.setActivationPolicy('prohibited');

  // Until then Chromium would replace the command's signal handlers with its own.
  await app.whenReady();
  process.argv = [process.execPath, 'nook', ...words];
  runCached(dist, 'cli/main.cjs', 'cli');
}
