import { wcagContrast } from 'culori';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { colorProblem } from '../../runtime/base/color';
import { findHome } from '../../runtime/os/paths';
import { auditPalette } from '../../runtime/palette/audit';
import { importScheme } from '../../runtime/palette/base16';
import { resolvePalette } from '../../runtime/palette/resolve';
import { listPalettes } from '../../runtime/share/palette-library';
import { runs } from '../harness/runs';

const theme = (palette, chromePalette, surfaceStyle = 'solid', system = {}) =>
  resolvePalette(
    palette,
    { chromePalette, surfaceStyle },
    { dark: true, reduceTransparency: false, ...system },
  );
const alpha = (hex) => Number(((hex.length > 7 ? parseInt(hex.slice(7), 16) : 255) / 255).toFixed(2));
const hex = fc.integer({ min: 0, max: 0xffffff }).map((value) => `#${value.toString(16).padStart(6, '0')}`);
const failing = (palette) => auditPalette(palette, '').filter(({ ratio, required }) => ratio < required);

/** Worked out apart from the code under test. */
function painted(top, under) {
  const part = (color, at) => parseInt(color.slice(at, at + 2) || 'ff', 16);
  const share = part(top, 7) / 255;
  return `#${[1, 3, 5]
    .map((at) =>
      Math.round(part(top, at) * share + part(under, at) * (1 - share))
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;
}

test('the default palette is white on black at the usual opacities', () => {
  const { colors } = theme({}, 'dark');
  expect(colors.surface).toBe('#000000');
  expect(
    Object.fromEntries(Object.entries(colors).map(([slot, color]) => [slot, alpha(color)])),
  ).toMatchObject({
    primaryLabel: 0.95,
    secondaryLabel: 0.62,
    tertiaryLabel: 0.46,
    quaternaryLabel: 0.34,
    subtleStroke: 0.14,
    headerInactiveIcon: 0.42,
  });
});

test('the fill is bumped for solid surfaces and for Reduce Transparency', () => {
  const fills = [
    theme({}, 'dark', 'translucent'),
    theme({}, 'dark'),
    theme({}, 'dark', 'translucent', { reduceTransparency: true }),
  ];
  expect(fills.map(({ colors }) => alpha(colors.subtleFill))).toEqual([0.05, 0.07, 0.12]);
});

test('translucent turns solid under Reduce Transparency, and where nothing can blend', () => {
  const surfaces = [{}, { reduceTransparency: true }, { canBlend: false }].map((system) =>
    alpha(theme({}, 'dark', 'translucent', system).colors.surface),
  );
  expect(surfaces).toEqual([0.86, 1, 1]);
});

test('each block overrides in its own state', () => {
  const palette = {
    accent: '#000001',
    light: { accent: '#000002' },
    translucent: { accent: '#000003' },
    reducedTransparency: { accent: '#000004' },
  };
  const themes = [
    theme(palette, 'followSystem'),
    theme(palette, 'followSystem', 'solid', { dark: false }),
    theme(palette, 'light', 'translucent'),
    theme(palette, 'light', 'translucent', { reduceTransparency: true }),
  ];
  expect(themes.map(({ colors }) => colors.accent)).toEqual(['#000001', '#000002', '#000003', '#000004']);
});

test.each([
  ['Tomato', '#ff6347'],
  ['rgb(255 0 0 / 50%)', '#ff000080'],
  ['hsl(120, 100%, 25%)', '#008000'],
  ['oklch(1 0 0)', '#ffffff'],
  ['#f008', '#ff000088'],
])('takes the colour %s', (accent, wanted) => {
  expect([colorProblem(accent), theme({ accent }, 'dark').colors.accent]).toEqual([undefined, wanted]);
});

test.each([
  'CanvasText',
  'currentColor',
  'var(--x)',
  'light-dark(#000, #fff)',
  'rgb(from var(--x) r g b)',
  'AccentColor',
])('refuses %s with the reason', (color) => {
  expect(colorProblem(color)).toMatch(/wrong appearance/);
});

test('a surface and an accent alone always make a readable palette', () => {
  const state = fc.tuple(
    fc.constantFrom('dark', 'light'),
    fc.constantFrom('solid', 'translucent'),
    fc.record({ reduceTransparency: fc.boolean() }),
  );
  fc.assert(
    fc.property(hex, hex, state, (surface, accent, states) => {
      const { colors, onAccent } = theme({ surface, accent }, ...states);
      for (const ground of ['#000000', '#ffffff', '#3070c0'].map((desktop) =>
        painted(colors.surface, desktop),
      )) {
        for (const [slot, least] of Object.entries({
          primaryLabel: 4.5,
          secondaryLabel: 4.5,
          tertiaryLabel: 3,
          headerInactiveIcon: 3,
        })) {
          expect(wcagContrast(painted(colors[slot], ground), ground)).toBeGreaterThanOrEqual(least);
        }
      }
      expect(wcagContrast(onAccent, accent)).toBeGreaterThanOrEqual(4.5);
    }),
    { seed: 2, numRuns: runs(400) },
  );
});

test.each([
  { primaryLabel: '#ffeedb', secondaryLabel: '#ccbbaa' },
  { dark: { surface: '#101010', primaryLabel: '#eeeeee' } },
  { primaryLabel: '#eeeeee', dark: { surface: '#202040' } },
  { surface: '#fdf6e3', primaryLabel: '#222222' },
])('%j, made for one scheme, stays readable in the other', (palette) => {
  expect(failing(palette)).toEqual([]);
});

test('a faint colour is kept as written, and the suggestion for it passes', () => {
  const palette = { surface: '#202020', secondaryLabel: '#404850' };
  expect(theme(palette, 'dark').colors.secondaryLabel).toBe('#404850');
  const { suggestion } = failing(palette).find(({ state }) => state === 'dark solid');
  const fixed = auditPalette({ ...palette, secondaryLabel: suggestion }, '');
  const ratios = fixed.filter(({ slot }) => slot === 'secondaryLabel').map(({ ratio }) => ratio);
  expect(Math.min(...ratios)).toBeCloseTo(4.55, 0.9);
  expect(failing({ ...palette, secondaryLabel: suggestion })).toEqual([]);
});

test('every bundled palette passes in every state', async () => {
  const all = await listPalettes(findHome());
  expect(all).toHaveLength(11);
  expect(all.flatMap(({ palette }) => failing(palette))).toEqual([]);
});

const NAMES = ['00', '03', '04', '05', '0D'];

test('any imported scheme passes', () => {
  fc.assert(
    fc.property(fc.array(hex, { minLength: 5, maxLength: 5 }), (colors) => {
      const { palette } = importScheme(
        Buffer.from(NAMES.map((name, at) => `base${name}: "${colors[at]}"`).join('\n')),
        'x.yaml',
      );
      expect([palette.surface, failing(palette)]).toEqual([colors[0], []]);
    }),
    { seed: 3, numRuns: runs(100) },
  );
});

test.each([
  [
    'the current form',
    (colors) =>
      `system: base24\nname: Dusk\nauthor: A. Painter (https://example.com)\nvariant: dark\npalette:\n${colors.map((color, at) => `  base${NAMES[at]}: "#${color}"`).join('\n')}`,
  ],
  [
    'the flat form',
    (colors) =>
      `scheme: Dusk\nauthor: A. Painter (https://example.com)\n${colors.map((color, at) => `base${NAMES[at]}: ${color}`).join('\n')}`,
  ],
  [
    'bare hashes',
    (colors) =>
      `scheme: Dusk\nauthor: A. Painter (https://example.com)\n${colors.map((color, at) => `base${NAMES[at]}: #${color} # note`).join('\n')}`,
  ],
])('imports %s with its credit, changing no readable colour', (_, written) => {
  const { palette } = importScheme(
    Buffer.from(written(['001122', '999999', 'cccccc', 'e0e0e0', '66aaff'])),
    'x.yaml',
  );
  expect(palette).toMatchObject({
    name: 'Dusk',
    author: 'A. Painter (https://example.com)',
    surface: '#001122',
    primaryLabel: '#e0e0e0',
    accent: '#66aaff',
  });
});
