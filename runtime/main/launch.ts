import { resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { app, dialog } from 'electron';
import { t } from '../base/messages';
import type { Home } from '../os/paths';
import { isMac } from '../os/platform';
import { tryLock } from '../storage/lock';
import type { OpenedPacks } from './opened-packs';
import { NotchWindow } from './window';

const RETRY_MS = 50;

/** Waits out a command that is at work. Gives false if an app already has this home, and opens that one. */
async function takeInstanceLock(home: Home): Promise<boolean> {
  while (!(await tryLock(home.state))) {
    const { askApp } = await import('../protocol/socket');
    if (await askApp(home, 'steer', { type: 'show' }).catch(() => undefined)) return false;
    await delay(RETRY_MS);
  }
  return true;
}

async function offerPacks(packs: OpenedPacks, home: Home): Promise<void> {
  const { askApp } = await import('../protocol/socket');
  const asked: Promise<unknown>[] = [];
  packs((path) => asked.push(askApp(home, 'offerPack', { path })));
  await Promise.all(asked);
}

async function openInRunningApp(manifests: string[], home: Home): Promise<void> {
  const { askApp } = await import('../protocol/socket');
  if (manifests.length) await askApp(home, 'open', { manifests });
}

export async function launch(files: string[], home: Home, packs: OpenedPacks): Promise<void> {
  if (isMac()) app.setActivationPolicy('accessory');
  const [first] = await Promise.all([takeInstanceLock(home), app.whenReady()]);
  const named = files.map((file) => resolve(file));
  if (!first) {
    await openInRunningApp(named, home);
    await offerPacks(packs, home);
    console.log(t('Nook is already running.'));
    return app.exit(0);
  }
  const window = new NotchWindow();
  try {
    const { startApp } = await import('./start-up');
    await startApp(window, named, home);
    await offerPacks(packs, home);
  } catch (error) {
    // A packaged app has no terminal to say it in.
    if (app.isPackaged)
      dialog.showErrorBox(t('Nook cannot start'), error instanceof Error ? error.message : String(error));
    throw error;
  }
}
