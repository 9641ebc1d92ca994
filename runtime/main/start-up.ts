import { existsSync } from 'node:fs';
import { app as electron, nativeTheme, powerMonitor, screen, type Tray } from 'electron';
import { loadDesktop, type DesktopExtras } from '../../native';
import { App } from '../app/app';
import { appRequests } from '../app/app-requests';
import { takesDrops } from '../app/drops/routes';
import { intentHandlers } from '../app/intents';
import { stateRequests } from '../app/requests';
import { endAllCommands } from '../os/process-group';
import { openLog, type Log } from '../os/log';
import { isInside, packageRoot, type Home } from '../os/paths';
import { dispatch } from '../protocol/intents';
import { serve } from '../protocol/socket';
import { nooksFolder, restoreInterrupted } from '../share/installed';
import { copySchemas, writeManifest } from '../share/starter';
import { incomingDrags } from './incoming-drags';
import { desktopPlatform } from './platform';
import { promisedDrags } from './promised-drags';
import { electronServices } from './services';
import { openStore } from './store';
import { createTray } from './tray';
import type { NotchWindow } from './window';

const QUIT_TIMEOUT_MS = 3000;
const FIRST_PAINT_TIMEOUT_MS = 10_000;

/** Kept here, or the icon would vanish at the next garbage collection. */
let tray: Tray | undefined;

function followSystem(app: App, { browser }: NotchWindow, extras: DesktopExtras): void {
  const rearrange = (): void => app.configure({ again: true });
  screen
    .on('display-added', rearrange)
    .on('display-removed', rearrange)
    .on('display-metrics-changed', rearrange);
  nativeTheme.on('updated', rearrange);
  electron.on('activate', () => app.notch.send({ type: 'show' }));
  browser.on('blur', () => {
    // While a compositor hands the keyboard over, it may take it back for a moment.
    if (!extras.holdsKeyboard?.()) app.notch.send({ type: 'blur' });
  });
  // On macOS, Electron's focus and blur follow the main window, which a panel of an inactive app never is.
  extras.watchKeyStatus?.(browser.getNativeWindowHandle(), () => {
    if (!browser.isDestroyed()) browser.emit(browser.isFocused() ? 'focus' : 'blur');
  });

  const page = browser.webContents;
  const drags = incomingDrags(page, {
    origin: () => app.platform.origin?.(),
    accepts: () => takesDrops(app.nooks.nook.manifest) || Boolean(app.hint.shown),
    over: (zone) => app.hint.over(zone),
    leave: () => app.hint.leave(),
    takeFocus: () => app.platform.takeFocus?.(),
    drop: (dropped) => app.intake.drop(dropped),
    failed: (error) => app.reporter.failed(error),
  });
  extras.receiveDrags?.(drags);
  extras.receivePromises?.(
    browser.getNativeWindowHandle(),
    promisedDrags({ page, drags, parts: app, folder: () => app.nooks.nook.ownFiles.makeFresh() }),
  );
}

/** All state is on this side, so a new page picks up where the old one was. A page that keeps crashing is retried ever more slowly. */
function reviveView(window: NotchWindow, log: Log): void {
  let crashes: number[] = [];
  window.browser.webContents.on('render-process-gone', (_event, { reason }) => {
    log(`The view stopped (${reason}) and is being started again`);
    crashes = [...crashes.filter((at) => Date.now() - at < 60_000), Date.now()];
    setTimeout(
      () => window.browser.isDestroyed() || window.load(),
      Math.min(10_000, 25 * 2 ** crashes.length),
    );
  });
  window.browser.on('unresponsive', () => window.browser.webContents.forcefullyCrashRenderer());
}

export async function startApp(window: NotchWindow, named: string[], home: Home): Promise<void> {
  const log = openLog(home.log);
  process
    .on('uncaughtException', (error) => log('Uncaught', error))
    .on('unhandledRejection', (error) => log('Unhandled', error));
  restoreInterrupted(home);
  // A login item goes on naming a nook that has been removed.
  const files = named.filter((file) => existsSync(file) || !isInside(nooksFolder(home), file));
  const firstRun = !files.length && !existsSync(home.manifest);
  if (firstRun) writeManifest(home, 'starter', home.manifest);

  const extras = loadDesktop(packageRoot, (error) => log('A native call failed', error));
  const platform = desktopPlatform(
    window,
    extras,
    {
      hotkey() {
        app.notch.send({ type: 'toggle' });
        if (app.notch.mode === 'expanded') platform.takeFocus?.();
      },
      escape: () => app.notch.send({ type: 'hide' }),
      quit: () => quit(),
      changed: () => app.configure(),
    },
    log,
  );
  const app = new App(platform, { home, open: openStore, services: electronServices });
  app.welcome = firstRun;

  let stopServing = (): void => undefined;
  let quitting = false;
  const quit = (): void => {
    if (quitting) return;
    quitting = true;
    stopServing();
    const disposed = platform.dispose();
    tray?.destroy();
    const end = (): void => {
      endAllCommands();
      electron.exit(0);
    };
    setTimeout(end, QUIT_TIMEOUT_MS);
    // State is saved before this returns; what is awaited is cancelled work clearing up.
    Promise.all([app.stop(), disposed])
      .catch((error: unknown) => log('Stopping failed', error))
      .finally(end);
  };
  // A library under electron-store takes these signals away from Electron, and would end the process at once.
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP'] as const) process.on(signal, quit);
  // Never prevented: on macOS that would cancel a log-out.
  electron.on('before-quit', quit).on('will-quit', endAllCommands);
  window.browser.on('close', (event) => {
    if (quitting) return;
    event.preventDefault();
    app.notch.send({ type: 'hide' });
  });

  await app.start(files.length ? files : [home.manifest]);
  const handlers = intentHandlers(app);
  window.answerWith(async (name, payload) => {
    try {
      return quitting ? undefined : await dispatch(handlers, name, payload);
    } catch (error) {
      return app.reporter.failed(error);
    }
  });
  reviveView(window, log);
  followSystem(app, window, extras);
  await app.placement.measured(FIRST_PAINT_TIMEOUT_MS);
  if (quitting) return;
  stopServing = await serve(home, { ...stateRequests(app.stores, app), ...appRequests(app, quit) }, log);

  // What follows is not needed for the first picture.
  setTimeout(() => {
    if (quitting) return;
    powerMonitor.on('resume', () => app.wake());
    tray = createTray(app, quit);
    if (existsSync(home.manifest)) copySchemas(home);
  }, 100);
}
