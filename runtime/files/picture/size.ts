import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';

export type PictureFormat = 'jpeg' | 'png' | 'webp' | 'avif';

export interface Conversion {
  format: PictureFormat;
  quality: number;
  maxWidth?: number;
  maxHeight?: number;
}

export interface PictureSize {
  width: number;
  height: number;
}

const MOST_MEGAPIXELS = 180;
const LONGEST_SIDE = { jpeg: 65_500, webp: 16_383, avif: 32_768, png: Infinity };

export function refuseHuge({ width, height }: PictureSize): void {
  if (width * height > MOST_MEGAPIXELS * 1e6)
    throw new Refusal(
      t('the picture has {width} × {height} pixels, past the limit of {limit} million', {
        width,
        height,
        limit: MOST_MEGAPIXELS,
      }),
    );
}

/** The size of the copy, which is never larger. */
export function fitted(
  { width, height }: PictureSize,
  { format, maxWidth, maxHeight }: Conversion,
): PictureSize {
  const scale = Math.min(1, (maxWidth ?? width) / width, (maxHeight ?? height) / height);
  const size = {
    width: Math.max(1, Math.round(width * scale)),
    height: Math.max(1, Math.round(height * scale)),
  };

  const longest = LONGEST_SIDE[format];
  if (Math.max(size.width, size.height) > longest) {
    const option = size.width > longest ? 'maxWidth' : 'maxHeight';
    throw new Refusal(
      t('{format} holds at most {longest, number} pixels a side; set {option}', { format, longest, option }),
    );
  }
  return size;
}
