import type { Rect } from '../../native/types';
import { roundness, USUAL_RADIUS } from '../base/look';
import { t } from '../base/messages';

export interface Size {
  width: number;
  height: number;
}

export interface Display {
  id: number;
  label: string;
  primary: boolean;
  bounds: Rect;
  workArea: Rect;
  notch?: Size;
  /** The desktop gives the notch a plain rectangle, and may draw its own bar over that. */
  boxed?: boolean;
}

export interface Layout {
  presentation: 'fused' | 'floating';
  /** The window, which is as large as the shape can get. */
  frame: Rect;
  /** From the window's top to the shape's. */
  top: number;
  /** The strip above a floating shape also takes the pointer, where no bar of the system's is there. */
  reachesEdge: boolean;
  /** A fused shape curves outward at the top, unless the clear strips below the curves would swallow clicks. */
  flares: boolean;
  /** Nothing is drawn behind this. Zero without a notch. */
  notch: Size;
  pillHeight: number;
  width: number;
  maxHeight: number;
  /** The palette's corner radius. */
  cornerRadius: number;
}

const GAP = 8;
const WIDEST_FLARE = 19;
const PILL_HEIGHT = 32;
const TALLEST = 680;

const leftToRight = (displays: Display[]): Display[] =>
  displays.toSorted((a, b) => a.bounds.x - b.bounds.x || a.bounds.y - b.bounds.y);

/** A display is chosen by its name if that is unique, or else by its number. Its id changes when it is plugged in again. */
export function displayChoices(displays: Display[]): { value: string; label: string }[] {
  return leftToRight(displays).map(({ label }, at) => {
    const distinct = label && displays.filter((other) => other.label === label).length === 1;
    return distinct
      ? { value: label, label }
      : { value: String(at + 1), label: t('Display {number}', { number: at + 1 }) };
  });
}

/** A display that is unplugged gives way to the automatic choice, and is taken again when it returns. */
export function chooseDisplay(displays: Display[], wanted: string): Display | undefined {
  const word = wanted.trim().toLowerCase();
  const primary = displays.find((display) => display.primary) ?? displays[0];
  if (word === 'primary' || word === 'main') return primary;
  const named = /^\d+$/.test(word)
    ? leftToRight(displays)[Number(word) - 1]
    : displays.find(({ label }) => label && label.toLowerCase() === word);
  return named ?? displays.find(({ notch }) => notch) ?? primary;
}

export function layOut(
  { bounds, workArea, notch, boxed }: Display,
  wanted: 'auto' | Layout['presentation'],
  openWidth: number,
  cornerRadius = USUAL_RADIUS,
): Layout {
  const fused = wanted === 'fused' || (wanted === 'auto' && Boolean(notch));
  const margin = WIDEST_FLARE + 5;
  // Even, so that the centred shape has crisp edges.
  const even = (value: number): number => 2 * Math.floor(value / 2);
  const width = even(
    Math.min(Math.max(openWidth, fused && notch ? notch.width + 240 : 0), bounds.width - 2 * margin),
  );
  const y = fused && !boxed ? bounds.y : Math.max(workArea.y, bounds.y + (notch?.height ?? 0));
  const top = fused ? 0 : GAP;
  const maxHeight = Math.min(TALLEST, bounds.y + bounds.height - y - top - GAP);
  const frameWidth = width + 2 * margin;
  const bar = workArea.y - bounds.y;
  return {
    presentation: fused ? 'fused' : 'floating',
    frame: {
      x: Math.round(bounds.x + (bounds.width - frameWidth) / 2),
      y,
      width: frameWidth,
      height: top + maxHeight + 2,
    },
    top,
    reachesEdge: !fused && y === bounds.y,
    flares: fused && !boxed,
    notch: (fused && notch) || { width: 0, height: 0 },
    pillHeight: fused ? (notch?.height ?? (bar >= 24 && bar <= 40 ? bar : PILL_HEIGHT)) : PILL_HEIGHT,
    width,
    maxHeight,
    cornerRadius,
  };
}

/** `flare` curves outward at the top of a fused shape; a floating one has `radius` all round. */
export function cornersOf(
  { presentation, pillHeight, flares, cornerRadius }: Layout,
  { height }: Size,
): { flare: number; radius: number } {
  if (presentation === 'floating') return { flare: 0, radius: Math.min(cornerRadius, height / 2) };

  const large = height > pillHeight;
  const rounded = (usual: number): number => Math.round(usual * roundness(cornerRadius));
  const flare = flares ? rounded(large ? WIDEST_FLARE : 6) : 0;
  // On a card, a larger corner would run into the curve above it.
  const most = Math.max(USUAL_RADIUS, height - flare);
  return { flare, radius: large ? Math.min(cornerRadius, most) : rounded(14) };
}

/** The visible shape, in the window's coordinates. */
export function shapeBox(layout: Layout, size: Size): Rect {
  const width = Math.min(layout.frame.width, Math.ceil(size.width) + 2 * cornersOf(layout, size).flare);
  return {
    x: Math.floor((layout.frame.width - width) / 2),
    y: layout.top,
    width,
    height: Math.min(Math.ceil(size.height), layout.maxHeight),
  };
}

/** `round` takes each row's distance from the side of the box to whole pixels. */
function rowsOf(layout: Layout, size: Size, round: (inset: number) => number): Rect[] {
  const { flare, radius } = cornersOf(layout, size);
  const box = shapeBox(layout, size);
  const cornerInset = (curve: number, depth: number): number =>
    depth >= curve ? 0 : curve - Math.sqrt(curve ** 2 - (curve - depth) ** 2);

  const rows: Rect[] = [];
  for (let y = 0; y < box.height; y++) {
    const above =
      layout.presentation === 'fused' ? flare - cornerInset(flare, y) : cornerInset(radius, y + 1);
    const inset = round(above + cornerInset(radius, box.height - y));
    const last = rows.at(-1);
    if (last?.x === box.x + inset) last.height++;
    else rows.push({ x: box.x + inset, y: box.y + y, width: box.width - 2 * inset, height: 1 });
  }
  return rows;
}

/** The shape as rows of pixels. Only these take the pointer; everything else passes to the window beneath. */
export function shapeRows(layout: Layout, size: Size): Rect[] {
  const height = layout.top + Math.floor(cornersOf(layout, size).radius);
  const strip = layout.reachesEdge ? [{ ...shapeBox(layout, size), y: 0, height }] : [];

  // Rounded outward, so that the smoothed edge is not clipped.
  return [...strip, ...rowsOf(layout, size, Math.floor)];
}

/** The rows that the surface covers. Rounded inward, so that nothing drawn beneath shows round its edge. */
export const coveredRows = (layout: Layout, size: Size): Rect[] => rowsOf(layout, size, Math.ceil);

export const contains = ({ x, y, width, height }: Rect, point: { x: number; y: number }): boolean =>
  point.x >= x && point.x < x + width && point.y >= y && point.y < y + height;

/** Rounded outward, so that nothing of it is lost. */
export function scaled({ x, y, width, height }: Rect, scale: number): Rect {
  const left = Math.floor(x * scale);
  const top = Math.floor(y * scale);

  return {
    x: left,
    y: top,
    width: Math.ceil((x + width) * scale) - left,
    height: Math.ceil((y + height) * scale) - top,
  };
}

/** Whether a full-screen window is on this display. X11 gives its area in device pixels. */
export const fills = (area: Rect, { bounds }: Pick<Display, 'bounds'>, scale = 1): boolean =>
  contains(bounds, { x: (area.x + area.width / 2) / scale, y: (area.y + area.height / 2) / scale });
