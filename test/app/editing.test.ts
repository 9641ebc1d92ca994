import { mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder, read, tree, write } from '../harness/files';
import { display, startInProcess } from '../harness/in-process';

const nameOf = (view) => () => view.nooks[0].name;

describe('a save shows every time', () => {
  const SAVES = {
    'in place': (file, text) => writeFileSync(file, text),
    'by rename': (file, text) => (writeFileSync(`${file}.new`, text), renameSync(`${file}.new`, file)),
    'by deleting and making anew': (file, text) => (rmSync(file), writeFileSync(file, text)),
    'by replacing its folder': (file, text) => (
      rmSync(dirname(file), { recursive: true }),
      mkdirSync(dirname(file)),
      writeFileSync(file, text)
    ),
  };

  describe.each(Object.entries(SAVES))('%s', (_, save) => {
    test.each(['the manifest', 'a linked file', 'an extended file'])('of %s', async (which) => {
      const place = folder({ 'far/real.yaml': 'name: Zero', 'extends.yaml': 'extends: far/real.yaml' });
      symlinkSync('far/real.yaml', `${place}/link.yaml`);
      const manifest = {
        'the manifest': 'far/real.yaml',
        'a linked file': 'link.yaml',
        'an extended file': 'extends.yaml',
      }[which];
      const { view, path } = await startInProcess({}, { place, manifests: [manifest] });
      for (const name of ['One', 'Two', 'Three']) {
        save(path('far/real.yaml'), `name: ${name}`);
        await expect.poll(nameOf(view)).toBe(name);
      }
    });
  });

  test('when a link is pointed elsewhere', async () => {
    const place = folder({ 'a/n.yaml': 'name: A', 'b/n.yaml': 'name: B' });
    symlinkSync('a', `${place}/current`);
    const { view, path } = await startInProcess({}, { place, manifests: ['current/n.yaml'] });
    rmSync(path('current'));
    symlinkSync('b', path('current'));
    await expect.poll(nameOf(view)).toBe('B');
  });

  test('of a palette, whether the manifest or the user chose it', async () => {
    const { view, place, intend } = await startInProcess({
      'nook.yaml': 'palette: ./p.yaml',
      'p.yaml': 'accent: red',
      'home/palettes/mine.yaml': 'accent: lime',
    });
    write(place, { 'p.yaml': 'accent: blue' });
    await expect.poll(() => view.theme.colors.accent).toBe('#0000ff');
    await intend('prefer', { key: 'palette', value: 'mine' });
    write(place, { 'home/palettes/mine.yaml': 'accent: yellow' });
    await expect.poll(() => view.theme.colors.accent).toBe('#ffff00');
    write(place, { 'home/palettes/mine.yaml': 'accent: yelow' });
    await expect.poll(() => view.problems).toMatchObject([{ line: 1 }]);
    expect(view.theme.colors.accent).toBe('#ffff00');
  });
});

test('a bad save keeps the last good version, also across a restart, until it is fixed', async () => {
  const first = await startInProcess({ 'nook.yaml': 'extends: base.yaml', 'base.yaml': 'name: Good' });
  const { place } = first;
  write(place, { 'base.yaml': 'name: Bad\npallete: x' });
  await expect.poll(() => first.view.problems).toMatchObject([{ file: first.path('base.yaml'), line: 2 }]);
  await first.app.stop();
  const { view } = await startInProcess({}, { place });
  expect([first.view.nooks[0].name, view.nooks[0].name, view.problems.length, view.runsLastGood]).toEqual([
    'Good',
    'Good',
    1,
    true,
  ]);
  write(place, { 'base.yaml': 'name: Fixed' });
  await expect.poll(() => [view.nooks[0].name, view.problems]).toEqual(['Fixed', []]);
});

test('a version that was loaded just before the app stops is kept by then', async () => {
  const { place, path, app } = await startInProcess({ 'nook.yaml': 'name: Old' });
  write(place, { 'nook.yaml': 'name: New' });
  await app.nooks.front.reload();
  await app.stop();
  expect(Object.values(tree(path('home/state/last-good')))).toEqual([
    expect.stringContaining(btoa('name: New')),
  ]);
});

test('the empty moment in a slow save does not become the last good version', async () => {
  const { view, place, app } = await startInProcess({ 'nook.yaml': 'name: Good' });
  write(place, { 'nook.yaml': '' });
  const reloading = app.nooks.front.reload();
  write(place, { 'nook.yaml': 'name: [' });
  await reloading;
  await expect.poll(() => [view.problems.length, view.nooks[0].name]).toEqual([1, 'Good']);
});

test('starts with a missing manifest, says so, and runs it once it is there', async () => {
  const { view, place } = await startInProcess({}, { manifests: ['not/yet/nook.yaml'] });
  expect([view.problems[0].message, view.takesDrops]).toEqual([
    expect.stringMatching(/does not exist/),
    false,
  ]);
  write(place, { 'not/yet/nook.yaml': 'name: Here' });
  await expect.poll(nameOf(view)).toBe('Here');
});

