// A film of real drags from Thunar: one file is filed by a rule, and one stays on the shelf.
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { presentElectron, sandboxFlags } from '../../runtime/cli/electron';
import { runApp } from '../harness/app';
import { startDesktop } from '../harness/desktop';
import { folder, read, root, until } from '../harness/files';
import { start, user } from '../harness/user';
import { film } from './film';

const SIZE = { width: 640, height: 760 };
/** The file manager lies below this, since it shows the path of a temporary folder. */
const FILMED = { width: SIZE.width, height: 364 };
const CLOSER_VIEW = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="270 0 140 100">';
const WALL = '#5b6ea6';

const MANIFEST = `${read(root, 'configs/starter.yaml')}
appearance: { chromePalette: dark, presentation: fused }
drop:
  - name: Invoices
    when: { extension: pdf }
    do: [move: ~/Invoices]
`;

/** The compositor paints over the root window, so the wallpaper is a window too. */
async function paintWall(desktop) {
  const options = { ...SIZE, x: 0, y: 0, type: 'desktop', frame: false, backgroundColor: WALL };
  const code = `const { app, BrowserWindow } = require('electron');
    app.disableHardwareAcceleration();
    app.whenReady().then(() => new BrowserWindow(${JSON.stringify(options)}).loadURL('about:blank'));`;
  const script = join(folder({ 'wall.cjs': code }), 'wall.cjs');

  start(presentElectron().program, [script, '--ozone-platform=x11', ...sandboxFlags()], { env: desktop.env });
  await until(() => desktop.pixel({ x: 20, y: 20 }) === WALL, 'the wallpaper');
}

export default async function (output) {
  const desktop = await startDesktop({ size: SIZE });
  const me = user(
    {
      'n.yaml': MANIFEST,
      'Downloads/Hills.svg': read(root, 'widgets/image/hills.svg').replace(/<svg [^>]*>/, CLOSER_VIEW),
      'Downloads/Invoice 1042.pdf': '%PDF-1.4',
    },
    desktop.session,
  );
  await me.nook('allow', 'n.yaml');
  await paintWall(desktop);
  const files = await desktop.thunar(me.path('Downloads'), { left: 20, top: 372, width: 600, height: 360 });
  const app = await runApp(me, 'n.yaml');
  const pill = await app.pill();
  const rest = { x: SIZE.width - 200, y: files.first.y };

  async function carry(from) {
    const over = { x: pill.x + 130, y: 190 };
    await desktop.press(from, pill);
    await app.reaches('expanded');
    await desktop.glide(pill, over, 12);
    await pause(700);
    await desktop.release(over);
    await pause(1800);
    await desktop.glide(over, rest, 10);
    await app.reaches('compact');
  }

  await desktop.move(rest);
  await pause(1000);
  const save = film(desktop, FILMED);
  await carry(files.first);
  await carry({ ...files.first, x: files.first.x + 115 });
  await pause(800);
  save(join(output, 'drop.gif'));
}
