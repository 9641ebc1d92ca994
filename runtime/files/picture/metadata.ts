// What a picture file says about its pixels, read without decoding them.
import { inflateSync } from 'node:zlib';
import type { Format } from './formats';
import { mainProperties } from './heif';
import { codedProfile, gammaProfile } from './icc';
import { jpegSegments, pngChunks, webpChunks, type PictureSegment } from './parts';
import type { PictureSize } from './size';
import { firstDirectory, TAGS } from './tiff';

const LARGEST_PROFILE = 4_000_000;
/** Exif's orientations by quarter turns anticlockwise; then the same, mirrored from left to right afterwards. */
const TURNED = [1, 8, 3, 6];
const MIRRORED = [2, 7, 4, 5];

export interface PictureMetadata {
  size?: PictureSize;
  /** As Exif counts, though it may be any number. */
  orientation?: number;
  /** An ICC profile. */
  profile?: Buffer;
}

const begins = (body: Buffer, text: string): boolean => body.toString('latin1', 0, text.length) === text;

function readTiff(bytes: Buffer, found: PictureMetadata): void {
  const directory = firstDirectory(bytes);
  const [width = 0, height = 0] = [TAGS.width, TAGS.height].map((tag) => directory.numbers(tag)[0]);
  found.size = { width, height };
  found.orientation = directory.numbers(TAGS.orientation)[0];
  found.profile = directory.bytes(TAGS.profile);
}

function readExif(body: Buffer, found: PictureMetadata): void {
  const tiff = begins(body, 'Exif\0') ? body.subarray(6) : body;
  found.orientation ??= firstDirectory(tiff).numbers(TAGS.orientation)[0];
}

function readJpeg(bytes: Buffer, found: PictureMetadata): void {
  const pieces: Buffer[] = [];
  for (const { name, body } of jpegSegments(bytes)) {
    // XMP has the same marker as Exif, and may come first.
    if (name === 'e1' && begins(body, 'Exif\0')) readExif(body, found);
    if (name === 'e2' && begins(body, 'ICC_PROFILE\0')) pieces[body.readUInt8(12)] = body.subarray(14);
    if (/^c[^48c]$/.test(name)) found.size = { width: body.readUInt16BE(3), height: body.readUInt16BE(1) };
  }
  if (pieces.length) found.profile = Buffer.concat(pieces.filter(Boolean));
}

function readPng(bytes: Buffer, found: PictureMetadata): void {
  found.size = { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  const chunks = new Map<string, Buffer>();
  for (const { name, body } of pngChunks(bytes)) chunks.set(name, body);

  const { eXIf, iCCP, cICP, sRGB, gAMA, cHRM } = Object.fromEntries(chunks);
  if (eXIf) readExif(eXIf, found);

  const fractions = (body: Buffer): number[] =>
    Array.from({ length: body.length / 4 }, (_, at) => body.readUInt32BE(4 * at) / 100_000);
  if (iCCP)
    found.profile = inflateSync(iCCP.subarray(iCCP.indexOf(0) + 2), { maxOutputLength: LARGEST_PROFILE });
  else if (cICP) found.profile = codedProfile(cICP.readUInt8(0), cICP.readUInt8(1));
  else if (gAMA && !sRGB)
    found.profile = gammaProfile(100_000 / gAMA.readUInt32BE(0), cHRM && fractions(cHRM));
}

function readWebp(bytes: Buffer, found: PictureMetadata): void {
  for (const { name, body } of webpChunks(bytes)) {
    if (name === 'VP8X') found.size = { width: body.readUIntLE(4, 3) + 1, height: body.readUIntLE(7, 3) + 1 };
    if (name === 'EXIF') readExif(body, found);
    if (name === 'ICCP') found.profile = body;
  }
}

/** These formats turn a picture by properties of their own. Exif only repeats them, and must not apply again. */
function orientationOf(properties: PictureSegment[]): number | undefined {
  let turns = 0;
  let mirrored = false;
  for (const { name, body } of properties) {
    if (name === 'irot') turns += (mirrored ? 3 : 1) * (body.readUInt8(0) & 3);
    if (name !== 'imir') continue;

    // Axis 0 swaps top and bottom, which is the other mirror and half a turn.
    mirrored = !mirrored;
    if (!(body.readUInt8(0) & 1)) turns += 2;
  }
  return (mirrored ? MIRRORED : TURNED)[turns % 4];
}

function readHeif(bytes: Buffer, found: PictureMetadata): void {
  const properties = mainProperties(bytes);
  const extent = properties.find(({ name }) => name === 'ispe')?.body;
  found.size = extent && { width: extent.readUInt32BE(4), height: extent.readUInt32BE(8) };
  found.orientation = orientationOf(properties);

  const colours = properties.filter(({ name }) => name === 'colr').map(({ body }) => body);
  const profile = colours.find((body) => begins(body, 'prof') || begins(body, 'rICC'));
  const coded = colours.find((body) => begins(body, 'nclx'));
  found.profile =
    profile?.subarray(4) ?? (coded && codedProfile(coded.readUInt16BE(4), coded.readUInt16BE(6)));
}

function readGif(bytes: Buffer, found: PictureMetadata): void {
  found.size = { width: bytes.readUInt16LE(6), height: bytes.readUInt16LE(8) };

  // ICC.1, annex B: an application extension, in blocks that each begin with their length.
  const mark = '!\xff\x0bICCRGBG1012';
  const start = bytes.indexOf(mark, 0, 'latin1');
  if (start < 0) return;

  const blocks: Buffer[] = [];
  for (let at = start + mark.length; bytes.readUInt8(at); at += bytes.readUInt8(at) + 1)
    blocks.push(bytes.subarray(at + 1, at + 1 + bytes.readUInt8(at)));
  found.profile = Buffer.concat(blocks);
}

function readBmp(bytes: Buffer, found: PictureMetadata): void {
  const header = bytes.subarray(14);
  if (header.readUInt32LE(0) < 40) return;
  found.size = { width: header.readInt32LE(4), height: Math.abs(header.readInt32LE(8)) };

  const embedded = header.readUInt32LE(0) >= 124 && begins(header.subarray(56), 'DEBM');
  if (embedded)
    found.profile = header.subarray(header.readUInt32LE(112)).subarray(0, header.readUInt32LE(116));
}

const READERS: Partial<Record<Format, (bytes: Buffer, found: PictureMetadata) => void>> = {
  jpeg: readJpeg,
  png: readPng,
  webp: readWebp,
  tiff: readTiff,
  heic: readHeif,
  avif: readHeif,
  gif: readGif,
  bmp: readBmp,
};

export function readMetadata(bytes: Buffer, format: Format): PictureMetadata {
  const found: PictureMetadata = {};
  try {
    READERS[format]?.(bytes, found);
  } catch {
    // What was read before the damage still counts. The decoder says so if the pixels are damaged too.
  }
  return found;
}
