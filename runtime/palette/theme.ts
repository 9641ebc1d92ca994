import { BLACK, type Color } from '../base/color';
import type { Palette, Slots } from '../base/types';
import { groundsOf, readSurface, shadesOf } from './surface';

export type Slot = keyof Slots;
export type Scheme = 'dark' | 'light';

export interface Theme extends Required<Pick<Palette, 'font' | 'cornerRadius' | 'motion'>> {
  scheme: Scheme;
  translucent: boolean;
  /** Hex colours, with alpha where they have any. Of a gradient, `surface` is the top. */
  colors: Record<Slot, string>;
  /** The colours of the surface from top to bottom, if it has several. */
  gradient?: string[];
  /** Black or white, for marks on the accent. */
  onAccent: string;
  /** The accent, raised so that words can be written in it. */
  accentText: string;
  /** At a low opacity, it marks a selection or a drop target. It is the accent, unless text could not be read on that. */
  accentTint: string;
  /** The background of menus and tooltips. */
  menu: string;
}

/** The least WCAG contrast of each slot that carries meaning. */
export const CONTRAST = {
  primaryLabel: 4.5,
  secondaryLabel: 4.5,
  tertiaryLabel: 3,
  headerInactiveIcon: 3,
  // Words are written in `accentText`, so it need only be seen.
  accent: 1.5,
  danger: 3,
  warning: 3,
  success: 3,
  onAccent: 4.5,
} as const;

export type TextSlot = keyof typeof CONTRAST;

/** What an accent is raised to when Nook chooses or suggests it. */
export const CLEAR_ACCENT = 3;

/** Every colour that this theme's bare surface can come to. */
export function groundsIn({ colors, gradient }: Theme): Color[] {
  const { stops, alpha } = readSurface(gradient ?? colors.surface, BLACK);
  return groundsOf(shadesOf(stops), alpha);
}
