// Puts a colour profile into a file that Nook has just encoded, since the encoders take none.
import { crc32, deflateSync } from 'node:zlib';
import { avifWithProfile } from './heif';
import { profileFor } from './icc';
import { joined, jpegSegments, named, webpChunks, words } from './parts';
import type { PictureFormat, PictureSize } from './size';

const JPEG_PIECE = 65_519;
const PNG_HEADER = 33;
const WEBP_FLAGS = { profile: 0x20, alpha: 0x10 };

function intoJpeg(jpeg: Buffer, profile: Buffer): Buffer {
  const count = Math.ceil(profile.length / JPEG_PIECE);
  const segments = Array.from({ length: count }, (_, at) => {
    const piece = profile.subarray(at * JPEG_PIECE, (at + 1) * JPEG_PIECE);
    return joined(words(0xffe2_0000 + piece.length + 16), 'ICC_PROFILE\0', Buffer.of(at + 1, count), piece);
  });

  // JFIF's own segment has to stay first.
  const at = named(jpegSegments(jpeg), 'e0')?.end ?? 2;
  return joined(jpeg.subarray(0, at), ...segments, jpeg.subarray(at));
}

function intoPng(png: Buffer, profile: Buffer): Buffer {
  const chunk = joined('iCCP', 'ICC profile\0\0', deflateSync(profile));
  return joined(
    png.subarray(0, PNG_HEADER),
    words(chunk.length - 4),
    chunk,
    words(crc32(chunk)),
    png.subarray(PNG_HEADER),
  );
}

const riffChunk = (name: string, body: Buffer): Buffer =>
  joined(name, words(body.length).reverse(), body, Buffer.alloc(body.length % 2));

function intoWebp(webp: Buffer, profile: Buffer, { width, height }: PictureSize): Buffer {
  const chunks = [...webpChunks(webp)].filter(({ name }) => name !== 'VP8X');
  const header = Buffer.alloc(10);
  header.writeUInt8(WEBP_FLAGS.profile | (named(chunks, 'ALPH') ? WEBP_FLAGS.alpha : 0));
  header.writeUIntLE(width - 1, 4, 3);
  header.writeUIntLE(height - 1, 7, 3);

  const rest = chunks.map(({ name, body }) => riffChunk(name, body));
  return riffChunk('RIFF', joined('WEBP', riffChunk('VP8X', header), riffChunk('ICCP', profile), ...rest));
}

const EMBEDDERS = { jpeg: intoJpeg, png: intoPng, webp: intoWebp, avif: avifWithProfile };

function isGrey(bytes: Buffer, format: PictureFormat): boolean {
  if (format === 'png') return !(bytes.readUInt8(25) & 2);
  return (
    format === 'jpeg' &&
    [...jpegSegments(bytes)].some(({ name, body }) => /^c[0-2]$/.test(name) && body[5] === 1)
  );
}

export function withProfile(bytes: Buffer, format: PictureFormat, size: PictureSize, given?: Buffer): Buffer {
  const profile = given && profileFor(isGrey(bytes, format) ? 'GRAY' : 'RGB', given);
  return profile && profile.length <= 255 * JPEG_PIECE ? EMBEDDERS[format](bytes, profile, size) : bytes;
}
