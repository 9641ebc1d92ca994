import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Transformer } from '@napi-rs/image';
import { expect, test } from 'vitest';
import { presentElectron, sandboxFlags } from '../../runtime/cli/electron';
import { dropInto, dropOn, holdOver, inspectApp } from '../harness/app';
import { folder, read, root, tree, until } from '../harness/files';
import { onDesktop } from '../harness/suite';
import { start } from '../harness/user';

onDesktop('drags', (desktop) => {
  /** An open shelf that holds these files, and a Thunar on an empty folder. */
  async function shelved(files, { manifest = '', env, there = {} } = {}) {
    const me = desktop.user({ 'n.yaml': manifest, ...files }, env);
    const to = folder(there);
    const target = await desktop.thunar(to, { left: 650 });
    const app = await inspectApp(me, ['n.yaml']);
    await app.ask('shelfAdd', { paths: Object.keys(files).map((name) => me.path(name)) });
    const hover = async () => void (await desktop.move(await app.pill()), await app.reaches('expanded'));
    await hover();
    return {
      me,
      app,
      to,
      target,
      hover,
      chip: () => app.spot(app.page.getByRole('option').last()),
      zip: () => app.spot(app.page.getByRole('button', { name: /ZIP/ })),
    };
  }

  test.each([
    ['native', {}],
    ['portable', { NOOK_NATIVE: 'off' }],
  ])('select all, drag once, and 20 files arrive (%s)', async (_, env) => {
    const files = Object.fromEntries(
      Array.from({ length: 20 }, (__, at) => [`file ${at} é#%.txt`, `content ${at}`]),
    );
    const { app, to, target, chip } = await shelved(files, { env });
    await desktop.click(await chip());
    await desktop.notchHasKeyboard();
    await desktop.x('key', 'ctrl+a');
    await expect.poll(app.text).toContain('20 selected');
    await dropInto(desktop, await chip(), target);
    await expect.poll(() => tree(to)).toEqual(files);
    await app.reaches('compact');
  });

  test('a ZIP is promised to Thunar, made only at the drop, and overwrites nothing', async () => {
    const { me, to, target, zip } = await shelved(
      { 'a.txt': 'A', 'b.txt': 'B' },
      { there: { 'Archive.zip': 'mine' } },
    );
    const archives = () => Object.keys(tree(me.home)).filter((name) => /\.zip$|\.part$/.test(name));
    await holdOver(desktop, await zip(), target);
    expect([archives(), readdirSync(to)]).toEqual([[], ['Archive.zip']]);
    await desktop.release(target.blank);
    await expect.poll(() => readdirSync(to).sort()).toEqual(['Archive 2.zip', 'Archive.zip']);
    expect([
      execFileSync('unzip', ['-p', join(to, 'Archive 2.zip')], { encoding: 'utf8' }),
      read(to, 'Archive.zip'),
      archives(),
    ]).toEqual(['AB', 'mine', []]);
  });

  test('a receiver that takes no promises gets a real file', async () => {
    const { me, app, hover, zip } = await shelved({ 'a.txt': 'A' });
    me.write({
      'page.html':
        '<title>Receiver</title><body style="margin:0;height:100vh" ondragover="event.dataTransfer.types.includes(`Files`) && event.preventDefault()" ondrop="event.preventDefault(); document.title = event.dataTransfer.files[0].name + event.dataTransfer.files[0].size">',
      'browser.cjs':
        "const { app, BrowserWindow } = require('electron'); app.disableHardwareAcceleration(); app.whenReady().then(() => new BrowserWindow({ x: 20, y: 450, width: 400, height: 300 }).loadFile(__dirname + '/page.html'));",
    });
    start(presentElectron().program, [me.path('browser.cjs'), ...sandboxFlags()], { env: me.env });
    await expect.poll(() => desktop.tool('wmctrl', '-l')).toContain('Receiver');
    await desktop.away();
    await app.reaches('compact');
    await hover();
    await desktop.drag(await zip(), { x: 200, y: 600 });
    await expect.poll(() => desktop.tool('wmctrl', '-l')).toMatch(/a\.zip[1-9]/);
  });

  test('pasted text is shelved, and leaves as a file', async () => {
    const { app, to, target, chip } = await shelved({ 'a.txt': 'A' });
    await app.electron.evaluate(({ clipboard }) => clipboard.writeText('Buy milk'));
    await desktop.click(await chip());
    await desktop.notchHasKeyboard();
    await desktop.x('key', 'ctrl+v');
    await app.page.getByRole('option', { name: 'Buy milk' }).waitFor();
    await dropInto(desktop, await chip(), target);
    await expect.poll(() => tree(to)).toEqual({ 'Buy milk.txt': 'Buy milk' });
  });

  test('afterDragOut removes an item that was dropped, and not one that was cancelled', async () => {
    const { me, app, to, target, chip, hover } = await shelved(
      { 'a.txt': 'A' },
      { manifest: 'shelf: { afterDragOut: remove }' },
    );
    await desktop.drag(await chip(), { x: 200, y: 600 });
    await app.reaches('compact');
    await hover();
    await holdOver(desktop, await chip(), target);
    // A drag looks at the keys only now and then, so this one is held until it has been seen.
    await desktop.x('keydown', 'Escape');
    await until(() => !target.accepts(), 'the drag to be given up').finally(() =>
      desktop.x('keyup', 'Escape'),
    );
    await desktop.release(target.blank);
    await app.reaches('compact');
    expect([(await me.shelf()).length, tree(to)]).toEqual([1, {}]);
    await hover();
    await dropInto(desktop, await chip(), target);
    await expect.poll(me.shelf).toEqual([]);
    await expect.poll(() => [tree(to), read(me.path('a.txt'))]).toEqual([{ 'a.txt': 'A' }, 'A']);
  });

  test.each([
    ['native', {}],
    ['portable', { NOOK_NATIVE: 'off' }],
  ])('dragging out and back adds nothing and fires no handler (%s)', async (_, env) => {
    const { me, app, target, chip } = await shelved(
      { 'a.txt': 'A' },
      { env, manifest: 'drop: [{ do: [zip, shelve] }]' },
    );
    const home = await chip();
    await holdOver(desktop, home, target);
    await desktop.glide(target.blank, { ...home, x: home.x + 200 });
    await desktop.release({ ...home, x: home.x + 200 });
    await desktop.glide(home, { x: 5, y: 300 });
    await app.reaches('compact');
    expect(await me.shelf()).toMatchObject([{ name: 'a.txt' }]);
  });

  test('the prompt says where a drop will go, and clears on leave, on Escape and on a drop elsewhere', async () => {
    const source = await desktop.thunar(folder({ 'a.pdf': 'A' }));
    const app = await inspectApp(
      desktop.user({
        'n.yaml':
          'drop: [{ name: Pictures, when: { kind: image }, do: [shelve] }, { name: Papers, when: { extension: pdf }, do: [shelve] }]',
      }),
      ['n.yaml'],
    );
    const pill = await app.pill();
    const nowhere = { x: 1000, y: 300 };
    for (const end of [
      () => desktop.glide(pill, nowhere),
      () => desktop.x('key', 'Escape'),
      () => desktop.move(nowhere).then(() => desktop.x('mouseup', 1)),
    ]) {
      await desktop.press(source.first, pill);
      await expect.poll(app.text).toContain('a.pdf → Papers');
      await end();
      await expect.poll(app.text).not.toContain('→');
      await desktop.move(nowhere);
      await desktop.x('mouseup', 1);
      await app.reaches('compact');
      await desktop.iconLanded();
    }
  });

  test('opens on hover after a drag was given up on it', async () => {
    const source = await desktop.thunar(folder({ 'a.pdf': 'A' }));
    const app = await inspectApp(desktop.user({ 'n.yaml': '' }), ['n.yaml']);
    const pill = await app.pill();
    await desktop.press(source.first, pill);
    await app.reaches('expanded');
    await desktop.x('key', 'Escape');
    await app.page.locator('main:hover').waitFor();
    await desktop.away();
    await desktop.x('mouseup', 1);
    await app.reaches('compact');

    await desktop.move(pill);
    await expect.poll(app.state).toBe('expanded');
  });

  test('does not invite a drop that nothing would take', async () => {
    const source = await desktop.thunar(folder({ 'a.pdf': 'A' }));
    const app = await inspectApp(desktop.user({ 'n.yaml': 'home: [clock]' }), ['n.yaml']);
    const pill = await app.pill();
    await desktop.press(source.first, pill);
    await desktop.glide(pill, { ...pill, x: pill.x + 20 }, 30);
    expect(await app.state()).toBe('compact');
  });

  test('a drag that began while closed can end on a zone, and the result can be undone', async () => {
    const from = folder({ 'bill.pdf': 'B' });
    const source = await desktop.thunar(from);
    const me = desktop.user({ 'n.yaml': read(root, 'configs/filing.yaml') });
    const app = await inspectApp(me, ['n.yaml']);
    const pill = await app.pill();
    await desktop.press(source.first, pill);
    const zone = await app.spot(app.page.getByRole('group', { name: /Receipts/ }));
    await desktop.glide(pill, zone);
    await expect.poll(app.text).toContain('bill.pdf → Receipts');
    await desktop.release(zone);
    await expect
      .poll(() => Object.keys(tree(me.path('Documents'))))
      .toEqual([expect.stringMatching(/^Receipts\/\d{4}\/[\d-]{10} bill.pdf$/)]);
    await desktop.click(await app.spot(app.page.getByRole('button', { name: 'Undo' })));
    await expect.poll(() => [tree(from), tree(me.path('Documents'))]).toEqual([{ 'bill.pdf': 'B' }, {}]);
  });

  test('a drop waits for approval in the notch, then runs its command and converts inside Electron', async () => {
    const png = await Transformer.fromRgbaPixels(Buffer.alloc(64 * 32 * 4, 200), 64, 32).png();
    const source = await desktop.thunar(folder({ 'photo.png': png }));
    const me = desktop.user({
      'n.yaml':
        'drop:\n  - do:\n      - run: [wc, -c, "{{ file.path }}"]\n      - image: { format: webp, maxWidth: 32, to: out }\n      - shelve\n      - clipboard: "{{ output }}"',
    });
    const app = await inspectApp(me, ['n.yaml']);
    const pill = await app.pill();
    await dropOn(desktop, app, source.first, pill);
    await expect.poll(app.text).toMatch(/run the command wc -c[^]*Nothing was changed/);
    expect(existsSync(me.path('out'))).toBe(false);
    const allow = app.page.getByRole('button', { name: 'Allow' });
    await expect.poll(() => allow.evaluate((button) => getComputedStyle(button).pointerEvents)).toBe('auto');
    await desktop.click(await app.spot(allow));
    await desktop.away();
    await app.reaches('compact');
    await dropOn(desktop, app, source.first, pill);
    await app.page.getByRole('option', { name: 'photo.webp' }).locator('img').waitFor();
    expect(await new Transformer(readFileSync(me.path('out/photo.webp'))).metadata()).toMatchObject({
      width: 32,
      height: 16,
    });
    await expect
      .poll(() => desktop.tool('xclip', '-o', '-selection', 'clipboard'))
      .toMatch(new RegExp(`^${png.length} `));
  });

  test('long work shows progress and can be cancelled', async () => {
    const me = desktop.user({ 'n.yaml': 'home: [{ type: button, label: Go, do: [{ run: sleep 600 }] }]' });
    await me.nook('allow', 'n.yaml');
    const app = await inspectApp(me, ['n.yaml']);
    await app.open();
    await app.page.getByRole('button', { name: 'Go' }).click();
    await app.page.getByRole('progressbar').waitFor();
    await app.page.getByRole('button', { name: 'Cancel' }).click();
    await expect.poll(app.text).toContain('Cancelled.');
  });

  test('open, reveal and clipboard reach the desktop from the command line', async () => {
    const me = desktop.user({
      'n.yaml': 'drop: [{ do: [open, reveal, clipboard] }]',
      'in/-a b': '',
      'bin/xdg-open': '#!/bin/sh\necho "$1" >> "$HOME/opened"',
    });
    me.env.PATH = `${me.path('bin')}:${me.env.PATH}`;
    expect((await me.nook('drop', 'in/-a b', '-m', 'n.yaml', '--allow')).code).toBe(0);
    expect([read(me.path('opened')), await desktop.tool('xclip', '-o', '-selection', 'clipboard')]).toEqual([
      `${me.path('in/-a b')}\n${me.path('in')}\n`,
      me.path('in/-a b'),
    ]);
  });
});
