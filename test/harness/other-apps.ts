import { join } from 'node:path';
import { SCREEN, startBus } from './desktop';
import { folder, later, until } from './files';
import { folderShown, WHITE } from './thunar';
import { start } from './user';

const LOW_RIGHT = { x: SCREEN.width - 100, y: SCREEN.height - 150 };

/** So that the next test does not take what is left on the screen for its own window. */
function awaitGone(desktop, spot) {
  later(() =>
    until(() => desktop.pixel(spot()) !== '#ffffff', 'a window to go', 3000).catch(() => undefined),
  );
}

/** A text editor that fills the screen. `offers` is what can be dragged from its `handle`. */
export async function openEditor(desktop, offers) {
  const offer = offers ? [offers.type, join(folder({ content: offers.content }), 'content')] : [];

  awaitGone(desktop, () => LOW_RIGHT);
  const { output } = start('gjs', [join(import.meta.dirname, 'editor.gjs'), ...offer], {
    env: desktop.appEnv,
  });

  const facts = () =>
    Object.assign({ text: '', clicks: 0 }, ...output.out.split('\n').slice(0, -1).map(JSON.parse));
  await until(() => 'focused' in facts() && desktop.pixel(LOW_RIGHT) === '#ffffff', 'the editor');

  return {
    blank: LOW_RIGHT,
    handle: { x: 200, y: SCREEN.height - 30 },
    text: () => facts().text,
    clicks: () => facts().clicks,
    focused: () => facts().focused,
    accepts: () => facts().draggedOver,
  };
}

/** The first wide, tall, white part of the screen. Wayland does not say where a window is. */
function whiteArea({ row }) {
  const runIn = (top) => {
    const marks = row(top).map((color) => (color === WHITE ? 'w' : ' '));
    return /w{300,}/.exec(marks.join(''));
  };

  for (let bottom = SCREEN.height - 1; bottom > 200; bottom -= 8) {
    const run = runIn(bottom);
    if (!run || runIn(bottom - 100)?.index !== run.index) continue;

    let top = bottom;
    while (top > 0 && row(top - 1, run.index + 2, 1)[0] === WHITE) top--;
    return { x: run.index, y: top, width: run[0].length, height: bottom - top };
  }
}

/** Thunar, where the desktop puts it. `first` is where its first icon is, and `blank` an empty spot. */
export async function openFiles(desktop, path) {
  let blank = LOW_RIGHT;
  awaitGone(desktop, () => blank);
  start('thunar', [path], { env: { ...desktop.appEnv, DBUS_SESSION_BUS_ADDRESS: await startBus() } });

  let last;
  let since = Date.now();
  const area = await until(() => {
    const now = whiteArea(desktop);
    if (JSON.stringify(now) !== JSON.stringify(last)) since = Date.now();

    last = now;
    return Date.now() - since > 300 && now;
  }, 'Thunar');

  blank = { x: area.x + 40, y: area.y + area.height - 30 };
  await desktop.click(blank);
  return folderShown(desktop, path, { blank, first: { x: area.x + 50, y: area.y + 35 } });
}

/** Takes a lease on a file, as a file server does, so that whoever opens it has to wait. Gives how to end that. */
export async function stallReaders(path) {
  const script = `
    use Fcntl qw(F_SETLEASE F_WRLCK);
    $SIG{IO} = 'IGNORE';
    open my $file, '<', shift or die $!;
    select undef, undef, undef, 0.02 until fcntl $file, F_SETLEASE, F_WRLCK;
    syswrite STDOUT, 'held';
    sleep;`;
  const { child, output } = start('perl', ['-e', script, path]);

  await until(() => output.out, 'the lease');
  return () => child.kill();
}
