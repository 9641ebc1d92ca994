import {
  chmodSync,
  cpSync,
  existsSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Nook } from '../../runtime/app/nook';
import { applyUpdate } from '../../runtime/app/installations';
import { loadGood } from '../../runtime/check/load';
import { describeInstalled } from '../../runtime/share/describe';
import { examine } from '../../runtime/share/install';
import { findUpdate } from '../../runtime/share/update';
import { folder, read, root, tree, write } from '../harness/files';
import { storesIn } from '../harness/in-process';
import { NEWER_TOOLS, packOf, TOOLS } from '../harness/packs';

/** Each step has stores of its own, as each command has. */
function homeAt(place, name) {
  const { home } = storesIn(place).stores;
  const ask = (request, payload) => storesIn(place).requests[request](payload);
  const at = (...parts) => join(home.config, 'nooks', name, ...parts);
  return {
    place,
    home,
    at,
    ask,
    files: () => (({ '.nook.json': _, ...rest }) => rest)(tree(at())),
    kept: () => tree(join(home.config, 'kept')),
    update: async (files) => ask('updateNook', { name, source: await packOf(files) }),
    remove: (options) => ask('removeNook', { name, ...options }),
    shelf: async (manifest) => (await ask('shelfList', { manifest })).map((item) => item.name),
    async waiting(manifest) {
      const nook = new Nook(storesIn(place).stores, await loadGood(manifest, home.palettes), { notify() {} });
      return nook
        .ask()
        .abilities.filter(({ approved }) => !approved)
        .map(({ sentence }) => sentence);
    },
  };
}

/** Installed and approved, with one item on its shelf. */
async function installed(files = TOOLS, as = undefined) {
  const me = homeAt(folder({ 'a.txt': 'A' }), as ?? 'tools');
  const add = async () => (await examine(await packOf(files), me.home, as)).install();
  const manifest = await add();
  await me.ask('approve', { manifest, allow: true });
  await me.ask('shelfAdd', { manifest, paths: [join(me.place, 'a.txt')] });
  return { ...me, manifest, add };
}

