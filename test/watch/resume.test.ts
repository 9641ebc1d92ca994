import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { killAfter, nookWith, smallVolume } from '../harness/faults';
import { farFolder, read, tree } from '../harness/files';
import { approved, watches, watching } from '../harness/watching';

const RENAME = "rename: 'new {{ file.name }}'";
/** It fails until a file called "ready" is there. */
const GATE = 'run: [test, -e, ready]';
const rule = (...steps) => watches(`folder: in, do: [${steps.join(', ')}]`);

async function failedOnce(manifest) {
  const world = await approved(manifest);
  world.put({ 'in/a.txt': 'a' });
  expect((await world.settle()).items).toMatchObject([{ status: 'failed' }]);
  world.restart();
  return world;
}

describe('after a step has failed, a tidy', () => {
  test.each([
    [[RENAME, GATE, 'move: ./out'], ['new a.txt']],
    [['move: ./out', GATE, RENAME], ['new a.txt']],
    [['copy: ./out', GATE, RENAME], ['new a.txt']],
    [['zip: ./out', GATE, RENAME], ['new a.zip']],
  ])('goes on with %j where it stopped', async (steps, made) => {
    const world = await failedOnce(rule(...steps));
    expect(await world.settle()).toMatchObject({ items: [], waiting: [] });
    expect((await world.tidy()).items).toMatchObject([{ status: 'failed' }]);

    world.put({ ready: '' });
    expect((await world.tidy()).items).toMatchObject([{ status: 'done' }]);
    expect([world.names('out'), (await world.tidy()).items]).toEqual([made, []]);
  });

  test('runs no command twice, and still has its output and what the name matched', async () => {
    // The command puts a file in the way of the move, which no plan could foresee.
    const command = "run: [sh, -c, 'echo ran >> log; touch out; echo Z']";
    const steps = `${command}, ${RENAME}, move: 'out/{{ output }}-{{ match.first }}'`;
    const world = await failedOnce(watches(`folder: in, when: { matches: '(?<first>.)' }, do: [${steps}]`));
    rmSync(world.path('out'));
    await world.tidy();
    expect([read(world.path('log')), world.names('out')]).toEqual(['ran\n', ['Z-a/new a.txt']]);
  });

  test('goes on with the step as it was corrected', async () => {
    const world = await failedOnce(rule(RENAME, GATE));
    world.put({ 'nook.yaml': rule(RENAME, 'move: ./out') });
    await world.tidy({ allow: true });
    expect(world.names('out')).toEqual(['new a.txt']);
  });

  test('says once that it cannot go on if the finished steps were changed', async () => {
    const world = await failedOnce(rule(RENAME, GATE));
    world.put({ 'nook.yaml': rule("rename: 'other {{ file.name }}'", 'trash') });
    await world.allow();
    expect((await world.tidy()).items).toMatchObject([
      { name: 'new a.txt', status: 'skipped', reason: expect.stringContaining('rule has changed') },
    ]);
    expect([(await world.tidy()).items, world.names('in')]).toEqual([[], ['new a.txt']]);
  });

  test('follows a new name that the user gave the file', async () => {
    const world = await failedOnce(rule(RENAME, GATE, 'move: ./out'));
    renameSync(world.path('in/new a.txt'), world.path('in/mine.txt'));
    world.put({ ready: '' });
    await world.tidy();
    expect(world.names('out')).toEqual(['mine.txt']);
  });

  test('leaves another file that has taken its place', async () => {
    const world = await failedOnce(rule('move: ./out', GATE, 'trash'));
    rmSync(world.path('out/a.txt'));
    world.put({ 'out/a.txt': 'something else', ready: '' });
    expect([(await world.tidy()).items, world.names('out')]).toEqual([[], ['a.txt']]);
  });

  test('starts from the top if the finished steps were undone', async () => {
    const world = await failedOnce(rule(RENAME, GATE, 'move: ./out'));
    await world.requests.undo({});
    world.put({ ready: '' });
    await world.tidy();
    expect([world.names('in'), world.names('out')]).toEqual([[], ['new a.txt']]);
  });
});

describe('after a kill at any point, a tidy ends as if there had been none', () => {
  const FILES = { 'in/f0.d/x': 'x', 'in/g.txt': 'g' };

  test.for([
    [[RENAME, 'move: FAR'], { 'new f0.d/x': 'x', 'new g.txt': 'g' }, {}],
    [['copy: FAR'], { 'f0.d/x': 'x', 'g.txt': 'g' }, { 'f0.d/x': 'x', 'g.txt': 'g' }],
  ])('%j', { timeout: 240_000 }, async ([steps, there, here], { skip }) => {
    let kills = 0;
    for (let wasKilled = true; wasKilled; kills++) {
      const far = farFolder(skip);
      const actions = steps.join(', ').replace('FAR', far);
      const world = watching(
        watches(`folder: in, when: { kind: [folder, document] }, do: [${actions}]`),
        FILES,
      );
      await world.allow();

      const me = { env: { ...process.env, NOOK_HOME: world.path('home') }, home: world.place };
      const { code } = await nookWith(
        me,
        killAfter(kills + 1, ['link', 'unlink', 'rename']),
        'tidy',
        '-m',
        'nook.yaml',
      );
      wasKilled = code === null;
      world.restart();
      await world.tidy();
      expect([kills, tree(far), tree(world.path('in'))]).toEqual([kills, there, here]);
    }
    expect(kills).toBeGreaterThan(3);
  });
});

test('a file that was half done when Nook was killed waits for a yes', async () => {
  const world = watching(rule(RENAME, "run: [sh, -c, 'test -e ready || kill -9 $PPID']", 'move: ./out'), {
    'in/a.txt': 'a',
  });
  await world.allow();
  const me = { env: { ...process.env, NOOK_HOME: world.path('home') }, home: world.place };
  expect((await nookWith(me, '', 'tidy', '-m', 'nook.yaml')).code).toBe(null);

  world.restart();
  world.put({ ready: '' });
  expect(await world.settle()).toMatchObject({ items: [], waiting: ['new a.txt'] });
  await world.tidy();
  expect(world.names('out')).toEqual(['new a.txt']);
});

test('a tidy during which the state disk fills up tells what it moved, and later goes on', async ({
  skip,
}) => {
  const state = smallVolume();
  skip(!state, 'this user may not mount a volume');
  const fill = `run: [sh, -c, 'test -e ready || cat /dev/zero > ${state}/filler; true']`;
  const world = watching(rule(RENAME, 'move: ./out', fill), { 'in/a.txt': 'a' });
  symlinkSync(state, world.path('home'));
  await world.allow();
  expect((await world.tidy()).items).toMatchObject([{ status: 'done' }]);

  rmSync(join(state, 'filler'));
  world.put({ ready: '' });
  await world.tidy();
  expect(world.names('out')).toEqual(['new a.txt']);
});
