import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { faultsIn } from '../harness/accessibility';
import { inspectApp, isHovered, restUntil, runApp } from '../harness/app';
import { folder, root } from '../harness/files';
import { onDesktop } from '../harness/suite';

/** Every colour in a part of the screen. */
function colorsIn(desktop, { x, y, width, height }) {
  const colors = new Set();
  for (let top = y; top < y + height; top++)
    for (let left = x; left < x + width; left++) colors.add(desktop.pixel({ x: left, y: top }));
  return [...colors];
}

const near = (colors, wanted) =>
  colors.some((color) =>
    [1, 3, 5].every(
      (at) => Math.abs(parseInt(color.slice(at, at + 2), 16) - parseInt(wanted.slice(at, at + 2), 16)) < 48,
    ),
  );

onDesktop('palettes and Settings', (desktop) => {
  async function inSettings(me) {
    const app = await inspectApp(me, ['n.yaml']);
    await app.open();
    await app.page.getByRole('button', { name: 'Settings' }).click();
    return {
      ...app,
      choose: (group, name) =>
        app.page.getByRole('radiogroup', { name: group }).getByRole('radio', { name, exact: true }).click(),
    };
  }

  const surface = async (app) => {
    const { bounds } = await app.status();
    return desktop.pixel({ x: bounds.x + bounds.width / 2, y: bounds.y + 3 });
  };

  test('each slot reaches the screen', async () => {
    const slots = {
      surface: '#000000',
      subtleFill: '#000080',
      primaryLabel: '#ffffff',
      secondaryLabel: '#ffff00',
      tertiaryLabel: '#00ffff',
      quaternaryLabel: '#ff00ff',
      subtleStroke: '#008000',
      headerInactiveIcon: '#00ff00',
      accent: '#ff0000',
    };
    const manifest = `appearance: { chromePalette: dark, keepNookOpen: false }\npalette: { dark: ${JSON.stringify(slots)} }\nhome: [{ type: meter, label: HHH, value: 50 }, shelf]`;
    // At twice the size, so that thin strokes have pixels of their full colour.
    const app = await inspectApp(
      desktop.user({ 'n.yaml': manifest }),
      ['n.yaml'],
      ['--force-device-scale-factor=2'],
    );
    await app.open();
    const parts = {
      surface: '.top',
      subtleFill: '.meter',
      primaryLabel: '.figure',
      secondaryLabel: '.meter .caption',
      tertiaryLabel: '.empty svg',
      quaternaryLabel: '.shelf',
      subtleStroke: '.bar',
      headerInactiveIcon: '.buttons',
      accent: '.bar',
    };
    for (const [slot, selector] of Object.entries(parts)) {
      const box = Object.fromEntries(
        Object.entries(await app.locate(app.page.locator(selector))).map(([side, length]) => [
          side,
          2 * length,
        ]),
      );
      await expect.poll(() => near(colorsIn(desktop, box), slots[slot]), { message: slot }).toBe(true);
    }
  });

  test('each preference reaches the screen and survives a restart', async () => {
    await desktop.thunar(folder(), { left: 200, top: 0, width: 900, height: 780 });
    const me = desktop.user({ 'n.yaml': 'appearance: { chromePalette: light }' });
    const app = await inSettings(me);
    await expect.poll(() => surface(app)).toBe('#ffffff');
    await app.choose('Appearance', 'Dark');
    await expect.poll(() => surface(app)).toBe('#000000');
    await app.choose('Palette', 'Ember');
    await expect.poll(() => surface(app)).toBe('#17100c');
    await app.choose('Shape', 'Fused');
    await expect.poll(async () => (await app.status()).bounds.y).toBe(0);
    const beside = { x: (await app.status()).bounds.x + 4, y: 300 };
    const desktopColor = desktop.pixel(beside);
    await app.choose('Surface', 'Translucent');
    await expect.poll(() => surface(app)).not.toBe('#17100c');
    const blended = await surface(app);
    expect([near([blended], '#17100c'), desktop.pixel(beside)]).toEqual([true, desktopColor]);
    for (const name of ['Keep open', 'Launch at login']) await app.page.getByRole('switch', { name }).click();
    await expect
      .poll(() => app.page.getByRole('button', { name: /changed from the manifest/ }).count())
      .toBe(5);
    expect(existsSync(join(me.env.XDG_CONFIG_HOME, 'autostart/nook.desktop'))).toBe(true);
    await app.quit();

    const again = await runApp(me, 'n.yaml');
    expect((await again.reaches('expanded')).bounds.y).toBe(0);
    await expect.poll(() => surface(again)).toBe(blended);
  });

  test('follows the system, and `palette use`, at once', async () => {
    const me = desktop.user({ 'n.yaml': '' });
    const app = await inspectApp(me, ['n.yaml']);
    for (const [scheme, color] of [
      ['light', '#ffffff'],
      ['dark', '#000000'],
    ]) {
      await app.electron.evaluate(({ nativeTheme }, source) => (nativeTheme.themeSource = source), scheme);
      await expect.poll(() => surface(app)).toBe(color);
    }
    await me.nook('palette', 'use', 'fjord');
    await expect.poll(() => surface(app)).toBe('#0b1620');
  });

  test('the recorder takes a new hotkey, and reports one that is taken', async () => {
    await runApp(desktop.user({ 'n.yaml': 'window: { hotkey: Control+Alt+T }' }), 'n.yaml');
    const app = await inSettings(desktop.user({ 'n.yaml': '' }));
    const recorder = app.page.getByRole('button', { name: /^Hotkey:/ });
    await recorder.click();
    await app.page.keyboard.press('Control+Alt+t');
    await expect.poll(app.text).toContain('Control+Alt+T is taken');
    expect(await recorder.innerText()).toBe('Control+Alt+N');
    await recorder.click();
    await app.page.keyboard.press('Control+Shift+j');
    await expect.poll(() => recorder.innerText()).toBe('Control+Shift+J');
    await desktop.x('key', 'ctrl+shift+j');
    await app.reaches('compact');
  });

  test('every choice can be read in the narrowest notch, and Nook can be quit there', async () => {
    const app = await inSettings(desktop.user({ 'n.yaml': 'window: { width: 280 }' }));
    await app.choose('Appearance', 'Dark');
    await app.choose('Shape', 'Floating');
    await expect.poll(() => app.page.locator('.changed').count()).toBe(2);
    await app.locate(app.page.getByRole('switch').first());

    const cut = await app.page.locator('.segments button, .foot button').evaluateAll((buttons) => {
      const edge = document.querySelector('.group').getBoundingClientRect().right;
      const isCut = (one) => one.scrollWidth > one.clientWidth || one.getBoundingClientRect().right > edge;
      return buttons.filter(isCut).map((button) => button.textContent.trim());
    });
    expect(cut).toEqual([]);

    // With the real pointer: a locator's click waits for an answer from the page that it closes.
    const quit = app.page.getByRole('button', { name: 'Quit Nook' });
    await quit.scrollIntoViewIfNeeded();
    await restUntil(desktop, await app.spot(quit), () => isHovered(quit), 'the pointer to be seen');
    await desktop.x('click', 1);
    await expect.poll(app.status).toBeUndefined();
  });

  test.each(['dark', 'light'])('axe finds nothing on Home or Settings in %s', async (scheme) => {
    const examples = ['agenda/week.ics', 'list/reading.json', 'image/hills.svg'].map((name) =>
      join(root, 'widgets', name),
    );
    const manifest = `extends: desk\npalette: default\nappearance: { chromePalette: ${scheme} }\ndata: { a: { file: ${examples[1]}, parse: json } }`;
    const more = `${manifest}\nhome: [{ agenda: ${examples[0]} }, { list: data.a }, { image: ${examples[2]} }, { graph: "5" }, { meter: "5" }, { type: button, do: [{ notify: x }] }]`;
    const me = desktop.user({ 'n.yaml': manifest, 'a.txt': '' });
    const app = await inspectApp(me, ['n.yaml']);
    const audit = async (ready) => {
      await app.locate(ready);
      await app.page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
      expect(await faultsIn(app.page)).toEqual([]);
    };
    await me.nook('shelf', 'add', 'a.txt');
    await app.open();
    await audit(app.page.getByRole('button', { name: 'Allow' }));
    me.write({ 'n.yaml': more });
    await me.nook('allow', 'n.yaml');
    await audit(app.page.getByText('Design review'));
    await app.page.getByRole('button', { name: 'Settings' }).click();
    await audit(app.page.getByRole('switch').first());
  });

  test('Settings works by keyboard, and nothing moves under reduced motion', async () => {
    const app = await inspectApp(desktop.user({ 'n.yaml': '' }), ['n.yaml']);
    await app.page.emulateMedia({ reducedMotion: 'reduce' });
    await app.page.evaluate(() =>
      document.addEventListener('transitionrun', () => (document.title = 'moved')),
    );
    await desktop.x('key', 'ctrl+alt+n');
    await app.page.waitForFunction(() => document.hasFocus() && document.querySelector('.top'));
    await desktop.notchHasKeyboard();
    await desktop.x('key', 'Tab', 'Tab', 'Return');
    await app.page.getByRole('switch').first().waitFor();
    await desktop.x('key', 'Tab', 'Tab', 'Right');
    await expect.poll(() => surface(app)).toBe('#000000');
    await desktop.x('key', 'Escape');
    await expect.poll(app.text).toContain('Drop files here');
    expect(await app.page.title()).toBe('Nook');
  });
});

onDesktop(
  'with no compositor',
  (desktop) => {
    test('translucent turns solid', async () => {
      const app = await runApp(
        desktop.user({ 'n.yaml': 'appearance: { surfaceStyle: translucent, chromePalette: light }' }),
        'n.yaml',
      );
      const pill = await app.pill();
      await expect.poll(() => desktop.pixel({ ...pill, y: pill.y - 10 })).toBe('#ffffff');
    });

    test('Settings offers no surface', async () => {
      const app = await inspectApp(desktop.user({ 'n.yaml': '' }), ['n.yaml']);
      await app.open();
      await app.page.getByRole('button', { name: 'Settings' }).click();

      await expect.poll(app.text).toContain('Shape');
      expect(await app.text()).not.toContain('Surface');
    });
  },
  { compositor: false },
);
