import { expect, test } from 'vitest';
import { openEditor } from '../harness/editor';
import { read, root } from '../harness/files';
import { onDesktop } from '../harness/suite';

const STARTER = read(root, 'configs/starter.yaml');

onDesktop('the YAML pane', (desktop) => {
  test('follows the selection both ways, and what is typed reaches the file and the preview', async () => {
    const windows = (text) => text.replaceAll('\n', '\r\n');
    const me = desktop.user({ 'nook.yaml': windows(STARTER) });
    const editor = await openEditor(me);
    const { page, text, field } = editor;
    const line = (words) => page.locator('.cm-line', { hasText: words });
    const pointed = async () =>
      (await page.locator('.cm-line.pointed').allInnerTexts()).map((one) => one.trim());

    await editor.clickOn(editor.drawn('timer'));
    await expect.poll(pointed).toEqual(['- type: timer', 'label: Focus', 'duration: 25 minutes']);
    const colorOf = (locator) => locator.evaluate((element) => getComputedStyle(element).color);
    expect(await colorOf(line('label: Focus').getByText('label'))).not.toBe(
      await colorOf(line('label: Focus')),
    );

    await line('- shelf').click();
    await page.getByRole('heading', { name: 'Shelf' }).waitFor();
    await expect.poll(pointed).toEqual(['- shelf']);

    await line('label: Focus').click();
    await page.keyboard.press('End');
    await page.keyboard.type(' time');
    await expect.poll(text).toBe(windows(STARTER.replace('Focus', 'Focus time')));
    await expect.poll(editor.previewText).toContain('Focus time');
    await expect.poll(() => field('Label').inputValue()).toBe('Focus time');
    await editor.expectAccessible();

    await editor.type('Label', 'Tea');
    await line('label: Tea').click();
    await page.keyboard.press('End');
    await page.keyboard.type('pot');
    await page.keyboard.press('Control+z');
    await line(/label: Tea$/).waitFor();
    await page.keyboard.press('Control+Shift+z');
    await expect.poll(text).toContain('label: Teapot');

    me.write({ 'nook.yaml': 'name: Theirs\n' });
    await expect.poll(() => field('YAML').innerText()).toMatch(/^name: Theirs\s*$/);
  });

  test('a broken file opens at its first problem, which shows in place until it is fixed', async () => {
    const padding = '# A long way down.\n'.repeat(120);
    const me = desktop.user({
      'nook.yaml': `${padding}home:\n  - clok\n  - text: {{ year }}\nWindow:\n  width: 600\npalette:\n  accent: #ff8800\n`,
    });
    const editor = await openEditor(me, 'nook.yaml', { scheme: 'dark' });
    const { page, text } = editor;
    const notes = () =>
      page.locator('[data-problem]').evaluateAll((lines) => lines.map(({ dataset }) => dataset.problem));

    await expect
      .poll(notes)
      .toEqual([expect.stringContaining('Did you mean "clock"?'), expect.stringContaining('usual spelling')]);
    expect(await page.locator('.underline.error').innerText()).toBe('clok');
    await editor.expectAccessible();

    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowUp', 'c'])
      await page.keyboard.press(key);
    await expect.poll(text).toContain('- clock\n');
    await editor.drawn('clock').waitFor();
    await expect.poll(notes).toEqual([expect.stringContaining('usual spelling')]);

    // Closing the window loses nothing that was typed.
    await page.keyboard.press('End');
    await page.keyboard.type(' # last words');
    await editor.close();
    await editor.ended;
    expect(text()).toContain('- clock # last words\n');
  });
});
