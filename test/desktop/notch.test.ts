import { expect, test } from 'vitest';
import { dropInto, dropOn, inspectApp, runApp } from '../harness/app';
import { centre, SCREEN } from '../harness/desktop';
import { folder, later, read, tree, until } from '../harness/files';
import { onDesktop } from '../harness/suite';
import { endGroup } from '../harness/user';

const SHELF = 'name: Shelf\nhome:\n  - shelf\n';

onDesktop('the notch', (desktop) => {
  test('takes a file from Thunar, keeps it through a restart, and gives it to another folder', async () => {
    const me = desktop.user({ 'shelf.yaml': SHELF });
    const content = 'Zoë\r\n\0 bytes';
    const [from, to] = [folder({ 'résumé 1.txt': content }), folder()];
    const [source, target] = [await desktop.thunar(from), await desktop.thunar(to, { left: 650 })];
    const first = await runApp(me, 'shelf.yaml');
    await desktop.move(await first.pill());
    await first.reaches('expanded');
    await desktop.away();
    await first.reaches('compact');
    await dropOn(desktop, first, source.first, await first.pill());
    await expect.poll(me.shelf).toMatchObject([{ name: 'résumé 1.txt', status: 'ready' }]);
    await desktop.away();
    await first.reaches('compact');
    await me.nook('quit');
    expect((await first.done).code).toBe(0);

    const app = await inspectApp(me, ['shelf.yaml']);
    await desktop.move(await app.pill());
    await dropInto(desktop, await app.spot(app.page.getByRole('option', { name: 'résumé 1.txt' })), target);
    await expect.poll(() => tree(to)).toEqual({ 'résumé 1.txt': content });
    await app.reaches('compact');
    expect([read(from, 'résumé 1.txt'), (await me.shelf()).length]).toEqual([content, 1]);
  });

  test('leaves the focus alone, and passes every click outside its shape', async () => {
    const behind = await desktop.thunar(folder(), { left: 300, top: 0, width: 680, height: 300 });
    const working = await desktop.thunar(folder());
    const me = desktop.user({ 'shelf.yaml': SHELF });
    const app = await runApp(me, 'shelf.yaml');
    const { bounds } = await app.status();
    expect(centre(bounds).x).toBe(SCREEN.width / 2);
    await desktop.move(centre(bounds));
    await app.reaches('expanded');
    expect(await desktop.active()).toBe(working.id);
    await desktop.away();
    await app.reaches('compact');
    await me.nook('show');
    expect([await app.state(), await desktop.active()]).toEqual(['expanded', working.id]);
    await me.nook('hide');

    for (const spot of [
      { x: bounds.x - 4, y: 14 },
      { x: SCREEN.width / 2, y: 200 },
    ]) {
      await desktop.tool('wmctrl', '-i', '-a', working.id);
      await expect.poll(desktop.active).toBe(working.id);
      await expect.poll(() => desktop.click(spot).then(desktop.active)).toBe(behind.id);
    }
  });

  test('gets its panel ready unseen under a resting pointer, and a click still gives the shelf the keyboard', async () => {
    const me = desktop.user({ 'n.yaml': `${SHELF}window: { hoverDelay: 5s }`, 'a.txt': '' });
    const app = await inspectApp(me, ['n.yaml']);
    await app.ask('shelfAdd', { paths: [me.path('a.txt')] });
    const chip = app.page.locator('[data-chip]');
    const pill = await app.pill();

    await desktop.move(pill);
    await chip.waitFor({ state: 'attached' });
    expect([await chip.isVisible(), await app.pill()]).toEqual([false, pill]);
    await desktop.away();
    await chip.waitFor({ state: 'detached' });

    await desktop.move(pill);
    await chip.waitFor({ state: 'attached' });
    await desktop.x('click', 1);
    await app.reaches('expanded');
    await expect.poll(() => app.page.evaluate(() => document.activeElement.role)).toBe('listbox');
  });

  test('stays above, on every workspace and out of the task bar', async () => {
    await runApp(desktop.user());
    const id = await desktop.x('search', '--onlyvisible', '--name', '^Nook$');
    const facts = () => desktop.tool('xprop', '-id', id, '_NET_WM_STATE', '_NET_WM_DESKTOP');
    for (const fact of ['SKIP_TASKBAR', 'ABOVE', '4294967295']) await expect.poll(facts).toContain(fact);
  });

  test.each(['fused', 'floating'])(
    'when %s, takes hover, click and drop at the very top',
    async (presentation) => {
      const me = desktop.user({ 'n.yaml': `appearance: { presentation: ${presentation} }` });
      const source = await desktop.thunar(folder({ 'a.txt': 'A' }));
      const app = await runApp(me, 'n.yaml');
      const edge = { x: SCREEN.width / 2, y: 0 };
      await desktop.move(edge);
      expect((await app.reaches('expanded')).bounds.y).toBe(presentation === 'fused' ? 0 : 8);
      await desktop.away();
      await app.reaches('compact');

      me.write({
        'n.yaml': `name: Click\nappearance: { presentation: ${presentation} }\nwindow: { openOn: click, hoverDelay: 0 }`,
      });
      await expect.poll(app.status).toMatchObject({ name: 'Click' });
      await desktop.glide({ x: edge.x - 30, y: 0 }, edge);
      expect(await app.state()).toBe('compact');
      await desktop.click(edge);
      await app.reaches('expanded');
      await desktop.away();
      await app.reaches('compact');
      await expect.poll(desktop.active).toBe(source.id);

      await dropOn(desktop, app, source.first, edge);
      await expect.poll(me.shelf).toHaveLength(1);
    },
  );

  test('opens with the hotkey and takes the keyboard; Escape closes it and gives that back', async () => {
    const working = await desktop.thunar(folder());
    const app = await inspectApp(
      desktop.user({ 'n.yaml': 'window: { hotkey: Control+Alt+K }\nhome: [notes]' }),
      ['n.yaml'],
    );
    await desktop.x('key', 'ctrl+alt+k');
    await app.reaches('expanded');
    await expect.poll(desktop.active).not.toBe(working.id);
    await desktop.notchHasKeyboard();
    await desktop.x('key', 'Tab', 'Tab', 'Tab', 'h', 'i');
    await expect.poll(() => app.page.getByRole('textbox').inputValue()).toBe('hi');
    await desktop.x('key', 'Escape');
    await app.reaches('compact');
    await expect.poll(desktop.active).toBe(working.id);

    await desktop.move(await app.pill());
    await app.reaches('expanded');
    await expect.poll(() => desktop.x('key', 'Escape').then(app.state)).toBe('compact');
  });

  test('a focused note holds it open until the user works elsewhere', async () => {
    const other = await desktop.thunar(folder());
    const app = await inspectApp(desktop.user({ 'n.yaml': 'home: [notes]' }), ['n.yaml']);
    await desktop.move(await app.pill());
    await desktop.click(await app.spot(app.page.getByRole('textbox')));
    await desktop.glide({ x: 5, y: 300 }, other.blank, 40);
    expect(await app.state()).toBe('expanded');
    await desktop.click(other.blank);
    await app.reaches('compact');
  });

  test('opens with a broken manifest, shows the problem, and opens it in the editor', async () => {
    const me = desktop.user({
      'n.yaml': 'home:\n  - type: clok',
      'bin/xdg-open': '#!/bin/sh\nprintf %s "$1" > "$HOME/opened"',
    });
    me.env.PATH = `${me.path('bin')}:${me.env.PATH}`;
    const app = await inspectApp(me, ['n.yaml']);
    expect((await app.status()).problems).toMatchObject([{ line: 2 }]);
    await app.open();
    expect(await app.text()).toMatch(/Did you mean "clock"\?\s+n\.yaml, line 2\s+- type: clok/);
    await app.page.getByRole('button', { name: 'Open file' }).click();
    const editor = await until(async () =>
      /^\S+ +\S+ +(\d+) .*n\.yaml/m.exec(await desktop.tool('wmctrl', '-lp')),
    );
    later(() => endGroup(Number(editor[1])));
    me.write({ 'n.yaml': 'home:\n  - text: Fixed' });
    await app.reaches('compact');
    await app.open();
    await expect.poll(app.text).toMatch(/^Nook\s+Fixed$/);

    // A mistake in another file is for a text editor.
    me.write({ 'base.yaml': 'home: [clok]', 'n.yaml': 'extends: base.yaml' });
    await app.open();
    await app.page.getByRole('button', { name: 'Open file' }).click();
    await expect.poll(() => read(me.path('opened'))).toBe(me.path('base.yaml'));
  });

  test('the first run makes the starter and shows how to edit it; a second run starts nothing', async () => {
    const me = desktop.user();
    const app = await inspectApp(me);
    expect(read(me.env.NOOK_HOME, 'nook.yaml')).toMatch(/^# yaml-language-server/);
    expect(await me.nook('run')).toMatchObject({ code: 0, out: 'Nook is already running.\n' });
    await expect.poll(app.text).toContain('Edit manifest');
    expect((await me.nook('run', 'no-such.yaml')).code).toBe(1);
  });

  test('shows a card from a script, and yields it while it is open', async () => {
    const me = desktop.user({ 'n.yaml': '' });
    const app = await inspectApp(me, ['n.yaml']);
    await me.nook(
      'notify',
      '<b>Half</b>',
      '--title',
      'Build',
      '--icon',
      'hammer',
      '--progress',
      '50',
      '--id',
      'a',
    );
    await expect.poll(app.text).toMatch(/^Build\s+<b>Half<\/b>$/);
    await app.open();
    await me.nook('notify', 'Nearly', '--progress', '90', '--id', 'a');
    await expect.poll(app.text).not.toMatch(/Build/);
    await me.nook('toggle');
    await expect.poll(app.text).toMatch(/^Build\s+Nearly$/);
    expect(await app.page.getByRole('progressbar').getAttribute('aria-valuenow')).toBe('90');
  });

  test('switches between several nooks in the top bar', async () => {
    const app = await inspectApp(
      desktop.user({
        'a.yaml': 'name: One',
        'b.yaml':
          'name: Two\ntopBar: { showsSettings: false, items: [{ text: Extra }] }\nhome: [{ text: Second }]',
      }),
      ['a.yaml', 'b.yaml'],
    );
    await app.open();
    await app.page.getByRole('radio', { name: 'Two' }).click();
    await expect.poll(app.text).toMatch(/Extra\s+Second/);
    expect([
      (await app.status()).name,
      await app.page.getByRole('button', { name: 'Settings' }).count(),
    ]).toEqual(['Two', 0]);
  });

  test('the page has no Node, loads nothing, goes nowhere, and cannot name a path', async () => {
    const me = desktop.user({ 'n.yaml': '' });
    const { page, electron } = await inspectApp(me, ['n.yaml']);
    const address = page.url();
    const found = await page.evaluate(async (path) => {
      const refused = (attempt) =>
        attempt.then(
          () => false,
          () => true,
        );
      const facts = [
        typeof require,
        typeof process,
        window.open('about:blank'),
        await refused(fetch('view.html')),
        await refused(
          window.nook.send('drop', { zone: '', pasted: true, paths: [path], text: '', blobs: [] }),
        ),
      ];
      location.href = `file://${path}`;
      return facts;
    }, me.path('n.yaml'));
    expect([found, await me.shelf()]).toEqual([['undefined', 'undefined', null, true, true], []]);
    const contents = await electron.evaluate(({ webContents }) =>
      webContents.getAllWebContents().map((one) => ({ url: one.getURL(), ...one.getLastWebPreferences() })),
    );
    expect(contents).toMatchObject([
      { url: address, sandbox: true, contextIsolation: true, nodeIntegration: false },
    ]);
  });

  test('gives every digit one width, so that the pill and the figures hold still as they count', async () => {
    const manifest = 'compact: { leading: clock, trailing: timer }\nhome: [clock, timer]';
    const { page, open } = await inspectApp(desktop.user({ 'n.yaml': manifest }), ['n.yaml']);
    const widthsOfDigits = (selector) =>
      page.locator(selector).evaluateAll((elements) =>
        elements.map((element) => {
          const probe = element.appendChild(document.createElement('span'));
          const widths = [...'0123456789'].map((digit) => {
            probe.textContent = digit.repeat(4);
            return probe.offsetWidth;
          });
          probe.remove();
          return Math.max(...widths) - Math.min(...widths);
        }),
      );
    await expect.poll(() => widthsOfDigits('.mini')).toEqual([0, 0]);
    await open();
    await expect.poll(() => widthsOfDigits('.figure')).toEqual([0, 0]);
  });
});
