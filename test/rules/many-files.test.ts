import { symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { lookAhead, WORTH_A_THREAD } from '../../runtime/files/looks/look-ahead';
import { TO_SHELF } from '../../runtime/rules/routes';
import { sortItems } from '../../runtime/rules/sorting';
import { folder } from '../harness/files';

test('a file in a drop of thousands is seen just as it is in a drop of few', async () => {
  const place = folder({ 'a.txt': 'text', 'old.png': '', 'inner/b': 'b' });
  symlinkSync('inner', join(place, 'link'));
  utimesSync(join(place, 'old.png'), new Date(1e9), new Date(1e9));
  const names = ['a.txt', 'old.png', 'inner', 'link', 'link/', 'link/b', 'nothing'];
  const few = [{ text: 'words' }, ...names.map((name) => ({ path: join(place, name) }))];
  const many = [...few, ...Array(WORTH_A_THREAD).fill(few[1])];

  const looks = await lookAhead(many.map(({ path = '' }) => path));
  expect(looks.slice(0, 3)).toMatchObject([null, { size: 4 }, { modified: 1e9 }]);
  expect(await sortItems(many, [TO_SHELF])).toEqual(await sortItems(few, [TO_SHELF]));
});
