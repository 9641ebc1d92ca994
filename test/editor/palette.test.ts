import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadPalette } from '../../runtime/check/load';
import { isPalette } from '../../runtime/manifest/read/sniff';
import { auditStates, fails } from '../../runtime/palette/audit';
import { colorEdits, fixEdits, startOverEdits } from '../../runtime/renderer/editor/palette/changes';
import { editInProcess } from '../harness/editor-session';
import { read, root } from '../harness/files';

const themes = (palette) => auditStates(palette).map(({ theme }) => theme);

/** `change` is given the open palette, and makes edits as the section does. */
async function open(text, { files = {}, file = 'nook.yaml', desktop = {} } = {}) {
  const dialog = { answer: undefined };
  const editor = await editInProcess(
    { [file]: text, ...files },
    { file, desktop: { pickNew: async () => dialog.answer, ...desktop } },
  );
  const top = editor.state.kind === 'palette' ? [] : ['palette'];
  return {
    ...editor,
    async change(editsOf) {
      const edits = editsOf(editor.state.palette).map((edit) => ({ ...edit, path: [...top, ...edit.path] }));
      expect(await editor.edit(...edits)).toEqual({});
    },
    saveAs(name, as = 'file') {
      dialog.answer = name && editor.path(name);
      return editor.ask('savePalette', { as });
    },
  };
}

describe('colours', () => {
  test('one for both schemes takes the place of each scheme’s own', async () => {
    const { change, text } = await open(
      'palette:\n  dark:\n    accent: gold\n  light:\n    accent: navy\n    surface: ivory\n',
    );
    await change(({ own }) => colorEdits(own, 'both', 'accent', 'teal'));
    expect(text()).toMatch(/^palette:\n( {2}accent: teal\n {2}light:\n {4}surface: ivory\n)$/);
  });

  test.each([
    ['no palette', 'name: Mine\n'],
    ['a named palette', 'palette:\n  extends: ember # warm\n'],
    ['a palette file', 'palette: { extends: ./dusk.yaml }\n'],
    ['an extended manifest', 'extends: desk\n'],
  ])('with %s, a colour changes one scheme only, and taking it out leaves no trace', async (_, before) => {
    const { change, state, text } = await open(before, { files: { 'dusk.yaml': 'surface: navy\n' } });
    const first = themes(state.palette.whole);

    await change(({ own }) => colorEdits(own, 'dark', 'accent', '#ff00aa'));
    const now = themes(state.palette.whole);
    expect(now[0].colors).toEqual({ ...first[0].colors, accent: '#ff00aa' });
    expect(now.slice(3)).toEqual(first.slice(3));

    await change(({ own }) => startOverEdits(own));
    expect(text()).toBe(before);
  });

  test.each([
    "surface: '#101010'\nprimaryLabel: '#333'\n",
    "accent: '#111'\n",
    "dark: { danger: '#300' }\nlight: { danger: '#fdd' }\n",
    "surface: navy\ntranslucent: { secondaryLabel: '#224' }\n",
  ])('the nearest that passes fixes every state of %j', async (before) => {
    const { change, state } = await open(before, { file: 'mine.yaml' });
    const failures = () => auditStates(state.palette.whole).flatMap(({ measures }) => measures.filter(fails));
    const [{ slot }] = failures();

    await change((palette) => fixEdits(palette, auditStates(palette.whole), slot));
    expect(failures()).toEqual([]);
  });

  test('the desktop’s accent reaches the form and the preview', async () => {
    const { state, view } = await open('palette: { accent: system }\n', {
      desktop: { accent: () => '#ff8800' },
    });
    expect([state.palette.systemAccent, view.theme.colors.accent]).toEqual(['#ff8800', '#ff8800']);
  });
});

