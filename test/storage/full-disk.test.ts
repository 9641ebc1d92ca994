import { mkdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { summarize } from '../../runtime/rules/result';
import { read } from '../harness/files';
import { doing, dropping } from '../harness/in-process';

/** A folder in the place of the shelf's own makes every save fail, as a full disk would, for any user. */
function breakShelf(path) {
  const file = path('home/state/nooks/nook/shelves/nook.shelf.items.json');
  rmSync(file, { force: true });
  mkdirSync(`${file}/in-the-way`, { recursive: true });
  return () => rmSync(file, { recursive: true });
}

test.each([
  [['a'], /could not be saved.*Moved a to/],
  [['a', 'b', 'c'], /could not be saved.*steps before that were done for 3 items/],
])('a drop of %j whose shelf cannot be saved tells of the moves before', async (names, said) => {
  const { drop, path, shelf } = dropping(doing('move: out', 'shelve'), { a: 'A', b: 'B', c: 'C' });
  await shelf();
  breakShelf(path);
  const summary = summarize(await drop(names));
  expect(summary).toMatch(said);
  expect(summary).not.toMatch(/nothing was changed/i);
});

test('an undo whose shelf cannot be saved tells what it put back, and can be finished later', async () => {
  const { drop, path, requests, shelf } = dropping(doing('move: out', 'shelve'), { a: 'A' });
  await drop(['a']);
  const repair = breakShelf(path);

  expect(await requests.undo({})).toEqual({
    ok: false,
    undone: [expect.stringContaining('Put a back')],
    refused: [expect.stringMatching(/still on the shelf. The shelf could not be saved: [^.]*\.$/)],
  });
  expect(read(path('a'))).toBe('A');

  repair();
  expect((await requests.undo({})).ok).toBe(true);
  expect(await shelf()).toEqual([]);
});
