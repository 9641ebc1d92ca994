import { setTimeout as pause } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { inspectApp } from '../harness/app';
import { openEditor } from '../harness/other-apps';
import { startPortal } from '../harness/portal';

/** The hotkey while a Wayland app has the focus. `listen` starts what runs the desktop's own bindings. */
export function hotkey(desktop, { listen = () => undefined } = {}) {
  async function begin(me) {
    const app = await inspectApp(me, ['n.yaml']);
    const settings = async () => {
      await app.open();
      await app.page.getByRole('button', { name: 'Settings' }).click();
    };

    return { ...app, settings };
  }

  async function holdsKeyboardUntilEscape(app, editor) {
    await app.reaches('expanded');
    await expect.poll(editor.focused).toBe(false);
    await expect.poll(() => app.page.evaluate(() => document.hasFocus())).toBe(true);

    await expect.poll(() => desktop.x('key', 'Escape').then(app.state)).toBe('compact');
    await expect.poll(editor.focused).toBe(true);
  }

  test('the hotkey goes through the portal where there is one', async () => {
    const editor = await openEditor(desktop);
    const me = desktop.user({ 'n.yaml': '' });
    const portal = await startPortal(me.env);
    const app = await begin(me);

    await expect.poll(portal.bound).toEqual(['CTRL+ALT+n']);
    await portal.press();
    await holdsKeyboardUntilEscape(app, editor);

    await app.settings();
    await expect.poll(app.text).toContain(`Granted by ${desktop.name}: CTRL+ALT+n.`);
  });

  test('with no portal, Settings says so and binds `nook toggle` in the desktop', async () => {
    const editor = await openEditor(desktop);
    const me = desktop.user({ 'n.yaml': '' });
    me.env.NOOK_HOME = me.path("Zoë's nook; $HOME, 100%");
    await listen(me);
    const app = await begin(me);

    await app.settings();
    await expect.poll(app.text).toContain(`${desktop.name} has no shortcuts portal`);
    await app.page.getByRole('button', { name: new RegExp(desktop.name) }).click();
    await expect.poll(app.text).toContain('runs “nook toggle” at these keys');
    await app.ask('steer', { type: 'hide' });

    // The desktop takes a moment to read its new binding.
    await expect
      .poll(() => desktop.x('key', 'ctrl+alt+n', 'sleep', 4).then(app.state), { timeout: 40_000 })
      .toBe('expanded');
    await holdsKeyboardUntilEscape(app, editor);

    // Being handed the keyboard must not close it again, which would take less than a second.
    await desktop.x('key', 'ctrl+alt+n');
    await app.reaches('expanded');
    await pause(1000);
    expect(await app.state()).toBe('expanded');
    await holdsKeyboardUntilEscape(app, editor);
  });
}
