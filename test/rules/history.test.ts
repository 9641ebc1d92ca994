import { appendFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { setCatalogue } from '../../runtime/base/messages';
import { RunSummaries, MOST_BYTES } from '../../runtime/rules/history/summaries';
import { wordLine } from '../../runtime/rules/history/wording';
import { setClock } from '../harness/clock';
import { folder, read, tree, writeSettled } from '../harness/files';
import { doing, dropping } from '../harness/in-process';
import { DAY } from '../harness/watching';

const BILLS = 'drop:\n  - { name: Bills, when: { extension: pdf }, do: [move: ./bills] }\n';

test('lists what went where and by which rule, newest first, and undoes any of it', async () => {
  const { drop, requests, path, shelf } = dropping(BILLS, { 'a.pdf': 'a', 'b.pdf': 'b', 'c.txt': 'c' });
  for (const name of ['a.pdf', 'c.txt', 'b.pdf', 'missing.pdf']) await drop([name]);
  await drop(['bills/a.pdf'], { dryRun: true });

  const history = await requests.history({});
  expect(history).toEqual(
    [
      `Bills: Moved b.pdf to ${path('bills/b.pdf')}.`,
      'Shelf: Shelved c.txt.',
      `Bills: Moved a.pdf to ${path('bills/a.pdf')}.`,
    ].map((summary) => ({
      id: expect.stringMatching(/^[\da-f]{12}$/),
      at: expect.stringMatching(/^\d{4}-.*Z$/),
      summary,
      undoable: true,
    })),
  );

  for (const { id } of history.slice(1)) expect((await requests.undo({ id })).ok).toBe(true);
  expect([tree(path('bills')), read(path('a.pdf')), await shelf()]).toEqual([{ 'b.pdf': 'b' }, 'a', []]);
  expect((await requests.history({})).map(({ undoable }) => undoable)).toEqual([true, false, false]);
  await expect(requests.undo({ id: history[1].id })).rejects.toThrow('nothing to undo');
});

test('an old entry does not take the file that a later one put in its place', async () => {
  const { drop, requests, path, place } = dropping(BILLS, { 'one/a.pdf': 'one', 'two/a.pdf': 'two' });
  const first = await drop(['one/a.pdf']);
  rmSync(path('bills/a.pdf'));
  const second = await drop(['two/a.pdf']);

  expect((await requests.undo({ id: first.undo })).refused).toEqual([
    expect.stringContaining(`undo that one (${second.undo}) first`),
  ]);
  expect(tree(join(place, 'bills'))).toEqual({ 'a.pdf': 'two' });
});

test.runIf(process.platform === 'linux')(
  'nor one that has its name in a trash that was emptied since',
  async () => {
    const { drop, requests, path } = dropping(doing('trash'), { 'emptied.txt': 'mine' });
    const { undo } = await drop(['emptied.txt']);
    const trash = join(process.env.XDG_DATA_HOME, 'Trash');
    writeSettled(trash, {
      'files/emptied.txt': 'theirs',
      'info/emptied.txt.trashinfo': '[Trash Info]\nPath=/else%20where/emptied.txt\n',
    });

    expect((await requests.undo({ id: undo })).refused).toEqual([expect.stringContaining('another file')]);
    expect(readdirSync(path())).not.toContain('emptied.txt');
  },
);

test('keeps no value that a command was given', async () => {
  const { drop, requests, path } = dropping(doing("run: [echo, '{{ env.NOOK_HOME }}']"), { 'a.txt': 'a' });
  await drop(['a.txt']);
  expect(await requests.history({})).toMatchObject([
    { summary: expect.stringContaining('a.txt: run echo'), undoable: false },
  ]);
  expect(JSON.stringify(tree(path('home/state/history')))).not.toContain(process.env.NOOK_HOME);
});

test('sums up a large drop, tells all of it when asked, and does without a lost account', async () => {
  const names = Array.from({ length: 210 }, (_, at) => `${at}.pdf`);
  const { drop, requests, path } = dropping(BILLS, Object.fromEntries(names.map((name) => [name, name])));
  const { undo: id } = await drop(names);
  const [entry] = await requests.history({});
  expect(entry.summary).toMatch(/^Bills: Moved 0.pdf to .*; and 208 more\.$/);
  expect((await requests.historyEntry({ id })).lines).toHaveLength(210);

  rmSync(path('home/state/history'), { recursive: true });
  expect(await requests.history({})).toMatchObject([{ id, summary: entry.summary, undoable: true }]);
});

test('stores no sentence, so that an old entry is shown in a new language', async () => {
  const { drop, requests, path } = dropping(doing('move: ./out', 'shelve'), { 'a.txt': 'a' });
  await drop(['a.txt']);
  const stored = JSON.stringify([tree(path('home/state/history')), tree(path('home/state/undo'))]);
  expect(stored).not.toMatch(/Moved |Shelved |files into/);

  onTestFinished(() => setCatalogue());
  setCatalogue({
    locale: 'de',
    messages: { 'Move files into {to}': 'Nach {to}', shelve: 'ablegen', 'Shelved {name}': '{name} abgelegt' },
  });
  const summary = async () => (await requests.history({}))[0].summary;
  expect(await summary()).toMatch(/^Nach .\/out, then ablegen: Moved .*; a.txt abgelegt\.$/);

  rmSync(path('home/state/history'), { recursive: true });
  expect(await summary()).toMatch(/^Nach .\/out, then ablegen: Moved /);
});

test.each([
  ['copy.placed', 'Copied a to b'],
  ['move.placed', 'Moved a to b'],
  ['move.inPlace', 'Moved a, which is already in place'],
  ['rename.placed', 'Renamed a to b'],
  ['rename.inPlace', 'Renamed a, which is already in place'],
  ['zip.placed', 'Zipped a to b'],
  ['image.placed', 'Converted a to b'],
  ['trash.trashed', 'Trashed a'],
  ['shelve.added', 'Shelved a'],
  ['shelve.present', 'Shelved a already'],
  ['post', 'a: upload to h'],
  ['item.skipped', 'a was skipped: r'],
  ['item.refused', 'a was refused: r'],
  ['item.failed', 'a failed: r'],
  ['item.failedPrivately', 'a failed'],
  ['item.cancelled', 'a was cancelled'],
  ['rule.shelf', 'Shelf'],
  ['teleport.placed', 'A step that this Nook cannot describe'],
  ['launch.alone', 'A step that this Nook cannot describe'],
  ['constructor', 'A step that this Nook cannot describe'],
])('the stored code %s reads "%s"', (code, text) => {
  expect(wordLine({ code, values: { name: 'a', path: 'b', host: 'h', reason: 'r' } })).toBe(text);
});

test('keeps neither the path nor the headers of an upload', async () => {
  const post = "post: { url: 'http://127.0.0.1:PORT/hunter2', headers: { key: hunter2 } }";
  const server = createServer((request, response) => request.resume().on('end', () => response.end()));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());

  const manifest = doing(post.replace('PORT', server.address().port), 'move: ./out');
  const { drop, path } = dropping(manifest, { 'a.txt': 'a' });
  expect((await drop(['a.txt'])).ok).toBe(true);
  expect(JSON.stringify([tree(path('home/state/history')), tree(path('home/state/undo'))])).not.toContain(
    'hunter2',
  );
});

