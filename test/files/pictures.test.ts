import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import { Transformer } from '@napi-rs/image';
import { describe, expect, test } from 'vitest';
import { codedProfile } from '../../runtime/files/picture/icc';
import { readMetadata } from '../../runtime/files/picture/metadata';
import { joined, words } from '../../runtime/files/picture/parts';
import { withSips } from '../../runtime/files/picture/sips';
import { convertPicture } from '../../runtime/files/pictures';
import { folder, read } from '../harness/files';
import { doing, dropping } from '../harness/in-process';
import { serve } from '../harness/server';

const FORMATS = ['jpeg', 'png', 'webp', 'avif'];
const UPRIGHT = '64x32 red green blue white';
const ON_WHITE = '64x32 red white blue white';
const COLOURS = { '100': 'red', '010': 'green', '001': 'blue', '111': 'white', '000': 'black' };

const path = (name) => join(import.meta.dirname, 'pictures', name);
const fixture = (name) => readFileSync(path(name));
const convert = (bytes, format = 'png', more = {}) => convertPicture(bytes, { format, quality: 90, ...more });
const svg = (inside, size = 'width="64" height="32"') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${size}>${inside}</svg>`);

/** Reads a pixel by its share of the width and height. */
function pixelsIn(bytes) {
  const picture = new Transformer(bytes);
  const { width, height } = picture.metadataSync();
  const raw = picture.rawPixelsSync();
  const step = raw.length / (width * height);
  const at = (x, y) => [
    ...raw.subarray(step * (Math.floor(y * height) * width + Math.floor(x * width))).subarray(0, step),
  ];
  return { width, height, raw, at };
}

/** Its size, and the colour of each quarter. */
function look(bytes) {
  const { width, height, at } = pixelsIn(bytes);
  const level = (value) => (value > 225 ? 1 : value < 30 ? 0 : '?');
  const name = (pixel) =>
    pixel[3] < 10 ? 'clear' : (COLOURS[pixel.slice(0, 3).map(level).join('')] ?? pixel.join());
  return [`${width}x${height}`, ...[0.25, 0.75].flatMap((y) => [0.25, 0.75].map((x) => name(at(x, y))))].join(
    ' ',
  );
}

function patched(bytes, find, replacement) {
  const copy = Buffer.from(bytes);
  copy.write(replacement, copy.indexOf(find, 0, 'latin1'), 'latin1');
  return copy;
}

const pngWith = (name, body, png = fixture('plain.png')) =>
  joined(
    png.subarray(0, 33),
    words(body.length),
    name,
    body,
    words(crc32(joined(name, body))),
    png.subarray(33),
  );

describe('what is read', () => {
  test.each([
    'p3.heic',
    'p3.gif',
    'interlaced.gif',
    'p3.tiff',
    'p3.webp',
    'p3.avif',
    'coded-p3.avif',
    'cmyk.jpg',
  ])('%s becomes a JPEG', async (name) => expect(look(await convert(path(name), 'jpeg'))).toBe(UPRIGHT));

  test.each(['clear.png', 'deep.png', 'clear.heic', 'deep.heic', 'moving.gif'])(
    'what is transparent in %s is white in a JPEG, and stays transparent otherwise',
    async (name) => {
      expect(look(await convert(path(name), 'jpeg'))).toBe(ON_WHITE);
      for (const format of ['webp', 'avif'])
        expect(look(await convert(path(name), format))).toBe('64x32 red clear blue white');
    },
  );

  test('grey with transparency can be made smaller in every format', async () => {
    for (const format of FORMATS) {
      const { width, at } = pixelsIn(await convert(path('grey.png'), format, { maxWidth: 32 }));
      expect(width).toBe(32);
      expect(at(0.75, 0.25).at(-1)).toBeCloseTo(format === 'jpeg' ? 255 : 0, -1);
    }
  });

  test('a PNG keeps its 16 bits', async () => {
    expect((await convert(path('deep.png'), 'png'))[24]).toBe(16);
  });

  test('half transparent is half white, and unseen black does not darken an edge', async () => {
    const half = await convert(svg('<rect width="64" height="32" opacity=".5"/>'), 'jpeg');
    expect(pixelsIn(half).at(0.5, 0.5)[0]).toBeCloseTo(127, -1);

    const small = pixelsIn(await convert(path('clear.png'), 'png', { maxWidth: 7 }));
    const [red, , , alpha] = small.at(0.5, 0);
    expect([red > 240, alpha > 60 && alpha < 200]).toEqual([true, true]);
  });
});

describe('colour profiles', () => {
  const p3 = fixture('p3.icc');

  test.each(['png', 'jpg', 'webp', 'gif', 'tiff', 'avif', 'heic'])('that of a %s is kept', async (ending) => {
    expect((await convert(path(`p3.${ending}`), 'jpeg')).includes(p3)).toBe(true);
  });

  test.each(FORMATS)('a %s carries one, and its pixels and transparency are as they were', async (format) => {
    const note = fixture('p3.png').subarray(fixture('p3.png').indexOf('iCCP') - 4);
    const clear = pngWith('iCCP', note.subarray(8, 8 + note.readUInt32BE(0)), fixture('clear.png'));
    for (const [source, looks] of [
      [fixture('p3.png'), UPRIGHT],
      [clear, format === 'jpeg' ? ON_WHITE : '64x32 red clear blue white'],
    ]) {
      const made = await convert(source, format);
      expect([look(made), readMetadata(made, format).profile?.equals(p3)]).toEqual([looks, true]);
    }
  });

  test('Display P3 that is only named by its code becomes a profile', async () => {
    const heic = patched(fixture('p3.heic'), 'colrprof', 'colrnclx\0\x0c\0\x0d\0\x06\x80');
    for (const source of [heic, fixture('coded-p3.avif'), pngWith('cICP', Buffer.of(12, 13, 0, 1))]) {
      const made = await convert(source, 'jpeg');
      expect([look(made), made.includes(p3)]).toEqual([UPRIGHT, true]);
    }
  });

  test("Display P3's red has the values of Apple's profile", () => {
    const profile = codedProfile(12, 13);
    const at = profile.readUInt32BE(profile.indexOf('rXYZ') + 4) + 8;
    expect([0, 4, 8].map((offset) => (profile.readInt32BE(at + offset) / 65_536).toFixed(3))).toEqual([
      '0.515',
      '0.241',
      '-0.001',
    ]);
  });

  test("a PNG's own gamma becomes a profile, and sRGB needs none", async () => {
    const profileOf = async (gamma) =>
      readMetadata(await convert(pngWith('gAMA', words(gamma))), 'png').profile;
    expect((await profileOf(100_000)).includes('Gamma 1.0')).toBe(true);
    expect(await profileOf(45_455)).toBeUndefined();
  });

  test('one too long for a JPEG segment is split and joined, and one that does not fit RGB is left out', async () => {
    const jpeg = await convert(path('plain.png'), 'jpeg');
    const long = Buffer.concat([p3], 100_000);
    const segment = (number, piece) =>
      joined(words(0xffe2_0010 + piece.length), 'ICC_PROFILE\0', Buffer.of(number, 2), piece);
    const source = joined(
      jpeg.subarray(0, 2),
      segment(2, long.subarray(50_000)),
      segment(1, long.subarray(0, 50_000)),
      jpeg.subarray(2),
    );
    expect(readMetadata(await convert(source, 'jpeg'), 'jpeg').profile.equals(long)).toBe(true);

    const cmyk = patched(fixture('p3.jpg'), 'mntrRGB ', 'prtrCMYK');
    expect(readMetadata(await convert(cmyk), 'png').profile).toBeUndefined();
  });

  test('a grey one becomes RGB where the pixels do', async () => {
    const grey = patched(patched(fixture('p3.jpg'), 'mntrRGB ', 'mntrGRAY'), 'rTRC', 'kTRC');
    expect(readMetadata(await convert(grey, 'webp'), 'webp').profile.includes('mntrRGB ')).toBe(true);
  });
});

describe('orientation', () => {
  const tiff = (orientation) =>
    joined('MM\0*', words(8), '\0\x01\x01\x12\0\x03', words(1, orientation << 16, 0));
  const app1 = (...pieces) => joined(words(0xffe1_0002 + joined(...pieces).length), ...pieces);
  const exif = (orientation) => app1('Exif\0\0', tiff(orientation));
  const jpeg = (...segments) => joined('\xff\xd8', ...segments, fixture('p3.jpg').subarray(2));
  const TURNED = '32x64 blue red white green';

  test.each([
    [0, UPRIGHT],
    [1, UPRIGHT],
    [2, '64x32 green red white blue'],
    [3, '64x32 white blue green red'],
    [4, '64x32 blue white red green'],
    [5, '32x64 red blue green white'],
    [6, TURNED],
    [7, '32x64 white green blue red'],
    [8, '32x64 green white red blue'],
    [9, UPRIGHT],
  ])('%i gives %s', async (orientation, looks) => {
    expect(look(await convert(jpeg(exif(orientation))))).toBe(looks);
  });

  test('Exif is found after XMP, and XMP or damaged Exif turns nothing', async () => {
    const xmp = app1('http://ns.adobe.com/xap/1.0/\0', '<x:xmpmeta tiff:Orientation="3"/>');
    expect(look(await convert(jpeg(xmp, exif(6))))).toBe(TURNED);
    expect(look(await convert(jpeg(xmp)))).toBe(UPRIGHT);
    expect(look(await convert(jpeg(app1('Exif\0\0MM\0*', words(9999)))))).toBe(UPRIGHT);
  });

  test('a PNG is turned too, and limits apply to the upright picture', async () => {
    expect(look(await convert(pngWith('eXIf', tiff(6)), 'png', { maxHeight: 48 }))).toBe(
      '24x48 blue red white green',
    );
  });

  test('HEIC and AVIF are turned once, by their own properties', async () => {
    const fromPhone = patched(fixture('sideways.heic'), 'pixi', 'irot\x03');
    expect(look(await convert(fromPhone))).toBe(UPRIGHT);
    expect(look(await convert(path('mirrored.avif')))).toBe(UPRIGHT);
  });

  test.skipIf(process.platform === 'win32')(
    'macOS is asked for a TIFF, and its failure is none of ours',
    async () => {
      const place = folder({
        good: `#!/bin/sh\n[ "$1 $2 $3 $5" = "-s format tiff --out" ] && cmp "$4" '${path('p3.heic')}' && cp '${path('p3.tiff')}' "$6"`,
        silent: '#!/bin/sh\n',
      });
      expect(await withSips(fixture('p3.heic'), undefined, join(place, 'good'))).toEqual(fixture('p3.tiff'));
      expect(await withSips(fixture('p3.heic'), undefined, join(place, 'silent'))).toBeUndefined();
    },
  );
});

