import { execFileSync } from 'node:child_process';
import { chmodSync, renameSync, rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { later } from '../harness/files';
import { dropping } from '../harness/in-process';
import { age, approved, DAY, watches, watching } from '../harness/watching';

const OLD = watches('folder: in, subfolders: true, when: { hereFor: 14 days }, do: [move: ./out]');

/** Nook looks at the folder on that later day. The disk's own clock stays behind. */
async function pass(world, days) {
  later(() => vi.useRealTimers());
  vi.setSystemTime(Date.now() + days * DAY);
  return world.settle();
}

test.each([
  [
    'a download with an old date',
    (world) => execFileSync('cp', ['-p', 'box/a.deb', 'in'], { cwd: world.place }),
  ],
  [
    'an unpacked archive',
    (world) => execFileSync('sh', ['-c', 'tar c box | tar x -C in'], { cwd: world.place }),
  ],
  ['a file that is moved in', (world) => renameSync(world.path('box/a.deb'), world.path('in/a.deb'))],
  ['a folder that is moved in', (world) => renameSync(world.path('box'), world.path('in/box'))],
])('%s counts from its arrival, through a restart', async (_, arrive) => {
  const world = await approved(OLD, { 'box/a.deb': 'a' });
  age(world.path('box/a.deb'), 400 * DAY);
  await pass(world, 30);
  arrive(world);
  await world.settle();

  world.restart();
  expect((await pass(world, 13)).items).toEqual([]);
  expect((await pass(world, 2)).items).toMatchObject([{ name: 'a.deb', status: 'done' }]);
});

test('a new name, new permissions and a save do not start the count again', async () => {
  const world = await approved(OLD);
  world.put({ 'in/a.txt': 'one' });
  await world.settle();
  await pass(world, 10);

  renameSync(world.path('in/a.txt'), world.path('in/b.txt'));
  chmodSync(world.path('in/b.txt'), 0o600);
  await world.settle();
  execFileSync('sed', ['-i', 's/one/two/', world.path('in/b.txt')]);
  await world.settle();
  expect((await pass(world, 5)).items).toMatchObject([{ name: 'b.txt' }]);
});

test.each([
  [
    'was taken out and brought back',
    async (world) => {
      renameSync(world.path('in/a.deb'), world.path('a.deb'));
      await world.settle();
      renameSync(world.path('a.deb'), world.path('in/a.deb'));
    },
  ],
  [
    'was deleted and downloaded again between two looks',
    (world) => {
      rmSync(world.path('in/a.deb'));
      execFileSync('cp', ['-p', 'original', 'in/a.deb'], { cwd: world.place });
    },
  ],
])('the count starts again for a file that %s', async (_, change) => {
  const world = await approved(OLD, { original: 'a' });
  age(world.path('original'), 400 * DAY);
  world.put({ 'in/a.deb': 'a' });
  await world.settle();
  await pass(world, 13);

  await change(world);
  await world.settle();
  expect((await pass(world, 2)).items).toEqual([]);
});

test('a file that was there before the rule is not taken for its old date', async () => {
  const world = watching(OLD, { 'in/a.deb': 'a' });
  age(world.path('in/a.deb'), 400 * DAY);
  expect((await world.tidy({ allow: true })).items).toEqual([]);
});

test('file.added is the day of the arrival, not of the run', async () => {
  const rule = `folder: in, when: { hereFor: 14 days }, do: [rename: '{{ file.added | date: "%s" }}.deb']`;
  const world = await approved(watches(rule));
  const before = Math.floor(Date.now() / 1000) - 1;
  world.put({ 'in/a.deb': 'a' });
  age(world.path('in/a.deb'), 400 * DAY);
  await world.settle();
  const after = Date.now() / 1000;

  await pass(world, 15);
  expect(Number.parseInt(world.names('in')[0])).toSatisfy((time) => before <= time && time <= after);
});

test('a dropped file goes by when it came into the folder that it is dragged from', async () => {
  const { drop, path } = dropping('drop: [{ name: Old, when: { hereFor: 1 day }, do: [shelve] }]', {
    a: 'a',
  });
  age(path('a'), 400 * DAY);
  const handlerAt = async (now) => (await drop(['a'], { dryRun: true }, { now })).items[0].handler;
  expect([await handlerAt(Date.now()), await handlerAt(Date.now() + 2 * DAY)]).toEqual(['Shelf', 'Old']);
});

test('undo gives a file its time in the folder back', async () => {
  const world = await approved(OLD);
  world.put({ 'in/a.deb': 'a' });
  await world.settle();
  await pass(world, 15);

  await world.requests.undo({});
  await world.settle();
  expect((await world.tidy()).items).toMatchObject([{ name: 'a.deb', status: 'done' }]);
});
