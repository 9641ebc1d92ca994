import { execFileSync } from 'node:child_process';
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { trash } from '../../runtime/files/trash';
import { farFolder, read, tree, until, write, writeSettled } from '../harness/files';
import { doing, dropping } from '../harness/in-process';

async function dropped(actions = ['move: out'], files = { 'in/a.txt': 'mine' }, name = 'in/a.txt') {
  const made = dropping(doing(...actions), files);
  await made.drop([name]);
  // Whatever the test makes next is plainly younger than the drop, even by the disk's coarse clock.
  const later = Date.now() + 15;
  await until(() => Date.now() > later);
  return { ...made, undo: () => made.requests.undo({}) };
}

function saveByRename(path, text) {
  writeFileSync(`${path}.new`, text);
  renameSync(`${path}.new`, path);
}

/** Makes the one record as releases before fingerprints wrote it. */
function withoutFingerprints(path) {
  const [name] = readdirSync(path('home/state/undo'));
  const file = path('home/state/undo', name);
  const { mtime } = statSync(file);
  writeFileSync(file, read(file).replace(/"file":\{.*?\},/g, ''));
  utimesSync(file, mtime, mtime);
}

describe.each([
  ['a record', () => undefined],
  ['a record without fingerprints', withoutFingerprints],
])('by %s, undo', (_, age) => {
  test.each([
    ['a folder', (path) => mkdirSync(path)],
    ['another file', (path) => writeFileSync(path, 'other')],
  ])('follows a rename, and leaves %s that has taken the old name', async (_, make) => {
    const { path, undo } = await dropped();
    age(path);
    renameSync(path('out/a.txt'), path('out/b.txt'));
    make(path('out/a.txt'));

    expect(await undo()).toMatchObject({ ok: true, undone: [expect.stringContaining('out/b.txt')] });
    expect(read(path('in/a.txt'))).toBe('mine');
    expect(readdirSync(path('out'))).toEqual(['a.txt']);
  });

  test('leaves a folder that was made where a deleted item was, and says why', async () => {
    const { path, undo } = await dropped(['move: out'], { 'in/a/x': 'X' }, 'in/a');
    age(path);
    rmSync(path('out/a'), { recursive: true });
    write(path('out/a'), { y: 'Y' });

    expect(await undo()).toEqual({
      ok: false,
      undone: [],
      refused: [expect.stringContaining('not seem to be')],
    });
    expect(tree(path('out'))).toEqual({ 'a/y': 'Y' });
  });

  test.each([
    ['twice by rename', (path) => ['first', 'edited'].forEach((text) => saveByRename(path, text))],
    ['with a backup', (path) => execFileSync('sed', ['-i.bak', 's/mine/edited/', path])],
  ])('takes back a file that was saved %s', async (_, save) => {
    const { path, undo } = await dropped(['rename: b.txt', 'move: out']);
    age(path);
    save(path('out/b.txt'));

    expect((await undo()).refused).toEqual([]);
    expect(tree(path('in'))).toEqual({ 'a.txt': 'edited' });
  });
});

test('follows a file whose folder was renamed', async () => {
  const { path, undo } = await dropped();
  renameSync(path('out'), path('filed'));
  expect((await undo()).ok).toBe(true);
  expect(read(path('in/a.txt'))).toBe('mine');
});

test('tells apart two files of one size and date that have swapped names', async () => {
  const { drop, path, requests } = dropping(doing('move: out'), { 'one/a': 'A', 'two/b': 'B' });
  await drop(['one/a', 'two/b']);
  for (const [from, to] of ['ac', 'ba', 'cb']) renameSync(path('out', from), path('out', to));

  expect((await requests.undo({})).ok).toBe(true);
  expect([read(path('one/a')), read(path('two/b'))]).toEqual(['A', 'B']);
});

test('does not take an older file that was put in the place for a saved one', async () => {
  const { path, undo } = await dropped();
  rmSync(path('out/a.txt'));
  writeSettled(path('out'), { 'a.txt': 'unpacked from an archive' });
  expect((await undo()).refused).toEqual([expect.stringContaining('not seem to be')]);
  expect(tree(path('in'))).toEqual({});
});

test('does not take another name of a deleted file for a rename', async () => {
  const { drop, path, requests } = dropping(doing('move: out'), { a: 'A' });
  linkSync(path('a'), path('twin'));
  await drop(['a']);
  rmSync(path('out/a'));
  expect((await requests.undo({})).refused).toEqual([expect.stringContaining('no longer there')]);
  expect(existsSync(path('twin'))).toBe(true);
});

test('does not say that a file is back when another has its old name', async () => {
  const { path, undo } = await dropped();
  rmSync(path('out/a.txt'));
  writeFileSync(path('in/a.txt'), 'a new download');
  expect((await undo()).refused).toEqual([expect.stringContaining('no longer there')]);
});

test('leaves a renamed file to the later drop that moved it on', async () => {
  const { drop, path, requests } = dropping(doing("move: '{{ file.folder }}/out'"), { a: 'A' });
  const first = await drop(['a']);
  renameSync(path('out/a'), path('b'));
  const second = await drop(['b']);
  expect((await requests.undo({ id: first.undo })).refused).toEqual([expect.stringContaining(second.undo)]);
});

test('knows a folder again that an undo has brought back from another volume', async ({ skip }) => {
  const far = farFolder(skip);
  const { path, undo, drop } = await dropped(
    ['move: out'],
    { 'in/a/x': 'X', 'far.yaml': doing(`move: ${far}`) },
    'in/a',
  );
  write(path('out/a'), { y: 'Y' });
  await drop(['out/a'], { manifest: path('far.yaml') });

  expect([(await undo()).refused, (await undo()).refused]).toEqual([[], []]);
  expect(tree(path('in'))).toEqual({ 'a/x': 'X', 'a/y': 'Y' });
});

describe.runIf(process.platform === 'linux')('with the trash', () => {
  test('a renamed copy goes, and an empty folder with its name stays', async () => {
    const { path, undo } = await dropped(['copy: out'], { 'in/a/x': 'X' }, 'in/a');
    renameSync(path('out/a'), path('out/b'));
    mkdirSync(path('out/a'));
    expect((await undo()).ok).toBe(true);
    expect(readdirSync(path('out'))).toEqual(['a']);
  });

  test('a file that the user trashed stays there, and so does its replacement', async () => {
    const { path, undo } = await dropped();
    await trash(path('out/a.txt'));
    writeFileSync(path('out/a.txt'), 'other');
    expect((await undo()).refused).toEqual([expect.stringContaining('in the trash now')]);
    expect(tree(path('in'))).toEqual({});
  });

  test('a later file from the same place is not taken for the one that was emptied out', async () => {
    const { path, undo } = await dropped(['trash'], { 'twice.txt': 'mine' }, 'twice.txt');
    rmSync(join(process.env.XDG_DATA_HOME, 'Trash'), { recursive: true });
    await trash(join(writeSettled(path(), { 'twice.txt': 'another' }), 'twice.txt'));
    expect((await undo()).refused).toEqual([expect.stringContaining('another file')]);
  });
});
