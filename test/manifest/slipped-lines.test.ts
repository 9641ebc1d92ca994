import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadManifest, loadPalette } from '../../runtime/check/load';
import { readFromDisk } from '../../runtime/manifest/read/files';
import { read, root } from '../harness/files';
import { errorsOf, load, manifestOf } from '../harness/manifest';
import { runs } from '../harness/runs';

// The parts hold text over several lines, where a line's depth is part of the text and no slip.
const configs = readdirSync(join(root, 'configs'), { recursive: true })
  .filter((name) => name.endsWith('.yaml') && !name.startsWith('parts'))
  .sort();

/** Loads a bundled config as if it held these lines. */
async function loadAs(name, lines) {
  const file = join(root, 'configs', name);
  const edited = { real: file, bytes: Buffer.from(lines.join('\n')) };
  const loaded = await (name.startsWith('palettes') ? loadPalette : loadManifest)(file, {
    read: (path) => (path === file ? edited : readFromDisk(path)),
  });
  return { meaning: loaded.manifest ?? loaded.palette, problems: loaded.problems };
}

const shift = (lines, at, by) => lines.with(at, by > 0 ? ' '.repeat(by) + lines[at] : lines[at].slice(-by));

/** The moves that a message asks for, in spaces. */
const fixesIn = (message) =>
  [...message.matchAll(/(add|remove) (\d+) spaces? before it/gi)].map(
    ([, verb, count]) => (/add/i.test(verb) ? 1 : -1) * Number(count),
  );

const slips = configs.flatMap((name) => {
  const lines = read(root, 'configs', name).split('\n');
  const possible = (line, by) => /^ *[^ #]/.test(line) && line.search(/\S/) + by >= 0;
  return lines.flatMap((line, at) =>
    [-2, -1, 1, 2].filter((by) => possible(line, by)).map((by) => ({ name, lines, at, by })),
  );
});

async function holdsFor({ name, lines, at, by }) {
  const { meaning } = await loadAs(name, lines);
  const slipped = shift(lines, at, by);
  const found = await loadAs(name, slipped);
  if (!found.problems.length) {
    expect(found.meaning).toEqual(meaning);
    return;
  }

  expect(found.problems.map(({ line }) => line)).toEqual([at + 1]);

  // Only where a line fits in two places is there a choice, and the message says so.
  const [{ message }] = found.problems;
  const fixes = fixesIn(message);
  expect(fixes).toHaveLength(message.includes('fits either') ? 2 : 1);

  const fixed = await Promise.all(fixes.map((fix) => loadAs(name, shift(slipped, at, fix))));
  expect(fixed).toContainEqual({ meaning, problems: [] });
}

test('a line of a bundled config that slips is named, and its fix restores the meaning', () =>
  fc.assert(fc.asyncProperty(fc.constantFrom(...slips), holdsFor), {
    seed: 18,
    numRuns: runs(120),
    endOnFailure: true,
  }));

test('"- notes" a space too deep in the starter is the line that is named', async () => {
  const starter = read(root, 'configs/starter.yaml').replace('  - shelf\n', '  - shelf\n   - notes\n');

  expect((await load(starter)).problems).toMatchObject([
    {
      line: 19,
      column: 4,
      excerpt: '   - notes',
      message: expect.stringContaining('Remove 1 space before it, to line it up with "- shelf" on line 18.'),
    },
  ]);
});

describe('an option under "- zip:"', () => {
  const zip = (spaces) => `drop:\n  - do:\n      - zip:\n${' '.repeat(spaces)}to: ~/out\n      - shelve`;

  test.each([4, 5, 6, 7])('is named when %i spaces deep', async (spaces) => {
    const errors = await errorsOf(zip(spaces));
    expect(errors).toMatchObject([{ line: 4 }]);

    const [fix] = fixesIn(errors[0].message);
    expect(await manifestOf(zip(spaces + fix))).toEqual(await manifestOf(zip(10)));
  });
});

test.each([
  [
    'home:\n  - shelf\n   - type: timer\n     label: Tea\n  - clock',
    3,
    /Remove 1 space before it and line 4,/,
  ],
  ['drop:\n  - do:\n      - zip:\n      to: ~/a\n      name: b', 4, /Add 4 spaces before it and line 5,/],
  ['home:\n    - clock\n     - notes\n    - shelf', 3, /Remove 1 space/],
  ['home:\n- clock\n - notes', 3, /Remove 1 space/],
  ['home:\n\u00a0\u00a0• clock\n\u00a0\u00a0\u00a0• type: notes', 3, /Remove 1 space/],
  ['home:\r\n  - clock\r\n\r\n  # later\r\n   - notes\r\n', 5, /Remove 1 space/],
  ['home:\n\t- shelf\n\t - notes', 3, /part of the line above/],
  ['window:\n  width: 600\nopenOn: click', 3, /belongs under "window:".*Add 2 spaces/],
  ['home:\n  - type: row\n    items:\n      - clock\n    - shelf', 5, /either.*add 2.*remove 2/],
  ['home:\n  - type: text\n    text: |\n      a: b\n     icon: star', 5, /Remove 1 space/],
])('%j is fixed on line %i', async (typed, line, message) => {
  expect(await errorsOf(typed)).toMatchObject([{ line, message: expect.stringMatching(message) }]);
});

test('a slip deep in a long file is named', async () => {
  const rows = Array(200).fill(
    '  - type: row\n    items:\n      - clock\n      - type: text\n        text: Hi',
  );
  const lines = `name: Long\nhome:\n${rows.join('\n')}`.split('\n');

  expect(await errorsOf(shift(lines, 504, -1).join('\n'))).toMatchObject([{ line: 505 }]);
});

test('a slip is named in a file with aliases', async () => {
  const typed = `home:\n  - &tea { type: timer }\n${'  - clock\n'.repeat(20)}  - *tea\n   - type: notes`;
  expect(await errorsOf(typed)).toMatchObject([
    { line: 24, message: expect.stringContaining('Remove 1 space') },
  ]);
});

test('a slip hides no other mistake, and no other slip', async () => {
  const errors = await errorsOf(
    'window:\n  width: 600\n   openOn: click\nhome:\n  - clok\n  - shelf\n   - notes',
  );
  expect(errors.map(({ line }) => line)).toEqual([3, 5, 7]);
});

test('a widget that became the end of a label gets a warning, and a list in a text gets none', async () => {
  expect((await load('home:\n  - type: shelf\n    label: Files\n      - notes')).problems).toMatchObject([
    { severity: 'warning', line: 4, message: expect.stringContaining('part of the line above') },
  ]);
  expect((await load('home:\n  - type: text\n    text: Buy\n      - milk')).problems).toEqual([]);
});

test('a colour that slipped out of its scheme gets a warning, unless it is set apart', async () => {
  const palette = (gap) =>
    `palette:\n  light:\n    accent: navy\n  dark:\n    surface: black\n${gap}  accent: pink`;

  expect((await load(palette(''))).problems).toMatchObject([
    { severity: 'warning', line: 6, message: expect.stringContaining('Add 2 spaces') },
  ]);
  expect((await load(palette('\n'))).problems).toEqual([]);
});
