import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';

/** Room for the comments that may come before an SVG's first tag. */
export const SNIFFED_BYTES = 65_536;

const SIGNATURES = {
  jpeg: /^\xff\xd8\xff/,
  png: /^\x89PNG/,
  gif: /^GIF8[79]a/,
  webp: /^RIFF.{4}WEBP/s,
  avif: /^.{4}ftyp(.{4}){0,8}?avi[fs]/s,
  heic: /^.{4}ftyp(.{4}){0,8}?(hei[cxms]|hev[cx]|mif1)/s,
  tiff: /^(II\*\0|MM\0\*)/,
  bmp: /^BM/,
  // ICO, PNM, DDS, OpenEXR, Radiance, QOI and farbfeld.
  other: /^(\0\0[^\0]\0[^\0]\0(?!yp)|P[1-7]\s|DDS |v\/1|#\?RADIANCE|qoif|farbfeld)/,
} as const;

export type Format = keyof typeof SIGNATURES | 'svg';

export const isGzip = (bytes: Buffer): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

export function startsAsSvg(bytes: Buffer): boolean {
  // Without its zero bytes, UTF-16 reads like any other text.
  const markup = bytes.toString('latin1', 0, SNIFFED_BYTES).replaceAll('\0', '');
  const tag = /<(?:(html)|(?:\w+:)?svg)[\s>/]/i.exec(markup);
  return Boolean(tag && !tag[1] && /^[\s\x80-\xff]*</.test(markup));
}

/** By the content, since names lie: phones and websites save HEIC and WebP as ".jpg". */
export function formatOf(bytes: Buffer): Format {
  const start = bytes.toString('latin1', 0, SNIFFED_BYTES);
  const [format] = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start)) ?? [];
  if (format) return format as Format;

  if (isGzip(bytes) || startsAsSvg(bytes)) return 'svg';
  throw new Refusal(t('it is not a picture that Nook can read'));
}
