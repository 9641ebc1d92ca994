import { execFileSync } from 'node:child_process';
import { lstatSync, readdirSync, readlinkSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { read, tree } from '../../harness/files';
import { doing, dropping } from '../../harness/in-process';

describe('a dropped relative link', () => {
  function linked(action) {
    const made = dropping(doing(action), { 'docs/real.txt': 'R', 'in/': '' });
    symlinkSync('../docs/real.txt', made.path('in/link'));
    return made;
  }

  test.each(['copy', 'move'])(
    'still leads to its file after %s, and is as it was after undo',
    async (verb) => {
      const { drop, path, requests } = linked(`${verb}: far/away`);
      await drop(['in/link']);
      expect([lstatSync(path('far/away/link')).isSymbolicLink(), read(path('far/away/link'))]).toEqual([
        true,
        'R',
      ]);
      expect([
        (await requests.undo({})).ok,
        readlinkSync(path('in/link')),
        readdirSync(path('far/away')),
      ]).toEqual([true, '../docs/real.txt', []]);
    },
  );

  test('stays relative when its file is moved along', async () => {
    const { drop, path } = dropping(doing('move: out'), { real: 'R' });
    symlinkSync('real', path('link'));
    await drop(['link', 'real']);
    expect(tree(path('out'))).toEqual({ link: 'R', real: 'R' });
  });

  test('is archived as its file', async () => {
    const { drop, path } = linked('zip: out');
    await drop(['in/link']);
    expect(execFileSync('unzip', ['-p', path('out/link.zip'), 'link'], { encoding: 'utf8' })).toBe('R');
  });
});
