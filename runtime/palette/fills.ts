// The fills that Nook derives give way to the text that is drawn on them.
import { between, BLACK, reaches, WHITE, withAlpha, type Color } from '../base/color';
import { backgroundsOf, composite, takesInk, type Fills } from './backgrounds';
import { CONTRAST, type TextSlot } from './theme';

/** Any thinner, and a card could hardly be told from the surface. */
const THINNER = [1, 0.85, 0.7, 0.55];
const TINT_STEPS = 10;

export interface FillContext {
  fills: Fills;
  surface: Color[];
  ink: Color;
  /** The colours that the palette gives, and that can be read on the bare surface. */
  written: [TextSlot, Color][];
}

const oppositeOf = (ink: Color): Color => (ink === WHITE ? BLACK : WHITE);

/** A mild choice that suits the written colours, or else any that leaves room for the ink. */
function choose(
  fill: keyof Fills,
  mild: Color[],
  drastic: Color[],
  { fills, surface, ink, written }: FillContext,
): Color {
  // The card is chosen first, and what lies on it then gives way in turn.
  const later: (keyof Fills)[] = fill === 'subtleFill' ? ['subtleStroke', 'accentTint'] : [];
  const backgrounds = backgroundsOf('primaryLabel').filter(
    ({ layers }) => layers.some(([name]) => name === fill) && !layers.some(([name]) => later.includes(name)),
  );
  const suits = (choice: Color, texts: FillContext['written']): boolean =>
    backgrounds.every((background) => {
      const grounds = composite(background, { ...fills, [fill]: choice }, surface);
      const drawn = texts.filter(([slot]) => background.slots.includes(slot));
      return (
        takesInk(ink, grounds) && drawn.every(([slot, color]) => reaches(color, grounds, CONTRAST[slot]))
      );
    });

  return (
    mild.find((choice) => suits(choice, written)) ??
    [...mild, ...drastic].find((choice) => suits(choice, [])) ??
    fills[fill]
  );
}

/** Thins a fill of the ink's colour, or else turns it to the opposite one, which can only add contrast. */
export function fitFill(fill: 'subtleFill' | 'subtleStroke', setting: FillContext): Color {
  const { alpha } = setting.fills[fill];
  const thinner = THINNER.map((share) => withAlpha(setting.ink, alpha * share));
  return choose(fill, thinner, [withAlpha(oppositeOf(setting.ink), alpha)], setting);
}

/** The accent, moved away from the ink as far as the text on a selection needs. */
export function fitTint(setting: FillContext): Color {
  const { accent } = setting.fills;
  const steps = Array.from({ length: TINT_STEPS + 1 }, (_, step) =>
    withAlpha(between(accent, oppositeOf(setting.ink), step / TINT_STEPS), accent.alpha),
  );
  const fills = { ...setting.fills, accentTint: accent };
  return choose('accentTint', steps.slice(0, TINT_STEPS / 2), steps.slice(TINT_STEPS / 2), {
    ...setting,
    fills,
  });
}
