import { setTimeout as pause } from 'node:timers/promises';
import { inspectApp } from '../harness/app';
import { startDesktop } from '../harness/desktop';
import { BLUE, pngOf, textPdfOf } from '../harness/documents';
import { user } from '../harness/user';
import { ofSize } from './calendar';
import { report } from './measure';

const MANIFEST = `
appearance: { keepNookOpen: true }
home:
  - { type: agenda, file: a.ics }
  - { type: shelf, layout: grid, rows: 2 }
drop:
  - { when: { contains: amount due }, do: [move: bills] }
  - { do: [move: out] }
`;

const numbered = (count, nameOf) => Array.from({ length: count }, (_, at) => nameOf(at));
const filled = (names, content) => Object.fromEntries(names.map((name) => [name, content]));

export default async function () {
  const pictures = numbered(1000, (at) => `pictures/${at}.png`);
  const scans = numbered(2000, (at) => `scans/${at}.zip`);
  const pages = numbered(300, (at) => [at === 299 ? 'The amount due is small.' : `Page ${at} of the terms.`]);

  const desktop = await startDesktop();
  const me = user(
    {
      'n.yaml': MANIFEST,
      'a.ics': 'BEGIN:VCALENDAR\r\nEND:VCALENDAR\r\n',
      'bill.pdf': textPdfOf(...pages),
      ...filled(pictures, pngOf(BLUE, { width: 320, height: 200 })),
      ...filled(scans, 'PK'),
    },
    desktop.session,
  );
  await me.nook('allow', 'n.yaml');
  const { page, ask, electron } = await inspectApp(me, ['n.yaml']);
  await page.getByText('Drop files here').waitFor();
  // The tail of the start, such as making the tray icon, is no part of any of this work.
  await pause(3000);

  /** The longest time for which the main process's event loop did not turn. */
  async function stallDuring(name, work) {
    await electron.evaluate(() => {
      globalThis.delays = process.getBuiltinModule('perf_hooks').monitorEventLoopDelay({ resolution: 1 });
      globalThis.delays.enable();
    });
    await work();
    const longest = await electron.evaluate(() => {
      globalThis.delays.disable();
      return globalThis.delays.max / 1e6;
    });
    report(`longest stall during ${name}`, longest, { most: 50, unit: ' ms' });
  }

  async function drop(names, place) {
    const { items } = await ask('drop', { paths: names.map((name) => me.path(name)) });
    if (!items.every(({ result }) => result?.startsWith(me.path(place)))) throw new Error(items[0].reason);
  }

  await stallDuring('a 20 MB calendar', async () => {
    me.write({ 'a.ics': ofSize(20e6) });
    await page
      .getByText(/^Meeting \d+/)
      .first()
      .waitFor();
  });
  await stallDuring('a search of 300 PDF pages', () => drop(['bill.pdf'], 'bills'));
  await stallDuring('a drop of 2,000 files', () => drop(scans, 'out'));

  await ask('shelfAdd', { paths: pictures.map((name) => me.path(name)) });
  await stallDuring('1,000 thumbnails', async () => {
    const list = page.getByRole('listbox');
    for (let more = true; more;) {
      await list.locator('img').first().waitFor();
      await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
      more = await list.evaluate(async (element) => {
        const before = element.scrollTop;
        element.scrollTop += element.clientHeight;
        for (const frame of [1, 2]) await new Promise((done) => requestAnimationFrame(() => done(frame)));
        return element.scrollTop > before;
      });
    }
  });
}
