import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { Finder } from '../../runtime/shelf/finder';
import { setClock } from '../harness/clock';
import { folder, later, read, tree, write } from '../harness/files';
import { startInProcess, storesIn } from '../harness/in-process';
import { runs } from '../harness/runs';

/** `restart` gives a shelf that knows only what is on disk. */
function shelving(files, settings = {}) {
  const home = folder({ 'files/': '' });
  write(join(home, 'files'), files);
  vi.stubEnv('HOME', home);
  later(() => vi.unstubAllEnvs());
  const state = folder();
  const path = (name) => join(home, 'files', name);
  const file = join(state, 'home/state/nooks/test/shelves/nook.shelf.items.json');
  const restart = (id = 'test', key = 'nook.shelf.items') => {
    const { stores, notices } = storesIn(state);
    const shelf = stores.shelf(id, key);
    Object.assign(shelf.settings, settings);
    const add = async (...names) =>
      (await shelf.accept(names.map((name) => ({ path: path(name) })))).map(
        ({ result, reason }) => reason ?? result,
      );
    const seen = async () => (
      await shelf.reconcile(),
      shelf.list().map(({ name, status }) => (status === 'ready' ? name : `${name}?`))
    );
    return { shelf, notices, add, seen, stores };
  };
  const edit = (change) => {
    const content = JSON.parse(read(file));
    change(content['nook.shelf.items']);
    writeFileSync(file, JSON.stringify(content));
  };
  return { ...restart(), restart, path, file, edit };
}

const ABC = { a: 'A', b: 'B', c: 'C' };

test('keeps the oldest first, and skips what is there by its resolved path', async () => {
  const { add, path, restart } = shelving(ABC);
  symlinkSync(path('b'), path('link'));
  expect(await add('b', 'a', 'b', 'link', 'missing')).toEqual([
    'added',
    'added',
    'present',
    'present',
    'it does not exist',
  ]);
  expect(await restart().seen()).toEqual(['b', 'a']);
});

test('knows a moved file when it is dropped again, and a new file at its old place', async () => {
  const { add, path, seen } = shelving(ABC);
  await add('a');
  renameSync(path('a'), path('moved'));
  writeFileSync(path('a'), 'new');
  expect(await add('moved', 'a')).toEqual(['present', 'added']);
  expect(await seen()).toEqual(['moved', 'a']);
});

test('purges a deleted file when another resolves', async () => {
  const { add, path, restart } = shelving(ABC);
  await add('a', 'b');
  rmSync(path('a'));
  expect(await restart().seen()).toEqual(['b']);
});

test('keeps every item when no bookmark resolves', async () => {
  const { add, path, restart } = shelving(ABC);
  await add('a', 'b');
  for (const name of ['a', 'b']) rmSync(path(name));
  expect(await restart().seen()).toEqual(['a?', 'b?']);
});

test.each(['nonScoped', 'unknown'])('never purges a %s item, nor on the word of one', async (kind) => {
  const { add, path, restart, edit } = shelving(ABC);
  await add('a', 'b', 'c');
  edit(({ items }) => (items[0].bookmark.kind = items[1].bookmark.kind = kind));
  rmSync(path('a'));
  expect(await restart().seen()).toEqual(['a?', 'b', 'c']);
  rmSync(path('c'));
  expect(await restart().seen()).toEqual(['a?', 'b', 'c?']);
});

test('keeps an item whose volume is away, and recovers when it is back', async () => {
  const { add, path, restart, edit } = shelving({ a: 'A', 'disk/b': 'B' });
  await add('a', 'disk/b');
  edit(({ items }) => (items[1].bookmark.volume.root = path('disk')));
  renameSync(path('disk'), path('away'));
  const { seen } = restart();
  expect(await seen()).toEqual(['a', 'b?']);
  renameSync(path('away'), path('disk'));
  expect(await seen()).toEqual(['a', 'b']);
});