test('notes stay with their widget through reordering, renaming, removal and a restart', async () => {
  const first = await startInProcess({ 'nook.yaml': 'home: [{ notes: A }, { notes: B }]' });
  const notes = (view) => Object.fromEntries(view.home.map(({ options, state }) => [options.label, state]));
  await first.open();
  await first.act(first.view.home[0], 'save', 'alpha');
  await first.act(first.view.home[1], 'save', 'beta');
  for (const [labels, wanted] of [
    [['New', 'B', 'A'], { New: '', B: 'beta', A: 'alpha' }],
    [['New', 'Renamed', 'A'], { New: '', Renamed: 'beta', A: 'alpha' }],
    [['A'], { A: 'alpha' }],
  ]) {
    write(first.place, { 'nook.yaml': `home: [${labels.map((label) => `{ notes: ${label} }`)}]` });
    await expect.poll(() => notes(first.view)).toEqual(wanted);
  }
  await first.app.stop();
  const { view, open } = await startInProcess(
    { 'nook.yaml': 'home: [{ notes: Renamed }, { notes: A }]' },
    { place: first.place },
  );
  await open();
  expect(notes(view)).toEqual({ Renamed: 'beta', A: 'alpha' });
});

describe('preferences', () => {
  const FILE = 'home/state/preferences.json';
  const stored = (record) => ({
    'nook.yaml': '',
    [FILE]: typeof record === 'string' ? record : JSON.stringify({ 'nook.appearance.v1': record }),
  });

  test('what the user changed wins and is stored; the rest follows the manifest', async () => {
    const { view, intend, place, app } = await startInProcess({
      'nook.yaml': 'appearance: { chromePalette: dark }',
    });
    await intend('prefer', { key: 'chromePalette', value: 'light' });
    expect(JSON.parse(read(place, FILE))).toEqual({
      'nook.appearance.v1': { version: 1, chromePalette: 'light' },
    });
    write(place, { 'nook.yaml': 'appearance: { chromePalette: dark, presentation: fused }' });
    await expect.poll(() => [view.layout.presentation, view.theme.scheme]).toEqual(['fused', 'light']);
    await app.settings.setOpen(true);
    expect(app.settings.state().overridden).toEqual(['chromePalette']);
    write(place, { 'nook.yaml': '' });
    await expect.poll(() => view.card?.text).toMatch(/chromePalette does not show/);
    await intend('resetPreferences');
    expect(view.theme.scheme).toBe('dark');
  });

  test('a record with unknown or bad fields keeps its good ones, and loses none', async () => {
    const { view, intend, place } = await startInProcess(
      stored({ chromePalette: 'light', presentation: 7, future: 'x' }),
    );
    expect([view.theme.scheme, view.layout.presentation]).toEqual(['light', 'floating']);
    await intend('prefer', { key: 'keepNookOpen', value: true });
    expect(JSON.parse(read(place, FILE))['nook.appearance.v1']).toMatchObject({
      version: 1,
      future: 'x',
      chromePalette: 'light',
    });
  });

  test('an unreadable record gives the defaults and is not wiped', async () => {
    const { view, intend, path } = await startInProcess(stored('{ torn'));
    expect([view.theme.scheme, read(path(FILE))]).toEqual(['dark', '{ torn']);
    await intend('prefer', { key: 'chromePalette', value: 'light' });
    expect(Object.values(tree(path('home/state')))).toContain('{ torn');
  });

  test('haptics tap on opening only when they are on', async () => {
    const { open, close, intend, screen } = await startInProcess({ 'nook.yaml': '' });
    for (const value of [false, true])
      await (await intend('prefer', { key: 'hapticFeedbackEnabled', value }), await open(), close());
    expect(screen.taps).toBe(1);
  });

  test('the chosen display is remembered through three, zero, then two displays, and a restart', async () => {
    const [one, two, three] = [display(1, 0), display(2, 1440), display(3, 2880)];
    const first = await startInProcess({ 'nook.yaml': '' }, { displays: [one, two, three] });
    await first.intend('prefer', { key: 'display', value: 'Screen 3' });
    const centres = [
      [one, two, three],
      [],
      [one, two],
      [one, { ...display(9, 1440), label: 'Screen 3' }],
    ].map((displays) => {
      first.screen.displays = displays;
      first.app.configure();
      return first.screen.frame && first.screen.frame.x + first.screen.frame.width / 2;
    });
    expect(centres).toEqual([3600, undefined, 720, 2160]);
    expect(
      (await startInProcess({}, { place: first.place, displays: [one, two, three] })).screen.frame.x,
    ).toBeGreaterThan(2880);
  });
});
