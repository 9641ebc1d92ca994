import { inspectApp } from '../harness/app';
import { startDesktop } from '../harness/desktop';
import { user } from '../harness/user';
import { median, ms, race, report } from './measure';

export default async function () {
  const desktop = await startDesktop();
  const names = Array.from({ length: 10_000 }, (_, at) => `files/file ${at}.txt`);
  const me = user(
    {
      'n.yaml': 'appearance: { keepNookOpen: true }',
      ...Object.fromEntries(names.map((name) => [name, ''])),
    },
    desktop.session,
  );
  const { page, ask } = await inspectApp(me, ['n.yaml']);
  const devtools = await page.context().newCDPSession(page);

  /** From the page's drop event to the frame after the one that first holds all the chips. */
  const drop = (count) => async () => {
    await ask('shelfRemove');
    await page.getByText('Drop files here').waitFor();
    await page.evaluate(`window.took = new Promise((done) => document.addEventListener('drop', async () => {
      const start = performance.now();
      do await new Promise(requestAnimationFrame); while (!document.querySelector('[aria-setsize="${count}"]'));
      requestAnimationFrame(() => done(performance.now() - start));
    }, { once: true, capture: true })); 0`);
    const data = {
      items: [],
      files: names.slice(0, count).map((name) => me.path(name)),
      dragOperationsMask: 1,
    };
    for (const type of ['dragEnter', 'dragOver', 'drop'])
      await devtools.send('Input.dispatchDragEvent', { type, x: 280, y: 90, data });
    return page.evaluate('window.took');
  };
  const [thousand, tenThousand] = await race(5, drop(1000), drop(10_000));
  report('1,000 dropped files on screen', thousand, { most: 300, unit: ' ms' });
  report(
    'time per file, 10,000 against 1,000',
    tenThousand / 10 / thousand,
    { most: 1.25 },
    `${ms(tenThousand)} for 10,000`,
  );

  const { frames, mounted } = await page.evaluate(`(async () => {
    const strip = document.querySelector('[role="listbox"]');
    const seen = { frames: [], mounted: 0 };
    for (let step = 0, last = await new Promise(requestAnimationFrame); step < 200; step++) {
      strip.scrollLeft = (strip.scrollWidth * step) / 200;
      const now = await new Promise(requestAnimationFrame);
      seen.frames.push(now - last);
      last = now;
      seen.mounted = Math.max(seen.mounted, strip.children.length);
    }
    return seen;
  })()`);
  report(
    'chips mounted while scrolling 10,000',
    mounted,
    { most: 12, unit: '' },
    `median frame ${ms(median(frames))}`,
  );
}
