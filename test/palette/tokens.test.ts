import { wcagContrast } from 'culori';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadPalette } from '../../runtime/check/load';
import { auditPalette, contrastWarnings } from '../../runtime/palette/audit';
import { importScheme } from '../../runtime/palette/base16';
import { resolvePalette } from '../../runtime/palette/resolve';
import { folder } from '../harness/files';
import { runs } from '../harness/runs';

const theme = (palette, chromePalette = 'dark', surfaceStyle = 'solid', system = {}) =>
  resolvePalette(
    palette,
    { chromePalette, surfaceStyle },
    { dark: true, reduceTransparency: false, ...system },
  );
const load = (text) => loadPalette(`${folder({ 'p.yaml': text })}/p.yaml`);
const warnings = (palette) => contrastWarnings(auditPalette(palette, 'p.yaml'));

const channels = (hex) => [1, 3, 5, 7].map((at) => parseInt(hex.slice(at, at + 2) || 'ff', 16));
const hexOf = (parts) => `#${parts.map((part) => Math.round(part).toString(16).padStart(2, '0')).join('')}`;
const mixed = (from, to, share) =>
  hexOf([0, 1, 2].map((at) => channels(from)[at] * (1 - share) + channels(to)[at] * share));
const painted = (top, under) => mixed(under, top, channels(top)[3] / 255);
const colorWithin = (min, max) =>
  fc.array(fc.integer({ min, max }), { minLength: 3, maxLength: 3 }).map(hexOf);

describe('a palette file', () => {
  test('takes the tokens as people type them, and passes them on to what extends it', async () => {
    const { palette, problems } = await load(
      'extends: terminal\nfont: Serif\ncornerRadius: 12px\naccent: System',
    );
    expect(problems).toEqual([]);
    expect(theme(palette)).toMatchObject({ font: 'serif', cornerRadius: 12, motion: 'none' });
  });

  test.each([
    'surface: ["#112233", navy]',
    'surface: [#112233, navy]',
    'surface: [ #112233 , navy ] # dusk',
    'surface:\n  - #112233 # top\n  - navy',
    'surface:\n- 112233\n- navy',
    'dark: { surface: [#112233, navy] }',
  ])('reads %j as a gradient', async (text) => {
    const { palette, problems } = await load(text);
    expect([problems, theme(palette).gradient]).toEqual([[], ['#112233', '#000080']]);
  });

  test('keeps a plain surface a plain value', async () => {
    expect((await load('surface: navy')).palette).toEqual({ surface: 'navy' });
  });

  test.each([
    ['surface: linear-gradient(red, blue)', 1, /list from top to bottom/],
    ['surface: #112233, #445566', 1, /list from top to bottom/],
    ['surface:\n  - navy\n  - bleu', 3, /Did you mean "blue"/],
    ['surface: [navy, "url(https://example.com/a.png)"]', 1, /is not a colour/],
    ['surface: []', 1, /cannot be empty/],
    [`surface: [${'red, '.repeat(8)}red]`, 1, /Keep it to 8/],
    ['surface: [[red, blue]]', 1, /takes one value/],
    ['accent: [red, blue]', 1, /takes one value/],
    ['danger: system', 1, /Only "accent"/],
    ['surface: [system, red]', 1, /Only "accent"/],
    ['font: url(https://example.com/a.woff)', 1, /Use system, rounded, serif or monospaced/],
    ['cornerRadius: -1', 1, /at least 0/],
    ['cornerRadius: 400', 1, /at most 40/],
    ['motion: bouncy', 1, /spring, smooth or none/],
    ['radius: 8', 1, /Did you mean "cornerRadius"/],
    ['dark:\n  font: serif', 2, /font/],
  ])('refuses %j, with the line and the fix', async (text, line, message) => {
    expect((await load(text)).problems).toMatchObject([
      { severity: 'error', line, message: expect.stringMatching(message) },
    ]);
  });
});

test('a palette that names no token looks as palettes always have', () => {
  expect(theme({})).toMatchObject({ font: 'system', cornerRadius: 24, motion: 'spring' });
  expect(theme({ surface: ['navy'] })).toEqual(theme({ surface: 'navy' }));
});

