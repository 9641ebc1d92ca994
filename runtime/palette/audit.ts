import {
  BLACK,
  contrast,
  textColorOn,
  raiseContrast,
  parseColor,
  hasContrast,
  toHex,
  withAlpha,
  type Color,
} from '../base/color';
import { message, t, type Message } from '../base/messages';
import type { Place } from '../base/problem';
import type { Palette } from '../base/types';
import { placeIn } from '../manifest/places';
import {
  backgroundsOf,
  composite,
  fillsIn,
  groundsFor,
  takesInk,
  type Background,
  type Fills,
} from './backgrounds';
import { fitFill, fitTint, type FillContext } from './fills';
import { themesOf } from './resolve';
import { readSurface, shadesOf } from './surface';
import {
  CLEAR_ACCENT,
  CONTRAST,
  groundsIn,
  type Scheme,
  type Slot,
  type TextSlot,
  type Theme,
} from './theme';

export interface Measure {
  /** The scheme and the surface style, by their keys in a palette. */
  state: `${Scheme} ${(typeof SURFACES)[number]}`;
  slot: TextSlot;
  color: string;
  /** The contrast on the worst of its backgrounds. */
  ratio: number;
  required: number;
  /** Which background that is, and the colour that it comes to. */
  on: Background['on'];
  background: string;
  /** The nearest colour that passes, where this one does not and another would. */
  suggestion?: string;
  /** What to change, where it fails: this colour, or a fill that leaves no room for text. Missing if the surface leaves none. */
  fix?: { slot: Slot; color: string };
  /** Where the colour that should change is written. */
  place: Place;
}

const SURFACES = ['solid', 'translucent', 'reducedTransparency'] as const;
const TEXT_SLOTS = Object.keys(CONTRAST) as TextSlot[];

export const BACKGROUND_NAMES: Record<Background['on'], Message> = {
  surface: message('the surface'),
  card: message('cards'),
  button: message('buttons'),
  hover: message('a button under the pointer'),
  selection: message('a selection'),
  drop: message('a drop target'),
  menu: message('menus'),
  accent: message('the accent'),
};

export interface StateAudit {
  scheme: Scheme;
  surface: (typeof SURFACES)[number];
  theme: Theme;
  measures: Measure[];
}

/** A theme, ready to be measured. */
interface MeasuredTheme {
  fills: Fills;
  ink: Color;
  /** The colours of the surface: as it is seen, and as if it were solid. */
  bare: Color[];
  solid: Color[];
  colorOf(slot: TextSlot): Color;
  /** The block of the palette that gives this slot its colour, if any does. */
  writtenIn(slot: Slot): object | undefined;
  /** Every text that a fill hides asks for the same fix, so it is worked out once. */
  fixedFills: Partial<Fills>;
}

export const fails = ({ ratio, required }: Pick<Measure, 'ratio' | 'required'>): boolean => ratio < required;

function prepare(palette: Palette, theme: Theme, surface: StateAudit['surface']): MeasuredTheme {
  const solid = shadesOf(readSurface(theme.gradient ?? theme.colors.surface, BLACK).stops);
  const blocks = [surface === 'solid' ? undefined : palette[surface], palette[theme.scheme], palette];
  return {
    fills: fillsIn(theme),
    ink: textColorOn(solid),
    bare: groundsIn(theme),
    solid,
    colorOf: (slot) => parseColor(slot === 'onAccent' ? theme.onAccent : theme.colors[slot]) ?? BLACK,
    writtenIn: (slot) => blocks.find((block) => block?.[slot]),
    fixedFills: {},
  };
}

/** The fill with as much of its opacity as the labels allow, once the derived fills on top of it have given way. */
function thinnedFill(fill: 'subtleFill' | 'subtleStroke', state: MeasuredTheme): Color {
  const { ink, solid, colorOf, writtenIn } = state;
  const written = TEXT_SLOTS.flatMap((slot): FillContext['written'] => {
    const isLabel = slot !== 'onAccent' && slot !== 'accent';
    return isLabel && writtenIn(slot) && hasContrast(colorOf(slot), solid, CONTRAST[slot])
      ? [[slot, colorOf(slot)]]
      : [];
  });

  /** Whether each text can be read on each of its backgrounds, with the fill at this opacity. */
  function readability(percent: number): boolean[] {
    const fills = { ...state.fills, [fill]: withAlpha(state.fills[fill], percent / 100) };
    const context = { fills, surface: solid, ink, written };
    if (!writtenIn('subtleStroke')) fills.subtleStroke = fitFill('subtleStroke', context);
    fills.accentTint = fitTint(context);
    return [['primaryLabel', ink] as const, ...written].flatMap(([slot, color]) =>
      backgroundsOf(slot).map((one) => hasContrast(color, composite(one, fills, solid), CONTRAST[slot])),
    );
  }

  // A text that fails even without the fill does not limit the fill's opacity.
  const without = readability(0);
  let [passing, failing] = [0, Math.ceil(state.fills[fill].alpha * 100)];
  while (failing - passing > 1) {
    const middle = (passing + failing) >> 1;
    if (readability(middle).every((passes, at) => passes || !without[at])) passing = middle;
    else failing = middle;
  }
  return withAlpha(state.fills[fill], passing / 100);
}

