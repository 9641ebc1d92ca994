import { expect, test } from 'vitest';
import { faultsIn } from '../harness/accessibility';
import { inspectApp } from '../harness/app';
import { tree } from '../harness/files';
import { onDesktop } from '../harness/suite';

onDesktop('what left the shelf', (desktop) => {
  test('is restored and deleted in History, in a nook that has no rules', async () => {
    const me = desktop.user({ 'n.yaml': 'home: [shelf]' });
    const app = await inspectApp(me, ['n.yaml']);
    const { page } = app;
    const press = (name) => page.getByRole('button', { name }).press('Enter');
    const shelved = async () => (await me.nook('shelf', 'list', '--json')).json.map(({ name }) => name);

    await app.open();
    await page.evaluate(() => window.nook.drop([], 'Door code 4711', '', true));
    await me.nook('shelf', 'clear');
    await press(/^History$/);
    await press(/^Restore/);
    await expect.poll(shelved).toEqual(['Door code 4711.txt']);

    await me.nook('shelf', 'clear');
    await press(/^Delete Taken/);
    expect(await faultsIn(page)).toEqual([]);
    await press('Delete for good');
    await page.getByText('Shelved (deleted)').waitFor();
    expect(Object.values(tree(me.env.NOOK_HOME)).join()).not.toContain('Door code');
  });
});
