import { existsSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { KEPT_REMOVED } from '../../runtime/shelf/removed';
import { setClock } from '../harness/clock';
import { read, tree, write } from '../harness/files';
import { dropping, startInProcess, storesIn } from '../harness/in-process';

const DAY = 24 * 60 * 60_000;

/** A shelf of files that are Nook's own. `restarted` gives requests that know only what is on disk. */
async function shelved(files) {
  const made = dropping('', { 'mine.txt': 'mine' });
  const shelf = made.stores.shelf('nook', 'nook.shelf.items');
  const own = made.stores.ownFiles('nook');
  const paths = Object.entries(files).map(([name, text]) => join(write(own.fresh(), { [name]: text }), name));
  const admissions = await shelf.accept(paths.map((path) => ({ path, snippet: 'text' })));
  const restarted = () => storesIn(made.place).requests;
  return { ...made, shelf, paths, ids: admissions.map(({ id }) => id), restarted };
}

test('Clear in the notch keeps pasted text and links past a restart, and History restores them', async () => {
  const first = await startInProcess({ 'nook.yaml': '', 'mine.txt': 'mine' });
  await first.dropOn({ text: 'my only note' });
  await first.dropOn({ paths: [first.path('mine.txt')] });
  await first.dropOn({ text: 'https://example.com/a' });
  await first.open();
  expect(first.view.hasRemovals).toBe(false);
  await first.intend('shelf', { command: 'remove', ids: first.view.chips.map(({ id }) => id) });
  await first.app.stop();

  const { view, intend, open, app } = await startInProcess({}, { place: first.place });
  await open();
  expect(view.hasRemovals).toBe(true);
  await intend('history', { show: 'open' });
  const [entry] = view.history.entries;
  expect(entry).toMatchObject({
    origin: 'shelf',
    parts: [{ lines: ['my only note.txt', 'example.com.url'] }],
  });

  await intend('undo', { id: entry.id });
  expect(view.chips.map(({ snippet }) => snippet)).toEqual(['text', 'link']);
  expect(read(app.nooks.nook.shelf.list()[0].path)).toBe('my only note');
  await expect.poll(() => view.hasRemovals).toBe(false);
});

test('deleting it in History leaves neither the text nor its name, and Undo brings back no empty chip', async () => {
  const { view, intend, open, dropOn, path } = await startInProcess({ 'nook.yaml': '' });
  await dropOn({ text: 'hunter2' });
  await open();
  await intend('shelf', { command: 'remove', ids: [view.chips[0].id] });
  await intend('history', { show: 'open' });
  await intend('deleteRemoved', { id: view.history.entries[0].id });

  expect(JSON.stringify(tree(path('home')))).not.toContain('hunter2');
  await intend('shelf', { command: 'undo', ids: [] });
  expect(view.chips).toEqual([]);
});

test('the command restores or deletes one removal, and leaves the others', async () => {
  const { requests, target, ids, paths, restarted } = await shelved({ a: 'A', b: 'B', c: 'C' });
  for (const id of ids) await requests.shelfRemove({ ...target, ids: [id] });
  const [c, b, a] = await restarted().history({});
  expect(a).toMatchObject({ summary: 'Taken off the shelf: a.', undoable: true, removal: true });

  expect((await restarted().undo({ id: a.id })).undone).toEqual(['Put a back on the shelf']);
  expect(await restarted().shelfForget({ ids: [b.id] })).toBe(1);
  expect(await restarted().history({})).toEqual([c]);
  await expect(restarted().shelfForget({ ids: [a.id] })).rejects.toThrow('is kept under the id');
  expect(await restarted().shelfForget({})).toBe(1);
  expect(paths.map(existsSync)).toEqual([true, false, false]);
});

test('it is listed for 30 days, and deleted only when those have surely passed', async () => {
  const { shelf, ids, paths, restarted } = await shelved({ a: 'A' });
  shelf.remove(ids);
  const now = Date.now();
  const after = async (days) => {
    setClock(now + days * DAY);
    return [(await restarted().history({})).length, existsSync(paths[0])];
  };

  expect(await after(365)).toEqual([0, true]);
  expect(await after(29)).toEqual([1, true]);
  expect(await after(32)).toEqual([0, true]);
  expect(await after(40)).toEqual([0, false]);
});

test('past its size the largest go first, but not while the receiver of a drag may be reading', async () => {
  const { shelf, ids, paths } = await shelved({ note: 'N', large: '', larger: '' });
  truncateSync(paths[1], 0.5 * KEPT_REMOVED.bytes);
  truncateSync(paths[2], 0.6 * KEPT_REMOVED.bytes);
  shelf.remove(ids, 60_000);
  expect(paths.map(existsSync)).toEqual([true, true, true]);

  setClock(Date.now() + 60_000);
  shelf.tidy();
  expect(paths.map(existsSync)).toEqual([true, true, false]);
});

test('a ZIP that was made for a drag and shelved is kept like any other', async () => {
  const { shelf, ids, paths } = await shelved({ 'a.zip': 'Z' });
  shelf.freeLater(paths[0], 0);
  shelf.remove(ids);
  expect(existsSync(paths[0])).toBe(true);
});

test('a kept file that is shelved again by its path is never deleted', async () => {
  const { shelf, ids, paths, requests } = await shelved({ a: 'A' });
  shelf.remove(ids);
  await shelf.accept([{ path: paths[0] }]);
  await requests.shelfForget({});
  expect(read(paths[0])).toBe('A');
});

test('purging a nook takes its items off the list', async () => {
  const { shelf, ids, stores, path } = await shelved({ 'private.txt': 'P' });
  shelf.remove(ids);
  stores.forgetState(['nook']);
  expect(read(path('home/state/removed.json'))).not.toContain('private');
});
