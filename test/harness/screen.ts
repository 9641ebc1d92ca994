import { execFile } from 'node:child_process';
import { closeSync, openSync, readSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';
import { folder, later, until } from './files';
import { start } from './user';

/** Runs a program to its end, and gives what it printed. */
export const toolIn =
  (env) =>
  async (program, ...args) =>
    (await promisify(execFile)(program, args.map(String), { env })).stdout.trim();

/** An X server with a hand on its pointer and an eye on its pixels. A Wayland compositor can run inside it. */
export async function startScreen(size, scope, flags = []) {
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
      ...flags,
    ],
    {},
    scope,
  );
  const display = `:${(await until(() => server.output.out.endsWith('\n') && server.output.out, 'Xvfb')).trim()}`;
  const x = (...args) => toolIn({ ...process.env, DISPLAY: display })('xdotool', ...args);
  const move = ({ x: left, y: top }) => x('mousemove', Math.round(left), Math.round(top));

  /** Moves at the pace of a hand: toolkits start no drag from a jump. */
  async function glide(from, to, steps = 20) {
    const along = (axis, step) => Math.round(from[axis] + ((to[axis] - from[axis]) * (step + 1)) / steps);
    const stepTo = (_, step) => ['mousemove', along('x', step), along('y', step), 'sleep', 0.025];
    await x(...Array.from({ length: steps }, stepTo).flat());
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

  /** Each pixel of a part of a row, as a number. */
  function row(top, left = 0, width = size.width) {
    const bytes = bytesAt(firstPixel + 4 * (top * size.width + left), 4 * width);
    return Array.from({ length: width }, (_, at) => bytes.readUIntLE(4 * at, 3));
  }

  return {
    display,
    x,
    move,
    glide,
    press,
    release,
    pixel,
    row,
    /** So many rows from the top, as blue, green, red and an unused byte. */
    top: (rows) => bytesAt(firstPixel, 4 * size.width * rows),
    click: async (at) => void (await move(at), await x('click', 1)),
    drag: async (from, to) => void (await press(from, to), await release(to)),
    away: () => move({ x: 5, y: 300 }),
  };
}
