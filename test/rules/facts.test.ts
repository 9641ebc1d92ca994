import { existsSync, readFileSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { Transformer } from '@napi-rs/image';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { photoFormatOf, readFacts } from '../../runtime/files/picture/facts';
import { joined, words } from '../../runtime/files/picture/parts';
import { videoDate } from '../../runtime/files/picture/video-date';
import { jpegOf, pngOf, RED, takenAt, textPdfOf, tiffOf } from '../harness/documents';
import { root } from '../harness/files';
import { doing, dropping } from '../harness/in-process';
import { runs } from '../harness/runs';

const sample = (name) => readFileSync(join(root, 'test/rules/samples', name));
const picture = (name) => readFileSync(join(root, 'test/files/pictures', name));
const box = (name, ...pieces) => joined(words(8 + joined(...pieces).length), name, ...pieces);

const EVE = '2019:12:31 23:30:00';
const MODIFIED = new Date(2001, 1, 3, 4, 5);
const BY_TAKEN = "{{ file.taken | date: '%F %R' }} {{ file.width }}x{{ file.height }}";
const DATED = ['jpg', 'png', 'tiff', 'heic', 'avif'].map((ending) => `dated.${ending}`);

/** What a template comes to for a file, or why it does not. */
async function told(template, name, bytes) {
  const { drop, path } = dropping(doing(`reject: "${template}"`), { [name]: bytes });
  utimesSync(path(name), MODIFIED, MODIFIED);
  return (await drop([name], { dryRun: true })).items[0].reason;
}

describe("a photo's date and size", () => {
  test.each([...DATED, 'xmp.jpg'])("%s is dated by the camera's clock, whatever its zone", async (name) => {
    expect(await told(BY_TAKEN, name, sample(name))).toBe('2019-12-31 23:30 64x32');
  });

  const preview = { 0x100: 160, 0x101: 120, 0x112: 8 };
  const raw = { ...preview, 0x14a: [preview, { 0x100: 6000, 0x101: 4000 }], ...takenAt(EVE) };
  const canon = [box('CMT1', tiffOf({ 0x100: 6000, 0x101: 4000 })), box('CMT2', tiffOf({ 0x9003: EVE }))];
  const exif = tiffOf(takenAt(EVE));
  const hex = joined('Exif\0\0', exif).toString('hex');
  const long = joined('\xff\xe2\xff\xff', Buffer.alloc(65_533));
  const dated = jpegOf(takenAt(EVE));

  test.each([
    ['held sideways', 'a.jpg', jpegOf({ 0x112: 6, ...takenAt(EVE) }), '16x32'],
    [
      'upside down, from a big-endian camera',
      'a.jpg',
      jpegOf({ 0x112: 3, ...takenAt(EVE) }, { little: false }),
      '32x16',
    ],
    [
      'with zeros for its first date',
      'a.jpg',
      jpegOf(takenAt('0000:00:00 00:00:00', { 0x9004: EVE })),
      '32x16',
    ],
    ['with dashes in its date', 'a.jpg', jpegOf(takenAt('2019-12-31T23:30:00+09:00')), '32x16'],
    ['from a scanner', 'a.jpg', jpegOf({ 0x132: EVE }), '32x16'],
    ['with long notes', 'a.jpg', joined('\xff\xd8', ...Array(6).fill(long), dated.subarray(2)), '32x16'],
    ['in a WebP', 'a.webp', joined(picture('p3.webp'), 'EXIF', words(exif.length).reverse(), exif), '64x32'],
    ['under a wrong ending', 'a.png', sample('dated.heic'), '64x32'],
    [
      'from ImageMagick',
      'a.png',
      pngOf(RED, { text: { 'Raw profile type exif': `\nexif\n 70\n${hex}\n` } }),
      '32x16',
    ],
    ['in a raw file with a preview first', 'a.nef', tiffOf(raw), '4000x6000'],
    ["in Olympus's raw file", 'a.orf', tiffOf(raw, { signature: 'IIRO' }), '4000x6000'],
    [
      "in Canon's raw file",
      'a.cr3',
      joined(box('ftyp', 'crx '), box('moov', box('uuid', Buffer.alloc(16), ...canon))),
      '6000x4000',
    ],
  ])('a photo %s', async (_, name, bytes, size) => {
    expect(await told(BY_TAKEN, name, bytes)).toBe(`2019-12-31 23:30 ${size}`);
  });

  test("Fujifilm's raw file is dated by the JPEG within it", async () => {
    const raf = joined('FUJIFILMCCD-RAW '.padEnd(84, '\0'), words(88), dated);
    expect(await told("{{ file.taken | date: '%F' }}", 'a.raf', raf)).toBe('2019-12-31');
  });

  test.each([
    ['zeros for a date', 'a.jpg', jpegOf(takenAt('0000:00:00 00:00:00')), '32x16'],
    ['blanks for a date', 'a.jpg', jpegOf(takenAt('    :  :     :  :  ')), '32x16'],
    ['a day that does not exist', 'a.jpg', jpegOf(takenAt('2019:02:30 10:00:00')), '32x16'],
    ['Exif that points past its end', 'a.jpg', jpegOf({ 0x8769: 4_000_000_000 }), '32x16'],
    ['a turn among its properties', 'a.avif', picture('mirrored.avif'), '64x32'],
    ['a turn that only its Exif knows', 'a.heic', picture('sideways.heic'), '32x64'],
    ['frames', 'a.gif', picture('moving.gif'), '64x32'],
    ['lossy pixels and no extras', 'a.webp', new Transformer(picture('plain.png')).webpSync(80), '64x32'],
    [
      'lossless pixels and no extras',
      'a.webp',
      new Transformer(picture('plain.png')).webpLosslessSync(),
      '64x32',
    ],
    [
      'only a view box',
      'a.svg',
      '<svg xmlns="http://www.w3.org/2000/svg" width="100%" viewBox="0 0 24 12"/>',
      '24x12',
    ],
    ['no picture in it', 'a.txt', 'words', 'x'],
  ])('a file with %s goes by when it was modified', async (_, name, bytes, size) => {
    expect(await told(BY_TAKEN, name, bytes)).toBe(`2001-02-03 04:05 ${size}`);
  });

  test('a damaged picture has a date, but never passes for a small one', async () => {
    expect(await told("{{ file.taken | date: '%Y' }}", 'a.jpg', 'not one')).toBe('2001');

    const { drop, path } = dropping('drop: [{ when: { not: { if: file.width > 9 } }, do: [trash] }]', {
      'a.jpg': 'no',
    });
    expect((await drop(['a.jpg'])).items[0]).toMatchObject({
      status: 'failed',
      reason: 'Rule 1 could not test "if", because its width and height cannot be read',
    });
    expect(existsSync(path('a.jpg'))).toBe(true);
  });

  test('no damage makes reading them throw', () => {
    const files = fc.constantFrom(...DATED.map(sample), tiffOf(raw));
    const changes = fc.array(fc.tuple(fc.nat(1200), fc.constantFrom(0, 1, 127, 255)), { maxLength: 8 });
    fc.assert(
      fc.property(files, changes, fc.nat(3000), (file, bytes, length) => {
        const damaged = Buffer.from(file.subarray(0, length));
        for (const [at, value] of bytes) damaged[at] = value;

        const { taken = '2000', size = { width: 1 } } = readFacts(damaged, photoFormatOf(file));
        expect([Number.isNaN(Date.parse(taken)), size.width > 0]).toEqual([false, true]);
      }),
      { seed: 16, numRuns: runs(1000) },
    );
  });

  test("a converted copy has its original's date and its own size, in the plan too", async () => {
    const { drop, path } = dropping(
      doing(
        'image: { format: png, maxWidth: 16 }',
        `move: "out/{{ file.taken | date: '%Y' }} {{ file.height }}"`,
      ),
      { 'a.jpg': sample('dated.jpg') },
    );
    for (const dryRun of [true, false])
      expect((await drop(['a.jpg'], { dryRun })).items[0].result).toBe(path('out/2019 8/a.png'));
  });
});

test('a file has the times that the disk gives it', async () => {
  const { drop, path } = dropping(
    doing(`reject: "{{ file.modified | date: '%F %R' }} {{ file.created | date: '%s' }}"`),
    { a: '' },
  );
  utimesSync(path('a'), MODIFIED, MODIFIED);
  const { birthtimeMs, mtimeMs } = statSync(path('a'));
  expect((await drop(['a'])).items[0].reason).toBe(
    `2001-02-03 04:05 ${Math.floor((birthtimeMs || mtimeMs) / 1000)}`,
  );
});

test('a file with no ending gets its kind from its first bytes', async () => {
  const kinds = ['image', 'document', 'archive', 'audio'];
  const files = {
    photo: [sample('dated.heic'), 'image'],
    drawing: ['<?xml version="1.0"?>\n<svg></svg>', 'image'],
    scan: [textPdfOf(['words']), 'document'],
    letter: ['BMW sends its regards.', 'document'],
    notepad: [Buffer.from('\ufeffwords', 'utf16le'), 'document'],
    packed: [joined('\x1f\x8b\x08', Buffer.alloc(20)), 'archive'],
    sound: [joined('RIFF\x24\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0', Buffer.alloc(20)), 'audio'],
    script: ['#!/bin/sh\n', 'Shelf'],
    empty: ['', 'Shelf'],
    zeros: [Buffer.alloc(100), 'Shelf'],
    'photo.bin': [sample('dated.jpg'), 'Shelf'],
  };
  const { drop } = dropping(
    `drop: [${kinds.map((kind) => `{ name: ${kind}, when: { kind: ${kind} }, do: [shelve] }`)}]`,
    Object.fromEntries(Object.entries(files).map(([name, [bytes]]) => [name, bytes])),
  );
  const { items } = await drop(Object.keys(files), { dryRun: true });
  expect(items.map(({ handler }) => handler)).toEqual(Object.values(files).map(([, kind]) => kind));
});

test('a picture with no ending can be renamed and converted', async () => {
  const { drop, path } = dropping(
    doing('rename: "{{ file.name }} new"', 'image: { format: webp, to: out }'),
    {
      photo: sample('dated.jpg'),
    },
  );
  expect((await drop(['photo'])).items[0].result).toBe(path('out/photo new.webp'));
});

describe("a video's date", () => {
  const INSTANT = "{{ file.taken | date: '%s' }}";
  const CLOCK = "{{ file.taken | date: '%F %R' }}";
  const FILMED = Date.UTC(2020, 0, 1, 9, 30) / 1000;
  const SINCE_1904 = 2_082_844_800;
  const FTYP = box('ftyp', 'isom', words(0));
  const header = (seconds) => box('mvhd', words(0, seconds, 0));
  const film = (...parts) => joined(FTYP, box('mdat', Buffer.alloc(300_000)), box('moov', ...parts));
  const tagged = (text) =>
    box('udta', box('meta', words(0), box('ilst', box('©day', box('data', words(1, 0), text)))));
  const longBox = joined(words(1), 'mdat', words(0, 20), 'film');

  test.each([
    ['a MOV from an iPhone', sample('dated.mov')],
    ["a camera's MOV", film(header(1), box('udta', box('©day', words(0), '2019-12-31T23:30:00-1000')))],
    ['a tagged MP4', film(header(SINCE_1904 + FILMED), tagged('2019-12-31T23:30:00-1000'))],
  ])("%s is dated by the camera's clock", async (_, bytes) => {
    expect(await told(CLOCK, 'a.mov', bytes)).toBe('2019-12-31 23:30');
  });

  test.each([
    ['an MP4 from ffmpeg', sample('dated.mp4')],
    ['one whose header follows the film', film(header(SINCE_1904 + FILMED))],
    [
      'one with 64-bit lengths and times',
      joined(FTYP, longBox, box('moov', box('mvhd', words(1 << 24, 0, SINCE_1904 + FILMED, 0)))),
    ],
    ['one that counts from 1970', film(header(FILMED))],
    ['one tagged with a year of release', film(header(SINCE_1904 + FILMED), tagged('1982'))],
    ['one tagged in universal time', film(header(0), tagged('2020-01-01T09:30:00Z'))],
  ])('%s is dated by its time in UTC', async (_, bytes) => {
    expect(await told(INSTANT, 'a.mp4', bytes)).toBe(String(FILMED));
  });

  test.each([
    ['a clock that was never set', film(header(0))],
    ['a clock at the start of 1970', film(header(SINCE_1904))],
    ['no header yet', film(header(SINCE_1904 + FILMED)).subarray(0, 5000)],
  ])('one with %s goes by its last change', async (_, bytes) => {
    expect(await told(CLOCK, 'a.mp4', bytes)).toBe('2001-02-03 04:05');
  });

  test('a damaged video is read without an error', async () => {
    const whole = sample('dated.mov');
    const change = fc.tuple(fc.nat(whole.length - 1), fc.nat(255));
    const property = fc.asyncProperty(fc.array(change, { maxLength: 40 }), async (changes) => {
      const bytes = Buffer.from(whole);
      for (const [at, value] of changes) bytes[at] = value;
      expect(new Date((await videoDate(bytes)) ?? 0).getTime()).not.toBeNaN();
    });
    await fc.assert(property, { seed: 16, numRuns: runs(300) });
  });
});
