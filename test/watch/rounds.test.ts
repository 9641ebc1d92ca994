import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  closeSync,
  cpSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { SETTLE_MS } from '../../runtime/watch/timing';
import { later, read, root, write } from '../harness/files';
import { age, approved, DAY, watches, watching } from '../harness/watching';

const MOVE = watches('name: Out, folder: in, do: [move: ./out]');
const COPY = watches('folder: in, do: [copy: ./out]');
const many = (count, from = 0) =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => [`in/${from + at}.txt`, `${from + at}`]));

describe('an arrival', () => {
  test('is handled once it has stayed as it is for long enough', async () => {
    const world = await approved(MOVE);
    world.put({ 'in/a.txt': 'one' });
    expect((await world.round()).againIn).toBe(SETTLE_MS);

    world.clock.elapsed += SETTLE_MS;
    appendFileSync(world.path('in/a.txt'), ' two');
    age(world.path('in/a.txt'), 5000);
    await world.round();
    expect(world.names('out')).toEqual([]);

    await world.settle();
    expect([world.names('in'), read(world.path('out/a.txt'))]).toEqual([[], 'one two']);
  });

  test.runIf(process.platform === 'linux')('waits while it is open for writing', async () => {
    const world = await approved(MOVE);
    world.put({ 'in/a.txt': 'a' });
    const handle = openSync(world.path('in/a.txt'), 'a');
    expect((await world.settle()).items).toEqual([]);

    closeSync(handle);
    await world.settle();
    expect(world.names('out')).toEqual(['a.txt']);
  });

  test('is left alone while it is unfinished, and for good if it is hidden or no file', async () => {
    const world = await approved(MOVE);
    world.put({
      ...Object.fromEntries(
        ['a.crdownload', 'b.PART', 'c.download/c.zip', 'd.tmp', '.e', '~$f.docx', 'sub/g.txt'].map((name) => [
          `in/${name}`,
          'x',
        ]),
      ),
      'in/old.pdf': '',
      'in/old.pdf.part': 'x',
      'in/new.tar.gz': '',
      'in/new.x7Gq-2Lm.tar.gz.part': 'x',
      'in/whole.txt': 'x',
    });
    if (process.platform !== 'win32') execFileSync('mkfifo', [world.path('in/pipe')]);
    await world.settle();
    expect(world.names('out')).toEqual(['whole.txt']);

    renameSync(world.path('in/old.pdf.part'), world.path('in/old.pdf'));
    await world.settle();
    expect(read(world.path('out/old.pdf'))).toBe('x');
  });

  test('is handled once, through restarts, edits and new names', async () => {
    const world = await approved(COPY);
    world.put({ 'in/a.txt': 'a' });
    await world.settle();

    world.restart();
    world.put({ 'in/a.txt': 'edited' });
    renameSync(world.path('in/a.txt'), world.path('in/b.txt'));
    expect([(await world.settle()).items, (await world.tidy()).items]).toEqual([[], []]);
    expect(world.names('out')).toEqual(['a.txt']);
  });

  test.runIf(process.platform === 'linux')('may have any name', async () => {
    const world = await approved(COPY);
    const names = [
      Buffer.from('{{ x }} "\n.txt'),
      Buffer.from('caf\xe9.txt', 'latin1'),
      Buffer.from('__proto__'),
    ];
    for (const name of names) {
      const path = Buffer.concat([Buffer.from(`${world.path('in')}/`), name]);
      writeFileSync(path, 'x');
      age(path, 5000);
    }
    await world.settle();
    world.restart();
    await world.settle();
    expect(readdirSync(world.path('out'), 'buffer').sort(Buffer.compare)).toEqual(names.sort(Buffer.compare));
  });

  test('is a new one though it has the name of the last', async () => {
    const world = await approved(MOVE);
    for (const text of ['one', 'two']) {
      world.put({ 'in/a.txt': text });
      await world.settle();
    }
    expect(world.names('out')).toEqual(['a 2.txt', 'a.txt']);
  });

  test('counts from the approval, also while Nook is off', async () => {
    const world = watching(MOVE, { 'in/before.txt': 'x' });
    await world.allow();
    world.put({ 'in/after.txt': 'x' });
    world.restart();
    expect((await world.settle()).waiting).toEqual(['before.txt']);
    expect(world.names('out')).toEqual(['after.txt']);
  });

  test('is found in subfolders only if the rule says so, and a package is one file', async () => {
    const world = await approved(
      watches('folder: in, subfolders: true, when: { extension: txt }, do: [move: ./out]'),
    );
    world.put({
      'in/x/y/a.txt': 'a',
      'in/.git/b.txt': 'b',
      'in/Tool.app/c.txt': 'c',
      'elsewhere/d.txt': 'd',
    });
    symlinkSync(world.path('elsewhere'), world.path('in/link'));
    await world.settle();
    expect(world.names('out')).toEqual(['a.txt']);
  });

  test('that is a folder waits until nothing in it is new or unfinished', async () => {
    const world = await approved(watches('folder: in, when: { kind: folder }, do: [move: ./out]'));
    world.put({ 'in/busy/a.part': 'a', 'in/empty/': '' });
    await world.settle();
    expect([readdirSync(world.path('in')), readdirSync(world.path('out'))]).toEqual([['busy'], ['empty']]);
  });

  test('that fails is told of once, goes to no later rule, and is tried again by tidy', async () => {
    const world = await approved(
      watches('folder: in, when: { extension: txt }, do: [move: ./out]', 'folder: in, do: [trash]'),
      { out: 'in the way' },
    );
    world.put({ 'in/a.txt': 'a' });
    expect((await world.settle()).items).toMatchObject([{ status: 'failed' }]);
    world.restart();
    expect((await world.settle()).items).toEqual([]);

    rmSync(world.path('out'));
    await world.tidy();
    expect(world.names('out')).toEqual(['a.txt']);
  });
});

