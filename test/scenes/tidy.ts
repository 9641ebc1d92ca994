// The first plan of watched folders, and the history that it leaves.
import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { inspectApp } from '../harness/app';
import { startDesktop } from '../harness/desktop';
import { BLUE, pngOf } from '../harness/documents';
import { user } from '../harness/user';

const MANIFEST = `name: Downloads
appearance: { chromePalette: dark }
home: [shelf]
drop: [{ name: Bills, when: { extension: pdf }, do: [move: ~/Documents/Bills] }]
watch:
  - { name: New screenshots, folder: ~/Desktop, when: { name: Screenshot* }, do: [shelve] }
  - { name: Old installers, folder: ~/Downloads, when: { extension: [deb, dmg], olderThan: 14 days }, do: [trash] }
`;
const LONG_AGO = new Date(2024, 2, 15);
const INSTALLERS = ['Browser 128.0.dmg', 'Chat-4.39.dmg', 'editor_1.92_amd64.deb', 'meetings.deb'];

export default async function (folder) {
  const desktop = await startDesktop({ size: { width: 2560, height: 1600 } });
  await desktop.away();
  const picture = pngOf(BLUE, { width: 320, height: 200 });
  const me = user(
    {
      'n.yaml': MANIFEST,
      'Desktop/Screenshot 2026-03-04 at 09.12.40.png': picture,
      'Desktop/Screenshot 2026-03-04 at 09.15.02.png': picture,
      ...Object.fromEntries(INSTALLERS.map((name) => [`Downloads/${name}`, name])),
      'Invoice 1042.pdf': '%PDF',
      'Packing list.txt': 'Boots',
    },
    desktop.session,
  );
  for (const name of INSTALLERS) utimesSync(me.path('Downloads', name), LONG_AGO, LONG_AGO);
  await me.nook('allow', 'n.yaml');

  const app = await inspectApp(me, ['n.yaml'], ['--force-device-scale-factor=2']);
  const { page } = app;
  const button = (name) => page.getByRole('button', { name, exact: typeof name === 'string' });
  const press = (name) => button(name).dispatchEvent('click');
  async function save(name) {
    const shape = page.locator('.outline');
    await app.locate(shape);
    await shape.screenshot({ path: join(folder, `${name}.png`), omitBackground: true });
  }

  await app.open();
  await button('Tidy').waitFor();
  await save('tidy-plan');

  await press('Tidy');
  await page.getByRole('option').first().waitFor();
  for (const name of ['Invoice 1042.pdf', 'Packing list.txt']) await me.nook('drop', name, '-m', 'n.yaml');
  await press('History');
  await press(/^Undo Bills/);
  await page.getByText('Undone').waitFor();
  await page.waitForFunction(() => !document.querySelector('.body ~ *'), null, { timeout: 60_000 });
  await save('history');
}
