import { symlinkSync, utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { statMany, MANY_FILES } from '../../runtime/files/file-info';
import { absolute } from '../../runtime/os/paths';
import { TO_SHELF } from '../../runtime/rules/routes';
import { routeItems } from '../../runtime/rules/routing';
import { folder } from '../harness/files';

test.each(['/a/b.txt', '/', '/a/', '//a', '/a/./b', '/a/..', '/a/.../.b', 'a', '', '/a/../../b'])(
  'the quick way to make %j absolute gives what the slow one does',
  (path) => expect(absolute(path)).toBe(resolve(path)),
);

test('a file in a drop of hundreds is seen just as it is in a drop of few', async () => {
  const place = folder({ 'a.txt': 'text', 'old.png': '', 'inner/b': 'b' });
  symlinkSync('inner', join(place, 'link'));
  utimesSync(join(place, 'old.png'), new Date(1e9), new Date(1e9));
  const names = ['a.txt', 'old.png', 'inner', 'link', 'link/', 'link/b', 'nothing', 'a.txt\0b'];
  const few = [{ text: 'words' }, ...names.map((name) => ({ path: join(place, name) }))];
  const many = [...few, ...Array(MANY_FILES).fill(few[1])];

  const looks = await statMany(many.map(({ path = '' }) => path));
  expect(looks.slice(0, 3)).toMatchObject([undefined, { size: 4 }, { modified: 1e9 }]);
  expect(await routeItems(many, [TO_SHELF])).toEqual(await routeItems(few, [TO_SHELF]));
});
