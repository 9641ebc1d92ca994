import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { faultsIn } from '../harness/accessibility';
import { inspectApp } from '../harness/app';
import { folder, read } from '../harness/files';
import { NEWER_TOOLS, packOf, TOOLS } from '../harness/packs';
import { onDesktop } from '../harness/suite';

onDesktop('the life of an installed nook', (desktop) => {
  test('it is opened by name, comes back, is updated by a drop, and is removed in Settings', async () => {
    const me = desktop.user({ 'nook/nook.yaml': 'name: Mine', 'a.txt': '' });
    await me.nook('add', await packOf(TOOLS));
    await me.nook('allow', 'tools');
    const downloads = folder();
    await packOf(NEWER_TOOLS, join(downloads, 'tools (1).nookpack'));
    const source = await desktop.thunar(downloads);

    let app = await inspectApp(me);
    const button = (name) => app.page.getByRole('button', { name, exact: true });
    expect(await me.nook('run', 'tools')).toMatchObject({ code: 0, out: expect.stringMatching(/^Opened/) });
    await app.page.getByRole('textbox').fill('Buy milk');
    await me.nook('shelf', 'add', 'a.txt');
    await app.ask('steer', { type: 'hide' });
    await expect.poll(() => existsSync(me.path('nook/state/nooks/tools/widgets.json'))).toBe(true);
    await app.quit();

    app = await inspectApp(me);
    expect(await app.status()).toMatchObject({ name: 'Tools', manifests: { length: 2 } });
    await app.reaches('compact');
    const pill = await app.pill();
    await desktop.press(source.first, pill);
    await expect.poll(app.text).toContain('tools (1).nookpack');
    await desktop.release(pill);
    await expect.poll(app.text).toMatch(/Update the nook "Tools"[^]*New: .*trash[^]*Changed script: go\.sh/i);

    // The pointer cannot reach a yes in the moment that it appears.
    const atFirst = await app.page.evaluateHandle(() => ({
      pointerEvents: new Promise((resolve) =>
        new MutationObserver(() => {
          const allow = [...document.querySelectorAll('button')].find((one) => one.innerText === 'Allow');
          if (allow) resolve(getComputedStyle(allow).pointerEvents);
        }).observe(document.body, { childList: true, subtree: true }),
      ),
    }));
    await button('Update').click();
    await expect.poll(app.text).toMatch(/asks for your approval[^]*a\.txt[^]*Updated Tools/);
    expect(await atFirst.evaluate(({ pointerEvents }) => pointerEvents)).toBe('none');

    // Nor does the second half of a double click count, however late it comes.
    await button('Allow').dispatchEvent('click', { detail: 2 });
    expect((await me.nook('explain', 'tools', '--json')).json.approved).toBe(false);
    await button('Allow').click();
    await expect.poll(app.text).not.toContain('asks for your approval');
    expect(await app.page.getByRole('textbox').inputValue()).toBe('Buy milk');
    expect(read(me.path('nook/nooks/tools/go.sh'))).toBe(NEWER_TOOLS['go.sh']);

    await button('Settings').click();
    const row = app.page.getByRole('listitem', { name: 'Tools' });
    await expect.poll(() => row.innerText()).toMatch(/Tools\s+by The Nook project\s+Small helpers\./);
    await button('Update').click();
    await expect.poll(app.text).toContain('Tools is up to date.');

    await button('Remove…').click();
    await row.getByRole('switch', { name: /delete its shelf/ }).click();
    const rules = { 'color-contrast': { enabled: false } };
    expect(await faultsIn(app.page, { within: '.nooks', rules })).toEqual([]);
    await button('Remove and delete').click();
    await expect.poll(app.text).toContain('Removed Tools.');
    expect(await app.status()).toMatchObject({ name: 'Mine', manifests: { length: 1 } });
    for (const gone of ['nooks/tools', 'state/nooks/tools'])
      expect(existsSync(me.path('nook', gone))).toBe(false);
    expect(read(me.path('nook/state/approvals.json'))).not.toContain('tools');
  });
});