test('goes back 30 days', async () => {
  const { drop, requests } = dropping(BILLS, { 'a.pdf': 'a' });
  await drop(['a.pdf']);
  const now = Date.now();
  setClock(now + 29 * DAY);
  expect(await requests.history({})).toHaveLength(1);
  setClock(now + 31 * DAY);
  expect(await requests.history({})).toEqual([]);
});

test('stays within its size, and reads past a torn line', () => {
  const state = folder();
  const accounts = new RunSummaries(state);
  const parts = [{ rule: 'Big', lines: Array(200).fill('x'.repeat(500)), more: 0 }];
  const add = (id) =>
    accounts.add({ id, at: Date.now(), origin: 'drop', nook: 'n', shelf: 's', parts, shelved: [] });
  const pages = () =>
    readdirSync(join(state, 'history'))
      .map((name) => join(state, 'history', name))
      .sort();

  for (let at = 0; at < 70; at++) add(String(at));
  appendFileSync(pages().at(-1), '{"version":1,"id":"to');
  add('last');
  expect(pages().reduce((sum, page) => sum + statSync(page).size, 0)).toBeLessThanOrEqual(MOST_BYTES);
  expect(accounts.list().slice(0, 2)).toMatchObject([{ id: 'last' }, { id: '69' }]);
});

test('a step for several items names each of them in a preview and in the history', async () => {
  const { drop, requests } = dropping(doing('shelve'), { 'a.txt': 'a', 'b.txt': 'b' });
  const steps = async (...options) =>
    (await drop(['a.txt', 'b.txt'], ...options)).items.map((item) => item.steps);

  expect(await steps({ dryRun: true }, { preview: true })).toEqual([['Shelve a.txt'], ['Shelve b.txt']]);
  expect(await steps()).toEqual([['Shelved 2 items'], ['Shelved 2 items']]);
  expect(await requests.history({})).toMatchObject([{ summary: 'Shelve: Shelved a.txt; Shelved b.txt.' }]);
});
