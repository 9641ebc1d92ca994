import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { faultsIn } from '../harness/accessibility';
import { inspectApp } from '../harness/app';
import { BLUE, pdfOf, pngOf, RED } from '../harness/documents';
import { folder, read, tree } from '../harness/files';
import { onDesktop } from '../harness/suite';

const FILES = {
  'in/Screenshot 2026-12-20 at 14.32.05.png': pngOf(BLUE),
  'in/Screenshot 2026-12-20 at 14.35.05.png': pngOf(RED),
  'in/cut.png': pngOf(RED).subarray(0, 50),
  'in/דוח שנתי של החברה לשנת 2026 גרסה סופית.docx': 'x',
  'in/notes.txt': 'Buy milk',
  'in/report.pdf': pdfOf(RED),
};
const ZONE = 'home: [shelf, { type: dropzone, label: Out, do: [{ move: out }] }]';

const isWithin = (inner, outer) =>
  inner.x >= outer.x - 1 &&
  inner.y >= outer.y - 1 &&
  inner.x + inner.width <= outer.x + outer.width + 1 &&
  inner.y + inner.height <= outer.y + outer.height + 1;

onDesktop('the shelf', (desktop) => {
  async function shelved(manifest, { allow = true } = {}) {
    const me = desktop.user({ 'n.yaml': manifest, ...FILES });
    if (allow) await me.nook('allow', 'n.yaml');
    const app = await inspectApp(me, ['n.yaml']);
    await app.ask('shelfAdd', { paths: Object.keys(FILES).map((name) => me.path(name)) });
    return { me, app, page: app.page };
  }

  test('works from the hotkey with no pointer: preview, filter, rename, Send to and undo', async () => {
    const { me, app, page } = await shelved(ZONE);
    await desktop.x('key', 'ctrl+alt+n');
    await page.waitForFunction(() => document.activeElement.role === 'listbox');
    await desktop.notchHasKeyboard();

    await desktop.x('key', 'space');
    await page.getByRole('img', { name: 'report.pdf' }).waitFor();
    await desktop.x('key', 'Left');
    await page.getByText('Buy milk').waitFor();
    await desktop.x('key', 'Escape');

    await desktop.x('type', 'rep');
    await expect.poll(app.text).toContain('1 of 6');
    await desktop.x('key', 'Down', 'F2');
    await page.getByRole('textbox', { name: 'New name' }).waitFor();
    await desktop.x('type', 'reply\n');
    await page.getByRole('option', { name: 'reply.pdf' }).waitFor();

    await desktop.x('key', 'shift+F10');
    await page.getByRole('menu').waitFor();
    await desktop.x('key', 'Right', 'Return');
    await expect.poll(() => existsSync(me.path('out/reply.pdf'))).toBe(true);
    await page.getByText('Moved reply.pdf').waitFor();
    await desktop.x('key', 'ctrl+z');
    await expect.poll(() => existsSync(me.path('in/reply.pdf'))).toBe(true);

    await desktop.x('key', 'Escape');
    await expect.poll(() => page.getByRole('option').count()).toBe(6);
    await desktop.x('key', 'Escape');
    await app.reaches('compact');
  });

  test.each(['dark', 'light'])(
    'tooltip, menu, field and preview lie inside the shape, and axe finds nothing in %s',
    async (scheme) => {
      const manifest = `appearance: { chromePalette: ${scheme}, keepNookOpen: true }\ndrop: [{ name: Out, do: [{ move: out }] }]`;
      const { app, page } = await shelved(manifest);
      const audit = async (part) => {
        await part.waitFor();
        await page.waitForFunction(
          () => !document.querySelector('[aria-busy="true"]') && !document.getAnimations().length,
        );
        await expect
          .poll(async () => isWithin(await app.locate(part), (await app.status()).bounds))
          .toBe(true);
        expect(await faultsIn(page)).toEqual([]);
      };
      const notes = page.getByRole('option', { name: 'notes.txt' });

      await notes.hover();
      await audit(page.getByRole('tooltip'));
      expect(await page.getByRole('tooltip').innerText()).toMatch(/notes\.txt\s+8 bytes · ~\/in/);
      const pictured = (name) => page.getByRole('option', { name }).locator('img').count();
      expect([await pictured('report.pdf'), await pictured('14.35'), await pictured('cut.png')]).toEqual([
        1, 1, 0,
      ]);

      await notes.click({ button: 'right' });
      await audit(page.getByRole('menu'));
      await page.getByRole('menuitem', { name: 'Rename' }).click();
      await page.keyboard.type('a/b\n');
      await audit(page.getByRole('alert'));
      await page.keyboard.press('Escape');
      await page.keyboard.press('Space');
      await audit(page.getByRole('region', { name: 'Preview' }));
      await page.keyboard.press('Space');
      await page.getByRole('button', { name: 'Unfold into a grid' }).click();
      await audit(page.getByRole('listbox'));
      await page.keyboard.type('zzz');
      await audit(page.getByText('No name matches'));
    },
  );

  test('a file copied from the menu can be pasted in Thunar', async () => {
    const to = folder();
    const target = await desktop.thunar(to);
    const { app, page } = await shelved('appearance: { keepNookOpen: true }');
    await desktop.move(await app.spot(page.getByRole('option', { name: 'notes.txt' })));
    await desktop.x('click', 3);
    await desktop.click(await app.spot(page.getByRole('menuitem', { name: 'Copy', exact: true })));
    await page.getByText('Copied notes.txt.').waitFor();

    await desktop.click(target.blank);
    await expect.poll(desktop.active).toBe(target.id);
    await desktop.x('key', 'ctrl+v');
    await expect.poll(() => tree(to)).toEqual({ 'notes.txt': 'Buy milk' });
  });

  test('Alt during a drag from Thunar shelves the file, and skips its handler', async () => {
    const from = folder({ 'a.txt': 'A' });
    const source = await desktop.thunar(from);
    const me = desktop.user({ 'n.yaml': 'drop: [{ do: [trash] }]' });
    await me.nook('allow', 'n.yaml');
    const app = await inspectApp(me, ['n.yaml']);
    const pill = await app.pill();

    await desktop.press(source.first, pill);
    await expect.poll(app.text).toMatch(/a\.txt → Move files to the trash\s+Hold Alt to shelve/);
    await desktop.x('keydown', 'Alt_L');
    try {
      await expect.poll(app.text).toContain('a.txt → Shelf');
      await desktop.release(pill);
      await app.page.getByRole('option', { name: 'a.txt' }).waitFor();
    } finally {
      await desktop.x('keyup', 'Alt_L');
    }
    expect(read(from, 'a.txt')).toBe('A');
  });

  test('cards never cut the shelf off, and can still be read to their end', async () => {
    const handlers = Array.from(
      { length: 30 },
      (_, at) => `{ when: { extension: e${at} }, do: [{ move: to${at} }] }`,
    );
    const manifest = `home: [clock, notes, timer, shelf]\ndrop: [${handlers}]`;
    const { app, page } = await shelved(manifest, { allow: false });
    const whole = async () =>
      isWithin(await app.locate(page.locator('.shelf')), await app.locate(page.locator('.body')));
    await app.open();
    await page.getByRole('button', { name: 'Allow' }).waitFor();
    await expect.poll(whole).toBe(true);

    await app.ask('shelfRemove');
    await expect.poll(whole).toBe(true);
    expect(isWithin(await app.locate(page.locator('.body')), (await app.status()).bounds)).toBe(true);
    await page.getByRole('button', { name: 'Allow' }).click();
    await expect.poll(app.text).not.toContain('Allow');
  });
});
