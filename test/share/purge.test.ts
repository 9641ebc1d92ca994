import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Nook } from '../../runtime/app/nook';
import { loadGood } from '../../runtime/check/load';
import { LastGood } from '../../runtime/manifest/last-good';
import { examine } from '../../runtime/share/install';
import { folder, read, tree, write } from '../harness/files';
import { storesIn } from '../harness/in-process';
import { packOf } from '../harness/packs';

const ASKS = `inputs: { key: { type: secret }, server: { type: url } }
data: { a: { url: '{{ input.server }}', headers: { X-Key: '{{ input.key }}' } } }
home: [shelf, { text: '{{ data.a }}' }]`;

/** The nooks "stays" and "goes", each with a secret and an approved address, and "plain", which has no inputs. */
async function installed() {
  const place = folder();
  const stores = () => storesIn(place).stores;
  const { home } = stores();
  const ask = (request, payload) => storesIn(place).requests[request](payload);
  const add = async (name, text) => (await examine(await packOf({ [`${name}.yaml`]: text }), home)).install();

  await add('plain', 'home: [clock]');
  const manifests = {};
  for (const name of ['stays', 'goes']) {
    const manifest = (manifests[name] = await add(name, ASKS));
    const nook = new Nook(stores(), await loadGood(manifest, ''), { notify() {} });
    await nook.fillIn({ name: 'key', value: `secret-of-${name}` });
    await nook.fillIn({ name: 'server', value: `https://host-of-${name}.example` });
    await ask('approve', { manifest, allow: true });
  }

  return {
    home,
    stores,
    manifests,
    damage: (name, how) => write(home.state, { [name]: how(read(home.state, name)) }),
    remove: (name, purge) => ask('removeNook', { name, purge }),
    holding: (text) =>
      Object.entries(tree(home.state)).flatMap(([name, all]) => (all.includes(text) ? name : [])),
  };
}

const withoutEnd = (text) => text.slice(0, -2);
const withoutStart = (text) => text.slice(3);

describe.each([
  ['secrets.json', withoutEnd],
  ['secrets.json', withoutStart],
  ['inputs.json', withoutEnd],
  ['inputs.json', (text) => text.slice(0, text.lastIndexOf('"holder"'))],
  ['approvals.json', withoutEnd],
])('with a damaged %s (%#)', (name, how) => {
  test("a purge leaves none of the nook's secrets or values, and all of another's", async () => {
    const me = await installed();
    me.damage(name, how);
    await me.remove('goes', true);
    expect([me.holding('secret-of-goes'), me.holding('host-of-goes')]).toEqual([[], []]);
    expect(me.holding('secret-of-stays')).not.toEqual([]);
    expect(me.holding('host-of-stays').join()).toContain(name === 'approvals.json' ? 'approvals' : 'inputs');
  });
});

test('a copy that was set aside long ago loses the secret, even one that has since been replaced', async () => {
  const me = await installed();
  me.damage('secrets.json', withoutEnd);
  const nook = new Nook(me.stores(), await loadGood(me.manifests.goes, ''), { notify() {} });
  await nook.fillIn({ name: 'key', value: 'another' });
  expect(me.holding('secret-of-goes')).toEqual([expect.stringContaining('secrets.damaged-')]);

  await me.remove('goes', false);
  expect(me.holding('secret-of-goes')).toEqual([]);

  await me.remove('stays', false);
  expect(readdirSync(me.home.state).filter((name) => name.includes('damaged'))).toEqual([]);
});

test('the drafts of a write that was killed are purged too', async () => {
  const me = await installed();
  for (const name of ['secrets', 'inputs', 'approvals']) {
    const text = read(me.home.state, `${name}.json`);
    write(me.home.state, { [`${name}~draft.json.tmp-1`]: text.slice(0, -1) });
  }
  await me.remove('goes', true);
  expect([me.holding('secret-of-goes'), me.holding('host-of-goes')]).toEqual([[], []]);
});

test('a damaged list of what left the shelves loses the names of its snippets', async () => {
  const me = await installed();
  for (const [name, manifest] of Object.entries(me.manifests)) {
    const { shelf, ownFiles } = new Nook(me.stores(), await loadGood(manifest, ''), { notify() {} });
    const snippet = `diary of ${name}.txt`;
    await shelf.accept([
      { path: join(write(ownFiles.fresh(), { [snippet]: '' }), snippet), snippet: 'text' },
    ]);
    shelf.remove(shelf.items.map(({ id }) => id));
  }
  me.damage('removed.json', withoutEnd);

  await me.remove('goes', true);
  expect(me.holding('diary of goes')).toEqual([]);
  expect(me.holding('diary of stays')).toContainEqual(expect.stringContaining('removed.damaged-'));
});

test('the damaged last good copy of its manifest goes with it', async () => {
  const me = await installed();
  const lastGood = () => new LastGood(me.stores().storage, me.manifests.goes);
  lastGood().keep(await loadGood(me.manifests.goes, ''));
  const copies = () => readdirSync(join(me.home.state, 'last-good'));
  me.damage(join('last-good', copies()[0]), withoutEnd);
  lastGood();
  expect(copies()).toHaveLength(2);

  await me.remove('goes', true);
  expect(copies()).toEqual([]);
});

test('removing a nook that has no inputs leaves the secrets of others alone, whatever was damaged', async () => {
  const me = await installed();
  me.damage('inputs.json', () => '{');
  await me.remove('plain', true);
  expect(me.holding('secret-of-goes')).toEqual(['secrets.json']);
});
