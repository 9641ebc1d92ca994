import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inspectApp, runApp } from '../harness/app';
import { centre, SCREEN } from '../harness/desktop';
import { folder, read, until } from '../harness/files';
import { onDesktop } from '../harness/suite';
import { isAlive } from '../harness/user';

onDesktop('steadiness', (desktop) => {
  test('hides for a full-screen window, unless told not to', async () => {
    const me = desktop.user({ 'n.yaml': '' });
    const { id } = await desktop.thunar(folder());
    const app = await runApp(me, 'n.yaml');
    const { bounds } = await app.status();
    const fullscreen = (verb) => desktop.tool('wmctrl', '-i', '-r', id, '-b', `${verb},fullscreen`);
    const mapped = () => desktop.x('search', '--onlyvisible', '--name', '^Nook$').then(Boolean, () => false);
    await fullscreen('add');
    await app.reaches('hidden');
    await expect.poll(mapped).toBe(false);
    await fullscreen('remove');
    await expect
      .poll(async () => [await mapped(), (await app.status()).bounds, await desktop.active()])
      .toEqual([true, bounds, id]);
    await desktop.move(centre(bounds));
    await app.reaches('expanded');
    await desktop.away();
    await fullscreen('add');
    await app.reaches('hidden');
    me.write({ 'n.yaml': 'window: { hideInFullscreen: false }' });
    await app.reaches('compact');
  });

  test('places itself again on waking', async () => {
    const app = await inspectApp(desktop.user({ 'n.yaml': '' }), ['n.yaml']);
    const id = await desktop.x('search', '--onlyvisible', '--name', '^Nook$');
    const home = await desktop.geometry(id);
    await desktop.x('windowmove', '--sync', id, 40, 200);
    await expect
      .poll(() =>
        app.electron
          .evaluate(({ powerMonitor }) => powerMonitor.emit('resume'))
          .then(() => desktop.geometry(id)),
      )
      .toEqual(home);
  });

  test.each([1.25, 2])('is centred, opens and closes at a scale of %d', async (scale) => {
    const app = await inspectApp(
      desktop.user({ 'n.yaml': '' }),
      ['n.yaml'],
      [`--force-device-scale-factor=${scale}`],
    );
    const { x, y } = await app.pill();
    expect(Math.abs(x * scale - SCREEN.width / 2)).toBeLessThan(2);
    await desktop.move({ x: x * scale, y: y * scale });
    const { bounds } = await app.reaches('expanded');
    const corner = { x: (bounds.x + bounds.width - 30) * scale, y: (bounds.y + bounds.height - 30) * scale };
    await app.locate(app.page.locator('.shelf'));
    await desktop.glide({ ...corner, x: corner.x - 40 }, corner, 50);
    expect(await app.state()).toBe('expanded');
    await desktop.move({ ...corner, y: corner.y + 40 * scale });
    await app.reaches('compact');
  });

  test('goes through XWayland on a Wayland desktop', async () => {
    const app = await runApp(
      desktop.user({ 'n.yaml': '' }, { WAYLAND_DISPLAY: 'wayland-0', XDG_SESSION_TYPE: 'wayland' }),
      'n.yaml',
    );
    expect(read(`/proc/${(await app.status()).pid}/cmdline`)).toContain('--ozone-platform=x11');
    await desktop.move(await app.pill());
    await app.reaches('expanded');
  });

  test('a crashed view comes back with its state, and the log says so', async () => {
    const me = desktop.user({ 'n.yaml': 'home: [notes]' });
    const app = await inspectApp(me, ['n.yaml']);
    await app.open();
    await app.page.getByRole('textbox').fill('kept');
    const note = () =>
      app.electron.evaluate(({ webContents }) =>
        Promise.race([
          webContents.getAllWebContents()[0].executeJavaScript('document.querySelector("textarea")?.value'),
          new Promise((done) => setTimeout(done, 500)),
        ]),
      );
    const renderer = () =>
      app.electron.evaluate(({ webContents }) => webContents.getAllWebContents()[0].getOSProcessId());
    await expect.poll(() => read(me.env.NOOK_HOME, 'state/nooks/n/widgets.json')).toContain('kept');
    const old = await renderer();
    process.kill(old, 'SIGKILL');
    await expect.poll(async () => ![old, 0].includes(await renderer()) && note()).toBe('kept');
    expect(read(me.env.NOOK_HOME, 'state/nook.log')).toContain('The view stopped');
  });

  test.each([
    ['native', {}],
    ['portable', { NOOK_NATIVE: 'off' }],
  ])('SIGTERM saves what was typed and ends child processes (%s)', async (_, env) => {
    const me = desktop.user(
      {
        'n.yaml': 'home: [notes]\nhooks: { ready: [{ run: ./wait.sh }] }',
        'wait.sh': '#!/bin/sh\nsleep 600 &\necho $! > pid\nwait',
      },
      env,
    );
    await me.nook('allow', 'n.yaml');
    const app = await inspectApp(me, ['n.yaml']);
    await expect.poll(() => Number(read(me.path('pid')))).toBeGreaterThan(0);
    await app.open();
    await app.page.getByRole('textbox').fill('last');
    // Answered after the text has reached the main process, and well before that would save it by itself.
    await app.page.evaluate(() => window.nook.send('dismissWelcome', {}));
    app.child.kill('SIGTERM');
    await expect.poll(() => app.child.exitCode).toBe(0);
    expect(read(me.env.NOOK_HOME, 'state/nooks/n/widgets.json')).toContain('last');
    await expect.poll(() => isAlive(Number(read(me.path('pid'))))).toBe(false);
  });

  test('a stale socket never blocks a start, and the socket is its user’s alone', async () => {
    const me = desktop.user({ 'n.yaml': '', a: '' });
    const first = await runApp(me, 'n.yaml');
    const { pid } = await first.status();
    process.kill(pid, 'SIGKILL');
    await until(() => !isAlive(pid));
    expect((await me.nook('shelf', 'add', 'a', '-m', 'n.yaml')).code).toBe(0);
    await runApp(me, 'n.yaml');
    expect([
      (await me.shelf()).length,
      statSync(join(me.env.NOOK_HOME, 'state/nook.sock')).mode & 0o777,
    ]).toEqual([1, 0o600]);
  });

  test('two starts at once leave one app', async () => {
    const me = desktop.user({ 'n.yaml': '' }, { NOOK_HOME: join(folder(), 'a long way down '.repeat(8)) });
    const both = [me.begin('run', 'n.yaml'), me.begin('run', 'n.yaml')];
    expect(await Promise.race(both.map(({ done }) => done))).toMatchObject({
      code: 0,
      out: 'Nook is already running.\n',
    });
    expect((await me.nook('status', '--json')).json.running).toBe(true);
  });

  test('leaves no watcher or listener behind after openings and reloads', async () => {
    const me = desktop.user({ 'n.yaml': '' });
    const app = await inspectApp(me, ['n.yaml']);
    const round = async (turn) => {
      me.write({
        'n.yaml': `extends: desk\nname: N${turn}\nhome: [{ type: timer, duration: ${turn}m }, { graph: "{{ system.cpu }}" }, media, shelf]`,
      });
      await until(async () => (await app.status()).name === `N${turn}`);
      await app.open();
      await app.ask('steer', { type: 'hide' });
    };
    const held = () =>
      app.electron.evaluate(({ app: electron, screen, nativeTheme }) => {
        const listeners = [electron, screen, nativeTheme, process].map((emitter) =>
          emitter.eventNames().reduce((sum, name) => sum + emitter.listenerCount(name), 0),
        );
        return [
          listeners,
          process.getActiveResourcesInfo().filter((kind) => /Pipe|Process/.test(kind)).length,
        ];
      });
    const watches = async () =>
      (await desktop.tool('sh', '-c', `cat /proc/${app.child.pid}/fdinfo/* 2>/dev/null; true`)).match(
        /^inotify/gm,
      ).length;
    for (const turn of [1, 2, 3]) await round(turn);
    const before = [await held(), await watches()];
    for (let turn = 4; turn < 24; turn++) await round(turn);
    await expect.poll(async () => [await held(), await watches()]).toEqual(before);
  });
});
