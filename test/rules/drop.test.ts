import { execFileSync } from 'node:child_process';
import {
  existsSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { Transformer } from '@napi-rs/image';
import { describe, expect, test } from 'vitest';
import { namesInZip, read, tree } from '../harness/files';
import { doing, dropping, storesIn } from '../harness/in-process';

const statuses = ({ items }) => items.map(({ status }) => status);

describe('matching', () => {
  test.each([
    ['kind: image', 'A.JPG', 'a.txt'],
    ['kind: [video, audio]', 'a.mp3', 'a.ts'],
    ['kind: archive', 'a.tar.gz', 'a.pdf'],
    ['kind: document', 'a.txt', 'a.bin'],
    ['kind: folder', 'dir/', 'dir.txt'],
    ['extension: tar.gz', 'a.TAR.GZ', 'a.gz'],
    ['name: résumé*', 'RE\u0301SUME\u0301 1.txt', 'resume.txt'],
    ['name: "report (?).pdf"', 'report (1).pdf', 'report 1.pdf'],
    ['name: "*.log"', '.two\nlines.log', 'log'],
    ['largerThan: 10 bytes', 'a rather long name', 'short'],
    ['smallerThan: 10 bytes', 'short', 'a rather long name'],
    ['{ kind: image, not: { extension: gif } }', 'a.png', 'a.gif'],
  ])('%s takes %j and not %j', async (when, yes, no) => {
    const { drop } = dropping(`drop:\n  - name: Rule\n    when:\n      ${when}\n    do: [shelve]`, {
      [yes]: yes,
      [no]: no,
    });
    expect((await drop([yes, no], { dryRun: true })).items.map(({ handler }) => handler)).toEqual([
      'Rule',
      'Shelf',
    ]);
  });

  test('a folder is as large as what is in it', async () => {
    const { drop } = dropping('drop: [{ when: { largerThan: 5 }, do: [reject] }]', {
      'big/a': '123',
      'big/b/c': '456',
      'small/a': '1',
    });
    expect(statuses(await drop(['big', 'small']))).toEqual(['refused', 'done']);
  });

  test('with no shelf, what nothing matches is refused', async () => {
    expect(await dropping('home: [clock]', { a: '' }).drop(['a'])).toMatchObject({
      ok: false,
      items: [{ status: 'refused', reason: 'nothing here takes it' }],
    });
  });

  test('a handler runs once for each item, even if its result would match again', async () => {
    const { drop, path } = dropping(`${doing('rename: x {{ file.name }}')}  - do: [trash]`, {
      'in/a.txt': 'A',
    });
    await drop(['in/a.txt', 'in/a.txt']);
    expect(tree(path('in'))).toEqual({ 'x a.txt': 'A' });
  });
});

test('the dry run changes nothing, and says exactly what the real run then does', async () => {
  const { drop, path } = dropping(
    doing('copy: ./out', 'rename: "{{ count }} {{ file.name }}"', 'zip: ./out'),
    { 'a/r.pdf': 'A', 'b/r.pdf': 'B', 'out/r.pdf': 'old' },
  );
  const before = tree(path());
  const dry = await drop(['a/r.pdf', 'b/r.pdf'], { dryRun: true });
  expect(tree(path())).toEqual(before);
  const real = await drop(['a/r.pdf', 'b/r.pdf']);
  const details = ({ items }) =>
    items.map(({ steps, result }) => [result, steps.map((step) => step.replace(/^\S+/, ''))]);
  expect(details(real)).toEqual(details(dry));
  expect(namesInZip(path('out/Archive.zip'))).toEqual(['2 r 2.pdf', '2 r 3.pdf']);
});

test('an item whose plan has a fault is not touched, and the others carry on', async () => {
  const { drop, path } = dropping(doing('move: ./out', 'rename: "{{ file.extension }}"'), {
    bare: 'B',
    'a.txt': 'A',
  });
  const result = await drop(['bare', 'missing', 'a.txt']);
  expect(result.items).toMatchObject([
    { name: 'bare', status: 'failed' },
    { name: 'missing', status: 'failed' },
    { status: 'done' },
  ]);
  expect([read(path('bare')), tree(path('out'))]).toEqual(['B', { txt: 'A' }]);
});

test('zip takes all the items together and hands on the archive', async () => {
  const { drop, shelf, path } = dropping(doing('zip', 'shelve'), {
    'a/x.txt': 'A',
    'b/x.txt': 'B',
    'dir/in/y': 'Y',
  });
  symlinkSync('in/y', path('dir/link'));
  await drop(['a/x.txt', 'b/x.txt', 'dir']);
  const [archive, ...others] = await shelf();
  expect([archive.name, others, archive.path.startsWith(path('home/state'))]).toEqual([
    'Archive.zip',
    [],
    true,
  ]);
  execFileSync('unzip', ['-q', archive.path, '-d', path('opened')]);
  expect(tree(path('opened'))).toEqual({ 'x.txt': 'A', 'x 2.txt': 'B', 'dir/in/y': 'Y', 'dir/link': 'Y' });
  expect([readlinkSync(path('opened/dir/link')), read(path('a/x.txt'))]).toEqual(['in/y', 'A']);
});

test('image resizes and converts, and keeps a sideways photo upright', async () => {
  // 80 by 40, red on the left; its Exif note says to turn it a quarter clockwise, which puts red on top.
  const pixels = Buffer.from(
    Array.from({ length: 80 * 40 }, (_, at) => (at % 80 < 40 ? [255, 0, 0, 255] : [0, 0, 255, 255])).flat(),
  );
  const jpeg = await Transformer.fromRgbaPixels(pixels, 80, 40).jpeg(95);
  const exif = Buffer.from('ffe100224578696600004d4d002a00000008000101120003000000010006000000000000', 'hex');
  const { drop, path } = dropping(doing('image: { format: webp, maxWidth: 20, to: out }'), {
    'photo.JPG': Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]),
    'fake.png': 'text',
  });
  expect(statuses(await drop(['photo.JPG', 'fake.png']))).toEqual(['done', 'failed']);
  const made = new Transformer(execFileSync('cat', [path('out/photo.webp')]));
  expect(await made.metadata()).toMatchObject({ format: 'webp', width: 20, height: 40 });
  const raw = await made.rawPixels();
  const step = raw.length / 800;
  expect([raw[19 * step] > 200, raw.at(-20 * step) > 200, existsSync(path('photo.JPG'))]).toEqual([
    true,
    false,
    true,
  ]);
});

