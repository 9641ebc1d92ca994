import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { Nook } from '../../runtime/app/nook';
import { loadGood } from '../../runtime/check/load';
import { examine } from '../../runtime/share/install';
import { folder, write } from '../harness/files';
import { storesIn } from '../harness/in-process';
import { packOf } from '../harness/packs';
import { DAY } from '../harness/watching';

afterEach(() => vi.useRealTimers());

const version = (settings) => ({ 'box.yaml': `home: [shelf]\nshelf: { ${settings} }` });

/** An installed nook with one file on its shelf. Each step has stores of its own, as each command has. */
async function installed(settings) {
  const place = folder({ 'a.txt': 'A' });
  const { home } = storesIn(place).stores;
  const ask = (request, payload) => storesIn(place).requests[request](payload);
  const add = async (next) => (await examine(await packOf(version(next)), home)).install();
  const manifest = await add(settings);
  await ask('shelfAdd', { manifest, paths: [join(place, 'a.txt')] });

  const nook = async () => new Nook(storesIn(place).stores, await loadGood(manifest, ''), { notify() {} });
  return {
    manifest,
    add,
    update: async (next) => ask('updateNook', { name: 'box', source: await packOf(version(next)) }),
    remove: (purge) => ask('removeNook', { name: 'box', purge }),
    allow: () => ask('approve', { manifest, allow: true }),
    inForce: async () => (await nook()).state.shelf,
    waiting: async () => (await nook()).ask().abilities.flatMap((one) => (one.approved ? [] : one.sentence)),
    async shelfAfter(days) {
      vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + days * DAY });
      return (await ask('shelfList', { manifest })).map(({ name }) => name);
    },
  };
}

test.each([
  ['', 'keepFor: 1 day', 'Take files off the shelf after 1 day'],
  ['keepFor: 30 days', 'keepFor: 1 day', 'Take files off the shelf after 1 day'],
  ['', 'persistenceKey: other', 'show the shelf "other"'],
])(
  'an update from "%s" to "%s" leaves the shelf alone until it is approved',
  async (before, after, words) => {
    const me = await installed(before);
    expect((await me.update(after)).abilities).toEqual([expect.stringContaining(words)]);
    expect(await me.waiting()).toEqual([expect.stringContaining(words)]);
    expect(await me.shelfAfter(2)).toEqual(['a.txt']);

    await me.allow();
    expect(await me.waiting()).toEqual([]);
    expect(await me.shelfAfter(0)).toEqual([]);
  },
);

test('an item that is dragged out stays until the update that would remove it is approved', async () => {
  const me = await installed('');
  await me.update('afterDragOut: remove');
  expect((await me.inForce()).afterDragOut).toBe('keep');
  await me.allow();
  expect((await me.inForce()).afterDragOut).toBe('remove');
});

test('the earlier time still applies while the shorter one waits', async () => {
  const me = await installed('keepFor: 3 days');
  await me.update('keepFor: 1 day');
  expect(await me.shelfAfter(4)).toEqual([]);
});

test('a second update does not pass for the approval of the first', async () => {
  const me = await installed('');
  await me.update('keepFor: 1 day');
  await me.update('keepFor: 1 day, limit: 9');
  expect(await me.shelfAfter(2)).toEqual(['a.txt']);
});

test.each(['keepFor: 7 days, limit: 9', 'keepFor: 8 days', ''])(
  'an update from "keepFor: 7 days" to "%s" asks nothing',
  async (after) => {
    const me = await installed('keepFor: 7 days');
    expect([(await me.update(after)).abilities, await me.waiting()]).toEqual([[], []]);
  },
);

test('a shelf that outlived its nook is not emptied by the next one of that name', async () => {
  const me = await installed('');
  await me.remove(false);
  await me.add('keepFor: 1 day');
  expect(await me.shelfAfter(2)).toEqual(['a.txt']);
});

test('after a purge, the next nook of that name starts afresh', async () => {
  const me = await installed('');
  await me.update('limit: 9');
  await me.remove(true);
  await me.add('keepFor: 1 day');
  expect(await me.waiting()).toEqual([]);
});

test("the user's own edit needs no approval", async () => {
  const me = await installed('');
  write(join(me.manifest, '..'), version('keepFor: 1 day'));
  expect(await me.shelfAfter(2)).toEqual([]);
});