describe('what Nook did sets off no rule', () => {
  test('two rules do not pass a file back and forth', async () => {
    const world = await approved(watches('folder: in, do: [move: ./out]', 'folder: out, do: [move: ./in]'), {
      'out/': '',
    });
    world.put({ 'in/a.txt': 'a' });
    expect((await world.settle()).items).toHaveLength(1);
    world.restart();
    expect([(await world.settle()).items, world.names('out')]).toEqual([[], ['a.txt']]);
  });

  test.each([
    ['copy: ./in', ['a 2.txt', 'a.txt']],
    ["rename: 'new {{ file.name }}'", ['new a.txt']],
    ['zip: ./in', ['a.txt', 'a.zip']],
    ['move: ./in/sorted', ['sorted/a.txt']],
    [`run: [cp, '{{ file.path }}', '{{ file.path }}.bak']`, ['a.txt', 'a.txt.bak']],
    [`run: [sh, -c, 'cat "$1" "$1" > .x; mv .x "$1"', sh, '{{ file.path }}']`, ['a.txt']],
  ])('%s', async (action, left) => {
    const world = await approved(
      watches(
        `folder: in, subfolders: true, do: [${action}]`,
        'folder: in, when: { kind: folder }, do: [trash]',
      ),
    );
    world.put({ 'in/a.txt': 'a' });
    const rounds = [await world.settle(), await world.settle()];
    expect(rounds.flatMap(({ items }) => items)).toHaveLength(1);
    expect([world.names('in'), rounds[1].waiting]).toEqual([left, []]);
  });

  test('a command that keeps feeding its own rule ends by asking', async () => {
    const world = await approved(
      watches(`folder: in, do: [run: [sh, -c, 'echo x > $(mktemp in/XXXXXXXX)']]`),
    );
    world.put({ 'in/a.txt': 'a' });
    for (let turn = 0; turn < 3; turn++) await world.settle();
    expect([(await world.settle()).waiting.length, world.names('in').length]).toEqual([1, 6]);
  });

  test('nor does a drop, even of a folder and with Nook off', async () => {
    const manifest = `${watches('folder: in, subfolders: true, do: [move: ./out]')}drop: [do: [move: ./in]]`;
    const world = await approved(manifest, { 'a.txt': 'a', 'box/b.txt': 'b' });
    await world.drop('a.txt', 'box');
    world.restart();
    await world.settle();
    world.put({ 'in/box/later.txt': 'c' });
    await world.settle();
    expect(world.names('out')).toEqual(['later.txt']);
  });

  test('nor what undo puts back, or the user does by hand', async () => {
    const world = await approved(MOVE);
    world.put({ 'in/a.txt': 'a' });
    await world.settle();
    world.put({ 'in/b.txt': 'b' });
    await world.settle();

    await world.requests.undo({});
    renameSync(world.path('out/a.txt'), world.path('in/a.txt'));
    world.restart();
    expect((await world.settle()).items).toEqual([]);
    expect(world.names('in')).toEqual(['a.txt', 'b.txt']);
    expect((await world.tidy({ dryRun: true })).items).toMatchObject([{ name: 'b.txt' }]);
  });

  test('the manifest, its scripts and the state are never taken', async () => {
    const world = watching(watches('folder: ., subfolders: true, do: [run: ./note.sh, trash]'), {
      'note.sh': '#!/bin/sh\n',
      'a.txt': 'a',
    });
    await world.allow();
    expect((await world.tidy({ dryRun: true })).items.map(({ name }) => name)).toEqual(['a.txt']);
  });
});