/** `siblings` are the scheme's states. One suggestion should do for all that share the colour. */
function fixFor(
  slot: TextSlot,
  worst: Background,
  state: MeasuredTheme,
  siblings: MeasuredTheme[],
): Measure['fix'] {
  const { fills, ink, bare, colorOf, writtenIn } = state;
  if (slot === 'onAccent') return { slot: 'accent', color: toHex(withAlpha(fills.accent, 1)) };

  const sharing = (name: Slot): MeasuredTheme[] =>
    siblings.filter((other) => other.writtenIn(name) === writtenIn(name) && other.ink === ink);
  const leavesRoom = (layers: Background['layers']): boolean =>
    takesInk(ink, composite({ layers }, fills, bare));
  const blocked = backgroundsOf('primaryLabel').filter(({ layers }) => !leavesRoom(layers));
  if (leavesRoom([]) && blocked.length && (!leavesRoom(worst.layers) || !writtenIn(slot))) {
    const isCard = blocked.some(({ layers }) => layers.every(([name]) => name !== 'subtleStroke'));
    const fill = isCard || !writtenIn('subtleStroke') ? 'subtleFill' : 'subtleStroke';
    const colors = sharing(fill).map((other) => (other.fixedFills[fill] ??= thinnedFill(fill, other)));
    return {
      slot: fill,
      color: toHex(colors.reduce((one, other) => (other.alpha < one.alpha ? other : one))),
    };
  }

  const grounds = sharing(slot).flatMap((other) =>
    groundsFor(
      backgroundsOf(slot),
      other.fills,
      other === state || slot === 'accent' ? other.bare : other.solid,
      ink,
    ),
  );
  const better = raiseContrast(colorOf(slot), grounds, slot === 'accent' ? CLEAR_ACCENT : CONTRAST[slot]);
  return hasContrast(better, grounds, CONTRAST[slot]) ? { slot, color: toHex(better) } : undefined;
}

function worstOf(
  slot: TextSlot,
  { fills, bare, colorOf }: MeasuredTheme,
): { ratio: number; of: Background; ground: Color } {
  const color = colorOf(slot);
  return backgroundsOf(slot)
    .flatMap((of) =>
      composite(of, fills, bare).map((ground) => ({ of, ground, ratio: contrast(color, [ground]) })),
    )
    .reduce((worst, other) => (other.ratio < worst.ratio ? other : worst));
}

function auditScheme(palette: Palette, scheme: Scheme, file: string, accent?: string): StateAudit[] {
  const themes = themesOf(palette, scheme, accent);
  const states = SURFACES.map((surface, at) => {
    const theme = themes[at] ?? themes[0];
    return { surface, theme, ...prepare(palette, theme, surface) };
  });

  return states.map((state) => {
    const { surface, theme, colorOf, writtenIn } = state;
    const placeOf = (slot: Slot): Place =>
      placeIn(writtenIn(slot) ?? palette, slot, { file, line: 1, column: 1 });

    const measures = TEXT_SLOTS.map((slot): Measure => {
      const { ratio, of, ground } = worstOf(slot, state);
      const measure = {
        state: `${scheme} ${surface}` as const,
        slot,
        color: toHex(colorOf(slot)),
        ratio: Math.floor(ratio * 100) / 100,
        required: CONTRAST[slot],
        on: of.on,
        background: toHex(ground),
      };
      if (!fails(measure)) return { ...measure, place: placeOf(slot === 'onAccent' ? 'accent' : slot) };

      const fix = fixFor(slot, of, state, states);
      return {
        ...measure,
        ...(fix?.slot === slot && { suggestion: fix.color }),
        fix,
        place: placeOf(fix?.slot ?? 'surface'),
      };
    });
    return { scheme, surface, theme, measures };
  });
}

/** The six states that a palette can be seen in. `accent` is the desktop's own. */
export const auditStates = (
  palette: Palette,
  { file = '', accent }: { file?: string; accent?: string } = {},
): StateAudit[] =>
  (['dark', 'light'] as const).flatMap((scheme) => auditScheme(palette, scheme, file, accent));

/** The contrast of each slot that carries meaning, at the worst point of all that it is drawn on, in every state. */
export const auditPalette = (palette: Palette, file: string): Measure[] =>
  auditStates(palette, { file }).flatMap(({ measures }) => measures);

function sentence({ slot, ratio, required, state, on, fix }: Measure): string {
  const measured = t('its contrast is {ratio}:1 ({state}) and should be {required}:1', {
    ratio,
    state,
    required,
  });
  if (!fix)
    return t(
      '"surface" runs from too dark to too light for any "{slot}" to be read all the way: {measured}. Choose colours that are all dark, or all light.',
      { slot, measured },
    );

  const values = { slot, measured, background: BACKGROUND_NAMES[on], fill: fix.slot, color: fix.color };
  if (slot === 'onAccent')
    return t(
      '"accent" is so see-through that the text on it is hard to read: {measured}. Make it solid: "{color}".',
      values,
    );
  if (fix.slot !== slot)
    return t(
      '"{fill}" makes "{slot}" hard to read on {background}: {measured}. The nearest "{fill}" that passes is "{color}".',
      values,
    );
  if (slot === 'accent')
    return t(
      '"accent" can hardly be told from {background}: {measured}. The nearest colour that stands out well is "{color}".',
      values,
    );
  return t(
    '"{slot}" is hard to read on {background}: {measured}. The nearest colour that passes is "{color}".',
    values,
  );
}

/** One sentence for each colour that has to change, however many states it fails in. */
export function contrastWarnings(measures: Measure[]): { place: Place; message: string }[] {
  const worst = new Map<string, Measure>();

  for (const measure of measures.filter(fails)) {
    const { fix, place, state, ratio } = measure;
    const key = fix ? `${fix.slot} ${place.line} ${state.split(' ')[0]}` : `surface ${place.line}`;
    if (ratio < (worst.get(key)?.ratio ?? Infinity)) worst.set(key, measure);
  }
  return [...worst.values()].map((measure) => ({ place: measure.place, message: sentence(measure) }));
}
