import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, later, OTHER_VOLUME, tree, until, write } from '../harness/files';
import { startInProcess } from '../harness/in-process';
import { watches } from '../harness/watching';

const FILING = watches('name: Filing, folder: in, do: [move: ./out]');
const start = (files, options) => startInProcess({ 'nook.yaml': FILING, 'in/': '', ...files }, options);
const filed = ({ path }) => Object.keys(tree(path('out')));

test('a rule asks for approval, then for a yes to its plan, and tells of an arrival on a card', async () => {
  const nook = await start({ 'in/old.txt': 'old' });
  const { view, intend, place } = nook;
  expect(view.approval.lines).toEqual([
    expect.stringMatching(/^Watch in \(that is, .*\) for anything$/),
    expect.stringMatching(/^Unasked, for anything in in .*: move files into \.\/out/),
  ]);
  await intend('answer', { token: view.approval.token, choice: 'yes' });

  const { token, parts } = await until(() => view.plan);
  expect(parts).toMatchObject([
    { rule: 'Filing', count: 1, lines: [expect.stringMatching(/^Move old.txt to /)] },
  ]);
  expect(view.card.text).toBe('1 file to tidy. Open to see the plan.');

  write(place, { 'in/new.txt': 'new' });
  await until(() => view.tasks.some(({ offer }) => offer === 'Undo'));
  await intend('tidy', { token: 'another', choice: 'yes' });
  expect(filed(nook)).toEqual(['new.txt']);

  await intend('tidy', { token, choice: 'yes' });
  expect([filed(nook), view.plan]).toEqual([['new.txt', 'old.txt'], null]);
  expect(view.card.text).toMatch(/^Filing: Moved old.txt to /);

  await nook.open();
  await intend('history', { show: 'open' });
  expect(view.history.entries).toMatchObject(Array(2).fill({ origin: 'watch', undoable: true }));
  await intend('undo', { id: view.history.entries[1].id });
  await until(() => view.history.entries[1].undone);
  expect(filed(nook)).toEqual(['old.txt']);
  await nook.close();
  expect(view.history).toBeNull();
  // The card that told of a move does not come back after an undo.
  expect(view.card).toBeFalsy();
});

test('"Not now" lasts until the next start, "Leave them alone" until the user asks, and a pause until it is ended', async () => {
  const place = folder();
  const again = async ({ app }) => {
    await app.stop();
    const next = await startInProcess({}, { place });
    await until(() => next.view.watch);
    await next.app.watching.lookAfresh();
    return next;
  };

  let nook = await start({ 'in/old.txt': 'old' }, { place, allow: true });
  await nook.intend('tidy', { token: (await until(() => nook.view.plan)).token, choice: 'later' });
  await nook.app.watching.lookAfresh();
  expect(nook.view.plan).toBeNull();

  nook = await again(nook);
  await nook.intend('tidy', { token: nook.view.plan.token, choice: 'leave' });
  await nook.intend('watch', { command: 'pause' });
  write(place, { 'in/new.txt': 'new' });

  nook = await again(nook);
  expect([nook.view.watch.paused, nook.view.plan]).toEqual([true, null]);
  await nook.intend('watch', { command: 'resume' });
  await until(() => filed(nook).length);
  expect([filed(nook), nook.view.plan]).toEqual([['new.txt'], null]);

  await nook.intend('watch', { command: 'review' });
  await nook.intend('tidy', { token: nook.view.plan.token, choice: 'yes' });
  expect(filed(nook)).toEqual(['new.txt', 'old.txt']);
});

test('a folder that goes is told of once, and watched again when it is back; a file that ages needs no event', async () => {
  const manifest = watches('folder: in, subfolders: true, when: { olderThan: 4s }, do: [move: ./out]');
  const nook = await start({ 'nook.yaml': manifest }, { allow: true });
  const { view, path, app } = nook;
  await until(() => view.watch);

  rmSync(path('in'), { recursive: true });
  const said = await until(() => view.tasks[0]);
  expect(said.text).toMatch(/in is not there\. Nook will watch it as soon as it can\.$/);
  await app.watching.lookAfresh();
  expect([view.tasks, view.watch.folders[0].trouble]).toEqual([[said], `${path('in')} is not there`]);

  mkdirSync(path('in/deep'), { recursive: true });
  await until(() => !view.watch.folders[0].trouble);
  write(nook.place, { 'in/deep/a.txt': 'a' });
  await until(() => filed(nook).length);
});

test('a manifest without rules stores nothing for them', async () => {
  const nook = await startInProcess(
    { 'nook.yaml': 'drop: [do: [move: ./out]]', 'a.txt': 'a' },
    { allow: true },
  );
  await nook.dropOn({ paths: [nook.path('a.txt')] });
  expect([filed(nook), nook.view.watch, existsSync(nook.path('home/state/watch'))]).toEqual([
    ['a.txt'],
    null,
    false,
  ]);
});

test('a volume that is unmounted is told of once, and watched again when it is back', async ({ skip }) => {
  const place = folder({ 'in/': '' });
  const run = (program, ...words) => spawnSync(program, [...words, join(place, 'in')]).status === 0;
  const volume = folder({ 'old.txt': 'old' }, { under: OTHER_VOLUME });
  skip(!OTHER_VOLUME || !run('mount', '--bind', volume), 'this user cannot mount a second volume');
  later(() => run('umount', '--lazy'));

  const nook = await start({}, { place, allow: true });
  await until(() => nook.view.plan);
  run('umount', '--lazy');
  await until(() => nook.view.tasks.length);

  write(volume, { 'new.txt': 'new' });
  run('mount', '--bind', volume);
  await expect.poll(() => filed(nook)).toEqual(['new.txt']);
  expect(nook.view.tasks.filter(({ tone }) => tone === 'trouble')).toMatchObject([
    { text: expect.stringContaining('replaced or unmounted') },
  ]);
});
