import { copyFileSync, existsSync, readdirSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { withErrorCode } from '../../native';
import { copyAllMetadata, copyContents } from '../../runtime/files/copy-tree';
import { kindOf } from '../../runtime/files/kinds';
import { numbered } from '../../runtime/files/names';
import { listTree } from '../../runtime/files/tree';
import { folder, later, tree } from '../harness/files';
import { doing, dropping } from '../harness/in-process';

function pretendMacOS() {
  const real = Object.getOwnPropertyDescriptor(process, 'platform');
  Object.defineProperty(process, 'platform', { value: 'darwin' });
  later(() => Object.defineProperty(process, 'platform', real));
}

describe('a package', () => {
  test.each([
    ['Tool.app', 'Tool 2.app'],
    ['Report v1.2.PAGES', 'Report v1.2 2.PAGES'],
    ['Photos 2024.03', 'Photos 2024.03 2'],
    ['example.com', 'example.com 2'],
    ['.app', '.app 2'],
    ['app', 'app 2'],
  ])('the second folder %s is %s', (name, wanted) => {
    expect(numbered(name, 2, true)).toBe(wanted);
  });

  test('keeps its ending on a clash, as the dry run says', async () => {
    const { drop, path } = dropping(doing('copy: ./out'), { 'Tool.app/a': 'new', 'out/Tool.app/a': 'old' });
    expect(JSON.stringify(await drop(['Tool.app'], { dryRun: true }))).toContain('Tool 2.app');

    await drop(['Tool.app']);
    expect(tree(path('out'))).toEqual({ 'Tool 2.app/a': 'new', 'Tool.app/a': 'old' });
  });

  test('is a file of its kind on macOS, and a folder elsewhere', () => {
    const kinds = (platform) =>
      ['a.pages', 'a.rtfd', 'a.app', 'a.jpg'].map((name) => kindOf(name, true, platform));

    expect(kinds('darwin')).toEqual(['document', 'document', undefined, 'folder']);
    expect(kinds('linux')).toEqual(['folder', 'folder', 'folder', 'folder']);
  });

  test('on macOS is matched, measured and renamed as one item with an ending', async () => {
    const manifest = `drop:
  - when: { kind: folder }
    do: [{ move: ./folders }]
  - when: { extension: app, largerThan: 1 KB }
    do: [{ rename: "{{ file.stem }} old.{{ file.extension }}" }, { move: ./apps }]`;
    const { drop, path } = dropping(manifest, { 'Tool.app/Contents/tool': 'x'.repeat(5000), 'Plain/a': '' });
    // The stores are opened first, since their lock is this system's own.
    await drop(['Plain']);
    pretendMacOS();

    await drop(['Tool.app']);
    expect([readdirSync(path('apps')), readdirSync(path('folders'))]).toEqual([['Tool old.app'], ['Plain']]);
  });
});

describe('a copy on macOS', () => {
  const FILES = { 'a/1': 'one', 'a/2': 'two', 'a/deep/3': 'three', 'b/4': '#!four', 'empty/': '' };

  /** Copies with these calls in place of the addon's, and lists what the disk is asked. */
  async function copy({ clones = () => true, fsync = async () => 0 } = {}) {
    const from = folder(FILES);
    const to = join(folder(), 'copy');
    const calls = [];
    const handle = await open(from);
    const flush = vi
      .spyOn(Object.getPrototypeOf(handle), 'sync')
      .mockImplementation(async () => void calls.push('flush'));
    later(() => flush.mockRestore());
    await handle.close();

    const native = {
      sendToDrive: withErrorCode(() => (calls.push('send'), fsync())),
      async cloneFile(source, target) {
        expect(existsSync(target)).toBe(false);
        if (!clones(source)) return false;

        copyFileSync(source, target);
        return Boolean(calls.push('clone'));
      },
    };
    const entries = await listTree(from);
    const fractions = [];
    await copyContents(entries, to, { progress: (fraction) => fractions.push(fraction) }, native);
    const ofFiles = calls.splice(0);
    await copyAllMetadata(entries, to, native);
    return { from, to, ofFiles, ofFolders: calls, fractions };
  }

  test('clones every file, and flushes the drive only after the last', async () => {
    const { from, to, ofFiles, ofFolders, fractions } = await copy();

    expect(ofFiles.join(' ')).toBe('clone send clone send clone send clone flush');
    expect(ofFolders.join(' ')).toBe('send send send send flush');
    expect([tree(to), statSync(join(to, 'b/4')).mode & 0o777, fractions.at(-1)]).toEqual([
      tree(from),
      0o755,
      1,
    ]);
  });

  test('copies the bytes of what cannot be cloned', async () => {
    const { from, to, ofFiles } = await copy({ clones: (path) => path.endsWith('2') });

    expect([tree(to), ofFiles.join(' ')]).toEqual([tree(from), 'send clone send send flush']);
  });

  test('fails when a file does not reach the drive, but not on a disk that has no flush', async () => {
    await expect(copy({ fsync: async () => 5 })).rejects.toMatchObject({ code: 'EIO' });
    await expect(copy({ fsync: async () => 22 })).resolves.toBeDefined();
  });
});
