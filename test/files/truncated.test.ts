import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { isTruncated } from '../../runtime/files/truncated';
import { textPdfOf } from '../harness/documents';
import { folder, root } from '../harness/files';
import { packOf } from '../harness/packs';

const sample = (name) => readFileSync(join(root, 'test', name));
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));

function box(type, length) {
  const bytes = Buffer.alloc(length);
  bytes.writeUInt32BE(length);
  bytes.write(type, 4);
  return bytes;
}

const PDF = Buffer.from(textPdfOf(['One'], ['Two']));
const JPEG = sample('files/pictures/p3.jpg');
const WHOLE = {
  PDF,
  'compact PDF': sample('rules/samples/compact.pdf'),
  ZIP: async () => readFileSync(await packOf({ 'a.txt': 'a'.repeat(900), 'b.txt': 'b' })),
  JPEG,
  'JPEG with Exif': sample('rules/samples/dated.jpg'),
  PNG: sample('files/pictures/p3.png'),
  GIF: sample('files/pictures/moving.gif'),
  WebP: sample('files/pictures/p3.webp'),
  HEIC: sample('files/pictures/p3.heic'),
  AVIF: sample('files/pictures/p3.avif'),
  'MP4 with its index last': joined(box('ftyp', 24), box('mdat', 900), box('moov', 200)),
  'MP4 with its index first': joined(box('ftyp', 24), box('moov', 200), box('mdat', 900)),
};

describe.each(Object.entries(WHOLE))('a %s', (_, made) => {
  const bytesOf = async () => (typeof made === 'function' ? made() : made);

  test('is whole as it was written', async () => {
    const path = join(folder({ file: await bytesOf() }), 'file');
    expect(await isTruncated(path)).toBe(false);
  });

  test.each([0.25, 0.5, 0.9])('is cut short at %f of its length', async (share) => {
    const bytes = await bytesOf();
    const path = join(folder({ file: bytes.subarray(0, bytes.length * share) }), 'file');
    expect(await isTruncated(path)).toBe(true);
  });
});

test.each([
  ['a photo with a long video appended', joined(JPEG, Buffer.alloc(700_000, 7))],
  ['a PDF that is padded to a block', joined(PDF, Buffer.alloc(4000))],
  [
    "a video with a phone's own data appended",
    joined(WHOLE['MP4 with its index last'], '\xff\xff\xff\xff\0\0SEFT'),
  ],
  ['a streamed WAV', joined('RIFF\xff\xff\xff\xffWAVEfmt ')],
  ['a text that starts like a GIF', joined('GIF89a is a format')],
  ['an empty file', joined('')],
])('%s is not cut short', async (_, bytes) => {
  expect(await isTruncated(bytes)).toBe(false);
});

test.each([
  ['a JPEG whose thumbnail is whole', joined('\xff\xd8\xff\xe1\0\x06\xff\xd8\xff\xd9\xff\xda\0\x02data')],
  ['a PDF whose last revision has no end', joined(PDF, '\n9 0 obj\n<<')],
  ['a PDF that is shorter than it says', joined('%PDF-1.4\n1 0 obj<</Linearized 1/L 9000>>endobj\n%%EOF')],
  ['a recording with no index yet', joined(box('ftyp', 24), box('mdat', 900))],
])('%s is cut short', async (_, bytes) => {
  expect(await isTruncated(bytes)).toBe(true);
});

test('a ZIP is cut short though it holds a whole one', async () => {
  const inner = await WHOLE.ZIP();
  expect(await isTruncated(joined('PK\x03\x04', Buffer.alloc(40), inner, 'PK\x03\x04'))).toBe(true);
});
