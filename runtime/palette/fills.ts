// Adjusts the fills that Nook derives, so that the text on them can be read.
import { between, BLACK, hasContrast, WHITE, withAlpha, type Color } from '../base/color';
import { backgroundsOf, composite, takesInk, type Fills } from './backgrounds';
import { CONTRAST, type TextSlot } from './theme';

/** Any thinner, and a card could hardly be told from the surface. */
const THINNER = [1, 0.85, 0.7, 0.55];
const TINT_STEPS = 10;

export interface FillContext {
  fills: Fills;
  surface: Color[];
  /** White or black, whichever is easier to read on the surface. */
  ink: Color;
  /** The colours that the palette gives, and that can be read on the bare surface. */
  written: [TextSlot, Color][];
}

const oppositeOf = (ink: Color): Color => (ink === WHITE ? BLACK : WHITE);

/** The first mild choice on which the written colours can be read, or else the first of any on which the ink can. */
function choose(
  fill: keyof Fills,
  mild: Color[],
  drastic: Color[],
  { fills, surface, ink, written }: FillContext,
): Color {
  // The card's fill is chosen first. The fills on top of it are adjusted afterwards, so they do not count here.
  const later: (keyof Fills)[] = fill === 'subtleFill' ? ['subtleStroke', 'accentTint'] : [];
  const backgrounds = backgroundsOf('primaryLabel').filter(
    ({ layers }) => layers.some(([name]) => name === fill) && !layers.some(([name]) => later.includes(name)),
  );
  const isReadableOn = (choice: Color, texts: FillContext['written']): boolean =>
    backgrounds.every((background) => {
      const grounds = composite(background, { ...fills, [fill]: choice }, surface);
      const drawn = texts.filter(([slot]) => background.slots.includes(slot));
      return (
        takesInk(ink, grounds) && drawn.every(([slot, color]) => hasContrast(color, grounds, CONTRAST[slot]))
      );
    });

  return (
    mild.find((choice) => isReadableOn(choice, written)) ??
    [...mild, ...drastic].find((choice) => isReadableOn(choice, [])) ??
    fills[fill]
  );
}

/** Thins a fill of the ink's colour, or else turns it to the opposite one, which can only add contrast. */
export function fitFill(fill: 'subtleFill' | 'subtleStroke', context: FillContext): Color {
  const { alpha } = context.fills[fill];
  const thinner = THINNER.map((share) => withAlpha(context.ink, alpha * share));
  return choose(fill, thinner, [withAlpha(oppositeOf(context.ink), alpha)], context);
}

/** The accent, moved away from the ink as far as the text on a selection needs. */
export function fitTint(context: FillContext): Color {
  const { accent } = context.fills;
  const steps = Array.from({ length: TINT_STEPS + 1 }, (_, step) =>
    withAlpha(between(accent, oppositeOf(context.ink), step / TINT_STEPS), accent.alpha),
  );
  const fills = { ...context.fills, accentTint: accent };
  return choose('accentTint', steps.slice(0, TINT_STEPS / 2), steps.slice(TINT_STEPS / 2), {
    ...context,
    fills,
  });
}
