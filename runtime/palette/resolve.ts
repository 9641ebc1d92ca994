import {
  atLeastAsLight,
  BLACK,
  textColorOn,
  isSystemColor,
  raiseContrast,
  parseColor,
  hasContrast,
  toHex,
  WHITE,
  withAlpha,
  type Color,
} from '../base/color';
import { USUAL_RADIUS } from '../base/look';
import type { Palette, Slots } from '../base/types';
import { backgroundsOf, CARDS, composite, groundsFor, type Fills } from './backgrounds';
import { fitFill, fitTint, type FillContext } from './fills';
import {
  groundsOf,
  readSurface,
  lowestReadableAlpha,
  shadesOf,
  type ReadabilityTest,
  type Surface,
} from './surface';
import { CLEAR_ACCENT, CONTRAST, type Scheme, type Slot, type Theme } from './theme';

export type { Scheme, Slot, Theme };

export interface PalettePreferences {
  chromePalette: 'followSystem' | Scheme;
  surfaceStyle: 'solid' | 'translucent';
}

export interface SystemState {
  dark: boolean;
  reduceTransparency: boolean;
  /** False where the desktop cannot show through a window. The default is true. */
  canBlend?: boolean;
  /** The desktop's own accent, for `accent: system`. Without one, that is the default accent. */
  accent?: string;
}

const LABELS = ['primaryLabel', 'secondaryLabel', 'tertiaryLabel', 'headerInactiveIcon'] as const;
const STATUSES = ['danger', 'warning', 'success'] as const;
type Readable = (typeof LABELS)[number] | (typeof STATUSES)[number];

/** A menu is lifted off a black surface, so that its edge shows. */
const DARKEST_MENU = 0.24;

/** Opacities of white on a dark surface, and of black on a light one. */
const OPACITY = {
  primaryLabel: [0.95, 0.88],
  secondaryLabel: [0.62, 0.55],
  tertiaryLabel: [0.46, 0.42],
  quaternaryLabel: [0.34, 0.32],
  subtleStroke: [0.14, 0.09],
  headerInactiveIcon: [0.42, 0.38],
  solidFill: [0.07, 0.045],
  translucentFill: [0.055, 0.03],
  reducedFill: [0.12, 0.055],
} as const;

/** On a dark surface, and on a light one. */
const HUES = {
  accent: ['#0a84ff', '#0066e0'],
  danger: ['#ff5c52', '#d70015'],
  warning: ['#ffb02e', '#b36200'],
  success: ['#3dd068', '#1f8438'],
} as const;

export const followsSystemAccent = (palette: Palette): boolean =>
  [palette, palette.dark, palette.light, palette.translucent, palette.reducedTransparency].some((block) =>
    isSystemColor(block?.accent),
  );

function schemeOf({ chromePalette }: PalettePreferences, { dark }: SystemState): Scheme {
  if (chromePalette !== 'followSystem') return chromePalette;
  return dark ? 'dark' : 'light';
}

function surfaceIn(palette: Palette, scheme: Scheme, overrides = palette[scheme]): Surface {
  return readSurface(overrides?.surface ?? palette.surface, scheme === 'dark' ? BLACK : WHITE);
}

