// test/stored holds state folders as releases wrote them. They are never edited: each must open whole for ever.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { abilitiesOf } from '../../runtime/approval/abilities';
import { Gate } from '../../runtime/approval/gate';
import { loadManifest } from '../../runtime/check/load';
import { LastGood } from '../../runtime/manifest/last-good';
import { openLedger } from '../../runtime/watch/scan/ledger';
import { installedNooks } from '../../runtime/share/installed';
import { folder, later, root } from '../harness/files';
import { storesIn } from '../harness/in-process';

test('opens everything that format 1 stored', async () => {
  const place = folder();
  cpSync(join(root, 'test/stored/v1'), join(place, 'home/state'), { recursive: true });
  const { stores, notices } = storesIn(place);
  const file = '/tmp/nook-v1/nook.yaml';

  const shelf = stores.shelf('nook', 'nook.shelf.items');
  expect(shelf.items).toMatchObject([
    { bookmark: { kind: 'scoped', path: '/tmp/nook-v1/out/résumé.txt' } },
    { snippet: 'text' },
  ]);
  expect(stores.preferences.overrides).toEqual({ chromePalette: 'light', palette: 'moss' });
  const states = stores.widgetStates('nook');
  expect(
    states
      .assign([
        { type: 'notes', id: '', label: 'Notes' },
        { type: 'timer', id: '', label: 'Timer' },
      ])
      .map((key) => states.get(key)),
  ).toEqual(['a note', { left: expect.any(Number) }]);
  expect(stores.journal.read().changes).toMatchObject([
    { change: 'moved', to: '/tmp/nook-v1/out/résumé.txt' },
    { change: 'shelved' },
  ]);

  const loaded = await loadManifest(file, {
    read: new LastGood(stores.storage, file).read,
  });
  const keys = Object.keys(stores.approvals.of(file).former.sentences);
  expect(abilitiesOf(loaded).map(({ former }) => former().key)).toEqual(keys);
  expect([keys.length, notices]).toEqual([2, []]);
});

test('opens everything that format 2 stored', async () => {
  // History is kept for 30 days.
  vi.setSystemTime('2026-12-22');
  later(() => vi.useRealTimers());
  const place = folder();
  cpSync(join(root, 'test/stored/v2'), join(place, 'home'), { recursive: true });
  const { stores, requests, notices } = storesIn(place);
  const file = '/tmp/nook-v2/nook.yaml';

  expect(stores.shelf('nook', 'nook.shelf.items').items).toMatchObject([
    { bookmark: { path: '/tmp/nook-v2/out/résumé.txt' } },
  ]);
  expect(stores.preferences.overrides).toEqual({ palette: 'moss' });
  const states = stores.widgetStates('nook');
  const keys = states.assign([
    { type: 'notes', id: '', label: 'Notes' },
    { type: 'checklist', id: '', label: 'Checklist' },
  ]);
  expect(keys.map((key) => states.get(key))).toEqual(['a note', { markdown: '- [ ] milk\n' }]);

  expect(await requests.history({})).toMatchObject([
    { id: 'd9f824df2112', summary: expect.stringContaining('Moved bill.pdf'), undoable: true },
    { id: 'eff331337509', summary: expect.stringContaining('Shelved résumé.txt'), undoable: true },
  ]);
  expect(stores.journal.read().changes).toMatchObject([{ to: '/tmp/nook-v2/bills/bill.pdf' }]);
  expect(openLedger(stores.storage, file).value).toMatchObject({
    rules: [{ key: '7068655590' }],
    departed: [{ path: '/tmp/nook-v2/inbox/bill.pdf' }],
  });

  expect(stores.openNooks.files).toEqual(['/tmp/nook-v2/home/nooks/gift/gift.yaml']);
  expect(installedNooks(stores.home)).toMatchObject([{ name: 'gift' }]);

  const loaded = await loadManifest(file, { read: new LastGood(stores.storage, file).read });
  const { values, secrets } = stores.inputs.of(loaded);
  expect(values).toEqual({ server: 'https://example.com' });
  expect(await stores.inputs.secrets.read(secrets.token, { ask: false })).toBe('not a real token');

  const gate = new Gate(loaded, stores.approvals);
  expect([abilitiesOf(loaded).length, gate.unapproved(loaded.manifest), notices]).toEqual([3, [], []]);
});
