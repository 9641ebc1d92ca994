import { existsSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { faultsIn } from '../harness/accessibility';
import { inspectApp } from '../harness/app';
import { tree, until } from '../harness/files';
import { onDesktop } from '../harness/suite';
import { age, DAY, watches } from '../harness/watching';

const MANIFEST = watches(
  'name: New screenshots, folder: ~/Desktop, when: { name: Screenshot* }, do: [shelve]',
  'name: Bills, folder: ~/Downloads, when: { extension: pdf }, do: [move: ~/Bills]',
  'name: Old installers, folder: ~/Downloads, when: { extension: deb, olderThan: 14 days }, do: [trash]',
);

onDesktop('watched folders', (desktop) => {
  test('from the approval and the plan to a download, a pause and an undo in the history', async () => {
    const me = desktop.user({ 'n.yaml': MANIFEST, 'Desktop/': '', 'Downloads/<b>old.deb': 'old' });
    age(me.path('Downloads/<b>old.deb'), 15 * DAY);
    const app = await inspectApp(me, ['n.yaml']);
    const { page } = app;
    // By keyboard: a pointer would be left outside when a notice goes, and the notch would close.
    const press = (name) => page.getByRole('button', { name, exact: true }).press('Enter');

    await app.open();
    await press('Allow');
    await page.getByText('Trash <b>old.deb').waitFor();
    expect([await faultsIn(page), existsSync(me.path('Downloads/<b>old.deb'))]).toEqual([[], true]);
    await press('Tidy');
    await until(() => !existsSync(me.path('Downloads/<b>old.deb')));

    // As Firefox does it, with the notch closed.
    await desktop.away();
    await app.ask('steer', { type: 'hide' });
    me.write({
      'Downloads/bill.pdf': '',
      'Downloads/bill.pdf.part': 'whole',
      'Desktop/Screenshot 1.png': 'x',
    });
    await until(async () => (await app.status()).card?.text === 'New screenshots: Shelved Screenshot 1.png.');
    expect(tree(me.path('Bills'))).toEqual({});
    renameSync(me.path('Downloads/bill.pdf.part'), me.path('Downloads/bill.pdf'));
    await until(() => tree(me.path('Bills'))['bill.pdf'] === 'whole');

    await app.open();
    await press('Pause watching');
    await press('History');
    await page.getByRole('heading', { name: 'Paused' }).waitFor();
    me.write({ 'Downloads/later.pdf': 'later' });
    await page.getByRole('button', { name: /^Undo Old installers/ }).press('Enter');
    await page.getByText('Undone').waitFor();
    expect(await faultsIn(page)).toEqual([]);

    await press('Resume');
    await page.getByRole('listitem').getByText('Moved later.pdf to ~/Bills/later.pdf').waitFor();
    expect(tree(me.path('Downloads'))).toEqual({ '<b>old.deb': 'old' });
    expect((await me.nook('history', '--json')).json.map(({ undoable }) => undoable)).toEqual([
      true,
      true,
      true,
      false,
    ]);
  });
});