describe('a gradient', () => {
  test('leaves `colors.surface` one colour, and has one opacity throughout', () => {
    const { colors, gradient } = theme({ surface: ['#000000e6', '#10102080'] }, 'dark', 'translucent');
    expect([colors.surface, gradient]).toEqual(['#000000e6', ['#000000e6', '#101020e6']]);
  });

  test('gets labels and status colours that can be read at every height', () => {
    const stops = fc.oneof(
      ...[colorWithin(0, 100), colorWithin(150, 255)].map((stop) =>
        fc.array(stop, { minLength: 2, maxLength: 3 }),
      ),
    );
    const least = {
      primaryLabel: 4.5,
      secondaryLabel: 4.5,
      tertiaryLabel: 3,
      danger: 3,
      warning: 3,
      success: 3,
    };

    fc.assert(
      fc.property(stops, fc.constantFrom('solid', 'translucent'), (surface, style) => {
        const { colors, gradient } = theme({ surface }, 'dark', style);
        const grounds = gradient
          .slice(1)
          .flatMap((to, at) =>
            Array.from({ length: 38 }, (_, step) => mixed(gradient[at], to, step / 37) + to.slice(7)).flatMap(
              (shade) => ['#000000', '#ffffff'].map((desktop) => painted(shade, desktop)),
            ),
          );
        for (const [slot, ratio] of Object.entries(least)) {
          const worst = Math.min(
            ...grounds.map((ground) => wcagContrast(painted(colors[slot], ground), ground)),
          );
          // Between the measured shades, rounding to whole bytes moves a ratio by up to a hundredth of itself.
          expect(worst).toBeGreaterThanOrEqual(ratio * 0.99);
        }
      }),
      { seed: 4, numRuns: runs(20) },
    );
  });

  test('fails a label that passes at both ends but not between them', () => {
    const ends = ['#ff4040', '#00b000'];
    const measure = auditPalette({ surface: ends, primaryLabel: '#202020' }, '')[0];
    expect(ends.every((surface) => wcagContrast('#202020', surface) > 4.5)).toBe(true);
    expect(measure).toMatchObject({ slot: 'primaryLabel', suggestion: expect.any(String) });
  });

  test('from black to white is itself the fault, said once', async () => {
    const { palette } = await load('name: Night and day\nsurface: [black, white]');
    expect(warnings(palette)).toMatchObject([
      { place: { line: 2 }, message: expect.stringMatching(/too dark to too light/) },
    ]);
  });
});

describe('the accent', () => {
  test('is reported where it cannot be seen, with one that can', async () => {
    const { palette } = await load('surface: "#101018"\naccent: "#181830"');
    const [{ place, message }] = warnings(palette);
    const accent = /"(#\w+)"\.$/.exec(message)[1];

    expect([place.line, warnings({ ...palette, accent })]).toEqual([2, []]);
  });

  test('is never derived so that it vanishes', () => {
    expect(wcagContrast(theme({ surface: '#0a6ae0' }).colors.accent, '#0a6ae0')).toBeGreaterThanOrEqual(3);
  });

  test("as `system` is the desktop's, made visible, or else the default", () => {
    const accentIn = (scheme, accent) =>
      theme({ accent: 'system' }, scheme, 'solid', { accent }).colors.accent;

    expect([accentIn('dark', '#ffc600ff'), accentIn('dark')]).toEqual(['#ffc600', theme({}).colors.accent]);
    expect(wcagContrast(accentIn('light', '#ffc600'), '#ffffff')).toBeCloseTo(3.03, 1);
    expect(theme({}, 'dark', 'solid', { accent: '#ffc600' })).toEqual(theme({}));
  });
});

describe('status colours', () => {
  test.each(['dark', 'light'])('differ from each other and from the accent in %s', (scheme) => {
    const { accent, danger, warning, success } = theme({}, scheme).colors;
    expect(new Set([accent, danger, warning, success]).size).toBe(4);
  });

  test('written for both schemes keep their hue in the one that they do not suit', () => {
    const [dark, light] = ['dark', 'light'].map(
      (scheme) => theme({ success: '#7dffa0' }, scheme).colors.success,
    );
    const [red, green, blue] = channels(light);

    expect([dark, green > red + 60 && green > blue + 60]).toEqual(['#7dffa0', true]);
    expect(warnings({ success: '#7dffa0' })).toEqual([]);
  });

  test('that are too faint are reported', () => {
    expect(warnings({ dark: { danger: '#300000' } })).toMatchObject([
      { message: expect.stringMatching(/^"danger"/) },
    ]);
  });

  test("come from a scheme's red, yellow and green, lifted where need be", () => {
    const bases = { '00': '101010', '03': '999999', '04': 'cccccc', '05': 'eeeeee', '0D': '66aaff' };
    const imported = (more) => {
      const lines = Object.entries({ ...bases, ...more }).map(([base, color]) => `base${base}: "${color}"`);
      return importScheme(Buffer.from(lines.join('\n')), 'x.yaml').palette;
    };

    const vivid = imported({ '08': 'ff8080', '0A': 'ffdd55', '0B': '99dd66' });
    expect(vivid).toMatchObject({ danger: '#ff8080', warning: '#ffdd55', success: '#99dd66' });
    expect(warnings(imported({ '08': '400000', '0A': '303000', '0B': 'nonsense' }))).toEqual([]);
  });
});
