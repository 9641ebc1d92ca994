// What a picture file says about its pixels, read without decoding them.
import { inflateSync } from 'node:zlib';
import type { Format } from './formats';
import { mainProperties } from './heif';
import { codedProfile, gammaProfile } from './icc';
import { jpegSegments, pngChunks, webpChunks, type PictureSegment } from './parts';
import type { PictureSize } from './size';

const LARGEST_PROFILE = 4_000_000;
const TAGS = { width: 256, height: 257, orientation: 274, profile: 34_675 };
/** Exif's orientations by quarter turns anticlockwise; then the same, mirrored from left to right afterwards. */
const TURNED = [1, 8, 3, 6];
const MIRRORED = [2, 7, 4, 5];

export interface Notes {
  size?: PictureSize;
  /** As Exif counts, though it may be any number. */
  orientation?: number;
  /** An ICC profile. */
  profile?: Buffer;
}

const begins = (body: Buffer, text: string): boolean => body.toString('latin1', 0, text.length) === text;

/** A damaged note must not cost the picture, or the other notes. */
function attempt(read: () => void): void {
  try {
    read();
  } catch {
    // The decoder says so if the pixels are damaged too.
  }
}

/** The first directory of a TIFF file, which is also what Exif is. */
function readTiff(tiff: Buffer, notes: Notes): void {
  const little = begins(tiff, 'II');
  const number = (at: number, width: number): number =>
    little ? tiff.readUIntLE(at, width) : tiff.readUIntBE(at, width);
  const directory = number(4, 4);
  const size = { width: 0, height: 0 };
  notes.size = size;

  for (let entry = 0; entry < number(directory, 2); entry++) {
    const at = directory + 2 + 12 * entry;
    const tag = number(at, 2);
    const short = number(at + 2, 2) === 3;
    const value = number(at + 8, short ? 2 : 4);

    if (tag === TAGS.width) size.width = value;
    if (tag === TAGS.height) size.height = value;
    if (tag === TAGS.orientation) notes.orientation = value;
    if (tag === TAGS.profile) notes.profile = tiff.subarray(value, value + number(at + 4, 4));
  }
}

function readExif(body: Buffer, notes: Notes): void {
  const exif: Notes = {};
  attempt(() => readTiff(begins(body, 'Exif\0') ? body.subarray(6) : body, exif));
  notes.orientation ??= exif.orientation;
}

function readJpeg(bytes: Buffer, notes: Notes): void {
  const pieces: Buffer[] = [];
  for (const { name, body } of jpegSegments(bytes)) {
    // XMP has the same marker as Exif, and may come first.
    if (name === 'e1' && begins(body, 'Exif\0')) readExif(body, notes);
    if (name === 'e2' && begins(body, 'ICC_PROFILE\0')) pieces[body.readUInt8(12)] = body.subarray(14);
    if (/^c[^48c]$/.test(name)) notes.size = { width: body.readUInt16BE(3), height: body.readUInt16BE(1) };
  }
  if (pieces.length) notes.profile = Buffer.concat(pieces.filter(Boolean));
}

function readPng(bytes: Buffer, notes: Notes): void {
  notes.size = { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
  const chunks = new Map<string, Buffer>();
  for (const { name, body } of pngChunks(bytes)) chunks.set(name, body);

  const { eXIf, iCCP, cICP, sRGB, gAMA, cHRM } = Object.fromEntries(chunks);
  if (eXIf) readExif(eXIf, notes);

  const fractions = (body: Buffer): number[] =>
    Array.from({ length: body.length / 4 }, (_, at) => body.readUInt32BE(4 * at) / 100_000);
  if (iCCP)
    notes.profile = inflateSync(iCCP.subarray(iCCP.indexOf(0) + 2), { maxOutputLength: LARGEST_PROFILE });
  else if (cICP) notes.profile = codedProfile(cICP.readUInt8(0), cICP.readUInt8(1));
  else if (gAMA && !sRGB)
    notes.profile = gammaProfile(100_000 / gAMA.readUInt32BE(0), cHRM && fractions(cHRM));
}

function readWebp(bytes: Buffer, notes: Notes): void {
  for (const { name, body } of webpChunks(bytes)) {
    if (name === 'VP8X') notes.size = { width: body.readUIntLE(4, 3) + 1, height: body.readUIntLE(7, 3) + 1 };
    if (name === 'EXIF') readExif(body, notes);
    if (name === 'ICCP') notes.profile = body;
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

function readHeif(bytes: Buffer, notes: Notes): void {
  const properties = mainProperties(bytes);
  const extent = properties.find(({ name }) => name === 'ispe')?.body;
  notes.size = extent && { width: extent.readUInt32BE(4), height: extent.readUInt32BE(8) };
  notes.orientation = orientationOf(properties);

  const colours = properties.filter(({ name }) => name === 'colr').map(({ body }) => body);
  const profile = colours.find((body) => begins(body, 'prof') || begins(body, 'rICC'));
  const coded = colours.find((body) => begins(body, 'nclx'));
  notes.profile =
    profile?.subarray(4) ?? (coded && codedProfile(coded.readUInt16BE(4), coded.readUInt16BE(6)));
}

function readGif(bytes: Buffer, notes: Notes): void {
  notes.size = { width: bytes.readUInt16LE(6), height: bytes.readUInt16LE(8) };

  // ICC.1, annex B: an application extension, in blocks that each begin with their length.
  const mark = '!\xff\x0bICCRGBG1012';
  const start = bytes.indexOf(mark, 0, 'latin1');
  if (start < 0) return;

  const blocks: Buffer[] = [];
  for (let at = start + mark.length; bytes.readUInt8(at); at += bytes.readUInt8(at) + 1)
    blocks.push(bytes.subarray(at + 1, at + 1 + bytes.readUInt8(at)));
  notes.profile = Buffer.concat(blocks);
}

function readBmp(bytes: Buffer, notes: Notes): void {
  const heading = bytes.subarray(14);
  if (heading.readUInt32LE(0) < 40) return;
  notes.size = { width: heading.readInt32LE(4), height: Math.abs(heading.readInt32LE(8)) };

  const embedded = heading.readUInt32LE(0) >= 124 && begins(heading.subarray(56), 'DEBM');
  if (embedded)
    notes.profile = heading.subarray(heading.readUInt32LE(112)).subarray(0, heading.readUInt32LE(116));
}

const READERS: Partial<Record<Format, (bytes: Buffer, notes: Notes) => void>> = {
  jpeg: readJpeg,
  png: readPng,
  webp: readWebp,
  tiff: readTiff,
  heic: readHeif,
  avif: readHeif,
  gif: readGif,
  bmp: readBmp,
};

export function readNotes(bytes: Buffer, format: Format): Notes {
  const notes: Notes = {};
  attempt(() => READERS[format]?.(bytes, notes));
  return notes;
}
