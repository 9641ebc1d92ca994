import { setTimeout as pause } from 'node:timers/promises';
import { runApp } from '../harness/app';
import { startDesktop } from '../harness/desktop';
import { cleanUp } from '../harness/files';
import { hoverTimes, person, SETTLE_MS } from './app';
import { median, ms, report } from './measure';

export default async function () {
  const desktop = await startDesktop();
  await desktop.away();
  const starts = [];
  while (starts.length < 5) {
    const app = await runApp(person(desktop), 'n.yaml');
    await pause(SETTLE_MS);
    starts.push(await hoverTimes(desktop, app, 6));
    await cleanUp('test');
  }

  const later = starts.flatMap((times) => times.slice(1));
  const first = starts.map(([time]) => time);
  report('end of hover delay to first opening frame', median(later), { most: 20, unit: ' ms' });
  report(
    'the same at the very first opening',
    median(first),
    { most: 35, unit: ' ms' },
    first.map(ms).join(', '),
  );
}
