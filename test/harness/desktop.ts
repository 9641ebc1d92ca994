import { execFile, spawnSync } from 'node:child_process';
import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { folder, later, privateEnvironment, until } from './files';
import { start } from './user';

const TOOLS = ['Xvfb', 'xdotool', 'xprop', 'wmctrl', 'openbox', 'picom', 'dbus-daemon', 'thunar'];
export const SCREEN = { width: 1280, height: 800 };

/** Why desktop tests cannot run here, if so. */
export function whyNoDesktop() {
  if (process.platform !== 'linux') return 'they drive an X11 desktop, which needs Linux';
  const missing = TOOLS.filter((tool) => spawnSync('sh', ['-c', `command -v ${tool}`]).status !== 0);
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
export async function startDesktop({ compositor = true, scope = 'file', size = SCREEN } = {}) {
  const frames = folder({}, { scope });
  const server = start(
    'Xvfb',
    [
      '-displayfd',
      '1',
      '-nolisten',
      'tcp',
      '-noreset',
      '-fbdir',
      frames,
      '-screen',
      '0',
      `${size.width}x${size.height}x24`,
    ],
    {},
    scope,
  );
  const display = `:${(await until(() => server.output.out.endsWith('\n') && server.output.out, 'Xvfb')).trim()}`;
  const session = { DISPLAY: display, DBUS_SESSION_BUS_ADDRESS: await startBus(scope), NO_AT_BRIDGE: '1' };
  const env = { ...process.env, ...privateEnvironment(scope), ...session };
  const tool = async (program, ...args) =>
    (await promisify(execFile)(program, args.map(String), { env })).stdout.trim();
  const x = (...args) => tool('xdotool', ...args);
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
  const move = ({ x: left, y: top }) => x('mousemove', Math.round(left), Math.round(top));

  /** Moves at the pace of a hand: toolkits start no drag from a jump. */
  async function glide(from, to, steps = 20) {
    for (let step = 1; step <= steps; step++) {
      await move({
        x: from.x + ((to.x - from.x) * step) / steps,
        y: from.y + ((to.y - from.y) * step) / steps,
      });
      await pause(20);
    }
  }

  async function press(from, to) {
    await move(from);
    await pause(100);
    await x('mousedown', 1);
    later(() => x('mouseup', 1));
    await pause(50);
    await glide(from, to);
  }

  async function release(at) {
    await pause(150);
    await move({ x: at.x + 2, y: at.y });
    await pause(150);
    await x('mouseup', 1);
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

  // The server keeps its screen in a file: an XWD header, a colour table, then four bytes a pixel.
  const screen = openSync(`${frames}/Xvfb_screen0`, 'r');
  later(() => closeSync(screen), scope);
  const bytesAt = (offset, length) => {
    const bytes = Buffer.alloc(length);
    readSync(screen, bytes, 0, length, offset);
    return bytes;
  };
  const firstPixel = bytesAt(0, 4).readUInt32BE() + 12 * bytesAt(76, 4).readUInt32BE();
  const pixel = ({ x: left, y: top }) =>
    `#${bytesAt(firstPixel + 4 * (Math.round(top) * size.width + Math.round(left)), 3)
      .reverse()
      .toString('hex')}`;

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
    await pause(300);
    return { id, box, blank, first: { x: box.x + 225, y: box.y + (process.getuid() === 0 ? 140 : 105) } };
  }

  return {
    session,
    env,
    tool,
    x,
    move,
    glide,
    press,
    release,
    geometry,
    pixel,
    thunar,
    click: async (at) => void (await move(at), await x('click', 1)),
    drag: async (from, to) => void (await press(from, to), await release(to)),
    active: () => x('getactivewindow').catch(() => ''),
    away: () => move({ x: 5, y: 300 }),
  };
}

export const centre = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });
