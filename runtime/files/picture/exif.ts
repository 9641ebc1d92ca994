// Where each format keeps its Exif.
import { inflateSync } from 'node:zlib';
import { itemOfType } from './heif';
import { boxBody, boxes, jpegSegments, named, pngChunks, webpChunks } from './parts';

/** ImageMagick's way, from before PNG had a chunk for it: a header, and then hexadecimal text. */
const PNG_PROFILE = /^Raw profile type (exif|APP1)\0/;

const withoutLabel = (body?: Buffer): Buffer | undefined =>
  body?.toString('latin1', 0, 5) === 'Exif\0' ? body.subarray(6) : body;

/** These start with the distance to the TIFF header. */
const afterOffset = (body?: Buffer): Buffer | undefined => body?.subarray(4 + body.readUInt32BE(0));

function inJpeg(bytes: Buffer): Buffer | undefined {
  for (const { name, body } of jpegSegments(bytes))
    if (name === 'e1' && withoutLabel(body) !== body) return withoutLabel(body);
  return undefined;
}

function inPng(bytes: Buffer): Buffer | undefined {
  const chunk = named(pngChunks(bytes), 'eXIf');
  if (chunk) return withoutLabel(chunk.body);

  for (const { name, body } of pngChunks(bytes)) {
    const key = /^[tz].Xt$/.test(name) && PNG_PROFILE.exec(body.toString('latin1', 0, 30))?.[0];
    if (!key) continue;

    const rest = body.subarray(key.length);
    const text = name === 'zTXt' ? inflateSync(rest.subarray(1), { maxOutputLength: 1_000_000 }) : rest;
    const [, , ...lines] = text.toString('latin1').trim().split(/\s+/);
    return withoutLabel(Buffer.from(lines.join(''), 'hex'));
  }
  return undefined;
}

/** Canon's CR3 has each directory as a TIFF file of its own, in a box within one named by a UUID. */
function inCr3(bytes: Buffer): (Buffer | undefined)[] {
  const canon = boxBody(boxBody(bytes, 'moov'), 'uuid');
  return ['CMT1', 'CMT2'].map((name) => named(boxes(canon, 16), name)?.body);
}

const FINDERS: Record<string, ((bytes: Buffer) => (Buffer | undefined)[]) | undefined> = {
  jpeg: (bytes) => [inJpeg(bytes)],
  png: (bytes) => [inPng(bytes)],
  webp: (bytes) => [withoutLabel(named(webpChunks(bytes), 'EXIF')?.body)],
  heic: (bytes) => [afterOffset(itemOfType(bytes, 'Exif'))],
  avif: (bytes) => [afterOffset(itemOfType(bytes, 'Exif'))],
  jxl: (bytes) => [afterOffset(named(boxes(bytes), 'Exif')?.body)],
  tiff: (bytes) => [bytes],
  cr3: inCr3,
};

/** As TIFF files. Exif that is damaged counts as missing. */
export function exifIn(bytes: Buffer, format: string): Buffer[] {
  try {
    return FINDERS[format]?.(bytes).flatMap((tiff) => tiff ?? []) ?? [];
  } catch {
    return [];
  }
}