describe('what waits for a yes', () => {
  test('what was there at the approval, though it is renamed or saved anew', async () => {
    const world = await approved(MOVE, { 'in/a.txt': 'a', 'in/b.txt': 'b' });
    renameSync(world.path('in/a.txt'), world.path('in/c.txt'));
    world.put({ 'in/.draft': 'saved anew' });
    renameSync(world.path('in/.draft'), world.path('in/b.txt'));
    expect((await world.settle()).waiting).toEqual(['b.txt', 'c.txt']);

    expect(await world.tidy({ dryRun: true })).toMatchObject({
      ok: true,
      items: [{ handler: 'Out', status: 'planned' }, {}],
    });
    expect([(await world.settle()).waiting.length, world.names('out')]).toEqual([2, []]);
    await world.tidy();
    expect([(await world.settle()).waiting, world.names('out')]).toEqual([[], ['b.txt', 'c.txt']]);
  });

  test('what came while a rule was revoked, or before it was widened', async () => {
    const world = await approved(watches('folder: in, when: { extension: txt }, do: [move: ./out]'));
    world.put({ 'in/a.pdf': 'a' });
    await world.settle();
    await world.allow(false);
    world.put({
      'in/b.txt': 'b',
      'nook.yaml': watches('folder: in, when: { extension: txt }, do: [move: ./out]'),
    });
    await world.allow();
    expect((await world.settle()).waiting).toEqual(['b.txt']);

    world.put({ 'nook.yaml': MOVE });
    await world.allow();
    expect([(await world.settle()).waiting, world.names('out')]).toEqual([['a.pdf', 'b.txt'], []]);
  });

  test('a burst of 101 that comes in parts, but not one of 100, nor what comes after', async () => {
    const world = await approved(MOVE);
    world.put(many(100));
    expect((await world.settle()).items).toHaveLength(100);

    for (const [count, from] of [
      [60, 100],
      [41, 160],
      [5, 201],
    ]) {
      world.put(many(count, from));
      await world.round();
      world.clock.elapsed += 1000;
    }
    world.restart();
    expect((await world.settle()).waiting).toHaveLength(106);

    world.put({ 'in/later.txt': 'x' });
    expect((await world.settle()).items).toMatchObject([{ name: 'later.txt' }]);
  });

  test('everything, if the ledger is damaged', async () => {
    const world = await approved(MOVE, { 'in/a.txt': 'a' });
    const ledger = world.path(
      'home/state/watch',
      readdirSync(world.path('home/state/watch')).find((name) => name.endsWith('.json')),
    );
    writeFileSync(ledger, read(ledger).replace('"inode"', '"lost"'));
    world.restart();
    expect([(await world.settle()).waiting, world.notices]).toEqual([
      ['a.txt'],
      [expect.stringContaining('damaged')],
    ]);
  });

  test('a rule that is not approved does nothing, and lets nothing past to a later one', async () => {
    const later = 'folder: in, do: [trash]';
    const world = await approved(watches(later));
    world.put({
      'nook.yaml': watches('folder: in, when: { extension: txt }, do: [move: ./out]', later),
      'in/a.txt': 'a',
    });
    expect((await world.settle()).items).toEqual([]);
    expect(await world.tidy()).toMatchObject({ ok: false, items: [{ status: 'needsApproval' }] });
    expect(world.names('in')).toEqual(['a.txt']);
  });

  test('tidy with a yes for one call approves nothing', async () => {
    const world = watching(MOVE, { 'in/a.txt': 'a' });
    expect((await world.tidy({ allow: true })).ok).toBe(true);
    world.put({ 'in/b.txt': 'b' });
    await world.allow();
    expect([(await world.settle()).waiting, world.names('out')]).toEqual([['b.txt'], ['a.txt']]);
  });
});

describe('olderThan', () => {
  const OLD = 'folder: in, when: { olderThan: 14 days }, do: [move: ./out]';

  test('takes effect as a file ages, also after another rule has left it in place', async () => {
    const world = await approved(watches(OLD, 'folder: in, do: [copy: ./copies]'));
    world.put({ 'in/a.txt': 'a' });
    age(world.path('in/a.txt'), 13 * DAY);
    await world.settle();
    expect(((await world.round()).againAt - Date.now()) / DAY).toBeCloseTo(1);

    world.clock.ahead = 2 * DAY;
    await world.settle();
    expect([world.names('copies'), world.names('out')]).toEqual([['a.txt'], ['a.txt']]);
  });

  test('asks about a file from before the approval, unless the user has tidied since', async () => {
    const world = await approved(watches(OLD), { 'in/a.txt': 'a' });
    world.clock.ahead = 15 * DAY;
    expect((await world.settle()).waiting).toEqual(['a.txt']);

    expect((await world.tidy()).items).toEqual([]);
    await world.settle();
    expect(world.names('out')).toEqual(['a.txt']);
  });
});

