import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { farFolder, later, tree } from '../../harness/files';
import { doing, dropping } from '../../harness/in-process';

test('a move whose original cannot be removed changes nothing, and says why', async ({ skip }) => {
  const far = farFolder(skip);
  const files = { 'dir/a': 'A', 'dir/sub/fixed': 'F', 'dir/sub/z': 'Z' };
  const { drop, path, requests } = dropping(
    doing(`move: ${far}`),
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`in/${name}`, text])),
  );
  skip(
    spawnSync('chattr', ['+i', path('in/dir/sub/fixed')]).status !== 0,
    'only root can make a file immutable',
  );
  later(() => spawnSync('chattr', ['-R', '-i', path('in')]));

  expect((await drop(['in/dir'])).items).toMatchObject([
    { status: 'failed', reason: expect.stringContaining('could not be removed (permission was denied)') },
  ]);
  expect([tree(path('in')), readdirSync(far)]).toEqual([files, []]);
  await expect(requests.undo({})).rejects.toThrow(/nothing to undo/);
});

test('many files of one name are numbered without a gap, and the shelf follows each there and back', async () => {
  const names = Array.from({ length: 40 }, (_, at) => `in/${at}/scan.pdf`);
  const { drop, path, requests, target, shelf } = dropping(
    doing('move: one', 'move: two'),
    Object.fromEntries(names.map((name) => [name, name])),
  );
  await requests.shelfAdd({ ...target, paths: names.map((name) => path(name)) });
  await drop(names);
  expect((await shelf()).map((item) => item.path)).toEqual(
    names.map((_, at) => path(at ? `two/scan ${at + 1}.pdf` : 'two/scan.pdf')),
  );
  await requests.undo({});
  expect((await shelf()).map((item) => item.path)).toEqual(names.map((name) => path(name)));
});
