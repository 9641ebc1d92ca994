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
import { sentences, t } from './messages';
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

function colorAdvice(text: string, slot?: string): string {
  if (GRADIENT.test(text))
    return slot === 'surface'
      ? t('A gradient is written as a list from top to bottom, like surface: ["#1b1035", "#08202e"].')
      : t(
          'Only "surface" takes a gradient, as a list from top to bottom, like surface: ["#1b1035", "#08202e"].',
        );

  const example = t('Write it like "#ff9e6b", coral or rgb(255 158 107).');
  return /^[a-z ]+$/i.test(text) ? didYouMean(text, Object.keys(colorsNamed), example) : example;
}

export function colorProblem(text: string, slot?: string): string | undefined {
  if (isSystemColor(text))
    return slot === 'accent'
      ? undefined
      : t('Only "accent" can be "system". Write a colour, or leave this out.');
  if (ADAPTIVE.test(text) && !GRADIENT.test(text))
    return t(
      '{text} adapts by itself, and on this panel it can resolve for the wrong appearance. Write explicit colours, under "dark:" and "light:" if they differ.',
      { text: quoted(text) },
    );
  if (!GRADIENT.test(text) && parseColor(text)) return undefined;

  return sentences(t('{text} is not a colour.', { text: quoted(text) }), colorAdvice(text, slot));
}

export function toHex({ r, g, b, alpha }: Color): string {
  return `#${[r, g, b, ...(alpha < 1 ? [alpha] : [])].map((part) => byte(part).toString(16).padStart(2, '0')).join('')}`;
}

export const withAlpha = (color: Color, alpha: number): Color => snap({ ...color, alpha });

/** Paints one colour over an opaque one. */
export function paintOver(top: Color, under: Color): Color {
  const mix = (part: 'r' | 'g' | 'b'): number => top[part] * top.alpha + under[part] * (1 - top.alpha);
  return snap({ r: mix('r'), g: mix('g'), b: mix('b') });
}

/** The linear value of each sRGB byte. Checking a gradient needs thousands of them, so they are worked out once. */
const LINEAR = Array.from({ length: 256 }, (_, value) => {
  const part = value / 255;
  return part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4;
});
const linear = (part: number): number => LINEAR[byte(part)] ?? 0;

/** As WCAG defines it. */
export const luminance = ({ r, g, b }: Color): number =>
  0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);

function contrastOn(color: Color, background: Color): number {
  const above = luminance(paintOver(color, background)) + 0.05;
  const beneath = luminance(background) + 0.05;
  return Math.max(above, beneath) / Math.min(above, beneath);
}

/** The WCAG contrast of a colour on the worst of these opaque backgrounds. */
export const contrast = (color: Color, backgrounds: Color[]): number =>
  Math.min(...backgrounds.map((background) => contrastOn(color, background)));

/** Whether it has that contrast on every background. Quicker than measuring, since it stops at the first that fails. */
export const hasContrast = (color: Color, backgrounds: Color[], target: number): boolean =>
  backgrounds.every((background) => contrastOn(color, background) >= target);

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
export const textColorOn = (backgrounds: Color[]): Color =>
  contrast(WHITE, backgrounds) >= contrast(BLACK, backgrounds) ? WHITE : BLACK;

/** The nearest colour that reaches a contrast: first more opaque, then lighter or darker with its hue kept. */
export function raiseContrast(color: Color, backgrounds: Color[], target: number): Color {
  const extreme = textColorOn(backgrounds);
  const opaque = withAlpha(color, 1);
  if (hasContrast(opaque, backgrounds, target)) {
    for (let alpha = byte(color.alpha); alpha < 255; alpha++) {
      if (hasContrast(withAlpha(color, alpha / 255), backgrounds, target))
        return withAlpha(color, alpha / 255);
    }
    return opaque;
  }
  const start = toOklch({ mode: 'rgb', ...opaque });
  for (let step = 1; step < 200; step++) {
    const l = start.l + ((extreme.r - start.l) * step) / 200;
    const moved = snap(toRgb(clampChroma({ ...start, l }, 'oklch')));
    if (hasContrast(moved, backgrounds, target)) return moved;
  }
  return extreme;
}
