import {
  clampChroma,
  converter,
  modeHsl,
  modeHwb,
  modeLab,
  modeLch,
  modeLrgb,
  modeOklab,
  modeOklch,
  modeP3,
  modeRgb,
  colorsNamed,
  parse,
  useMode,
  type Rgb,
} from 'culori/fn';
import { didYouMean } from './suggest';
import { quoted } from './text';

for (const mode of [modeRgb, modeLrgb, modeHsl, modeHwb, modeLab, modeLch, modeOklab, modeOklch, modeP3])
  useMode(mode);
const toRgb = converter('rgb');
const toOklch = converter('oklch');

/** Always on the 8-bit grid, so that what is measured is what gets painted. */
export interface Color {
  r: number;
  g: number;
  b: number;
  alpha: number;
}

export const BLACK: Color = { r: 0, g: 0, b: 0, alpha: 1 };
export const WHITE: Color = { r: 1, g: 1, b: 1, alpha: 1 };

const byte = (part = 0): number => Math.round(Math.min(1, Math.max(0, part || 0)) * 255);
const snap = ({ r, g, b, alpha = 1 }: Omit<Rgb, 'mode'>): Color => ({
  r: byte(r) / 255,
  g: byte(g) / 255,
  b: byte(b) / 255,
  alpha: byte(alpha) / 255,
});

const ADAPTIVE =
  /\b(var|env|light-dark)\s*\(|currentcolor|^(-apple-system|-webkit-)|^(inherit|initial|unset|revert|canvas(text)?|(link|visited|active|gray|button|field|highlight|mark|selecteditem|accentcolor|window)text|button(face|border)|field|highlight|mark|selecteditem|accentcolor|window)$/i;

export function parseColor(text: string): Color | undefined {
  try {
    const found = parse(text.trim().toLowerCase()) ?? parse(text.toLowerCase().replace(/[\s_-]/g, ''));
    return found && snap(toRgb(found));
  } catch {
    // culori throws on some half-written functions where it returns nothing for others.
    return undefined;
  }
}

/** The one word that stands for a colour which the desktop chooses. */
export const isSystemColor = (text = ''): boolean => text.trim().toLowerCase() === 'system';

const GRADIENT = /gradient\s*\(|^#\w+([\s,]+#\w+)+$/i;

export function colorProblem(text: string, slot?: string): string | undefined {
  if (isSystemColor(text))
    return slot === 'accent'
      ? undefined
      : 'Only "accent" can be "system". Write a colour, or leave this out.';
  if (GRADIENT.test(text)) {
    const fix = 'a list from top to bottom, like surface: ["#1b1035", "#08202e"].';
    const lead = slot === 'surface' ? 'A gradient is written as' : 'Only "surface" takes a gradient, as';
    return `${quoted(text)} is not a colour. ${lead} ${fix}`;
  }
  if (ADAPTIVE.test(text)) {
    return `${quoted(text)} adapts by itself, and on this panel it can resolve for the wrong appearance. Write explicit colours, under "dark:" and "light:" if they differ.`;
  }
  if (parseColor(text)) return undefined;
  const example = 'Write it like "#ff9e6b", coral or rgb(255 158 107).';
  return `${quoted(text)} is not a colour. ${/^[a-z ]+$/i.test(text) ? didYouMean(text, Object.keys(colorsNamed), example) : example}`;
}

export function toHex({ r, g, b, alpha }: Color): string {
  return `#${[r, g, b, ...(alpha < 1 ? [alpha] : [])].map((part) => byte(part).toString(16).padStart(2, '0')).join('')}`;
}

export const withAlpha = (color: Color, alpha: number): Color => snap({ ...color, alpha });

/** Paints one colour over an opaque one. */
export function over(top: Color, under: Color): Color {
  const mix = (part: 'r' | 'g' | 'b'): number => top[part] * top.alpha + under[part] * (1 - top.alpha);
  return snap({ r: mix('r'), g: mix('g'), b: mix('b') });
}

/** The light of each sRGB byte. A gradient takes thousands of measures, so it is worked out once. */
const LINEAR = Array.from({ length: 256 }, (_, value) => {
  const part = value / 255;
  return part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4;
});
const linear = (part: number): number => LINEAR[byte(part)] ?? 0;

/** As WCAG defines it. */
export const luminance = ({ r, g, b }: Color): number =>
  0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);

function contrastOn(color: Color, ground: Color): number {
  const above = luminance(over(color, ground)) + 0.05;
  const beneath = luminance(ground) + 0.05;
  return Math.max(above, beneath) / Math.min(above, beneath);
}

/** The WCAG contrast of a colour on the worst of these opaque grounds. */
export const contrast = (color: Color, grounds: Color[]): number =>
  Math.min(...grounds.map((ground) => contrastOn(color, ground)));

/** Whether it has that contrast on every ground. Quicker than measuring, since it stops at the first that fails. */
export const reaches = (color: Color, grounds: Color[], target: number): boolean =>
  grounds.every((ground) => contrastOn(color, ground) >= target);

/** The colour that a CSS gradient paints at this share of the way between two opaque ones. */
export function between(from: Color, to: Color, share: number): Color {
  const mix = (part: 'r' | 'g' | 'b'): number => from[part] + (to[part] - from[part]) * share;
  return snap({ r: mix('r'), g: mix('g'), b: mix('b') });
}

/** Opaque, with its hue kept, and at least this light in OKLCH. */
export function atLeastAsLight(color: Color, least: number): Color {
  const start = toOklch({ mode: 'rgb', ...color, alpha: 1 });
  return snap(toRgb({ ...start, l: Math.max(start.l, least) }));
}

/** White or black, whichever reads better. */
export const inkFor = (grounds: Color[]): Color =>
  contrast(WHITE, grounds) >= contrast(BLACK, grounds) ? WHITE : BLACK;

/** The nearest colour that reaches a contrast: first more opaque, then lighter or darker with its hue kept. */
export function lift(color: Color, grounds: Color[], target: number): Color {
  const ink = inkFor(grounds);
  const opaque = withAlpha(color, 1);
  if (reaches(opaque, grounds, target)) {
    for (let alpha = byte(color.alpha); alpha < 255; alpha++) {
      if (reaches(withAlpha(color, alpha / 255), grounds, target)) return withAlpha(color, alpha / 255);
    }
    return opaque;
  }
  const start = toOklch({ mode: 'rgb', ...opaque });
  for (let step = 1; step < 200; step++) {
    const l = start.l + ((ink.r - start.l) * step) / 200;
    const moved = snap(toRgb(clampChroma({ ...start, l }, 'oklch')));
    if (reaches(moved, grounds, target)) return moved;
  }
  return ink;
}
