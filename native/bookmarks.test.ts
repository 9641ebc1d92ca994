// The contract that every back end keeps.
import { chmodSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder, later, read, root } from '../test/harness/files';
import { guarded, loadFiles, portableBookmarks } from '.';
import { DarwinBookmarks } from './darwin-bookmarks';

const native = loadFiles(root).bookmarks;
const refuse = () => Promise.reject(new Error('refused'));
const broken = new DarwinBookmarks(
  { createAliases: refuse, resolveAliases: refuse, beginAccess: refuse },
  portableBookmarks,
  false,
);

test.runIf(process.env.CI && process.platform !== 'win32')('the native back end is built', () => {
  expect(native.name).toMatch(/^native/);
});

describe.each([
  ['portable', portableBookmarks],
  [native.name, native],
  ['macOS with every native call failing', broken],
])('%s', (_, bookmarks) => {
  async function marked(name = 'docs/résumé "1" 🎉.txt') {
    const home = folder({ 'docs/résumé "1" 🎉.txt': 'mine', 'far/away/deep/': '', 'docs/other': '' });
    const path = (...parts) => join(home, ...parts);
    const [bookmark] = await bookmarks.create([path(name)]);
    return {
      path,
      file: path(name),
      bookmark,
      resolve: async (options) =>
        (await bookmarks.resolve([JSON.parse(JSON.stringify(bookmark))], { home, ...options }))[0],
    };
  }

  test('resolves a file that has not moved, and reads it with access held', async () => {
    const { file, bookmark, resolve } = await marked();
    expect([bookmark.kind, await resolve()]).toEqual([
      'scoped',
      { state: 'found', path: file, stale: false },
    ]);
    expect(await bookmarks.withAccess([bookmark], async () => read(file))).toBe('mine');
  });

  test('follows links, and gives an error for each path that is not there', async () => {
    const { path, file } = await marked();
    symlinkSync(file, path('link'));
    expect(await bookmarks.create([path('nothing'), path('link')])).toMatchObject([
      { code: 'ENOENT' },
      { path: file },
    ]);
  });

  test('gives each of many files its real path, whatever came before it', async () => {
    const { path, file } = await marked();
    writeFileSync(path('docs/other'), '');
    symlinkSync(file, path('docs/link'));
    symlinkSync(path('docs'), path('way'));
    const names = ['docs/other', 'docs/link', 'docs/nothing', 'way/other', 'way/other', 'docs/other'];

    const made = await bookmarks.create([file, ...names.map((name) => path(name))]);
    const other = path('docs/other');
    expect(made.map((one) => one.code ?? one.path)).toEqual([
      file,
      other,
      file,
      'ENOENT',
      other,
      other,
      other,
    ]);
  });

  test.each(['docs/renamed', 'far/away/deep/moved'])('finds a file that went to %s', async (name) => {
    const { path, file, resolve } = await marked();
    renameSync(file, path(name));
    expect(await resolve()).toEqual({ state: 'found', path: path(name), stale: true });
  });

  test('finds a folder that has moved', async () => {
    const { path, file, resolve } = await marked('docs');
    renameSync(file, path('far/papers'));
    expect(await resolve()).toMatchObject({ path: path('far/papers') });
  });

  test('never takes a new file with a reused inode for the old one', async () => {
    const { path, file, resolve } = await marked();
    rmSync(file);
    for (let count = 0; count < 20; count++) writeFileSync(path(`docs/new ${count}`), 'mine');
    expect((await resolve()).state).not.toBe('found');
  });

  test.each([
    [
      'by renaming over it',
      (file) => (writeFileSync(`${file}.new`, 'saved'), renameSync(`${file}.new`, file)),
    ],
    ['with a backup left behind', (file) => (renameSync(file, `${file}~`), writeFileSync(file, 'saved'))],
  ])('keeps to the path of a file that was saved %s', async (_how, save) => {
    const { file, resolve } = await marked();
    save(file);
    expect(await resolve()).toMatchObject({ state: 'found', path: file });
  });

  // An alias is resolved by the system, with no search.
  const searches = !(bookmarks === native && process.platform === 'darwin');

  test.runIf(searches)('does not call a file gone when the search ran out of budget', async () => {
    const { file, resolve } = await marked();
    rmSync(file);
    expect(await resolve({ budget: { entries: 1, milliseconds: 5000 } })).toEqual({ state: 'unavailable' });
    expect(await resolve()).toEqual({ state: 'gone' });
  });

  test('holds a file in the trash to be unavailable', async () => {
    const { path, file, resolve } = await marked();
    mkdirSync(path('.Trash'));
    renameSync(file, path('.Trash/old'));
    expect(await resolve()).toEqual({ state: 'unavailable' });
  });

  test('does not call a file gone behind a folder that refuses', async () => {
    // Nothing refuses root, so root steps down for this test.
    if (process.getuid() === 0) {
      const shared = folder();
      chmodSync(shared, 0o777);
      process.env.TMPDIR = shared;
      process.seteuid(65534);
      later(() => (process.seteuid(0), Reflect.deleteProperty(process.env, 'TMPDIR')));
    }
    const { path, file, resolve } = await marked();
    renameSync(file, path('far/hidden'));
    chmodSync(path('far'), 0o000);
    const refused = await resolve().finally(() => chmodSync(path('far'), 0o700));
    expect([refused.state, (await resolve()).state]).toEqual(['unavailable', 'found']);
  });

  test('reads the bookmarks of the other back ends', async () => {
    const { path, file, bookmark } = await marked();
    renameSync(file, path('docs/renamed'));
    for (const other of [native, portableBookmarks])
      expect(await other.resolve([bookmark], { home: path() })).toMatchObject([
        { path: path('docs/renamed') },
      ]);
  });
});

test('a native call that throws counts as having no answer', () => {
  const failures = [];
  const extras = guarded({ name: 'x', notches: () => JSON.parse('{'), canBlend: () => true }, (error) =>
    failures.push(error),
  );
  expect([extras.notches(), extras.canBlend(), failures.length]).toEqual([undefined, true, 1]);
});
