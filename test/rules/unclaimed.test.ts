import { expect, test } from 'vitest';
import { jpegOf } from '../harness/documents';
import { doing, dropping } from '../harness/in-process';
import { load } from '../harness/manifest';

test.each([
  [['shelve', 'image'], 'move "shelve" to the end'],
  [['shelve', 'zip', 'notify: Done'], 'move "shelve" to the end'],
  [['zip']],
  [['shelve', 'image', "rename: 'small {{ file.name }}'"], 'move "shelve" to the end'],
  [['image', 'shelve', 'zip'], 'move "shelve" to the end'],
  [['image', 'shelve']],
  [['shelve', 'image', 'shelve']],
  [['shelve', 'image', 'zip', 'move: ~/Sent']],
  [['shelve', 'image: { to: ~/Small }']],
  [['shelve', 'zip', 'post: https://example.com/upload']],
  [['shelve', 'zip', "run: [scp, '{{ file.path }}', 'host:']"]],
])('check tells whether %j shelves too early', async (actions, fix = undefined) => {
  expect((await load(doing(...actions))).problems).toMatchObject(
    fix ? [{ severity: 'warning', message: expect.stringContaining(fix) }] : [],
  );
});

test.each([
  [
    ['shelve', 'image: png'],
    ['a.jpg', 'a.png'],
  ],
  [['image: png', "rename: 'small {{ file.name }}'"], ['small a.png']],
  [['image: { format: png, to: out }'], []],
])('after %j the shelf holds %j', async (actions, names) => {
  const { drop, shelf } = dropping(doing(...actions), { 'a.jpg': jpegOf({}) });
  await drop(['a.jpg']);
  expect((await shelf()).map(({ name }) => name).sort()).toEqual(names);
});
