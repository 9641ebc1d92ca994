import { execFileSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { drag } from '../../native/x11/drag';
import { describeSession } from '../../native/x11/session';
import { readUriList } from '../../native/x11/uris';
import { desktopLimits } from '../../runtime/cli/desktop-limits';
import { layOut, shapeBox, shapeRows } from '../../runtime/notch/geometry';
import { display, startInProcess } from '../harness/in-process';

const WAYLAND = { WAYLAND_DISPLAY: 'wayland-0' };

test.each([
  ['GNOME Shell', WAYLAND, { name: 'GNOME', wayland: true, known: 'gnome' }],
  ['GNOME Shell', {}, { name: 'GNOME', wayland: false }],
  ['wlroots wm', { ...WAYLAND, SWAYSOCK: '/run/s' }, { name: 'sway', wayland: true, known: 'sway' }],
  ['wlroots wm', { ...WAYLAND, XDG_CURRENT_DESKTOP: 'river' }, { name: 'river', wayland: true }],
  ['KWin', { ...WAYLAND, SWAYSOCK: '/left/over' }, { name: 'KDE', wayland: true }],
  ['Openbox', { XDG_CURRENT_DESKTOP: 'GNOME' }, { name: 'Openbox', wayland: false }],
])('the window manager "%s" with %j is known by its own name first', (manager, env, session) => {
  expect(describeSession(manager, env)).toEqual(session);
});

test('`doctor` says that a desktop has not been run, and finds no limit on X11', () => {
  expect(desktopLimits(describeSession('KWin', WAYLAND), { native: true })[0]).toContain(
    'has not been run on KDE',
  );
  expect(desktopLimits(describeSession('Openbox', {}), { native: true })).toEqual([]);
});

test('reads a list of addresses as programs really write them', () => {
  const list = '# note\r\nfile:///a%20b\nfile://here/c\r\nfile:/d\r\nfile:///caf%E9\r\ntrash:///e\r\n\0';
  expect(readUriList(list)).toEqual({ paths: ['/a b', '/c', '/d', '/caf\ufffd'], others: ['trash:///e'] });
});

test('where the notch gets a plain rectangle, a fused one lies below the bar and fills that to its top corners', () => {
  const layout = layOut(display(1, 0, 1440, { boxed: true }), 'fused', 520);
  const size = { width: 520, height: 200 };

  expect([layout.frame.y, shapeBox(layout, size).width]).toEqual([25, 520]);
  expect(shapeRows(layout, size)[0]).toMatchObject({ y: 0, width: 520 });
});

test('the bounds are where the window really is, not where it was asked to be', async () => {
  const { app } = await startInProcess(
    { 'nook.yaml': '' },
    { desktop: { origin: () => ({ x: 100, y: 116 }) } },
  );
  expect(app.placement.bounds).toEqual({ x: 324, y: 124, width: 120, height: 32 });
});

async function dragEndingAs(outcome, command) {
  const copyFiles = vi.fn();
  const files = { 'nook.yaml': 'shelf: { afterDragOut: remove }', 'a.txt': 'A' };
  const { view, open, close, dropOn, intend, path } = await startInProcess(files, {
    desktop: { copyFiles, dragOut: async () => outcome },
  });

  await open();
  await dropOn({ paths: [path('a.txt')] });
  await intend('shelf', { command, ids: view.chips.map(({ id }) => id) });
  return {
    copied: copyFiles.mock.calls.flatMap(([paths]) => paths),
    said: view.tasks.map(({ text }) => text),
    view,
    close,
  };
}

test('a drop that an app refuses is told, and leaves the clipboard and the shelf alone', async () => {
  const { copied, said, view } = await dragEndingAs('refused', 'drag');
  expect([copied, said, view.chips.length]).toEqual([[], ['That app did not take a.txt.'], 1]);
});

test.each([
  ['refused', 'That app did not take a.txt.'],
  ['undelivered', 'Press Ctrl+V there to paste a.txt.'],
])('a drop that is %s is still told once the notch has closed behind the drag', async (outcome, words) => {
  const { view, close } = await dragEndingAs(outcome, 'drag');

  await close();
  expect(view.card?.text).toContain(words);
});

test('a ZIP that was not ready is undelivered, even if the outcome overtakes the news of the release', async () => {
  const released = vi.fn();
  const promise = { name: 'a.zip', materialize: () => new Promise(() => undefined) };
  const request = { window: Buffer.alloc(4), files: [], promise, released };

  expect(await drag({ drag: async () => 'refused' }, request, {})).toBe('undelivered');
  expect(released).toHaveBeenCalledOnce();
});

test('a drop that the desktop cannot deliver is copied, and stays on the shelf', async () => {
  const { copied, said, view } = await dragEndingAs('undelivered', 'dragZip');

  expect(execFileSync('unzip', ['-p', ...copied], { encoding: 'utf8' })).toBe('A');
  expect([said, view.chips.length]).toEqual([
    [expect.stringContaining('Press Ctrl+V there to paste a.zip')],
    1,
  ]);
});