describe('an update', () => {
  test('says what is new and which scripts changed, keeps the shelf, and approves nothing', async () => {
    const me = await installed();
    expect(await me.update(NEWER_TOOLS)).toMatchObject({
      changed: true,
      abilities: [expect.stringMatching(/tmp.*trash/i)],
      scripts: [
        { name: 'go.sh', change: 'changed' },
        { name: 'lib/new.sh', change: 'added' },
        { name: 'old.sh', change: 'removed' },
      ],
      files: [{ name: 'tools.yaml', change: 'changed' }],
      kept: undefined,
    });
    expect([me.files(), readdirSync(me.at('..'))]).toEqual([NEWER_TOOLS, ['tools']]);
    expect(await me.shelf(me.manifest)).toEqual(['a.txt']);
    expect(await me.waiting(me.manifest)).toEqual([
      expect.stringContaining('go.sh'),
      expect.stringMatching(/trash/i),
    ]);
    expect((await me.update(NEWER_TOOLS)).changed).toBe(false);
  });

  test('of only its looks keeps the approval', async () => {
    const me = await installed();
    const summary = await me.update({ ...TOOLS, 'tools.yaml': `${TOOLS['tools.yaml']}palette: moss` });
    expect(summary).toMatchObject({ changed: true, abilities: [], scripts: [] });
    expect(await me.waiting(me.manifest)).toEqual([]);
  });

  test('counts a lost safeguard as new, though its sentence is not', async () => {
    const me = await installed({ 'tools.yaml': 'drop: [{ do: [{ copy: ~/Safe }, trash] }]' });
    const { abilities } = await me.update({ 'tools.yaml': 'drop: [{ do: [trash] }]' });
    expect(abilities).toEqual([expect.stringMatching(/trash.*came before it is gone/i)]);
  });

  test('tells what is new in a part from what it could do before', async () => {
    const part = (more = '') =>
      `data:\n  a: { run: ./read.sh }\n  b: { file: ./b.txt }\n${more}home: [{ text: '{{ data.a }} {{ data.b }}' }]`;
    const files = {
      'tools.yaml': 'home: [{ use: ./parts/p.yaml }, { use: weather, with: { place: Oslo } }]',
      'parts/p.yaml': part(),
      'parts/read.sh': '#!/bin/sh',
    };
    const me = await installed(files);
    const next = { 'parts/p.yaml': part('  c: { run: [uptime] }\n'), 'parts/read.sh': '#!/bin/sh\ndate' };
    expect(await me.update({ ...files, ...next })).toMatchObject({
      abilities: [expect.stringContaining('uptime')],
      scripts: [{ name: 'parts/read.sh', change: 'changed' }],
    });
  });

  test('brings a script that has only become runnable, and one that was deleted', async () => {
    const me = await installed();
    chmodSync(me.at('go.sh'), 0o644);
    rmSync(me.at('old.sh'));
    await me.update(TOOLS);
    expect([statSync(me.at('go.sh')).mode & 0o100, me.files()]).toEqual([0o100, TOOLS]);
  });

  test("leaves the user's additions and lone edits in place, and keeps what has to make way", async () => {
    const me = await installed();
    const edited = `${TOOLS['tools.yaml']}palette: moss`;
    const added = { 'logs/day 1.txt': 'log', '.env': 'A=1' };
    write(me.at(), { ...added, 'empty/': '', 'tools.yaml': edited });
    write(me.at(), { 'go.sh': 'my go', 'old.sh': 'my old', lib: 'my lib' });
    chmodSync(me.at('tools.yaml'), 0o600);
    symlinkSync('nowhere', me.at('link'));

    const next = { ...NEWER_TOOLS, 'tools.yaml': TOOLS['tools.yaml'] };
    expect(await me.update(next)).toMatchObject({
      edits: { stay: ['tools.yaml'], displaced: ['go.sh', 'old.sh'] },
      kept: join(me.home.config, 'kept/tools'),
    });
    expect(me.files()).toEqual({ ...next, ...added, 'tools.yaml': edited });
    expect([readlinkSync(me.at('link')), readdirSync(me.at('empty'))]).toEqual(['nowhere', []]);
    expect(statSync(me.at('tools.yaml')).mode & 0o777).toBe(0o600);

    // The edit is still known as one, and what was kept before is not overwritten.
    await me.update(NEWER_TOOLS);
    expect(me.kept()).toEqual({
      'tools/go.sh': 'my go',
      'tools/old.sh': 'my old',
      'tools/lib': 'my lib',
      'tools 2/tools.yaml': edited,
    });
  });

  test('fixes a manifest that the user has broken, and keeps the broken one', async () => {
    const me = await installed();
    write(me.at(), { 'tools.yaml': 'home: [clok]' });
    await me.update(TOOLS);
    expect([me.files(), me.kept()]).toEqual([TOOLS, { 'tools/tools.yaml': 'home: [clok]' }]);
  });

  test.each([
    ['was installed under another name', 'mine', 'tools.yaml', 'mine.yaml'],
    ['has renamed its manifest', undefined, 'tools-2.yaml', 'tools.yaml'],
    ['has moved its manifest', undefined, 'app/tools.yaml', 'app/tools.yaml'],
  ])('keeps the shelf of a nook that %s', async (_, as, main, expected) => {
    const me = await installed({ 'tools.yaml': 'name: One' }, as);
    const { path } = await me.update({ [main]: 'name: Two' });
    expect([path, me.files()]).toEqual([me.at(expected), { [expected]: 'name: Two' }]);
    expect([await me.shelf(path), await me.waiting(path)]).toEqual([['a.txt'], []]);
  });

  test.each([
    ['has mistakes', { 'tools.yaml': 'home: [clok]' }, /clok/],
    ['has another id', { 'tools.yaml': 'id: other' }, /lose its shelf/],
    [
      'would name two files alike',
      { 'new.yaml': 'name: New', 'tools.yaml': '' },
      /like another of its files/,
    ],
    ['has a file where it needs a folder', { 'tools.yaml': 'name: Tools', a: '', 'a/b': '' }, /./],
  ])('that %s changes nothing', async (_, files, reason) => {
    const me = await installed();
    const before = tree(me.home.config);
    await expect(me.update(files)).rejects.toThrow(reason);
    expect(tree(me.home.config)).toEqual(before);
  });

  test.each([
    ['url', /the host mine\.example, at https:\/\/mine\.example\/two/],
    ['{ type: url, default: https://theirs.example }', /the host mine\.example/],
    ['folder', /read the file \{\{ input\.at/],
  ])('says what is new with the value that the user gave, if it fits "%s"', async (type, sentence) => {
    const version = (input, source) => ({
      'tools.yaml': `inputs: { at: ${input} }\ndata: { a: { ${source} } }\nhome: [text: '{{ data.a }}']`,
    });
    const me = await installed(version('url', "url: '{{ input.at }}/one'"));
    await me.ask('inputSet', { manifest: me.manifest, name: 'at', value: 'https://mine.example' });

    const next = version(type, `${type === 'folder' ? 'file' : 'url'}: '{{ input.at }}/two'`);
    expect((await me.update(next)).abilities).toEqual([expect.stringMatching(sentence)]);
  });

  test('is refused if a file was edited after it was offered', async () => {
    const me = await installed();
    const update = await findUpdate('tools', await packOf(NEWER_TOOLS), storesIn(me.place).stores);
    write(me.at(), { 'go.sh': 'mine' });
    await expect(applyUpdate(storesIn(me.place).stores, update)).rejects.toThrow(/changed meanwhile/);
    expect(me.files()).toEqual({ ...TOOLS, 'go.sh': 'mine' });
  });

  test('leaves alone what a newer Nook installed', async () => {
    const me = await installed();
    write(me.at(), { '.nook.json': '{"version":99,"main":"tools.yaml","id":"tools"}' });
    await expect(me.update(NEWER_TOOLS)).rejects.toThrow(/newer Nook/);
  });
});

describe('removal', () => {
  test('takes back the approvals, and leaves the state for when the nook is added again', async () => {
    const me = await installed();
    expect(await me.remove()).toEqual({ name: 'tools', state: [join(me.home.state, 'nooks/tools')] });
    expect([readdirSync(me.at('..')), me.kept()]).toEqual([[], {}]);

    await me.add();
    expect(await me.waiting(me.manifest)).toEqual([expect.stringContaining('go.sh')]);
    expect(await me.shelf(me.manifest)).toEqual(['a.txt']);
  });

  test('deletes the state when told to, but no file that is on the shelf or is the work of the user', async () => {
    const me = await installed();
    write(me.at(), { 'go.sh': 'mine', 'notes/today.md': 'new' });
    expect(await me.remove({ purge: true })).toMatchObject({ state: [] });
    expect(me.kept()).toEqual({ 'tools/go.sh': 'mine', 'tools/notes/today.md': 'new' });

    await me.add();
    expect([await me.shelf(me.manifest), read(me.place, 'a.txt')]).toEqual([[], 'A']);
  });

  test('never deletes a shelf that another manifest shares', async () => {
    const me = await installed();
    const other = join(write(me.place, { 'other.yaml': 'id: tools' }), 'other.yaml');
    await me.ask('approve', { manifest: other, allow: true });
    await me.remove({ purge: true });
    expect(await me.shelf(other)).toEqual(['a.txt']);
  });

  test('never deletes the shelf of another whose id it has taken', async () => {
    const me = await installed();
    const other = join(write(me.place, { 'other.yaml': '' }), 'other.yaml');
    await me.ask('shelfAdd', { manifest: other, paths: [other] });
    write(me.at(), { 'tools.yaml': 'id: other' });
    await me.remove({ purge: true });
    expect(await me.shelf(other)).toEqual(['other.yaml']);
  });

  test('of a link takes only the link, through which nothing is updated either', async () => {
    const me = await installed();
    renameSync(me.at(), join(me.place, 'work'));
    symlinkSync(join(me.place, 'work'), me.at());
    await expect(me.update(NEWER_TOOLS)).rejects.toThrow(/is a link/);
    await me.remove();
    expect([existsSync(me.at()), tree(join(me.place, 'work'))]).toMatchObject([false, TOOLS]);
  });

  test('works without a manifest', async () => {
    const me = await installed();
    rmSync(me.manifest);
    await me.remove({ purge: true });
    expect(read(me.home.state, 'approvals.json')).not.toContain('tools');
    expect([readdirSync(me.at('..')), readdirSync(join(me.home.state, 'nooks'))]).toEqual([[], []]);
  });

  test.each(['', '.', '..', '../state', 'tool'])('of "%s" finds nothing to remove', async (name) => {
    const me = await installed();
    await expect(me.ask('removeNook', { name })).rejects.toThrow(/No installed nook is called/);
  });
});

describe('inputs', () => {
  const ASKS = `inputs:
  site: { type: url, default: 'https://example.com' }
  out: { type: folder, default: out }
  team: { type: text }
  token: { type: secret }
drop:
  - do:
      - copy: '{{ input.out }}'
      - post: { url: '{{ input.site }}/in', headers: { Key: '{{ input.token }}' } }
`;

  async function filledIn() {
    const me = await installed({ 'tools.yaml': ASKS });
    for (const [name, value] of Object.entries({ team: 'Blue', token: 'hunter2hunter2' }))
      await me.ask('inputSet', { manifest: me.manifest, name, value });

    const stored = () => Object.values(tree(me.home.state)).join();
    const filled = async (manifest) =>
      (await me.ask('inputList', { manifest })).fields.filter(({ set }) => set).map(({ name }) => name);
    expect(stored()).toContain('hunter2');
    return { ...me, stored, filled };
  }

  test('stay through an update, also if the manifest moves, and do not pass for new abilities', async () => {
    const me = await filledIn();
    expect((await me.update({ 'tools.yaml': `${ASKS}name: Two` })).abilities).toEqual([]);
    expect(await me.filled(me.manifest)).toEqual(['team', 'token']);

    const { path } = await me.update({ 'app/tools.yaml': ASKS });
    expect(await me.filled(path)).toEqual(['team', 'token']);
  });

  test.each([
    [false, ['team']],
    [true, []],
  ])('lose their secrets at a removal, and with purge %s leave %j', async (purge, left) => {
    const me = await filledIn();
    const { state } = await me.remove({ purge });
    expect(state.includes(join(me.home.state, 'inputs.json'))).toBe(!purge);
    expect(me.stored()).not.toContain('hunter2');

    await me.add();
    expect(await me.filled(me.manifest)).toEqual(left);
  });
});

describe('a nook that the first release installed', () => {
  function released() {
    const me = homeAt(folder(), 'gift');
    cpSync(join(root, 'test/stored/v1-approvals/home/nooks'), me.at('..'), { recursive: true });
    cpSync(join(root, 'test/stored/v1/nooks/nook'), join(me.home.state, 'nooks/gift'), { recursive: true });
    write(me.at(), { 'mine.txt': 'added' });
    return { ...me, before: me.files() };
  }

  test('is listed, and updated with a copy of each file that is replaced', async () => {
    const me = released();
    const shelf = await me.shelf(me.at('gift.yaml'));
    expect(await describeInstalled(me.home)).toMatchObject([{ name: 'gift', ok: true }]);
    await expect(findUpdate('gift', undefined, storesIn(me.place).stores)).rejects.toThrow(/not recorded/);

    const next = { 'gift.yaml': me.before['gift.yaml'], 'go.sh': 'echo newer' };
    expect(await me.update(next)).toMatchObject({ abilities: [], scripts: [{ name: 'go.sh' }] });
    expect([me.files(), me.kept()]).toEqual([
      { ...me.before, ...next },
      { 'gift/go.sh': me.before['go.sh'] },
    ]);
    expect(shelf).not.toEqual([]);
    expect(await me.shelf(me.at('gift.yaml'))).toEqual(shelf);
    expect((await findUpdate('gift', undefined, storesIn(me.place).stores)).summary.changed).toBe(false);
  });

  test('is removed with all its files kept, since any may have been edited', async () => {
    const me = released();
    const { kept } = await me.remove({ purge: true });
    expect([tree(kept), existsSync(me.at())]).toEqual([me.before, false]);
    expect(readdirSync(join(me.home.state, 'nooks'))).toEqual([]);
  });
});
