// When a MOV or MP4 video was filmed (QuickTime File Format; ISO/IEC 14496-12).
import { withReader, type ByteReader, type ByteSource } from '../contents/source';
import { wallClock } from './facts';
import { boxBody, boxes } from './parts';

const SECONDS_FROM_1904_TO_1970 = 2_082_844_800;
const DAY_SECONDS = 86_400;
const MOST_BOXES = 10_000;
const MOST_TAG_BYTES = 1_000_000;

interface Extent {
  start: number;
  end: number;
}

/** Old QuickTime files have no "ftyp". */
export const isVideo = (start: Buffer): boolean =>
  /^(ftyp|moov|mdat|wide|free|skip)$/.test(start.toString('latin1', 4, 8));

/** Where the body of a box lies. Only headers are read, since the tags may follow gigabytes of film. */
async function locate(
  read: ByteReader['read'],
  { start, end }: Extent,
  name: string,
): Promise<Extent | undefined> {
  for (let at = start, left = MOST_BOXES; at < end && left > 0; left--) {
    const header = await read(at, 16);
    if (header.length < 16) return undefined;

    const short = header.readUInt32BE(0);
    const skipped = short === 1 ? 16 : 8;
    const length = short === 1 ? Number(header.readBigUInt64BE(8)) : short || end - at;
    if (length < skipped) return undefined;
    if (header.toString('latin1', 4, 8) === name) return { start: at + skipped, end: at + length };
    at += length;
  }
  return undefined;
}

/** The texts in a "meta" box, by Apple's long keys or by their four letters. */
function tagsIn(meta: Buffer): Map<string, string> {
  // In MP4 it begins with a version and flags, and in QuickTime it does not.
  const parts = meta.toString('latin1', 4, 8) === 'hdlr' ? meta : meta.subarray(4);
  const keys = [...boxes(boxBody(parts, 'keys'), 8)].map(({ body }) => body.toString('latin1'));
  return new Map(
    [...boxes(boxBody(parts, 'ilst'))].map(({ name, body }) => [
      keys[Buffer.from(name, 'latin1').readUInt32BE(0) - 1] ?? name,
      boxBody(body, 'data').toString('latin1', 8),
    ]),
  );
}

/** A bare year or day is when a film was released. "Z" is universal time, and not the camera's clock. */
function writtenTime(text = ''): string | undefined {
  const time = /\d[T ]\d\d:/.test(text) ? wallClock(text) : undefined;
  return time && /Z\0*$/.test(text) ? `${time}Z` : time;
}

/** A clock that was never set gives the start of 1904 or of 1970. */
function headerTime(header: Buffer): string | undefined {
  if (header.length < 12) return undefined;

  const since1904 = header[0] === 1 ? Number(header.readBigUInt64BE(4)) : header.readUInt32BE(4);
  // Some programs count from 1970 here, and no video file is older than that.
  const seconds = since1904 - (since1904 >= SECONDS_FROM_1904_TO_1970 ? SECONDS_FROM_1904_TO_1970 : 0);
  const date = new Date(1000 * seconds);
  return seconds > DAY_SECONDS && date.getUTCFullYear() < 2200 ? date.toISOString() : undefined;
}

async function dateIn({ read, size }: ByteReader): Promise<string | undefined> {
  const movie = await locate(read, { start: 0, end: size }, 'moov');
  if (!movie) return undefined;

  const part = async (name: string): Promise<Buffer> => {
    const found = await locate(read, { start: movie.start, end: Math.min(size, movie.end) }, name);
    return found ? read(found.start, Math.min(found.end - found.start, MOST_TAG_BYTES)) : Buffer.alloc(0);
  };
  const userData = await part('udta');
  const tags = new Map([...tagsIn(boxBody(userData, 'meta')), ...tagsIn(await part('meta'))]);

  // An export sets the header's time anew, and keeps the tags.
  const written = [
    tags.get('com.apple.quicktime.creationdate'),
    boxBody(userData, '©day').toString('latin1', 4),
    tags.get('©day'),
  ];
  return written.map(writtenTime).find(Boolean) ?? headerTime(await part('mvhd'));
}

/** On the camera's clock and with no zone where the video tells that, and otherwise in universal time. */
export const videoDate = (source: ByteSource): Promise<string | undefined> => withReader(source, dateIn);
