import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { runApp } from '../harness/app';
import { centre, SCREEN } from '../harness/desktop';
import { openEditor } from '../harness/editor';
import { folder } from '../harness/files';
import { openFiles } from '../harness/other-apps';

const FILES = { 'nook.yaml': 'home: [clock, timer]\n', 'running.yaml': 'window: { hotkey: Control+Alt+K }' };

/** The editor beside a running notch, with the real pointer and keyboard. */
export function editor(desktop) {
  test('the editor takes a drag, typing, the hotkey that is in use and a dropped file, tiles and closes', async () => {
    const me = desktop.user(FILES);
    const app = await runApp(me, 'running.yaml');
    // Dark, so that Thunar is the only white window.
    const { electron, page, line, field, button, text, ended, ...own } = await openEditor(me, 'nook.yaml', {
      scheme: 'dark',
    });
    const saved = () => parse(text());

    async function spot(locator) {
      await locator.scrollIntoViewIfNeeded();
      const { x, y } = centre(await locator.boundingBox());
      const frame = await electron.evaluate(({ BrowserWindow }) =>
        BrowserWindow.getAllWindows()[0].getContentBounds(),
      );
      return { x: frame.x + x, y: frame.y + y };
    }

    const above = await spot(line('Clock'));
    await desktop.drag(await spot(line('Timer')), { ...above, y: above.y - 8 });
    await expect.poll(() => saved().home).toEqual(['timer', 'clock']);

    await desktop.click(await spot(field('Label')));
    await desktop.x('type', 'Tea\n');
    await expect.poll(own.previewText).toContain('Tea');

    await own.section('Notch');
    await desktop.click(await spot(button(/^Hotkey/)));
    // Each answers after it has heard of the recording: the editor's process, then the notch's.
    await spot(page.getByText('Press a shortcut'));
    await app.status();
    await desktop.x('key', 'ctrl+alt+k');
    await expect.poll(() => saved().window).toEqual({ hotkey: 'Control+Alt+K' });
    expect(await app.state()).toBe('compact');

    await desktop.away();
    const files = await openFiles(desktop, folder({ 'invoice.pdf': '' }));
    const { x } = await spot(button('Show YAML'));
    await desktop.drag(files.first, { x, y: SCREEN.height - 100 });
    await page.getByRole('heading', { name: 'invoice.pdf' }).waitFor();

    // sway has given half of the screen to Thunar, and GNOME gives it at these keys.
    await desktop.click(await spot(page.getByRole('heading', { name: 'Rules' })));
    if (desktop.name === 'GNOME') await desktop.x('key', 'super+Right');
    await expect.poll(() => button('Show YAML').getAttribute('aria-pressed')).toBe('false');
    await button('Show YAML').click();
    const yaml = await page.getByRole('complementary', { name: 'YAML' }).boundingBox();
    const forms = await page.getByRole('main').boundingBox();
    expect(yaml.width).toBe(forms.width);
    expect(Math.round(yaml.y + yaml.height)).toBe(await page.evaluate(() => innerHeight));

    await desktop.x('key', 'ctrl+w');
    await ended;
  });
}