test('a rule on an input does nothing until that is filled in, and goes by contents and by other inputs', async () => {
  const rule = `folder: '{{ input.inbox }}/new', when: { contains: due, if: input.on }, do: [move: ./out]`;
  const manifest = `inputs: { inbox: folder, on: { type: toggle, default: true } }\n${watches(rule)}`;
  const world = watching(manifest, { 'in/new/before.txt': 'due' });
  await expect(world.tidy({ allow: true })).rejects.toThrow('must be filled in first');

  await world.requests.inputSet({ ...world.target, name: 'inbox', value: world.path('in') });
  await world.allow();
  world.put({ 'in/new/bill.txt': 'Amount due', 'in/new/letter.txt': 'Dear' });
  expect([(await world.settle()).waiting, world.names('out')]).toEqual([['before.txt'], ['bill.txt']]);
});

test('the bundled config files old downloads once it may, and shelves a new screenshot', async () => {
  const manifest = read(root, 'configs/downloads.yaml').replaceAll('~/', './');
  const old = ['a.dmg', 'b.jpg', 'c.mp3', 'd.pdf', 'e.zip', 'f.unknown'].map((name) => `Downloads/${name}`);
  const world = await approved(manifest, {
    'Desktop/': '',
    ...Object.fromEntries(old.map((name) => [name, name])),
  });
  later(() => vi.useRealTimers());
  vi.setSystemTime(Date.now() + 8 * DAY);
  await world.round();
  world.put({ 'Desktop/Screenshot 1.png': 's', 'Downloads/new.pdf': 'n' });
  age(world.path('Downloads/new.pdf'), 400 * DAY);
  expect((await world.settle()).waiting).toHaveLength(5);
  expect(await world.requests.shelfList(world.target)).toMatchObject([{ name: 'Screenshot 1.png' }]);

  await world.tidy();
  expect(world.names('Downloads')).toEqual([
    'Archives/e.zip',
    'Documents/d.pdf',
    'Installers/a.dmg',
    'Media/c.mp3',
    'Pictures/b.jpg',
    'f.unknown',
    'new.pdf',
  ]);
});

describe('a folder', () => {
  test('that is away and comes back keeps what was known of it', async () => {
    const world = await approved(COPY, { 'in/held.txt': 'h' });
    world.put({ 'in/done.txt': 'd' });
    await world.settle();

    renameSync(world.path('in'), world.path('away'));
    await world.settle();
    // What an unmounted volume leaves behind.
    mkdirSync(world.path('in'));
    await world.settle();
    rmSync(world.path('in'), { recursive: true });
    world.put({ 'away/new.txt': 'n' });
    renameSync(world.path('away'), world.path('in'));

    expect(await world.settle()).toMatchObject({
      items: [{ name: 'new.txt' }],
      waiting: ['held.txt'],
      replaced: [],
    });
  });

  test('that is replaced by a copy is told of once, and nothing in it is handled again', async () => {
    const world = await approved(COPY, { 'in/held.txt': 'h' });
    world.put({ 'in/done.txt': 'd' });
    await world.settle();

    renameSync(world.path('in'), world.path('old'));
    cpSync(world.path('old'), world.path('in'), { recursive: true });
    expect(await world.settle()).toEqual({ items: [], waiting: ['held.txt'], replaced: [world.path('in')] });

    world.put({ 'in/new.txt': 'n' });
    expect(await world.settle()).toMatchObject({ items: [{ name: 'new.txt' }], replaced: [] });
  });

  test('that was missing at the approval holds what is older than that', async () => {
    const world = watching(MOVE, { 'drive/old.txt': 'o' });
    await world.allow();
    expect((await world.tidy({ dryRun: true })).unread).toMatchObject([{ trouble: 'is not there' }]);

    write(world.place, { 'drive/new.txt': 'n' });
    age(world.path('drive/new.txt'), 5000);
    symlinkSync(world.path('drive'), world.path('in'));
    expect(await world.settle()).toMatchObject({ items: [{ name: 'new.txt' }], waiting: ['old.txt'] });
  });
});

test('a run that quitting cuts short goes on at the next start, and one that the user cancels does not', async () => {
  for (const [quitting, left] of [
    [true, []],
    [false, ['a.txt']],
  ]) {
    const world = await approved(MOVE);
    world.put({ 'in/a.txt': 'a' });
    await world.round();
    world.clock.elapsed += SETTLE_MS;
    await world.round({ signal: AbortSignal.abort(), isQuitting: () => quitting });

    world.restart();
    expect([(await world.settle()).waiting, world.names('in')]).toEqual([left, left]);
  }
});
