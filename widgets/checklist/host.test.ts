import {
  chmodSync,
  existsSync,
  linkSync,
  lstatSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../../test/harness/files';
import { startInProcess } from '../../test/harness/in-process';

const IN_FILE = 'home: [{ type: checklist, file: todo.md }]';

async function opened(files, options = {}) {
  const running = await startInProcess({ 'nook.yaml': IN_FILE, ...files }, { allow: true, ...options });
  await running.open();
  const node = () => running.view.home.at(-1);
  await expect.poll(() => node().loading).toBeFalsy();
  return {
    ...running,
    node,
    items: () => node().state.items.map(({ text, done }) => (done ? `${text} ✓` : text)),
    key: (text) => node().state.items.find((item) => item.text === text).key,
    ask: (intent, value) => running.act(node(), intent, value),
    file: (name = 'todo.md') => readFileSync(running.path(name), 'utf8'),
  };
}

test('a stored list needs no approval, shows in the pill, and outlives a restart and a new neighbour', async () => {
  const manifest = 'home: [checklist]\ncompact: { leading: checklist }';
  const { ask, key, app, view, place, close } = await opened({ 'nook.yaml': manifest }, { allow: false });
  await ask('add', 'one\n\n- [ ] two\r\nthree');
  await ask('tick', key('one'));
  await ask('move', `${key('one')} ${key('three')}`);
  await ask('remove', key('two'));
  await close();
  expect([view.approval, view.compact.leading.state.items.length]).toEqual([null, 2]);
  await app.stop();

  const again = await opened(
    { 'nook.yaml': 'home: [{ type: checklist, file: todo.md }, checklist]' },
    { place },
  );
  expect(again.items()).toEqual(['three', 'one ✓']);
});

test('a file is neither read nor changed before it is approved', async () => {
  const { view, node, ask, file, intend, items } = await opened({ 'todo.md': '- [ ] a\n' }, { allow: false });
  expect([node().error, items()]).toEqual(['it is waiting for your approval', []]);
  expect(node().waitsForApproval).toBe(true);
  expect(view.approval.lines).toEqual([expect.stringMatching(/read and change the file .*todo\.md/)]);
  await expect(ask('add', 'b')).rejects.toThrow(/approval/);
  expect(file()).toBe('- [ ] a\n');

  await intend('answer', { token: view.approval.token, choice: 'yes' });
  await expect.poll(items).toEqual(['a']);
});

test('the file keeps its links and its permissions', async () => {
  const place = folder({ 'real.md': '# List\r\n- [ ] a\r\n- [ ] b\r\n' });
  chmodSync(join(place, 'real.md'), 0o640);
  symlinkSync('real.md', join(place, 'todo.md'));
  linkSync(join(place, 'real.md'), join(place, 'hard.md'));

  const { ask, key, file, path } = await opened({}, { place });
  await Promise.all([ask('tick', key('b')), ask('add', 'c'), ask('remove', key('a'))]);
  expect(file('hard.md')).toBe('# List\r\n- [x] b\r\n- [ ] c\r\n');
  expect([lstatSync(path('todo.md')).isSymbolicLink(), statSync(path('real.md')).mode & 0o777]).toEqual([
    true,
    0o640,
  ]);
});

test('follows edits from outside, and never overwrites one that it has not yet heard of', async () => {
  const { ask, key, items, file, path } = await opened({ 'todo.md': '- [ ] a\n' });
  writeFileSync(path('saved'), '- [ ] a\n- [x] b\n');
  renameSync(path('saved'), path('todo.md'));
  await expect.poll(items).toEqual(['a', 'b ✓']);

  writeFileSync(path('todo.md'), 'Mine\n- [ ] c\n- [ ] a\n- [x] b\n');
  await ask('tick', key('a'));
  expect(file()).toBe('Mine\n- [ ] c\n- [x] a\n- [x] b\n');

  writeFileSync(path('todo.md'), '- [ ] c\n- [x] b, reworded\n');
  await expect(ask('remove', key('b'))).rejects.toThrow(/changed meanwhile/);
  expect(file()).toBe('- [ ] c\n- [x] b, reworded\n');
});

test('waits for a save that is half done', async () => {
  const { ask, file, path } = await opened({ 'todo.md': '- [ ] a\n' });
  writeFileSync(path('todo.md'), '');
  const adding = ask('add', 'b');
  await new Promise(setImmediate);
  writeFileSync(path('todo.md'), '- [x] a\n');
  await adding;
  expect(file()).toBe('- [x] a\n- [ ] b\n');
});

test('a removal can be undone, but not over an edit from outside', async () => {
  const { ask, key, file, path, node } = await opened({ 'todo.md': '* [X] a \n- [ ] b\n' });
  await ask('remove', key('a'));
  expect(node().state.canUndo).toBe(true);
  await ask('undo');
  expect([file(), node().state.canUndo]).toEqual(['* [X] a \n- [ ] b\n', false]);

  await ask('remove', key('a'));
  writeFileSync(path('todo.md'), 'Mine\n');
  await expect(ask('undo')).rejects.toThrow(/has changed since/);
  expect(file()).toBe('Mine\n');
});

test('a missing file is made by the first item, and not before', async () => {
  const { ask, file, path, node } = await opened({});
  await ask('add', '  ');
  await expect(ask('add', 'x'.repeat(1001))).rejects.toThrow(/too long/);
  expect([node().error, existsSync(path('todo.md'))]).toEqual([undefined, false]);
  await ask('add', 'first');
  expect(file()).toBe('- [ ] first\n');
});

test.each([
  [{ 'todo.md': '\x89PNG\0\0' }, /not a text file/],
  [{ 'todo.md/inner': '' }, /it is a folder/],
  [{ 'todo.md': '- [ ] a\n'.repeat(2001) }, /2,000 items at most/],
  [{ 'nook.yaml': IN_FILE.replace('todo', 'gone/todo') }, /folder .*gone cannot be found/],
])('says why a file cannot be a list, and leaves it alone (%#)', async (files, reason) => {
  const { node, ask } = await opened(files);
  expect(node().error).toMatch(reason);
  await expect(ask('add', 'a')).rejects.toThrow(reason);
});

test('its file may come from an input, and the approval then names that file', async () => {
  const inputs = 'inputs: { list: { type: file, default: ./todo.md } }\n';
  const files = {
    'nook.yaml': inputs + IN_FILE.replace('todo.md', '"{{ input.list }}"'),
    'todo.md': '- [ ] a\n',
  };
  const { view, intend, items } = await opened(files, { allow: false });
  expect(view.approval.lines).toEqual([expect.stringMatching(/read and change the file .*todo\.md/)]);

  await intend('answer', { token: view.approval.token, choice: 'yes' });
  await expect.poll(items).toEqual(['a']);
});
