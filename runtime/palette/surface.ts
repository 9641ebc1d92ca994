import {
  between,
  BLACK,
  luminance,
  paintOver,
  parseColor,
  WHITE,
  withAlpha,
  type Color,
} from '../base/color';
import type { Slots } from '../base/types';

const TRANSLUCENT_ALPHA = 0.86;
const STEPS = 256;
/** Only one in this many of the steps between two stops is measured. */
const STRIDE = 16;

/** Whether some text can be read, given the colours that the surface comes to. */
export type ReadabilityTest = (surface: Color[]) => boolean;

export interface Surface {
  /** Opaque, from top to bottom. A plain surface has one. */
  stops: Color[];
  alpha: number;
}

/** A gradient has one opacity throughout: the highest that any of its colours asks for. */
export function readSurface(written: Slots['surface'], fallback: Color): Surface {
  const colors = [written ?? []].flat().flatMap((text) => parseColor(text) ?? []);
  const alphas = colors.map(({ alpha }) => alpha).filter((alpha) => alpha < 1);

  return {
    stops: colors.length ? colors.map((color) => withAlpha(color, 1)) : [fallback],
    alpha: alphas.length ? Math.max(...alphas) : 1,
  };
}

/** Colours along a gradient. Its darkest may lie between two stops, as from red to green. */
export function shadesOf(stops: Color[]): Color[] {
  const inner = stops.slice(1).flatMap((to, at) => {
    const from = stops[at] ?? to;
    const steps = Array.from({ length: STEPS }, (_, step) => between(from, to, step / STEPS));
    const lights = steps.map(luminance);
    const extremes = [Math.min(...lights), Math.max(...lights)].map((light) => lights.indexOf(light));

    return steps.filter((_, step) => step && (step % STRIDE === 0 || extremes.includes(step)));
  });
  return [...stops, ...inner];
}

/** What may lie beneath a label. A translucent surface is judged over both a black and a white desktop. */
export function groundsOf(shades: Color[], alpha: number): Color[] {
  if (alpha === 1) return shades;
  return shades.flatMap((shade) =>
    [BLACK, WHITE].map((desktop) => paintOver(withAlpha(shade, alpha), desktop)),
  );
}

/** The lowest opacity at which every text that can be read on the solid surface can still be read. */
export function lowestReadableAlpha(shades: Color[], ownAlpha: number, tests: ReadabilityTest[]): number {
  const needed = tests.filter((isReadable) => isReadable(shades));

  for (let alpha = ownAlpha < 1 ? ownAlpha : TRANSLUCENT_ALPHA; alpha < 1; alpha += 0.01) {
    const grounds = groundsOf(shades, alpha);
    if (needed.every((isReadable) => isReadable(grounds))) return alpha;
  }
  return 1;
}
