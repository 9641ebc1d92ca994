import { nativeImage, type NativeImage } from 'electron';
import { isMac } from '../os/platform';

/** Rounded boxes on a grid of 18, each `[x, y, width, height, radius, grey, alpha]`, painted in order. */
type Box = [number, number, number, number, number, number, number];

const GRID = 18;

/** Its edge is softened by each pixel's distance from it. */
function paint(pixels: Buffer, size: number, [x, y, width, height, radius, grey, alpha]: Box): void {
  const scale = size / GRID;
  const colour = [grey * alpha, grey * alpha, grey * alpha, 255 * alpha];

  for (let pixel = 0; pixel < size * size; pixel++) {
    const dx = Math.abs(((pixel % size) + 0.5) / scale - x - width / 2) - width / 2 + radius;
    const dy = Math.abs((Math.floor(pixel / size) + 0.5) / scale - y - height / 2) - height / 2 + radius;
    const outside = Math.hypot(Math.max(dx, 0), Math.max(dy, 0)) - radius;
    const cover = Math.min(1, 0.5 - outside * scale);

    for (let channel = 0; cover > 0 && channel < 4; channel++) {
      const at = 4 * pixel + channel;
      pixels[at] = Math.round((pixels[at] ?? 0) * (1 - cover) + (colour[channel] ?? 0) * cover);
    }
  }
}

/** Drawn here because Electron reads no SVG, and two small glyphs need no picture files. */
function draw(boxes: Box[], size: number, scaleFactor = 1): NativeImage {
  const pixels = Buffer.alloc(size * size * 4);
  for (const box of boxes) paint(pixels, size, box);
  return nativeImage.createFromBitmap(pixels, { width: size, height: size, scaleFactor });
}

/** A screen with a notch. macOS tints it; elsewhere it has a dark face, to show on any panel. */
export function trayIcon(): NativeImage {
  const mac = isMac();
  const icon = draw(
    [
      [1, 3, 16, 12, 3, 255, 1],
      [2.4, 4.4, 13.2, 9.2, 1.8, 30, mac ? 0 : 1],
      [6, 3, 6, 4.4, 1.5, 255, 1],
    ],
    36,
    2,
  );
  icon.setTemplateImage(mac);
  return icon;
}

/** A sheet of paper, or two. */
export const dragIcon = (several: boolean): NativeImage =>
  draw(
    [
      ...(several
        ? ([
            [5, 0.5, 11, 14, 2, 120, 1],
            [5.4, 0.9, 10.2, 13.2, 1.7, 225, 1],
          ] satisfies Box[])
        : []),
      [2.5, 3, 11, 14, 2, 120, 1],
      [2.9, 3.4, 10.2, 13.2, 1.7, 255, 1],
      ...[7, 9.5, 12].map((y): Box => [5, y, 6, 0.9, 0.45, 170, 1]),
    ],
    44,
  );
