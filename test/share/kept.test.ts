import { existsSync, mkdirSync, readdirSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { clearUp } from '../../runtime/app/installations';
import { examine } from '../../runtime/share/install';
import { folder, read, tree, write } from '../harness/files';
import { doing, storesIn } from '../harness/in-process';
import { packOf } from '../harness/packs';

/** An installed nook with these actions, on which `mine/a.txt` has been dropped. */
async function afterDrop(actions, { prepare = () => undefined, dropped = (path) => path } = {}) {
  const place = folder({ 'mine/a.txt': 'A' });
  const { home } = storesIn(place).stores;
  prepare(home);
  const files = { 'box.yaml': doing(...actions) };
  const manifest = await (await examine(await packOf(files), home)).install();
  const ask = (request, payload = {}) => storesIn(place).requests[request](payload);
  const nooks = (...parts) => join(home.config, 'nooks', ...parts);

  const paths = [dropped(join(place, 'mine/a.txt'), nooks)];
  expect(await ask('drop', { manifest, paths, allow: true })).toMatchObject({ ok: true });
  return {
    place,
    home,
    ask,
    nooks,
    update: async (more) => ask('updateNook', { name: 'box', source: await packOf({ ...files, ...more }) }),
    mine: () => tree(join(place, 'mine')),
  };
}

test.each([
  [['move: ./inbox'], false],
  [['move: ./inbox', 'rename: b.txt', 'shelve'], false],
  [['move: ./inbox', 'shelve'], true],
  [['copy: ./inbox'], false],
])('undo reverses %j after the nook is removed (purged: %s)', async (actions, purge) => {
  const me = await afterDrop(actions);
  const { kept } = await me.ask('removeNook', { name: 'box', purge });
  expect(Object.values(tree(kept))).toEqual(['A']);

  expect(await me.ask('undo')).toMatchObject({ ok: true, refused: [] });
  expect([me.mine(), readdirSync(join(kept, 'inbox')), readdirSync(me.nooks())]).toEqual([
    { 'a.txt': 'A' },
    [],
    [],
  ]);
});

test('it does so where the nooks lie behind a link, and the record stays private', async () => {
  const prepare = ({ config }) => {
    mkdirSync(config, { recursive: true });
    symlinkSync(folder(), join(config, 'nooks'));
  };
  const me = await afterDrop(['move: ./inbox'], { prepare });
  const records = join(me.home.state, 'undo');
  const modes = () => readdirSync(records).map((name) => statSync(join(records, name)).mode);
  const before = modes();

  await me.ask('removeNook', { name: 'box' });
  expect(modes()).toEqual(before);
  await me.ask('undo');
  expect(me.mine()).toEqual({ 'a.txt': 'A' });
});

test('it does so after a removal that was killed', async () => {
  const me = await afterDrop(['move: ./inbox']);
  renameSync(me.nooks('box'), me.nooks('.retired-0123abcd-box'));
  await clearUp(storesIn(me.place).stores);

  await me.ask('undo');
  expect(me.mine()).toEqual({ 'a.txt': 'A' });
});

test("undo does not make a removed nook's folder again", async () => {
  const dropped = (_, nooks) => (write(nooks('box'), { 'made.txt': 'M' }), nooks('box/made.txt'));
  const me = await afterDrop([`move: ${folder()}`], { dropped });
  await me.ask('removeNook', { name: 'box' });

  await me.ask('undo');
  expect([existsSync(me.nooks('box')), read(me.home.config, 'kept/box/made.txt')]).toEqual([false, 'M']);
});

test.each(['inbox/a.txt', 'inbox/other.txt'])(
  "after an update that brings %s, undo gives back the user's file and not the author's",
  async (name) => {
    const me = await afterDrop(['move: ./inbox']);
    await me.update({ [name]: 'theirs' });

    await me.ask('undo');
    expect([me.mine(), read(me.nooks('box', name))]).toEqual([{ 'a.txt': 'A' }, 'theirs']);
  },
);
