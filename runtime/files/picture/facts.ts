// When a photo was taken and how large it is, without decoding it.
// exifreader 4.54 is not used: it rejects ORF and CR3 photos, gives a NEF the size of its preview, and does not turn an
// AVIF. The facts tests hold each of these, so most of this code would have to stay beside its 156 kB.
import { exifIn } from './exif';
import { formatOf, type Format } from './formats';
import { readMetadata } from './metadata';
import { named, webpChunks } from './parts';
import type { PictureSize } from './size';
import { firstDirectory, TAGS, type Directory } from './tiff';

const XMP_DATES = ['exif:DateTimeOriginal', 'photoshop:DateCreated', 'xmp:CreateDate'];
const DATE = /^\s*(\d{4})[:/.-](\d\d)[:/.-](\d\d)(?:[ T](\d\d)[:.](\d\d)(?:[:.](\d\d))?)?/;

/** What Nook cannot convert, but can read the facts of. Olympus and Panasonic write TIFF under other signatures. */
const UNCONVERTED = {
  tiff: /^(IIR[OS]|MMOR|IIU\0)/,
  cr3: /^.{4}ftypcrx /s,
  raf: /^FUJIFILMCCD-RAW/,
  jxl: /^\0\0\0\fJXL /,
};

export type PhotoFormat = Format | keyof typeof UNCONVERTED;

export interface PictureFacts {
  /** On the camera's clock and with no zone, like "2024-03-07T14:30:00". A video's may be in universal time, with a "Z". */
  taken?: string;
  /** As it is shown: upright. */
  size?: PictureSize;
}

/** Undefined for what is no picture. */
export function photoFormatOf(bytes: Buffer): PhotoFormat | undefined {
  const start = bytes.toString('latin1', 0, 16);
  const [format] = Object.entries(UNCONVERTED).find(([, signature]) => signature.test(start)) ?? [];
  try {
    return (format as PhotoFormat | undefined) ?? formatOf(bytes);
  } catch {
    return undefined;
  }
}

/** A camera whose clock was never set writes zeros or blanks. */
export function wallClock(written = ''): string | undefined {
  const [, year, month, day, hour = '00', minute = '00', second = '00'] = DATE.exec(written) ?? [];
  const text = `${year}-${month}-${day}T${hour === '24' ? '00' : hour}:${minute}:${second}`;
  const isReal = new Date(`${text}Z`).toJSON()?.startsWith(text) && Number(year) >= 1800;
  return isReal ? text : undefined;
}

function xmpDates(bytes: Buffer): (string | undefined)[] {
  const start = bytes.indexOf('<x:xmpmeta');
  const packet = start < 0 ? '' : bytes.toString('latin1', start, start + 200_000).split('</x:xmpmeta>')[0];
  return XMP_DATES.map((name) => new RegExp(`${name}(?:>|=["'])([^<"']{1,40})`).exec(packet ?? '')?.[1]);
}

function takenIn(bytes: Buffer, directories: Directory[]): string | undefined {
  const first = (texts: (string | undefined)[]): string | undefined => texts.map(wallClock).find(Boolean);
  const tagged = (tag: number): string | undefined =>
    first(directories.map((one) => one.bytes(tag)?.toString('latin1', 0, 100)));

  // An editor sets the last to the day of the edit, but a scanner writes no other.
  return tagged(TAGS.original) ?? tagged(TAGS.digitized) ?? first(xmpDates(bytes)) ?? tagged(TAGS.changed);
}

const sizeOf = ([width = 0, height = 0]: (number | undefined)[]): PictureSize | undefined =>
  width > 0 && height > 0 ? { width, height } : undefined;

/** A raw photo's first picture is a small preview. */
function largestIn(directories: Directory[]): PictureSize | undefined {
  const sizes = directories.flatMap((directory) => {
    const pair = (...tags: number[]): PictureSize | undefined =>
      sizeOf(tags.map((tag) => directory.numbers(tag)[0]));
    return pair(TAGS.width, TAGS.height) ?? [];
  });
  return sizes.sort((one, other) => other.width * other.height - one.width * one.height)[0];
}

/** A WebP with no extras has its size only in its pixels' own header. */
function plainWebpSize(bytes: Buffer): PictureSize | undefined {
  const lossy = named(webpChunks(bytes), 'VP8 ')?.body;
  if (lossy && lossy.length >= 10) return sizeOf([6, 8].map((at) => lossy.readUInt16LE(at) & 0x3fff));

  const lossless = named(webpChunks(bytes), 'VP8L')?.body;
  if (!lossless || lossless.length < 5) return undefined;
  return sizeOf([0, 14].map((shift) => ((lossless.readUInt32LE(1) >>> shift) & 0x3fff) + 1));
}

function svgSize(bytes: Buffer): PictureSize | undefined {
  const tag = /<(?:\w+:)?svg\s[^>]*/.exec(bytes.toString('latin1', 0, 65_536))?.[0] ?? '';
  const value = (name: string): string => new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(tag)?.[1] ?? '';
  const pixels = (text: string): number => Math.round(Number(text.replace(/px$/, '')));

  const box = value('viewBox')
    .trim()
    .split(/[\s,]+/);
  return sizeOf([value('width'), value('height')].map(pixels)) ?? sizeOf(box.slice(2).map(pixels));
}

function storedSize(bytes: Buffer, format: PhotoFormat, directories: Directory[]): PictureSize | undefined {
  if (format === 'tiff' || format === 'cr3') return largestIn(directories);
  if (format === 'svg') return svgSize(bytes);

  const { size } = readMetadata(bytes, format as Format);
  return sizeOf([size?.width, size?.height]) ?? (format === 'webp' ? plainWebpSize(bytes) : undefined);
}

export function readFacts(bytes: Buffer, format: PhotoFormat): PictureFacts {
  // Fujifilm's raw file holds a JPEG with the photo's Exif, but not of its size.
  if (format === 'raf') {
    const start = bytes.length < 88 ? 0 : bytes.readUInt32BE(84);
    return { taken: readFacts(bytes.subarray(start), 'jpeg').taken };
  }

  const firsts = exifIn(bytes, format).map(firstDirectory);
  const directories = firsts.flatMap((one) => [one, ...one.within(TAGS.exif), ...one.within(TAGS.pictures)]);
  const size = storedSize(bytes, format, directories);

  // HEIC and AVIF are turned by properties of their own, whatever their Exif says.
  const orientation = ['heic', 'avif'].includes(format)
    ? readMetadata(bytes, 'heic').orientation
    : firsts[0]?.numbers(TAGS.orientation)[0];
  const isSideways = [5, 6, 7, 8].includes(orientation ?? 1);
  return {
    taken: takenIn(bytes, directories),
    size: size && isSideways ? { width: size.height, height: size.width } : size,
  };
}
