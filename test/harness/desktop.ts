import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { folder, privateEnvironment, until } from './files';
import { startScreen, toolIn } from './screen';
import { folderShown } from './thunar';
import { start } from './user';

const TOOLS = ['Xvfb', 'xdotool', 'xprop', 'wmctrl', 'openbox', 'picom', 'dbus-daemon', 'thunar'];
export const SCREEN = { width: 1280, height: 800 };

/** Why desktop tests cannot run here, if so. */
export function whyNoDesktop(more = []) {
  if (process.platform !== 'linux') return 'they drive an X11 desktop, which needs Linux';
  const folders = process.env.PATH.split(':');
  const missing = [...TOOLS, ...more].filter((tool) => !folders.some((path) => existsSync(join(path, tool))));
  return missing.length ? `these tools are missing: ${missing.join(', ')}` : undefined;
}

/** A session bus that starts no services by itself. */
export async function startBus(scope = 'test') {
  const place = folder({}, { scope });
  const config = `<busconfig><type>session</type><listen>unix:path=${place}/bus</listen><policy context="default"><allow send_destination="*" eavesdrop="true"/><allow eavesdrop="true"/><allow own="*"/></policy></busconfig>`;
  const bus = start(
    'dbus-daemon',
    ['--nofork', '--print-address', `--config-file=${folder({ 'bus.conf': config }, { scope })}/bus.conf`],
    {},
    scope,
  );
  return (await until(() => bus.output.out.endsWith('\n') && bus.output.out, 'the session bus')).trim();
}

/** A real X desktop: server, bus, window manager and compositor. */
export async function startDesktop({ compositor = true, openGl = true, scope = 'file', size = SCREEN } = {}) {
  const screen = await startScreen(size, scope, openGl ? [] : ['-extension', 'GLX']);
  const { display, x, pixel } = screen;
  const session = { DISPLAY: display, DBUS_SESSION_BUS_ADDRESS: await startBus(scope), NO_AT_BRIDGE: '1' };
  const env = { ...process.env, ...privateEnvironment(scope), ...session };
  const tool = toolIn(env);
  start('openbox', [], { env }, scope);
  await until(() => tool('wmctrl', '-m').catch(() => ''), 'openbox');
  if (compositor) {
    const config = `${folder({ 'picom.conf': '' }, { scope })}/picom.conf`;
    start('picom', ['--backend', 'xrender', '--config', config], { env }, scope);
    await until(
      () => tool('xwininfo', '-root', '-children').then((windows) => windows.includes('picom')),
      'picom',
    );
  }

  async function geometry(id) {
    const text = await tool('xwininfo', '-id', id);
    const fact = (name) => Number(new RegExp(`${name}:\\s+(-?\\d+)`).exec(text)[1]);
    return {
      x: fact('Absolute upper-left X'),
      y: fact('Absolute upper-left Y'),
      width: fact('Width'),
      height: fact('Height'),
    };
  }

  /** The icon of a drag that nothing took flies home for half a second, and takes a click that is meant for the file. */
  const iconLanded = () =>
    until(
      () =>
        tool('xwininfo', '-root', '-children').then(
          (windows) => !/"Thunar": \(\) +(?!10x10)\d/.test(windows),
          () => false,
        ),
      'the dragged icon to land',
    );

  /** Opens a file manager. `first` is where its first icon is, and `blank` an empty spot. */
  async function thunar(path, { left = 20, top = 400, width = 600, height = 380 } = {}) {
    // On a bus of its own, or it would hand the window to a Thunar that is already running.
    start('thunar', [path], { env: { ...env, DBUS_SESSION_BUS_ADDRESS: await startBus() } });
    const id = await until(
      () => x('search', '--onlyvisible', '--name', basename(path)).catch(() => ''),
      'Thunar',
    );
    await tool('wmctrl', '-i', '-r', id, '-e', `0,${left},${top},${width},${height}`);
    const box = await until(
      () => geometry(id).then((now) => now.width === width && now.height === height && now),
      'Thunar to move',
    );
    const blank = { x: box.x + width - 60, y: box.y + height - 60 };
    await until(() => pixel(blank) === '#ffffff', 'Thunar to draw');
    const first = { x: box.x + 225, y: box.y + (process.getuid() === 0 ? 140 : 105) };
    return { id, box, ...(await folderShown(screen, path, { first, blank })) };
  }

  /** Asked of the X server, since a page under the debugger always believes that it has the focus. */
  const notchHasKeyboard = () =>
    until(
      async () => (await x('getwindowfocus', 'getwindowname').catch(() => '')) === 'Nook',
      'the notch to have the keyboard',
    );

  return {
    ...screen,
    session,
    env,
    tool,
    geometry,
    thunar,
    iconLanded,
    notchHasKeyboard,
    active: () => x('getactivewindow').catch(() => ''),
  };
}

export const centre = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });
