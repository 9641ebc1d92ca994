import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { WaylandHotkey } from '../../runtime/app/wayland-hotkey';
import { inNotation } from '../../runtime/os/hotkey/notation';
import { startBus, whyNoDesktop } from '../harness/desktop';
import { folder, later } from '../harness/files';
import { startPortal } from '../harness/portal';

const MEDIA_KEYS = 'org.gnome.settings-daemon.plugins.media-keys';

test.each([
  ['Control+Alt+N', 'CTRL+ALT+n', '<Control><Alt>n', 'Ctrl+Mod1+n'],
  ['CommandOrControl+Shift+Space', 'CTRL+SHIFT+space', '<Control><Shift>space', 'Ctrl+Shift+space'],
  ['Command+Super+;', 'LOGO+semicolon', '<Super>semicolon', 'Mod4+semicolon'],
  ['F13', 'F13', 'F13', 'F13'],
])('%s is written in each desktop’s own way', (accelerator, ...written) => {
  expect(['portal', 'gnome', 'sway'].map((notation) => inNotation(accelerator, notation))).toEqual(written);
});

describe.skipIf(!process.env.CI && whyNoDesktop(['gnome-shell']))('the hotkey on Wayland', () => {
  afterEach(() => vi.unstubAllEnvs());

  async function session() {
    vi.stubEnv('DBUS_SESSION_BUS_ADDRESS', await startBus());
    vi.stubEnv('XDG_DATA_HOME', folder());
    vi.stubEnv('XDG_CONFIG_HOME', folder());
    vi.stubEnv('GSETTINGS_BACKEND', 'keyfile');
  }

  function hotkeyOn(desktop) {
    const [pressed, copyText] = [vi.fn(), vi.fn()];
    const toggle = ['/opt/my nook/nook', 'toggle'];
    const hotkey = new WaylandHotkey({
      session: desktop,
      toggle,
      pressed,
      copyText,
      changed: () => undefined,
    });

    later(() => hotkey.dispose());
    hotkey.set('Control+Alt+N');
    return { hotkey, pressed, copyText, text: () => hotkey.help().text };
  }

  test('shows the keys that the user chose, follows a new hotkey, and lets go of the old', async () => {
    await session();
    const portal = await startPortal(process.env, (wanted) => `my ${wanted}`);
    const { hotkey, pressed, text } = hotkeyOn({ name: 'KDE' });
    await expect.poll(text).toBe('Granted by KDE: my CTRL+ALT+n.');

    await portal.rebind('Meta+K');
    await expect.poll(text).toBe('Granted by KDE: Meta+K.');

    hotkey.set('Alt+J');
    await expect.poll(portal.bound).toEqual(['my ALT+j']);
    await portal.press();
    await expect.poll(() => pressed.mock.calls).toHaveLength(1);

    hotkey.set('');
    await expect.poll(portal.bound).toEqual([]);
  });

  test('binds again when the portal starts again', async () => {
    await session();
    const first = await startPortal(process.env);
    const { text } = hotkeyOn({ name: 'KDE' });
    await expect.poll(text).toContain('Granted');

    first.stop();
    await expect.poll(text).toContain('no shortcuts portal');
    await expect.poll((await startPortal(process.env)).bound).toEqual(['CTRL+ALT+n']);
  });

  test('offers the command when the user declines', async () => {
    await session();
    await startPortal(process.env, () => undefined);
    const { hotkey, copyText, text } = hotkeyOn({ name: 'KDE' });
    await expect.poll(text).toContain('KDE did not grant it');

    await hotkey.take('copy');
    expect(copyText.mock.calls).toEqual([["/'opt/my nook/nook' toggle"]]);
  });

  test.each([
    ['no portal', () => undefined],
    ['no bus', () => vi.stubEnv('DBUS_SESSION_BUS_ADDRESS', 'unix:path=/nowhere')],
  ])('with %s it says so, and writes no desktop entry', async (_, prepare) => {
    await session();
    prepare();

    await expect.poll(hotkeyOn({ name: 'KDE' }).text).toContain('KDE has no shortcuts portal');
    expect(existsSync(join(process.env.XDG_DATA_HOME, 'applications'))).toBe(false);
  });

  test('says so when GNOME does not keep the shortcut', async () => {
    await session();
    // Like a store that cannot be written to, it reports success and keeps nothing.
    vi.stubEnv('GSETTINGS_BACKEND', 'memory');
    const { hotkey } = hotkeyOn({ name: 'GNOME', known: 'gnome' });

    await expect(hotkey.take('bind')).rejects.toThrow('could not be changed');
  });

  test('a GNOME shortcut is added only when asked for, follows the hotkey, and spares the user’s others', async () => {
    await session();
    const gsettings = (...args) => execFileSync('gsettings', args, { encoding: 'utf8' }).trim();
    const listed = () => gsettings('get', MEDIA_KEYS, 'custom-keybindings');
    gsettings('set', MEDIA_KEYS, 'custom-keybindings', "['/mine/']");

    const { hotkey, text } = hotkeyOn({ name: 'GNOME', known: 'gnome' });
    await expect.poll(text).toContain('no shortcuts portal');
    expect(listed()).toBe("['/mine/']");

    await hotkey.take('bind');
    const [, path] = /^\['\/mine\/', '(.+)'\]$/.exec(listed());
    hotkey.set('Alt+J');
    await expect
      .poll(() => gsettings('get', `${MEDIA_KEYS}.custom-keybinding:${path}`, 'binding'))
      .toBe("'<Alt>j'");

    await hotkey.take('unbind');
    expect(listed()).toBe("['/mine/']");
  });
});
