import { expect, test, vi } from 'vitest';
import { appRequests } from '../../runtime/app/app-requests';
import { serve } from '../../runtime/protocol/socket';
import { editInProcess } from '../harness/editor-session';
import { later } from '../harness/files';
import { startInProcess } from '../harness/in-process';

/** The app, listening on its socket. */
async function serving(desktop = {}) {
  const nook = await startInProcess({ 'nook.yaml': '' }, { desktop });
  later(await serve(nook.app.stores.home, appRequests(nook.app, vi.fn()), () => undefined));
  return nook;
}

test('the notch makes way for the editor, unless it is kept open', async () => {
  const edit = vi.fn();
  const { view, open, intend } = await serving({ edit });

  await open();
  await intend('edit');
  expect(view.mode).toBe('compact');

  await intend('prefer', { key: 'keepNookOpen', value: true });
  await intend('edit');
  expect([view.mode, edit.mock.calls.length]).toEqual(['expanded', 2]);
});

test('the hotkey is let go while the editor records one, however that ends', async () => {
  const setHotkey = vi.fn(() => true);
  const held = () => setHotkey.mock.lastCall[0];
  const { place } = await serving({ setHotkey });
  const { ask, session } = await editInProcess({}, { place });

  for (const end of [() => ask('recordHotkey', { on: false }), () => ask('ready'), () => session.close()]) {
    // Called off before it has reached the app.
    await Promise.all([ask('recordHotkey', { on: true }), ask('recordHotkey', { on: false })]);
    await ask('recordHotkey', { on: true });
    await expect.poll(held).toBe('');

    await end();
    await expect.poll(held).toBe('Control+Alt+N');
  }
});