test('rests after a long search in vain, but not when another item goes missing', async () => {
  setClock(0);
  const searches = [];
  const resolve = async (bookmarks, { search = true } = {}) => {
    if (search) searches.push(Date.now());
    vi.advanceTimersByTime(search ? 1000 : 0);
    return bookmarks.map(() => ({ state: 'unavailable' }));
  };
  const finder = new Finder({ resolve });
  for (const ids of [['a'], ['a'], ['a', 'b']])
    await finder.resolve(
      ids.map((id) => ({ id })),
      true,
      new Set(['a']),
    );
  vi.advanceTimersByTime(50_000);
  await finder.resolve([{ id: 'a' }], true, new Set(['a']));
  expect(searches).toEqual([0, 1000, 52_000]);
});

test('refuses at its limit instead of evicting', async () => {
  const { add, seen } = shelving(ABC, { limit: 2 });
  expect(await add('a', 'b', 'c', 'a')).toEqual([
    'added',
    'added',
    expect.stringMatching(/limit of 2/),
    'present',
  ]);
  expect(await seen()).toEqual(['a', 'b']);
});

test('keepFor expires the reference and leaves the file, and spares what exists only on the shelf', async () => {
  const { add, path, restart, edit, shelf, stores } = shelving(ABC, { keepFor: 60_000 });
  await add('a', 'b');
  await shelf.accept([{ path: join(write(stores.ownFiles('test').fresh(), { snippet: 'S' }), 'snippet') }]);
  edit(({ items }) => (items[0].addedAt = items[2].addedAt = Date.now() - 61_000));
  expect(await restart().seen()).toEqual(['b', 'snippet']);
  expect(read(path('a'))).toBe('A');
});

test('keeps shelves apart by id and by key, with dots and slashes as they are', async () => {
  const { restart } = shelving(ABC);
  const names = [
    ['one', 'a.b'],
    ['one', 'a'],
    ['One', 'a'],
    ['../one', '__proto__'],
  ];
  for (const [at, name] of names.entries()) await restart(...name).add('abca'[at]);
  expect(await Promise.all(names.map((name) => restart(...name).seen()))).toEqual([
    ['a'],
    ['b'],
    ['c'],
    ['a'],
  ]);
});

describe('in a sandbox', () => {
  // No disk here gives bookmarks that are not durable, so the kind is changed on the way.
  const sandboxed = (acceptanceMode) => {
    vi.stubEnv('FLATPAK_ID', 'app.nook');
    const made = shelving(ABC, { acceptanceMode });
    const { bookmarks } = made.stores.native;
    const create = bookmarks.create.bind(bookmarks);
    const spy = vi
      .spyOn(bookmarks, 'create')
      .mockImplementation(async (paths) =>
        (await create(paths)).map((one) => ({ ...one, kind: 'nonScoped' })),
      );
    later(() => spy.mockRestore());
    return made;
  };

  test('strict refuses a file that has no durable bookmark', async () => {
    expect(await sandboxed('strict').add('a')).toEqual([expect.stringMatching(/sandbox/)]);
  });

  test('lenient keeps it and logs once', async () => {
    const { add, stores } = sandboxed('lenient');
    expect([...(await add('a', 'b')), ...(await add('c'))]).toEqual(['added', 'added', 'added']);
    expect(read(stores.home.log).match(/durable/g)).toHaveLength(1);
  });
});

describe('the store', () => {
  test.each([
    ['cut short', (text) => text.slice(0, text.lastIndexOf('"bookmark"')), ['a', 'b']],
    ['cut inside an item', (text) => text.slice(0, text.lastIndexOf('"volume"')), ['a', 'b', 'c']],
    ['overwritten at its start', (text) => `\0\0\0\0\0${text.slice(5)}`, ['a', 'b', 'c']],
    ['with one bad item', (text) => text.replace('"bookmark"', '"bxxkmark"'), ['b', 'c']],
    ['emptied', () => '', []],
  ])('when %s, is set aside and salvaged, and the user is told', async (_, spoil, kept) => {
    const { add, file, restart } = shelving(ABC);
    await add('a', 'b', 'c');
    const damaged = spoil(read(file));
    writeFileSync(file, damaged);
    const { seen, notices } = restart();
    expect(await seen()).toEqual(kept);
    expect(notices).toEqual([expect.stringMatching(/damaged.*set aside/)]);
    expect(Object.values(tree(dirname(file)))).toContain(damaged);
    expect(restart().notices).toEqual([]);
  });

  test('of a newer format is never overwritten', async () => {
    const { add, file, restart, edit } = shelving(ABC);
    await add('a');
    edit((record) => (record.version = 2));
    const newer = read(file);
    await expect(restart().add('b')).rejects.toThrow(/newer Nook/);
    expect(read(file)).toBe(newer);
  });
});

