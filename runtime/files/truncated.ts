// Tells from a file's format that its end is missing. Such a file is still being written, or its writer gave up.
import { withReader, type ByteReader, type ByteSource } from './contents/source';

const START = 1024;
const CHUNK = 256 * 1024;
/** A ZIP's closing record may be followed by a comment of up to 65,535 bytes. */
const TAIL = 66_000;
/** A file with more segments or boxes than this is given the benefit of the doubt. */
const MOST_PARTS = 20_000;

const tailOf = (file: ByteReader): Promise<Buffer> => file.read(Math.max(0, file.size - TAIL), TAIL);

/** It searches backwards, so a whole file costs one read unless a camera has appended a video to it. */
async function hasMarker(file: ByteReader, hex: string, from: number): Promise<boolean> {
  const marker = Buffer.from(hex, 'hex');
  for (let end = file.size; end > from; end -= CHUNK) {
    const start = Math.max(from, end - CHUNK);
    if ((await file.read(start, end - start + marker.length)).includes(marker)) return true;
  }
  return false;
}

async function isWholePdf(file: ByteReader, start: string): Promise<boolean> {
  // A PDF that is made for the web has an early end marker, and states its length.
  const stated = /\/Linearized\b[^>]*?\/L\s+(\d+)/.exec(start)?.[1];
  if (Number(stated) > file.size) return false;

  const tail = (await tailOf(file)).toString('latin1');
  const end = tail.lastIndexOf('%%EOF');
  // An object after the last marker belongs to a later revision, which has no marker yet.
  return end >= 0 && !/\d \d+ obj\b/.test(tail.slice(end));
}

async function isWholeZip(file: ByteReader): Promise<boolean> {
  const tail = await tailOf(file);
  const record = Buffer.from('PK\x05\x06', 'latin1');
  const RECORD_LENGTH = 22;

  for (let at = tail.indexOf(record); at >= 0; at = tail.indexOf(record, at + 1)) {
    if (at + RECORD_LENGTH > tail.length) break;

    // An archive that is stored within this one has such a record too, but its offsets do not lead there.
    const directoryEnd = tail.readUInt32LE(at + 16) + tail.readUInt32LE(at + 12);
    const endsFile = at + RECORD_LENGTH + tail.readUInt16LE(at + 20) === tail.length;
    if (endsFile || directoryEnd === file.size - tail.length + at) return true;
  }
  return false;
}

/** The segments before the picture are stepped over, because the thumbnail among them has an end marker of its own. */
async function isWholeJpeg(file: ByteReader): Promise<boolean> {
  const START_OF_SCAN = 0xda;
  for (let at = 2, count = 0; count < MOST_PARTS; count++) {
    const header = await file.read(at, 4);
    if (header.length < 4) return false;
    if (header[0] !== 0xff || header[1] === START_OF_SCAN) return hasMarker(file, 'ffd9', at);
    at += header[1] === 0xff ? 1 : 2 + header.readUInt16BE(2);
  }
  return true;
}

const isWholePng = (file: ByteReader): Promise<boolean> => hasMarker(file, '49454e44ae426082', 0);

const isWholeGif = async (file: ByteReader): Promise<boolean> =>
  (await tailOf(file)).includes(Buffer.from('\0;', 'latin1'), -32);

/** WebP, WAV and AVI. A writer that streams puts a huge length here, since it does not know the real one. */
async function isWholeRiff(file: ByteReader): Promise<boolean> {
  const header = await file.read(0, 8);
  if (header.length < 8) return false;

  const length = header.readUInt32LE(4);
  // The last byte may be padding, which some writers leave out.
  return length >= 0x7fff0000 || length + 7 <= file.size;
}

/** MP4, MOV, M4A, HEIC and AVIF are a row of boxes. A recorder writes the one with the index last. */
async function isWholeMp4(file: ByteReader): Promise<boolean> {
  const types = new Set<string>();
  for (let at = 0, count = 0; at < file.size; count++) {
    if (count > MOST_PARTS) return true;

    const header = await file.read(at, 16);
    const type = header.toString('latin1', 4, 8);
    // Some phones append data of their own, which is no box.
    if (!/^[a-z][a-z\d ]{3}$/.test(type)) break;

    const short = header.readUInt32BE(0);
    const isLong = short === 1 && header.length === 16;
    const length = isLong ? Number(header.readBigUInt64BE(8)) : short || file.size - at;
    if (length < 8 || at + length > file.size) return false;
    types.add(type);
    at += length;
  }
  return types.has('meta') || (types.has('moov') && types.has('mdat'));
}

/** Each by how it starts, read as Latin-1. */
const FORMATS: [starts: (start: string) => boolean, isWhole: typeof isWholePdf][] = [
  [(start) => start.startsWith('%PDF-'), isWholePdf],
  [(start) => start.startsWith('PK\x03\x04'), isWholeZip],
  [(start) => start.startsWith('\xff\xd8\xff'), isWholeJpeg],
  [(start) => start.startsWith('\x89PNG'), isWholePng],
  [(start) => /^GIF8[79]a/.test(start) && start.includes('\0'), isWholeGif],
  [(start) => /^RIFF.{4}(WEBP|WAVE|AVI )/s.test(start), isWholeRiff],
  [(start) => start.startsWith('\0\0') && start.startsWith('ftyp', 4), isWholeMp4],
];

async function lacksEnd(file: ByteReader): Promise<boolean> {
  const start = (await file.read(0, START)).toString('latin1');
  const [, isWhole] = FORMATS.find(([starts]) => starts(start)) ?? [];
  return isWhole ? !(await isWhole(file, start)) : false;
}

/** It goes by the content, not the name. False for any other format, and for what is no ordinary file. */
export const isTruncated = (source: ByteSource): Promise<boolean> => withReader(source, lacksEnd);