describe('SVG', () => {
  const RED = '<rect width="32" height="16" fill="red"/>';
  const CORNER = '64x32 red white white white';

  test.each([
    ['a size', svg(RED)],
    ['only a view box', svg(RED, 'viewBox="0 0 64 32"')],
    [
      'no namespace',
      Buffer.from(`<svg width="64" height="32"><g id="a">${RED}</g><use xlink:href="#a"/></svg>`),
    ],
    ['gzip', gzipSync(svg(RED))],
    ['UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${svg(RED)}`, 'utf16le')],
    ['entities', joined('\n<!DOCTYPE svg [<!ENTITY c "red">]><!-- Made -->', svg(RED.replace('red', '&c;')))],
  ])('one with %s is drawn at its own size', async (_, bytes) => {
    expect(look(await convert(bytes, 'jpeg'))).toBe(CORNER);
  });

  test('a huge one is refused, unless it is to be made small', async () => {
    const huge = svg(RED, 'width="64000" height="32000" viewBox="0 0 64 32"');
    await expect(convert(huge)).rejects.toThrow('past the limit of 180 million');
    expect(look(await convert(huge, 'jpeg', { maxWidth: 64 }))).toBe(CORNER);
  });

  test.each([
    '',
    'font-family="sans-serif"',
    'font-family="monospace"',
    'style="font-family: \'No Such Font\'"',
  ])('its words are drawn: %s', async (font) => {
    const { raw } = pixelsIn(await convert(svg(`<text y="28" font-size="30" ${font}>Hi</text>`)));
    expect(raw.some(Boolean)).toBe(true);
  });

  test('it draws the pictures within it, and loads none from a file or an address', async () => {
    const asked = [];
    const { url } = await serve((request, response) =>
      response.end(asked.push(request.url) && fixture('plain.png')),
    );
    const image = (address) => `<image href="${address}" width="64" height="32"/>`;
    const inner = `data:image/svg+xml;base64,${svg(image(path('plain.png'))).toString('base64')}`;
    const outside = [
      path('plain.png'),
      `file://${path('plain.png')}`,
      'test/files/pictures/plain.png',
      `${url}/a.png`,
      inner,
    ];

    expect(pixelsIn(await convert(svg(outside.map(image).join('')))).raw.some(Boolean)).toBe(false);
    expect(asked).toEqual([]);
    expect(
      look(await convert(svg(image(`data:image/png;base64,${fixture('plain.png').toString('base64')}`)))),
    ).toBe(UPRIGHT);
  });
});

describe('the dry run', () => {
  const files = {
    'phone.HEIC': fixture('p3.heic'),
    'misnamed.jpg': fixture('p3.heic'),
    'moving.gif': fixture('moving.gif'),
    'logo.svg': svg(''),
    'layers.psd': '8BPS\0\x01',
    'empty.png': '',
    'cut.png': fixture('plain.png').subarray(0, 70),
    'cut.heic': fixture('p3.heic').subarray(0, -100),
    'cut.gif': fixture('interlaced.gif').subarray(0, -40),
    'cut.svg': '<svg><g>',
    'vast.png': patched(fixture('plain.png'), 'IHDR', 'IHDR\0\x01\0\0\0\x01\0\0'),
    'wide.svg': svg('', 'width="20000" height="1"'),
    'camera.nef': fixture('p3.tiff'),
  };

  test.each(['p3.jpg', 'cmyk.jpg', 'p3.png', 'p3.webp', 'p3.avif', 'moving.gif'])(
    '%s is not converted without its end',
    async (name) => {
      const { drop, path } = dropping(doing('image: { format: png, to: out }'), {
        [name]: fixture(name).subarray(0, -12),
      });
      for (const dryRun of [true, false])
        expect((await drop([name], { dryRun })).items[0].reason).toMatch(/^it is damaged/);
      expect(existsSync(path('out', name.replace(/\w+$/, 'png')))).toBe(false);
    },
  );

  test('says what the run then does, also after a move', async () => {
    const { drop, path } = dropping(
      doing('move: in', 'image: webp', 'image: { format: jpeg, to: out }'),
      files,
    );
    const reasons = async (more) => (await drop(Object.keys(files), more)).items.map(({ reason }) => reason);

    const foretold = await reasons({ dryRun: true });
    expect(foretold).toEqual([
      ...Array(4).fill(undefined),
      ...Array(2).fill('it is not a picture that Nook can read'),
      ...['PNG', 'HEIC', 'GIF', 'SVG'].map(
        (kind) => `it is damaged, or a kind of ${kind} that Nook cannot read`,
      ),
      'the picture has 65536 × 65536 pixels, past the limit of 180 million',
      'webp holds at most 16,383 pixels a side; set maxWidth',
      "it is a camera's raw file, which Nook cannot develop",
    ]);
    expect(await reasons()).toEqual(foretold);
    expect(look(readFileSync(path('out/phone.jpg')))).toBe(UPRIGHT);
    expect(read(path('layers.psd'))).toBe(files['layers.psd']);
  });
});
