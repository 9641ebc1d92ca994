// Films the top of a screen as a GIF.
import { writeFileSync } from 'node:fs';
import gifenc from 'gifenc';

const { applyPalette, GIFEncoder, quantize } = gifenc;
const FRAME_MS = 50;
const UNCHANGED = 255;
/** The table of colours comes from one frame in so many. */
const SAMPLED = 3;

/** The X server keeps blue first, and no alpha. */
function toRgba(pixels) {
  const rgba = new Uint8Array(pixels);
  for (let at = 0; at < rgba.length; at += 4) {
    rgba[at] = pixels[at + 2];
    rgba[at + 2] = pixels[at];
    rgba[at + 3] = 255;
  }
  return rgba;
}

/** Each frame holds only the pixels that differ from the last, which keeps the file small. */
function encode(frames, { width, height }) {
  const sample = Buffer.concat(frames.filter((_, at) => at % SAMPLED === 0).map(({ pixels }) => pixels));
  const colors = quantize(toRgba(sample), UNCHANGED);
  const palette = Array.from({ length: UNCHANGED + 1 }, (_, at) => colors[at] ?? [0, 0, 0]);
  const gif = GIFEncoder();
  let shown;

  for (const { pixels, lasts } of frames) {
    const indexes = applyPalette(toRgba(pixels), colors);
    const changes = indexes.map((index, at) => (index === shown?.[at] ? UNCHANGED : index));
    const over = shown ? { transparent: true, transparentIndex: UNCHANGED } : { palette };
    gif.writeFrame(changes, width, height, { ...over, delay: Math.max(20, lasts), dispose: 1 });
    shown = indexes;
  }
  gif.finish();
  return gif.bytes();
}

/** Starts filming. Gives how to stop and save. */
export function film(screen, size) {
  const taken = [];
  const timer = setInterval(() => {
    const pixels = screen.top(size.height);
    if (!taken.at(-1)?.pixels.equals(pixels)) taken.push({ pixels, at: performance.now() });
  }, FRAME_MS).unref();

  return (output) => {
    clearInterval(timer);
    const end = performance.now();
    const frames = taken.map(({ pixels, at }, index) => ({
      pixels,
      lasts: (taken[index + 1]?.at ?? end) - at,
    }));
    writeFileSync(output, encode(frames, size));
  };
}