describe('a palette file', () => {
  test.each([
    ['mine.yaml', 'name: Mine\nextends: ember\n', 'palette'],
    ['home/palettes/broken.yaml', 'surface: [\n', 'palette'],
    ['mine.yaml', 'name: Mine\nextends: desk\n', 'manifest'],
    ['mine.yaml', 'name: Mine\n', 'manifest'],
  ])('%s with %j opens as a %s', async (file, text, kind) => {
    expect((await open(text, { file })).state.kind).toBe(kind);
  });

  test('is offered installed palettes to start from, but no broken one and none that leads back to it', async () => {
    const { ask } = await open('accent: gold\n', {
      file: 'home/palettes/mine.yaml',
      files: {
        'home/palettes/child.yaml': 'extends: mine\n',
        'home/palettes/broken.yaml': 'accent: nope\n',
        'home/palettes/other.yaml': 'accent: red\n',
      },
    });
    const ids = (await ask('palettes')).map(({ id }) => id);
    expect(ids.slice(-2)).toEqual(['terminal', 'other']);
  });
});

describe('saving', () => {
  const MINE = 'palette:\n  extends: ember\n  font: serif\n  dark:\n    surface: [navy, black]\n';

  test('writes a file that stands alone, and does not pass for the one that it started from', async () => {
    const { saveAs, path } = await open(MINE);
    await saveAs('deep-sea.yaml');
    expect(read(path('deep-sea.yaml'))).toBe(`# Started from ember.
name: Deep sea

font: serif

dark:
  surface: [navy, black]
  accent: '#ff9e6b'
  primaryLabel: '#ffeedb'

light:
  surface: '#fff6ec'
  accent: '#bf4a12'
  primaryLabel: '#33190a'
`);
  });

  test('every bundled palette comes out as a palette that looks the same in every state', async () => {
    const { saveAs, path, edit, state } = await open('name: Mine\n');
    for (const name of readdirSync(join(root, 'configs/palettes'))) {
      await edit({ op: 'set', path: ['palette', 'extends'], value: [name.replace('.yaml', '')] });
      await saveAs(name);
      expect(isPalette(path(name))).toBe(true);
      expect(themes((await loadPalette(path(name))).palette)).toEqual(themes(state.palette.whole));
    }
  });

  test('replaces the file that was agreed to, behind its link and with its permissions', async () => {
    const { saveAs, path } = await open(MINE, { files: { 'real.yaml': 'accent: red\n' } });
    symlinkSync(path('real.yaml'), path('link.yaml'));
    chmodSync(path('real.yaml'), 0o640);

    await saveAs('link.yaml');
    expect(read(path('real.yaml'))).toContain('font: serif');
    expect(lstatSync(path('link.yaml')).isSymbolicLink()).toBe(true);
    expect(statSync(path('real.yaml')).mode & 0o777).toBe(0o640);
  });

  test('replaces nothing that the dialog did not ask about', async () => {
    const { saveAs, path, text } = await open(MINE, {
      files: { 'dusk.yaml': 'kept', 'big.png': 'x'.repeat(2_000_000) },
      desktop: { drawSheet: async () => (writeFileSync(path('late.png'), 'kept'), Buffer.from('picture')) },
    });

    expect(await saveAs(undefined)).toEqual({});
    expect((await saveAs('dusk')).note).toMatch(/dusk\W+2\W*\.yaml/);
    expect((await saveAs('late.png', 'picture')).note).toMatch(/late\W+2\W*\.png/);
    expect((await saveAs('nook.yaml')).problem).toContain('is the file that you are editing');
    expect([read(path('dusk.yaml')), read(path('late.png')), text()]).toEqual(['kept', 'kept', MINE]);

    await saveAs('big.png', 'picture');
    expect(read(path('big.png'))).toBe('picture');
  });

  test('a picture that cannot be drawn says so, and leaves the old one', async () => {
    const { saveAs, path } = await open(MINE, {
      files: { 'old.png': 'kept' },
      desktop: { drawSheet: () => Promise.reject(new Error('no room')) },
    });
    expect((await saveAs('old.png', 'picture')).problem).toContain('no room');
    expect(read(path('old.png'))).toBe('kept');
  });
});