test('random adds, renames, moves, deletes and restarts never lose or confuse an item', async () => {
  const step = fc.record({
    verb: fc.constantFrom('add', 'add', 'move', 'move', 'delete', 'restart', 'save'),
    pick: fc.nat(20),
    folder: fc.constantFrom('', 'x', 'x/y', 'z'),
  });
  const run = async (steps) => {
    const world = shelving({});
    let { shelf } = world;
    const files = [];
    for (const [turn, { verb, pick, folder: inner }] of steps.entries()) {
      const file = files.filter(({ path }) => path)[pick % files.length];
      const fresh = world.path(join(inner, `file ${turn}`));
      mkdirSync(dirname(fresh), { recursive: true });
      if (verb === 'add') {
        writeFileSync(fresh, String(turn));
        files.push({ path: fresh, content: String(turn), id: (await shelf.accept([{ path: fresh }]))[0].id });
      } else if (verb === 'restart') await (shelf = world.restart().shelf).reconcile();
      else if (file && verb === 'save') {
        await shelf.reconcile();
        writeFileSync(fresh, file.content);
        renameSync(fresh, file.path);
        await shelf.reconcile();
      } else if (file) {
        if (verb === 'move') renameSync(file.path, fresh);
        else rmSync(file.path);
        file.path = verb === 'move' ? fresh : undefined;
      }
    }
    await (shelf = world.restart().shelf).reconcile();
    const ready = shelf.list().filter(({ status }) => status === 'ready');
    expect(ready.map(({ id, path }) => ({ id, path, content: read(path) }))).toEqual(
      files.filter(({ path }) => path),
    );
  };
  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 16 }), run), {
    seed: 4,
    numRuns: runs(30),
  });
});

describe('in the notch', () => {
  test('takes text, links and pictures as files of its own, and frees only those', async () => {
    const { dropOn, app, intend, path, view, open, place } = await startInProcess({
      'nook.yaml': '',
      'mine.txt': 'mine',
    });
    await dropOn({ text: '../$(x) note\nsecond line' });
    await dropOn({ text: 'https://example.com/a?b=c' });
    await dropOn({ pasted: true, blobs: [{ bytes: Buffer.from('png'), type: 'image/png', name: '' }] });
    await dropOn({ paths: [path('mine.txt')] });
    await open();
    expect(view.chips.map(({ name, snippet }) => [name, snippet])).toEqual([
      ['-$(x) note.txt', 'text'],
      ['example.com.url', 'link'],
      ['Image.png', 'image'],
      ['mine.txt', undefined],
    ]);
    const own = path('home/state/nooks/nook/files');
    expect(Object.values(tree(own))).toContain('../$(x) note\nsecond line');

    const ids = view.chips.map(({ id }) => id);
    await intend('shelf', { command: 'remove', ids });
    await intend('task', { id: view.tasks[0].id, act: true });
    expect(view.chips.map(({ id }) => id)).toEqual(ids);
    await intend('shelf', { command: 'remove', ids });
    await app.stop();
    await storesIn(place).requests.shelfForget({});
    expect([readdirSync(own), existsSync(path('mine.txt'))]).toEqual([[], true]);
  });

  test('says at once that a file is unavailable', async () => {
    const { dropOn, intend, path, view } = await startInProcess({ 'nook.yaml': '', a: 'A' });
    await dropOn({ paths: [path('a')] });
    rmSync(path('a'));
    await intend('shelf', { command: 'drag', ids: [view.chips[0].id] });
    expect(view.tasks).toMatchObject([{ tone: 'trouble', text: 'a is unavailable right now.' }]);
    await expect.poll(() => view.chips[0].unavailable).toBe(true);
  });

  test('a paste goes to the shelf and past the rules', async () => {
    const { dropOn, path, app } = await startInProcess(
      { 'nook.yaml': 'drop: [{ do: [trash] }]', a: 'A' },
      { allow: true },
    );
    await dropOn({ pasted: true, paths: [path('a')] });
    expect(app.nooks.nook.shelf.list()).toMatchObject([{ path: path('a') }]);
  });
});
