// The codecs are linked statically; sharp's clash with Electron's GLib on Linux.
import { JsColorType, Transformer } from '@napi-rs/image';
import type { PictureSize } from './size';

/** Four bytes each: red, green, blue and alpha. */
export interface Pixels extends PictureSize {
  data: Uint8Array;
}

const LAYOUTS: Record<JsColorType, { channels: number; bytes: number }> = {
  [JsColorType.L8]: { channels: 1, bytes: 1 },
  [JsColorType.La8]: { channels: 2, bytes: 1 },
  [JsColorType.Rgb8]: { channels: 3, bytes: 1 },
  [JsColorType.Rgba8]: { channels: 4, bytes: 1 },
  [JsColorType.L16]: { channels: 1, bytes: 2 },
  [JsColorType.La16]: { channels: 2, bytes: 2 },
  [JsColorType.Rgb16]: { channels: 3, bytes: 2 },
  [JsColorType.Rgba16]: { channels: 4, bytes: 2 },
  [JsColorType.Rgb32F]: { channels: 3, bytes: 4 },
  [JsColorType.Rgba32F]: { channels: 4, bytes: 4 },
};

export const hasAlpha = (type: JsColorType): boolean => LAYOUTS[type].channels % 2 === 0;
export const isFloat = (type: JsColorType): boolean => LAYOUTS[type].bytes === 4;

export const fromPixels = ({ data, width, height }: Pixels): Transformer =>
  Transformer.fromRgbaPixels(data, width, height);

export function pixelsOf(picture: Transformer): Pixels {
  const { width, height, colorType } = picture.metadataSync();
  const raw = picture.rawPixelsSync();
  if (colorType === JsColorType.Rgba8) return { width, height, data: raw };

  const { channels, bytes } = LAYOUTS[colorType];
  const sample = (at: number): number => {
    if (bytes === 1) return raw.readUInt8(at);
    return bytes === 2 ? raw.readUInt16LE(2 * at) / 257 : 255 * raw.readFloatLE(4 * at);
  };

  const data = new Uint8ClampedArray(4 * width * height);
  const step = channels > 2 ? 1 : 0;
  const alpha = hasAlpha(colorType);
  for (let from = 0, to = 0; to < data.length; from += channels, to += 4) {
    for (let colour = 0; colour < 3; colour++) data[to + colour] = sample(from + colour * step);
    data[to + 3] = alpha ? sample(from + channels - 1) : 255;
  }
  return { width, height, data: new Uint8Array(data.buffer) };
}

/** Changes the pixels themselves, to how they look on white paper. */
export function layOnWhite({ data }: Pixels): void {
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3] ?? 255;
    if (alpha === 255) continue;

    for (let colour = at; colour < at + 3; colour++)
      data[colour] = Math.round(255 - ((255 - (data[colour] ?? 0)) * alpha) / 255);
    data[at + 3] = 255;
  }
}