/** Turns a palette, the preferences and the state of the system into a concrete value for every slot. */
export function resolvePalette(
  palette: Palette,
  preferences: PalettePreferences,
  system: SystemState,
): Theme {
  const scheme = schemeOf(preferences, system);
  const wanted = preferences.surfaceStyle === 'translucent';
  const translucent = wanted && !system.reduceTransparency && system.canBlend !== false;
  const overrides: Slots = {
    ...palette[scheme],
    ...(translucent ? palette.translucent : {}),
    ...(system.reduceTransparency ? palette.reducedTransparency : {}),
  };
  const written = (slot: Exclude<Slot, 'surface'>): string => overrides[slot] ?? palette[slot] ?? '';
  const given = (slot: Exclude<Slot, 'surface'>): Color | undefined => parseColor(written(slot));

  const surface = surfaceIn(palette, scheme, overrides);
  const solid = shadesOf(surface.stops);
  const ink = textColorOn(solid);
  const side = ink === WHITE ? 0 : 1;
  const tone = (role: keyof typeof OPACITY, base = ink): Color => withAlpha(base, OPACITY[role][side]);
  const hue = (slot: keyof typeof HUES): Color => parseColor(HUES[slot][side]) ?? ink;

  const opaqueFill = wanted && system.reduceTransparency ? 'reducedFill' : 'solidFill';
  const base: Fills = {
    subtleFill: given('subtleFill') ?? tone(translucent ? 'translucentFill' : opaqueFill),
    subtleStroke: given('subtleStroke') ?? tone('subtleStroke'),
    accent: hue('accent'),
    accentTint: hue('accent'),
    menu: atLeastAsLight(surface.stops[0] ?? BLACK, DARKEST_MENU),
  };
  const texts = [...LABELS, ...STATUSES].flatMap((slot): FillContext['written'] => {
    const color = given(slot);
    return color && hasContrast(color, solid, CONTRAST[slot]) ? [[slot, color]] : [];
  });
  for (const fill of ['subtleFill', 'subtleStroke'] as const)
    if (!given(fill)) base[fill] = fitFill(fill, { fills: base, surface: solid, ink, written: texts });

  const derivedAccent = (shades: Color[]): Color => {
    const isSystem = isSystemColor(written('accent'));
    const usual = withAlpha((isSystem && parseColor(system.accent ?? '')) || hue('accent'), 1);
    const seen =
      !isSystem && hasContrast(usual, shades, CONTRAST.accent)
        ? usual
        : raiseContrast(usual, shades, CLEAR_ACCENT);
    const grounds = groundsFor(backgroundsOf('accent'), { ...base, accentTint: seen }, shades, ink);
    return hasContrast(seen, grounds, CONTRAST.accent) ? seen : raiseContrast(seen, grounds, CLEAR_ACCENT);
  };
  const fillsOver = (shades: Color[]): Fills => {
    const fills = { ...base, accent: given('accent') ?? derivedAccent(shades) };
    return { ...fills, accentTint: fitTint({ fills, surface: shades, ink, written: texts }) };
  };

  const solidFills = fillsOver(solid);
  const tests = [['primaryLabel', ink] as const, ...texts].flatMap(([slot, color]) =>
    backgroundsOf(slot).map(
      (one): ReadabilityTest =>
        (shades) =>
          hasContrast(color, composite(one, solidFills, shades), CONTRAST[slot]),
    ),
  );
  const alpha = translucent ? lowestReadableAlpha(solid, surface.alpha, tests) : 1;
  const stops = surface.stops.map((stop) => toHex(withAlpha(stop, alpha)));
  const bare = groundsOf(solid, alpha);
  const fills = alpha === 1 ? solidFills : fillsOver(bare);

  // The top bar's icons are never on a card, but are kept as clear as the hints that are.
  const groundsUnder = (slot: Readable): Color[] =>
    groundsFor(slot === 'headerInactiveIcon' ? CARDS : backgroundsOf(slot), fills, bare, ink);

  /** A colour is painted as written, unless it was written for both schemes and suits only the other. */
  const readable = (slot: Readable, fallback: Color): Color => {
    const color = given(slot);
    const madeForOther =
      color &&
      !overrides[slot] &&
      !hasContrast(color, solid, CONTRAST[slot]) &&
      hasContrast(
        color,
        shadesOf(surfaceIn(palette, scheme === 'dark' ? 'light' : 'dark').stops),
        CONTRAST[slot],
      );
    return color && !madeForOther ? color : raiseContrast(fallback, groundsUnder(slot), CONTRAST[slot]);
  };
  const primaryLabel = readable('primaryLabel', tone('primaryLabel'));
  // The quieter labels take the tint of the main one, if that is itself readable.
  const tint = hasContrast(primaryLabel, bare, CONTRAST.primaryLabel) ? withAlpha(primaryLabel, 1) : ink;
  const label = (slot: (typeof LABELS)[number]): string => toHex(readable(slot, tone(slot, tint)));
  const status = (slot: (typeof STATUSES)[number]): string => toHex(readable(slot, given(slot) ?? hue(slot)));

  const accentFills = backgroundsOf('onAccent').flatMap((one) => composite(one, fills, bare));

  return {
    scheme,
    translucent,
    colors: {
      surface: stops[0] ?? '',
      accent: toHex(fills.accent),
      primaryLabel: toHex(primaryLabel),
      secondaryLabel: label('secondaryLabel'),
      tertiaryLabel: label('tertiaryLabel'),
      quaternaryLabel: toHex(given('quaternaryLabel') ?? tone('quaternaryLabel', tint)),
      subtleFill: toHex(fills.subtleFill),
      subtleStroke: toHex(fills.subtleStroke),
      headerInactiveIcon: label('headerInactiveIcon'),
      danger: status('danger'),
      warning: status('warning'),
      success: status('success'),
    },
    ...(stops.length > 1 && { gradient: stops }),
    onAccent: toHex(hasContrast(WHITE, accentFills, CONTRAST.onAccent) ? WHITE : textColorOn(accentFills)),
    accentText: toHex(
      raiseContrast(fills.accent, groundsFor(CARDS, fills, bare, ink), CONTRAST.primaryLabel),
    ),
    accentTint: toHex(fills.accentTint),
    menu: toHex(fills.menu),
    font: palette.font ?? 'system',
    cornerRadius: Math.round(palette.cornerRadius ?? USUAL_RADIUS),
    motion: palette.motion ?? 'spring',
  };
}

/** How a palette comes out in one scheme. `accent` is the desktop's own. */
export function themesOf(
  palette: Palette,
  chromePalette: Scheme,
  accent?: string,
): [solid: Theme, translucent: Theme, reducedTransparency: Theme] {
  const themeAs = (surfaceStyle: PalettePreferences['surfaceStyle'], reduceTransparency = false): Theme =>
    resolvePalette(palette, { chromePalette, surfaceStyle }, { dark: false, reduceTransparency, accent });
  return [themeAs('solid'), themeAs('translucent'), themeAs('translucent', true)];
}
