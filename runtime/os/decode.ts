import { isUtf8 } from 'node:buffer';
import {
  decodeAs,
  encodingNamed,
  encodingTitle,
  fromWindows1252,
  isMultiByte,
  localeEncodings,
} from './code-pages';

/** How much of a text is looked at to judge its encoding. */
const SAMPLE = 65_536;
/** A character of UTF-8, or else one stray byte. */
const PIECES = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export interface Decoded {
  text: string;
  /** The encoding that was assumed, where the text was not Unicode and did not say what it was. */
  legacy?: string;
}

export function utf16Order(bytes: Buffer): 'le' | 'be' | undefined {
  if (bytes.length < 2) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'be';
  if (bytes[0] !== 0 && bytes[1] === 0) return 'le';
  return bytes[0] === 0 && bytes[1] !== 0 ? 'be' : undefined;
}

function fromUtf16(bytes: Buffer, order: 'le' | 'be'): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (order === 'be' ? units.swap16() : units).toString('utf16le').toWellFormed();
}

const withoutMark = (text: string): string => text.replace(/^\ufeff+/, '');
const hasUtf8Mark = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 3) === '\xef\xbb\xbf';

/** From just before the first character that is not ASCII. */
function sampleOf(text: string): string {
  const start = Math.max(0, text.search(/[^\0-\x7f]/) - 1);
  return text.slice(start, start + SAMPLE);
}

/** Read in another script's code page, "café" and "Müller" have lone letters of that script among their own. */
function looksWestern(text: string, encoding: string): boolean {
  const sample = sampleOf(text);
  const runs = [...sample.matchAll(/[^\0-\x7f]+/g)].filter(([run]) => /(?!\p{sc=Latin})\p{L}/u.test(run));
  const longest = isMultiByte(encoding) ? 1 : 2;

  const strays = runs.filter(
    ({ 0: run, index }) =>
      run.length <= longest && /[a-z]/.test(sample.charAt(index - 1) + sample.charAt(index + run.length)),
  );
  return 2 * strays.length > runs.length;
}

/** Unassigned bytes come out as U+FFFD, as controls or as private characters, depending on the code page. */
const isClean = (text: string): boolean => !/[\x80-\x9f\ue000-\uf8ff\ufffd]/.test(text);

/** For bytes that are not all UTF-8. */
function guess(bytes: Buffer): Decoded {
  const raw = bytes.toString('latin1');
  const pieces = sampleOf(raw).match(PIECES) ?? [];
  const whole = pieces.filter(({ length }) => length > 1).length;
  const stray = hasUtf8Mark(bytes) ? 0 : pieces.length - whole;

  for (const encoding of localeEncodings()) {
    // Pairs of Chinese or Korean bytes are often UTF-8 by chance, so it takes more of them to tell.
    if (whole >= stray * (isMultiByte(encoding) ? 3 : 1)) continue;

    const text = decodeAs(bytes, encoding);
    if (isClean(text) && !looksWestern(text, encoding)) return { text, legacy: encodingTitle(encoding) };
  }

  // A UTF-8 file with a few bytes pasted in from elsewhere keeps its own letters.
  const fix = (piece: string): string =>
    piece.length > 1 ? Buffer.from(piece, 'latin1').toString() : fromWindows1252(piece);
  const text = whole >= stray ? raw.replace(PIECES, fix) : fromWindows1252(raw);
  return { text: withoutMark(text), legacy: 'Windows-1252' };
}

/**
 * Reads text as editors save it and servers send it. A byte-order mark counts first, then the `charset`
 * that came with it, then UTF-8, then the locale's code page if that fits, and last Windows-1252.
 */
export function decodeText(bytes: Buffer, charset?: string): Decoded {
  const declared = charset && !hasUtf8Mark(bytes) ? encodingNamed(charset) : undefined;
  const order = utf16Order(bytes) ?? (/^utf-16(le|be)$/.exec(declared ?? '')?.[1] as 'le' | 'be' | undefined);
  if (order) return { text: withoutMark(fromUtf16(bytes, order)) };

  const isUnicode = isUtf8(bytes);
  // Servers call UTF-8 "ISO-8859-1" by default, and real Western text is never valid UTF-8 by chance.
  const isMislabelled = declared === 'utf-8' || (declared === 'windows-1252' && isUnicode);
  if (declared && !isMislabelled) return { text: decodeAs(bytes, declared) };

  return isUnicode ? { text: withoutMark(bytes.toString()) } : guess(bytes);
}
