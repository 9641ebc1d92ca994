import { wcagContrast } from 'culori';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadPalette } from '../../runtime/check/load';
import { auditPalette, contrastWarnings, fails } from '../../runtime/palette/audit';
import { themesOf } from '../../runtime/palette/resolve';
import { folder } from '../harness/files';
import { runs } from '../harness/runs';

const hex = fc.integer({ min: 0, max: 0xffffff }).map((value) => `#${value.toString(16).padStart(6, '0')}`);
const failing = (palette) => auditPalette(palette, '').filter(fails);

/** Worked out apart from the code under test. Each layer is a colour, or a colour and the share of it that is used. */
function painted(...layers) {
  const channels = layers.reduce(
    (under, layer) => {
      const [color, share = 1] = [layer].flat();
      const [r, g, b, alpha] = [1, 3, 5, 7].map((at) => parseInt(color.slice(at, at + 2) || 'ff', 16));
      return [r, g, b].map((part, at) => under[at] + ((part - under[at]) * alpha * share) / 255);
    },
    [0, 0, 0],
  );
  return `rgb(${channels.join(' ')})`;
}

const NIGHT = "surface: '#1e1e2e'\nprimaryLabel: '#cdd6f4'\n";

test.each([
  [`${NIGHT}subtleFill: '#cdd6f4'`, 'subtleFill', 'card'],
  [`${NIGHT}subtleFill: '#ffffff40'`, 'subtleFill', 'button'],
  [`${NIGHT}subtleStroke: '#cdd6f4'`, 'subtleStroke', 'hover'],
  [`${NIGHT}secondaryLabel: '#8888a0'`, 'secondaryLabel', 'button'],
  [
    "surface: '#000'\naccent: '#fff'\nprimaryLabel: '#a0a0a0'\nsubtleStroke: '#111'",
    'primaryLabel',
    'selection',
  ],
  ["surface: '#000'\nsubtleFill: '#000'\ndanger: '#c00000'", 'danger', 'menu'],
  ["surface: ['#000', '#555']\naccent: '#ffffff60'", 'accent', 'accent'],
])('%j is told to change %s, for text on: %s', async (text, slot, on) => {
  const { palette } = await loadPalette(`${folder({ 'p.yaml': text })}/p.yaml`);
  const [worst] = failing(palette).sort((one, other) => one.ratio - other.ratio);
  const [{ place, message }] = contrastWarnings([worst]);

  expect(worst).toMatchObject({ on, fix: { slot } });
  expect(text.split('\n')[place.line - 1]).toContain(slot);
  expect(message).toContain(worst.fix.color);
  expect(failing({ ...palette, [slot]: worst.fix.color })).toEqual([]);
});

test('a card that hides its text is thinned, and not thinned away', () => {
  const [{ fix }] = failing({ surface: '#1e1e2e', primaryLabel: '#cdd6f4', subtleFill: '#cdd6f4' });
  expect(parseInt(fix.color.slice(7), 16)).toBeGreaterThanOrEqual(0x12);
});

test('`suggestion` is never a colour for another slot', () => {
  const [first] = failing({ surface: '#1e1e2e', primaryLabel: '#cdd6f4', subtleFill: '#cdd6f4' });
  expect(first).toMatchObject({ slot: 'primaryLabel', ratio: 1, background: '#cdd6f4' });
  expect(first).not.toHaveProperty('suggestion');
});

test('whatever the surface and the accent, derived text can be read on cards, buttons, selections and hover', () => {
  fc.assert(
    fc.property(hex, hex, fc.constantFrom('#000000', '#ffffff'), (surface, accent, desktop) => {
      expect(failing({ surface })).toEqual([]);
      expect(failing({ surface, accent }).filter(({ slot }) => slot !== 'accent')).toEqual([]);

      for (const { colors, accentTint, accentText } of themesOf({ surface, accent }, 'dark')) {
        const card = [desktop, colors.surface, colors.subtleFill];
        for (const [text, ...under] of [
          [accentText, ...card],
          [colors.secondaryLabel, ...card, colors.subtleFill],
          [colors.primaryLabel, ...card, colors.subtleStroke],
          [colors.primaryLabel, ...card, [accentTint, 0.24]],
        ]) {
          // The screen rounds each layer to whole bytes, and this does not.
          expect(wcagContrast(painted(...under, text), painted(...under))).toBeGreaterThan(4.4);
        }
      }
    }),
    { seed: 17, numRuns: runs(30) },
  );
});

test("Nook's own fills give way to a label that would be too faint on them", () => {
  const palette = { surface: '#282c34', primaryLabel: '#c4cad4', accent: '#e5c07b' };
  const [{ colors }] = themesOf(palette, 'dark');

  expect(failing(palette)).toEqual([]);
  expect([colors.primaryLabel, colors.subtleStroke]).toEqual(['#c4cad4', expect.stringMatching(/^#ffffff1/)]);
});

test('a palette that was readable everywhere keeps the colours that it had', () => {
  const [{ colors, accentTint, accentText }] = themesOf(
    { surface: '#17100c', primaryLabel: '#ffeedb', accent: '#ff9e6b' },
    'dark',
  );

  expect([accentTint, accentText]).toEqual(['#ff9e6b', '#ff9e6b']);
  expect(colors).toEqual({
    surface: '#17100c',
    accent: '#ff9e6b',
    primaryLabel: '#ffeedb',
    secondaryLabel: '#ffeedb9e',
    tertiaryLabel: '#ffeedb75',
    quaternaryLabel: '#ffeedb57',
    subtleFill: '#ffffff12',
    subtleStroke: '#ffffff24',
    headerInactiveIcon: '#ffeedb6b',
    danger: '#ff5c52',
    warning: '#ffb02e',
    success: '#3dd068',
  });
});
