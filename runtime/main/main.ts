// Electron's entry. It stays small, so that the window is on its way before the rest has loaded.
import { join } from 'node:path';
import { app, Menu } from 'electron';
import { loadCatalogue } from '../os/catalogue';
import { LEAN_FEATURES, X11 } from '../os/chromium';
import { findHome } from '../os/paths';
import { isLinux } from '../os/platform';
import { openedPacks } from './opened-packs';

const args = process.argv.slice(1);
const valuesOf = (flag: string): string[] =>
  args.flatMap((arg) => (arg.startsWith(`${flag}=`) ? arg.slice(flag.length + 1) : []));
const [renderFolder] = valuesOf('--render');
const [edited] = valuesOf('--edit');
const home = findHome();

loadCatalogue();
app.setName('Nook');
app.setPath('userData', join(renderFolder ?? home.state, edited ? 'editor' : 'chromium'));
// A panel this small gains nothing from the GPU, and on X11 some drivers paint its clear parts black.
if (isLinux() || renderFolder) {
  app.disableHardwareAcceleration();
  // With no driver to hang, its checks only wake an idle process.
  app.commandLine.appendSwitch('disable-gpu-watchdog');
}
// Neither a process for the network nor a software WebGL is ever used, and together they hold 20 MB.
if (!app.commandLine.hasSwitch('enable-features'))
  app.commandLine.appendSwitch('enable-features', LEAN_FEATURES);
app.commandLine.appendSwitch('disable-software-rasterizer');
// Electron builds a menu of its own unless it is told before it is ready.
Menu.setApplicationMenu(null);
app.on('window-all-closed', () => undefined);

function fail(error: unknown): void {
  console.error(error instanceof Error ? error.message : error);
  app.exit(1);
}

if (renderFolder) {
  import('./render').then(({ render }) => render(renderFolder, home)).catch(fail);
} else if (args.includes('--toggle')) {
  // What a desktop's own key binding runs, where there is no `nook` command.
  import('../protocol/socket')
    .then(({ askApp }) => askApp(home, 'steer', { type: 'toggle' }))
    .then(() => app.exit(0), fail);
} else if (isLinux() && process.env.WAYLAND_DISPLAY && !args.includes(X11)) {
  // Wayland lets no window place itself, and the choice of XWayland counts only on the real command line.
  app.relaunch({ args: [...args, X11] });
  app.exit(0);
} else if (edited) {
  import('./editor/launch').then(({ launchEditor }) => launchEditor(edited, home)).catch(fail);
} else {
  const files = [...valuesOf('--manifest'), ...args.filter((arg) => /^[^-].*\.ya?ml$/i.test(arg))];
  const packs = openedPacks(args);
  import('./launch').then(({ launch }) => launch(files, home, packs)).catch(fail);
}