describe('undo', () => {
  const undo = (place) => storesIn(place).requests.undo({});

  test('reverses a whole chain, after a restart, once', async () => {
    const files = { 'in/a.txt': 'A', 'in/dir/b': 'B' };
    const { drop, path, place } = dropping(
      doing('rename: new {{ file.name }}', 'move: one', 'copy: two', 'zip', 'move: three', 'shelve'),
      files,
    );
    expect((await drop(['in/a.txt', 'in/dir'])).ok).toBe(true);
    expect(await undo(place)).toMatchObject({ ok: true });
    expect(Object.entries(tree(place)).filter(([name]) => !/^(home|nook)/.test(name))).toEqual(
      Object.entries(files),
    );
    expect(await storesIn(place).requests.shelfList({ manifest: path('nook.yaml') })).toEqual([]);
    await expect(undo(place)).rejects.toThrow(/nothing to undo/);
  });

  test.runIf(process.platform === 'linux')("takes a file back out of the system's trash", async () => {
    const name = `${'é'.repeat(120)} %.txt`;
    rmSync(join(process.env.XDG_DATA_HOME, 'Trash'), { recursive: true, force: true });
    const { drop, path, place } = dropping(doing('trash'), { [name]: 'A' });
    await drop([name]);
    const trash = join(process.env.XDG_DATA_HOME, 'Trash');
    const [kept] = readdirSync(join(trash, 'files'));
    expect(decodeURIComponent(/^Path=(.*)/m.exec(read(trash, 'info', `${kept}.trashinfo`))[1])).toBe(
      path(name),
    );
    expect(existsSync(path(name))).toBe(false);
    await undo(place);
    expect([read(path(name)), tree(trash)]).toEqual(['A', {}]);
  });

  test.each([
    ['has changed', (path) => writeFileSync(path('out/a'), 'Z')],
    ['is no longer there', (path) => rmSync(path('a'))],
  ])('keeps a copy when it or its original %s', async (reason, meddle) => {
    const { drop, path, place } = dropping(doing('copy: out'), { a: 'A', b: 'B' });
    await drop(['a', 'b']);
    meddle(path);
    expect(await undo(place)).toMatchObject({ ok: false, refused: [expect.stringContaining(reason)] });
    expect(readdirSync(path('out'))).toEqual(['a']);
  });

  test('never overwrites what has taken the old place, and can be tried again', async () => {
    const { drop, path, place } = dropping(doing('move: out'), { a: 'A' });
    await drop(['a']);
    writeFileSync(path('a'), 'newcomer');
    expect((await undo(place)).ok).toBe(false);
    renameSync(path('a'), path('b'));
    expect([(await undo(place)).ok, read(path('a')), read(path('b'))]).toEqual([true, 'A', 'newcomer']);
  });
});

describe('a name is only a name', () => {
  const NAMES = [
    `it's "quoted"`,
    '$(touch pwned); `id`',
    '{{ env.HOME }} {% raw %}',
    'two\nlines',
    '--rf',
    '🎉 é',
    '...',
    'back\\slash',
    `${'é'.repeat(125)}x.txt`,
  ];

  test.each(NAMES)('%j reaches a command as one word, and is copied twice and zipped', async (name) => {
    const { drop, path } = dropping(
      doing('run: ./args.sh -- {{ file.name }}', 'copy: out', 'copy: out', 'zip: zips'),
      { [`in/${name}`]: 'A', 'args.sh': '#!/bin/sh\nprintf "%s|%s" "$#" "$2" > got' },
    );
    expect(statuses(await drop([`in/${name}`]))).toEqual(['done']);
    expect([read(path('got')), readdirSync(path('out')).length, existsSync(path('pwned'))]).toEqual([
      `2|${name}`,
      2,
      false,
    ]);
    expect(readdirSync(path('out'))).toContain(name);
  });

  test.each([
    ['out/{{ output }}', '../../up', 'out/..-..-up'],
    ['out/{{ output }}', '..', 'out/__'],
    ['out/.{{ output }}', '.', 'out/._'],
    ['{{ output }}', '/tmp', '-tmp'],
    ['{{ output }}', '~', '~'],
    [`out/{{ output | replace: "x", "/" }}`, 'axb', 'out/a-b'],
    ['{{ file.folder }}/{{ output }}', 'a/b', 'in/a-b'],
  ])('the folder %s with the value %j is %s', async (template, value, wanted) => {
    const { drop, path } = dropping(doing(`run: cat value`, `copy: '${template}'`), { 'in/a': 'A', value });
    expect((await drop(['in/a'])).items[0].result).toBe(path(wanted, 'a'));
  });

  test('a rename cannot leave its folder', async () => {
    const { drop } = dropping(doing('run: [printf, ../x]', 'rename: "{{ output }}"'), { 'in/a': 'A' });
    expect(basename((await drop(['in/a'])).items[0].result)).toBe('..-x');
  });
});
