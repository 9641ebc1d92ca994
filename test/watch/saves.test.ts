import { execFileSync } from 'node:child_process';
import { renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { read } from '../harness/files';
import { age, approved, DAY, watches } from '../harness/watching';

const COPY = watches('folder: in, when: { extension: txt }, do: [copy: ./out]');
const MOVE = watches('folder: in, do: [move: ./out]');

/** Puts the old version aside, lets Nook look in the middle, and writes the new one. */
const byWayOf = (aside) => async (world, name) => {
  renameSync(world.path('in', name), world.path('in', aside(name)));
  await world.round();
  world.put({ [`in/${name}`]: 'saved' });
  rmSync(world.path('in', aside(name)));
};

const SAVES = {
  'sed -i': (world, name) => {
    execFileSync('sed', ['-i', 's/.*/saved/', world.path('in', name)]);
    age(world.path('in', name), 5000);
  },
  'a backup that stays': (world, name) => {
    renameSync(world.path('in', name), world.path('in', `${name}~`));
    world.put({ [`in/${name}`]: 'saved' });
  },
  'a visible draft': async (world, name) => {
    world.put({ 'in/draft': 'saved' });
    await world.round();
    renameSync(world.path('in/draft'), world.path('in', name));
  },
  "Vim's backup": byWayOf((name) => `${name}~`),
  "Word's backup": byWayOf(() => '~WRL0001.tmp'),
};

describe.each(Object.entries(SAVES))('after a save by %s', (_, save) => {
  test.each([
    ['copied', 'copy: ./out', 'a.txt'],
    ['renamed', "rename: 'new {{ file.name }}'", 'new a.txt'],
  ])('a file is not %s again', async (_, action, name) => {
    const world = await approved(watches(`folder: in, when: { extension: txt }, do: [${action}]`));
    world.put({ 'in/a.txt': 'a' });
    await world.settle();

    await save(world, name);
    expect((await world.settle()).items).toEqual([]);
    expect(read(world.path('in', name))).toBe('saved');
  });

  test('a file that undo rescued stays', async () => {
    const world = await approved(watches('folder: in, do: [trash]'));
    world.put({ 'in/a.txt': 'a' });
    await world.settle();
    await world.requests.undo({});
    await world.round();

    await save(world, 'a.txt');
    expect((await world.settle()).items).toEqual([]);
  });
});

test('a file that is rescued and saved while Nook is off stays', async () => {
  const world = await approved(MOVE);
  world.put({ 'in/a.txt': 'a' });
  await world.settle();
  await world.requests.undo({});

  SAVES['sed -i'](world, 'a.txt');
  world.restart();
  expect([(await world.settle()).items, world.names('in')]).toEqual([[], ['a.txt']]);
});

describe('a download under the name of a file that has left is new', () => {
  test.each([
    [
      'deleted',
      async (world) => {
        rmSync(world.path('in/a.txt'));
        await world.round();
      },
    ],
    ['given another name', (world) => renameSync(world.path('in/a.txt'), world.path('in/kept.txt'))],
    ['rotated', (world) => renameSync(world.path('in/a.txt'), world.path('in/a.txt.1'))],
    ['moved by a drop', (world) => world.drop('in/a.txt')],
  ])('when that was %s', async (_, leave) => {
    const world = await approved(`${COPY}drop: [do: [move: ./far]]`);
    world.put({ 'in/a.txt': 'one' });
    await world.settle();

    await leave(world);
    world.put({ 'in/a.txt': 'two' });
    expect((await world.settle()).items).toMatchObject([{ name: 'a.txt', status: 'done' }]);
  });

  test('when Nook was off, and its date is older than any save could give it', async () => {
    const world = await approved(COPY);
    world.put({ 'in/a.txt': 'one' });
    await world.settle();

    rmSync(world.path('in/a.txt'));
    world.put({ 'in/a.txt': 'two' });
    age(world.path('in/a.txt'), DAY);
    world.restart();
    expect((await world.settle()).items).toMatchObject([{ name: 'a.txt', status: 'done' }]);
  });

  test('when it has the size and date of one that undo once put there', async () => {
    const world = await approved(MOVE, { original: 'a' });
    const download = () => execFileSync('cp', ['-p', 'original', 'in/a.txt'], { cwd: world.place });
    download();
    await world.settle();
    await world.requests.undo({});
    await world.round();

    rmSync(world.path('in/a.txt'));
    await world.round();
    download();
    expect((await world.settle()).items).toMatchObject([{ name: 'a.txt', status: 'done' }]);
  });
});

describe('a tidy offers undone files again', () => {
  test.each(['move: ./wrong', 'trash', "rename: 'x {{ file.name }}'", 'copy: ./wrong', 'shelve'])(
    'after "%s" was corrected',
    async (action) => {
      const world = await approved(watches(`folder: in, do: [${action}]`), { 'in/a.txt': 'a' });
      await world.tidy();
      await world.requests.undo({ id: (await world.requests.history({}))[0].id });

      world.put({ 'nook.yaml': MOVE });
      await world.allow();
      expect((await world.settle()).items).toEqual([]);
      await world.tidy();
      expect([world.names('in'), world.names('out')]).toEqual([[], ['a.txt']]);
    },
  );

  test('and then only once', async () => {
    const world = await approved(COPY, { 'in/a.txt': 'a' });
    await world.tidy();
    await world.requests.undo({});
    expect([(await world.tidy()).items.length, (await world.tidy()).items.length]).toEqual([1, 0]);
  });

  test('and one that was brought back by hand, if the rule now does something else', async () => {
    const world = await approved(watches('folder: in, do: [move: ./wrong]'), { 'in/a.txt': 'a' });
    await world.tidy();
    renameSync(world.path('wrong/a.txt'), world.path('in/a.txt'));
    world.put({ 'nook.yaml': MOVE });
    await world.tidy({ allow: true });
    expect(world.names('out')).toEqual(['a.txt']);
  });
});
