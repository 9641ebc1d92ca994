import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  closeSync,
  openSync,
  readFileSync,
  statSync,
  truncateSync,
  utimesSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { farFolder } from '../../harness/files';
import { doing, dropping } from '../../harness/in-process';
import { user } from '../../harness/user';

describe('a copy', () => {
  test.for(['on', 'off'])(
    'keeps the holes of a sparse file, with the addon %s',
    async (NOOK_NATIVE, { skip }) => {
      const far = farFolder(skip);
      const me = user({ 'n.yaml': `drop: [{ do: [copy: ${far}] }]`, disk: 'start' }, { NOOK_NATIVE });
      const handle = openSync(me.path('disk'), 'r+');
      writeSync(handle, 'middle', 20_000_001);
      closeSync(handle);
      truncateSync(me.path('disk'), 50_000_000);
      utimesSync(me.path('disk'), 1e9, 1e9);
      await me.nook('drop', 'disk', '-m', 'n.yaml', '--allow');
      expect(statSync(join(far, 'disk')).blocks * 512).toBeLessThan(100_000);
      expect(readFileSync(join(far, 'disk')).equals(readFileSync(me.path('disk')))).toBe(true);
    },
  );

  test('keeps setgid, and a date before 1970', async () => {
    const { drop, path } = dropping(doing('copy: out'), { 'dir/tool': '#!/bin/sh' });
    for (const name of ['dir', 'dir/tool']) chmodSync(path(name), 0o2755);
    utimesSync(path('dir/tool'), new Date('1965-03-04'), new Date('1965-03-04'));
    await drop(['dir']);
    const [dir, tool] = ['out/dir', 'out/dir/tool'].map((name) => statSync(path(name)));
    expect([dir.mode & 0o7777, tool.mode & 0o7777, tool.mtime]).toEqual([
      0o2755,
      0o2755,
      new Date('1965-03-04'),
    ]);
  });

  test('never makes a program run as whoever copied it', async ({ skip }) => {
    skip(process.getuid() !== 0, 'only root can give a file away');
    const { drop, path } = dropping(doing('copy: out'), { tool: '#!/bin/sh' });
    execFileSync('sh', ['-c', 'chown 1234:1234 tool && chmod 6755 tool'], { cwd: path() });
    await drop(['tool']);
    expect(statSync(path('out/tool'))).toMatchObject({ uid: 0, gid: 1234, mode: 0o102755 });
  });
});
