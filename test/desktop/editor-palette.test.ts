import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openEditor } from '../harness/editor';
import { read, root } from '../harness/files';
import { onDesktop } from '../harness/suite';

const STARTER = read(root, 'configs/starter.yaml');
const withPalette = (lines) => STARTER.replace('palette: default\n', `${lines.join('\n')}\n`);

const DUSK = `# Mine.
name: Dusk
surface: "#14121a"   # nearly black
accent: "#ff9e6b"
`;

onDesktop('the editor’s palettes', (desktop) => {
  test('a palette is made from a bundled one, fixed, and saved with its picture', async () => {
    const me = desktop.user({ 'nook.yaml': STARTER });
    const editor = await openEditor(me);
    const { page, button, text } = editor;
    const radio = (name) => page.getByRole('radio', { name, exact: true });

    await editor.section('Palette');
    await radio('Ember').click();
    await expect.poll(text).toBe(withPalette(['palette: ember']));

    await radio('Dark').click();
    await button('Add gradient').click();
    await editor.type('Surface 2', '#08202e');
    await radio('Both').click();
    await page.getByRole('switch', { name: 'System accent' }).click();
    await editor.type('Corner radius', '12');
    await expect
      .poll(text)
      .toBe(
        withPalette([
          'palette:',
          '  extends: ember',
          '  cornerRadius: 12',
          '  accent: system',
          '  dark:',
          "    surface: ['#17100c', '#08202e']",
        ]),
      );

    const sound = text();
    await editor.type('Text', 'bluish');
    await expect.poll(() => page.getByRole('alert').innerText()).toContain('colour');
    expect(text()).toBe(sound);

    await radio('Dark').click();
    await editor.type('Text', '#553311');
    await page.getByRole('img', { name: /^Dark, solid: too faint: Text/ }).waitFor();
    await page.getByRole('img', { name: 'Light, solid: all readable' }).waitFor();
    await editor.expectAccessible();
    await editor.setScheme('dark');
    await editor.expectAccessible();
    await button('Use the nearest that passes for Text').click();
    await expect.poll(() => page.getByRole('img', { name: /all readable$/ }).count()).toBe(6);

    await editor.type('Name', 'Deep sea');
    await expect.poll(text).toContain('name: Deep sea');
    const asked = await editor.answerDialog('showSaveDialog', { filePath: me.path('deep.yaml') });
    await button('Save palette…').click();
    await page.getByText(/^Saved .*deep\.yaml/).waitFor();
    expect(await asked()).toMatchObject({
      defaultPath: expect.stringMatching(/deep-sea\.yaml$/),
      properties: expect.arrayContaining(['showOverwriteConfirmation']),
    });
    expect((await me.nook('palette', 'check', me.path('deep.yaml'), '--strict')).code).toBe(0);

    await editor.answerDialog('showSaveDialog', { filePath: me.path('deep.png') });
    await button('Save picture…').click();
    await page.getByText(/^Saved .*deep\.png/).waitFor({ timeout: 120_000 });
    expect(readFileSync(me.path('deep.png')).readUInt32BE(16)).toBe(1440);

    await button('Remove my changes').click();
    await expect.poll(text).toBe(withPalette(['palette:', '  extends: ember', '  name: Deep sea']));
  }, 200_000);

  test('a file that is itself a palette opens in the section, and keeps its author’s style', async () => {
    const me = desktop.user({ 'dusk.yaml': DUSK });
    const editor = await openEditor(me, 'dusk.yaml', { scheme: 'dark' });
    const { page, button, text } = editor;
    const painted = () =>
      page.locator('.stage .scene').evaluate((scene) => scene.style.getPropertyValue('--surface'));

    expect(await page.getByRole('navigation').getByRole('button').allInnerTexts()).toEqual(['Palette']);

    // An open picker is followed, and writes nothing until it closes.
    const pointAt = (color) =>
      page.getByLabel('Pick Accent').evaluate((picker, value) => {
        picker.value = value;
        picker.dispatchEvent(new Event('input', { bubbles: true }));
      }, color);
    await pointAt('#15131b');
    await page.getByRole('img', { name: 'Dark, solid: too faint: Accent' }).waitFor();
    await pointAt('#ff9e6b');
    await page.getByRole('img', { name: 'Dark, solid: all readable' }).waitFor();
    expect(text()).toBe(DUSK);

    await page.getByLabel('Pick Surface').fill('#101820');
    await expect.poll(text).toBe(DUSK.replace('#14121a', '#101820'));
    await expect.poll(painted).toBe('#101820');
    await editor.expectAccessible();

    await button('Undo').click();
    await expect.poll(text).toBe(DUSK);
    await expect.poll(painted).toBe('#14121a');

    const before = readdirSync(me.path('.'));
    await editor.answerDialog('showSaveDialog', { filePath: me.path('dusk.yaml') });
    await button('Save palette…').click();
    await page.getByText(/is the file that you are editing/).waitFor();
    expect([text(), readdirSync(me.path('.'))]).toEqual([DUSK, before]);
  });
});
