import { execFileSync } from 'node:child_process';
import { readdirSync, statSync, symlinkSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createPackage } from '@electron/asar';
import { expect, test } from 'vitest';
import { dropOn, inspectApp } from '../harness/app';
import { folder, OTHER_VOLUME } from '../harness/files';
import { onDesktop } from '../harness/suite';

/** Names, kinds, modes, link texts and bytes, as tools other than Nook see them. */
const describeTree = (path) =>
  execFileSync(
    'sh',
    ['-c', 'find . -mindepth 1 -printf "%p %y %m %l\\n" | sort; find . -type f -exec cksum {} + | sort'],
    {
      cwd: path,
      encoding: 'latin1',
    },
  );

async function awkwardFolder() {
  const from = folder({ 'App/disk.img': 'start', 'App/old.txt': 'O', 'App/two\nlines "quoted".txt': 'Q' });
  const path = (name) => join(from, 'App', name);
  await createPackage(folder({ 'index.js': 'inside' }), path('app.asar'));
  writeFileSync(Buffer.from(path('café'), 'latin1'), 'Latin-1');
  symlinkSync('old.txt', path('link'));
  truncateSync(path('disk.img'), 30_000_000);
  utimesSync(path('old.txt'), new Date('1965-03-04'), new Date('1965-03-04'));
  return from;
}

onDesktop('awkward files in the running app', (desktop) => {
  async function dragAndUndo(from, actions, check) {
    const before = describeTree(from);
    const source = await desktop.thunar(from);
    const me = desktop.user({ 'n.yaml': `drop: [{ do: [${actions}] }]` });
    await me.nook('allow', 'n.yaml');
    const app = await inspectApp(me, ['n.yaml']);
    await dropOn(desktop, app, source.first, await app.pill());

    const undo = app.page.getByRole('button', { name: 'Undo' });
    await undo.waitFor();
    check({ me, before });
    await desktop.click(await app.spot(undo));
    await expect.poll(app.text).toMatch(/Undid|Put .* back/);
    expect(describeTree(from)).toBe(before);
    return me;
  }

  test('a folder goes through move, copy and zip, and all of it is undone', async ({ skip }) => {
    skip(!OTHER_VOLUME, 'this machine has no second volume');
    const [from, far] = [await awkwardFolder(), folder({}, { under: OTHER_VOLUME })];
    const me = await dragAndUndo(
      from,
      `move: ${far}, copy: ~/Copies, zip: ~/Zips`,
      ({ me: { path }, before }) => {
        expect([readdirSync(from), describeTree(far), describeTree(path('Copies'))]).toEqual([
          [],
          before,
          before,
        ]);
        expect(statSync(path('Copies/App/disk.img')).blocks).toBeLessThan(200);
        execFileSync('unzip', ['-q', path('Zips/App.zip'), 'App/app.asar', '-d', path('Opened')]);
        execFileSync('cmp', [path('Opened/App/app.asar'), join(far, 'App/app.asar')]);
      },
    );
    expect([far, me.path('Copies'), me.path('Zips')].flatMap((path) => readdirSync(path))).toEqual([]);
  });

  test.for(['an archive of Electron', 'a file with a Latin-1 name'])(
    '%s, dropped by itself, is moved as the file that it is',
    async (what, { skip }) => {
      skip(!OTHER_VOLUME, 'this machine has no second volume');
      const [from, far] = [folder(), folder({}, { under: OTHER_VOLUME })];
      if (what.includes('Electron'))
        await createPackage(folder({ 'index.js': 'inside' }), join(from, 'app.asar'));
      else writeFileSync(Buffer.from(join(from, 'café.txt'), 'latin1'), 'Latin-1');
      await dragAndUndo(from, `move: ${far}`, ({ before }) => expect(describeTree(far)).toBe(before));
    },
  );
});
