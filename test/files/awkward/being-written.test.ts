import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, closeSync, existsSync, openSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writerByLsof } from '../../../runtime/files/writers';
import { farFolder, later } from '../../harness/files';
import { doing, dropping } from '../../harness/in-process';

describe('a file that is being written', () => {
  function grow(path, times) {
    return new Promise((done) => {
      const timer = setInterval(() => {
        appendFileSync(path, 'x'.repeat(10_000));
        if (--times === 0) done(clearInterval(timer));
      }, 100);
      later(() => clearInterval(timer));
      appendFileSync(path, 'x'.repeat(10_000));
    });
  }

  test('is moved whole once it is complete', async ({ skip }) => {
    const far = farFolder(skip);
    const { drop, path } = dropping(doing(`move: ${far}`), { download: '' });
    const [, { ok }] = await Promise.all([grow(path('download'), 7), drop(['download'])]);
    expect([ok, statSync(join(far, 'download')).size, existsSync(path('download'))]).toEqual([
      true,
      80_000,
      false,
    ]);
  });

  test('is left alone by every action if it goes on, and the other items carry on', async ({ skip }) => {
    const far = farFolder(skip);
    const tryOne = async (action, growing) => {
      const { drop, path } = dropping(doing(action), { [growing]: '', complete: 'C' });
      void grow(path(growing), Infinity);
      const dropped = action.startsWith('zip') ? [] : ['complete'];
      const { items } = await drop([growing.split('/')[0], ...dropped]);
      expect(items[0]).toMatchObject({
        status: 'failed',
        reason: expect.stringContaining('is still being written'),
      });
      expect([existsSync(path(growing)), items.slice(1).map(({ status }) => status)]).toEqual([
        true,
        dropped.map(() => 'done'),
      ]);
    };
    await Promise.all([
      ...['copy: out', 'zip: out', 'move: out', 'trash', `move: ${far}`].map((action) =>
        tryOne(action, 'log'),
      ),
      ...['copy: out', 'zip: out', `move: ${far}`].map((action) => tryOne(action, 'dir/log')),
    ]);
  });

  test.runIf(process.platform === 'linux')(
    'counts as such while it is open for writing, but not for reading',
    async () => {
      const { drop, path } = dropping(doing('copy: out'), { written: 'W', reading: 'R' });
      const handles = [openSync(path('written'), 'a'), openSync(path('reading'), 'r')];
      later(() => handles.forEach((handle) => closeSync(handle)));
      expect((await drop(['written', 'reading'])).items).toMatchObject([
        { status: 'failed', reason: expect.stringMatching(/^node.* has it open for writing/) },
        { status: 'done' },
      ]);
      // What macOS is asked through.
      expect([await writerByLsof(path('written')), await writerByLsof(path('reading'))]).toEqual([
        expect.stringMatching(/^node/),
        undefined,
      ]);
    },
  );

  test.runIf(process.platform === 'linux').for([
    ['PROT_READ | mmap.PROT_WRITE', 'failed'],
    ['PROT_READ', 'done'],
  ])('that is mapped with %s and closed is %s', async ([protection, status]) => {
    const { drop, path } = dropping(doing('move: out'), { 'café scan': 'x'.repeat(4096) });
    // Python's own mmap keeps a descriptor open, so this goes straight to the C library.
    const script = `import ctypes, mmap, os, sys
file = os.open(sys.argv[1], os.O_RDWR)
ctypes.CDLL(None).mmap(None, ctypes.c_size_t(4096), mmap.${protection}, mmap.MAP_SHARED, file, ctypes.c_long(0))
os.close(file)
print('mapped', flush=True)
sys.stdin.read()`;
    const writer = spawn('python3', ['-c', script, path('café scan')]);
    later(() => writer.kill());
    await once(writer.stdout, 'data');
    expect((await drop(['café scan'])).items).toMatchObject([{ status }]);
  });

  test.for(['copy: FAR', 'zip: FAR', 'move: FAR'])(
    'fails "%s" if it changes midway',
    async (action, { skip }) => {
      const far = farFolder(skip);
      const { drop, path } = dropping(doing(action.replace('FAR', far)), { 'a.mp4': 'x'.repeat(3_000_000) });
      const { items } = await drop(
        ['a.mp4'],
        {},
        { progress: ({ fraction }) => fraction && appendFileSync(path('a.mp4'), 'y') },
      );
      expect([items[0].reason, readdirSync(far), existsSync(path('a.mp4'))]).toEqual([
        expect.stringContaining('changed while'),
        [],
        true,
      ]);
    },
  );
});
