// What each text is drawn on. It restates the CSS of the notch, and test/desktop/contrast.test.ts holds the two together.
import {
  BLACK,
  luminance,
  paintOver,
  parseColor,
  hasContrast,
  WHITE,
  withAlpha,
  type Color,
} from '../base/color';
import { CONTRAST, type TextSlot, type Theme } from './theme';

/** The colours that are painted beneath text. */
export type Fills = Record<'subtleFill' | 'subtleStroke' | 'accent' | 'accentTint' | 'menu', Color>;

export interface Background {
  on: 'surface' | 'card' | 'button' | 'hover' | 'selection' | 'drop' | 'menu' | 'accent';
  /** What is painted over the surface, lowest first, each with the share of its own opacity that is used. */
  layers: [fill: keyof Fills, share: number][];
  /** The slots of the text and the icons that are drawn on it. */
  slots: TextSlot[];
}

type Layer = Background['layers'][number];

const FILL: Layer = ['subtleFill', 1];
const STROKE: Layer = ['subtleStroke', 1];
const ACCENT: Layer = ['accent', 1];
const MENU: Layer = ['menu', 1];
const SELECTED: Layer = ['accentTint', 0.24];
const DROP_TARGET: Layer = ['accentTint', 0.12];
const DROP_ZONE: Layer = ['accentTint', 0.16];

const LABELS: TextSlot[] = ['primaryLabel', 'secondaryLabel'];
const MOST: TextSlot[] = [...LABELS, 'tertiaryLabel', 'accent', 'danger', 'success'];

/** The strongest fills carry only the main label. A quieter one would have to be raised until it looked the same. */
export const BACKGROUNDS: Background[] = [
  { on: 'surface', layers: [], slots: [...MOST, 'warning', 'headerInactiveIcon'] },
  { on: 'card', layers: [FILL], slots: [...MOST, 'warning'] },
  // A button, a field or a badge on a card, and a row of one under the pointer.
  { on: 'button', layers: [FILL, FILL], slots: MOST },
  // A button under the pointer, the chosen tab or segment, and an app's initial.
  { on: 'hover', layers: [STROKE], slots: ['primaryLabel', 'accent'] },
  { on: 'hover', layers: [FILL, STROKE], slots: ['primaryLabel', 'accent'] },
  { on: 'selection', layers: [FILL, SELECTED], slots: ['primaryLabel'] },
  // During a drag, the shelf has a tint in place of its card.
  { on: 'selection', layers: [DROP_TARGET, SELECTED], slots: ['primaryLabel'] },
  { on: 'drop', layers: [DROP_TARGET], slots: [...LABELS, 'tertiaryLabel', 'accent'] },
  { on: 'drop', layers: [DROP_TARGET, FILL], slots: [...LABELS, 'accent'] },
  { on: 'drop', layers: [DROP_ZONE], slots: ['primaryLabel', 'accent'] },
  { on: 'menu', layers: [MENU], slots: [...LABELS, 'danger'] },
  { on: 'menu', layers: [MENU, FILL], slots: ['primaryLabel'] },
  // The main button, a tick, the chosen entry of a menu, and selected text.
  ...[[FILL], [FILL, FILL], [DROP_TARGET, FILL], [MENU], [MENU, FILL]].map((under): Background => ({
    on: 'accent',
    layers: [...under, ACCENT],
    slots: ['onAccent'],
  })),
];

export const CARDS = BACKGROUNDS.filter(({ on }) => on === 'card');

export function fillsIn({ colors, accentTint, menu }: Theme): Fills {
  const read = (hex: string): Color => parseColor(hex) ?? BLACK;
  return {
    subtleFill: read(colors.subtleFill),
    subtleStroke: read(colors.subtleStroke),
    accent: read(colors.accent),
    accentTint: read(accentTint),
    menu: read(menu),
  };
}

export const backgroundsOf = (slot: TextSlot): Background[] =>
  BACKGROUNDS.filter(({ slots }) => slots.includes(slot));

/** The colours that a background comes to, over each of these colours of the surface. */
export function composite({ layers }: Pick<Background, 'layers'>, fills: Fills, surface: Color[]): Color[] {
  const colors = layers.map(([fill, share]) => withAlpha(fills[fill], fills[fill].alpha * share));
  return surface.map((shade) => colors.reduce((under, color) => paintOver(color, under), shade));
}

/** Whether the surface's ink, which is white or black, can be read there. If not, no label colour is to blame. */
export const takesInk = (ink: Color, grounds: Color[]): boolean =>
  hasContrast(ink, grounds, CONTRAST.primaryLabel);

/** The colours to choose a text's colour against, hardest first. A fill that leaves no room for text is passed over. */
export function groundsFor(backgrounds: Background[], fills: Fills, surface: Color[], ink: Color): Color[] {
  const filled = backgrounds.map((background) => composite(background, fills, surface));
  const towardsInk = ink === WHITE ? -1 : 1;
  return [surface, ...filled.filter((grounds) => takesInk(ink, grounds))]
    .flat()
    .sort((one, other) => towardsInk * (luminance(one) - luminance(other)));
}
