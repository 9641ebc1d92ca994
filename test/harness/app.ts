import { findHome } from '../../runtime/os/paths';
import { askApp } from '../../runtime/protocol/socket';
import { centre } from './desktop';
import { launchElectron } from './electron';
import { until } from './files';

/** Asks the running app over its socket, as the command does, without the cost of a process. */
export function remote(me) {
  const ask = async (name, request = {}) => (await askApp(findHome(me.env), name, request))?.result;
  const status = () => ask('status');
  return {
    ask,
    status,
    state: async () => (await status())?.state,
    pill: async () => centre((await status()).bounds),
    reaches: (state) =>
      until(async () => {
        const now = await status();
        return (
          now?.state === state &&
          (state === 'hidden' || now.bounds.height > 48 === (state === 'expanded' || Boolean(now.card))) &&
          now
        );
      }, `the notch to be ${state}`),
  };
}

/** Starts the app exactly as users do. */
export async function runApp(me, ...files) {
  const started = me.begin('run', ...files);
  const app = remote(me);
  await until(async () => {
    if (started.child.exitCode !== null) throw new Error(`nook run ended: ${started.output.err}`);
    return app.status();
  }, 'the app');
  return { ...started, ...app };
}

/** Starts the same app with a handle on its page and its main process. */
export async function inspectApp(me, files = [], flags = []) {
  const manifests = files.map((file) => `--manifest=${me.path(file)}`);
  const { electron, page, child, quit } = await launchElectron(me, [...manifests, ...flags]);
  const app = remote(me);
  await until(app.status, 'the app');

  /** Where an element is on the screen, once the shape has stopped moving. */
  async function locate(locator) {
    await locator.waitFor();
    await page.waitForFunction(() => !document.getAnimations().length);
    const frame = await electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].getBounds(),
    );
    const box = await locator.boundingBox();
    return { ...box, x: box.x + frame.x, y: box.y + frame.y };
  }

  const open = async () => void (await app.ask('steer', { type: 'show' }), await app.reaches('expanded'));
  return {
    ...app,
    electron,
    page,
    child,
    quit,
    open,
    locate,
    spot: async (locator) => centre(await locate(locator)),
    text: () => page.locator('main').innerText(),
  };
}

export const isHovered = (locator) => locator.evaluate((element) => element.matches(':hover'));

/** Rests the pointer on a spot until something holds. A hand is never quite still, and XWayland relies on that. */
export function restUntil(desktop, spot, condition, what) {
  let turn = 0;

  return until(async () => {
    await desktop.move({ x: spot.x + (turn++ % 2), y: spot.y });
    return condition();
  }, what);
}

/** Rests the pointer on the pill until it opens. */
export async function hover(desktop, app, pill) {
  const isOpen = async () => (await app.state()) === 'expanded';

  await restUntil(desktop, pill, isOpen, 'the notch to open under the pointer');
  return app.reaches('expanded');
}

/** Drags to the closed notch, and lets go only once that has answered. */
export async function dropOn(desktop, app, from, at) {
  await desktop.press(from, at);
  await app.reaches('expanded');
  await desktop.release(at);
}

/** Drags to another app, and holds on until that shows that it would take the drop. */
export async function holdOver(desktop, from, { blank, accepts }) {
  await desktop.press(from, blank);
  await restUntil(desktop, blank, accepts, 'the other app to accept');
}

/** Drags to another app, and lets go only once that has accepted. */
export async function dropInto(desktop, from, target) {
  await holdOver(desktop, from, target);
  await desktop.release(target.blank);
}
