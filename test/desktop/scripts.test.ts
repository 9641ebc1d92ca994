import { rm } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { faultsIn } from '../harness/accessibility';
import { inspectApp, runApp } from '../harness/app';
import { read, until } from '../harness/files';
import { onDesktop } from '../harness/suite';
import { isAlive } from '../harness/user';

onDesktop('scripts', (desktop) => {
  test.each(['dark', 'light'])('the cause of a stale value is within reach in %s', async (scheme) => {
    const me = desktop.user({
      count: '2',
      'n.yaml': `
appearance: { chromePalette: ${scheme} }
data:
  updates: { run: [sh, -c, "cat count 2> /dev/null || exit 2"] }
  mail: { file: count }
compact: { trailing: { type: text, icon: mail, text: "{{ data.mail }}" } }
topBar: { items: [{ text: "{{ data.updates }}" }] }
home:
  - text: "{{ data.updates }} updates waiting"
  - row: [{ type: meter, label: Updates, value: "{{ data.updates }}", max: 5 }, clock]`,
    });
    await me.nook('allow', 'n.yaml');
    const app = await inspectApp(me, ['n.yaml']);
    for (const name of ['updates', 'mail']) await app.ask('refresh', { name });
    await rm(me.path('count'));
    const failed = await me.nook('refresh', 'updates');
    expect(failed).toMatchObject({ code: 1, err: expect.stringContaining('okExitCodes: [0, 2]') });
    await expect.poll(() => app.page.locator('main').ariaSnapshot()).toMatch(/Out of date: .*does not exist/);

    await app.open();
    const mark = app.page.getByRole('button', { name: /exit code 2.*Last read .*minutes? ago/ }).nth(1);
    const foot = () => app.page.locator('.stale-line').allInnerTexts();
    const pill = expect.stringMatching(/^Closed notch.*does not exist\. Last read/);
    await expect.poll(foot).toEqual([pill]);
    await desktop.move(await app.spot(mark));
    await expect.poll(foot).toEqual([pill, expect.stringContaining('exit code 2')]);
    expect(await faultsIn(app.page)).toEqual([]);

    await desktop.move(await app.spot(app.page.getByText('updates waiting')));
    await expect.poll(foot).toEqual([pill]);
    await app.page.getByRole('button', { name: 'Settings' }).focus();
    await app.page.keyboard.press('Tab');
    await expect.poll(foot).toEqual([pill, expect.stringContaining('exit code 2')]);

    me.write({ count: '3' });
    expect(await me.nook('refresh')).toMatchObject({ code: 0 });
    await expect.poll(app.text).toContain('3 updates waiting');
    await expect.poll(foot).toEqual([pill]);
    await desktop.away();
  });

  test.each(['SIGTERM', 'SIGKILL'])('a silent stream ends when Nook gets %s', async (signal) => {
    const me = desktop.user({
      pid: '',
      'n.yaml': `
data: { a: { run: [sh, -c, "sleep 600 & echo $! > pid; wait"], stream: true } }
compact: { trailing: { text: "{{ data.a }}" } }`,
    });
    await me.nook('allow', 'n.yaml');
    const app = await runApp(me, 'n.yaml');
    const pid = await until(() => Number(read(me.path('pid'))));
    expect(isAlive(pid)).toBe(true);
    process.kill((await app.status()).pid, signal);
    await expect.poll(() => isAlive(pid)).toBe(false);
  });
});
