// The real command, killed or starved at each point of a drop.
import { spawnSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { killAfter, nookWith, smallVolume } from '../harness/faults';
import { folder, OTHER_VOLUME, read, tree } from '../harness/files';
import { storesIn } from '../harness/in-process';
import { CLI, user } from '../harness/user';

const DROP = ['drop', '-m', 'n.yaml', '--allow'];
const everything = (path) => readdirSync(path, { recursive: true }).sort();

describe('after a kill at any point, undo puts everything back, leaves nothing over, and spares the drop before', () => {
  test.for(['move: NEAR', 'move: FAR', 'copy: NEAR', 'trash'])('%s', async (action, { skip }) => {
    skip(!OTHER_VOLUME, 'this machine has no second volume');
    const files = { 'in/dir/a': 'A', 'in/file': 'F', 'in/last': 'L' };

    let kills = 0;
    for (; ; kills++) {
      const [place, out] = [folder(), folder({}, action.includes('FAR') ? { under: OTHER_VOLUME } : {})];
      const manifest = `drop: [{ do: ['${action.split(':')[0]}'${action === 'trash' ? '' : `: ${out}`}] }]`;
      const me = user(
        { 'n.yaml': manifest, 'old.yaml': 'drop: [{ do: [move: older] }]', old: 'O', ...files },
        { NOOK_HOME: join(place, 'home') },
      );
      const { requests } = storesIn(place);
      await requests.drop({ manifest: me.path('old.yaml'), paths: [me.path('old')], allow: true }, {});

      const { code } = await nookWith(me, killAfter(kills + 1), ...DROP, 'in/dir', 'in/file', 'in/last');
      const recorded = readdirSync(join(place, 'home/state/undo')).length === 2;
      if (recorded) expect((await requests.undo({})).refused).toEqual([]);
      expect([
        everything(me.path('in')),
        tree(me.path('in')),
        everything(out),
        read(me.path('older/old')),
      ]).toEqual([['dir', 'dir/a', 'file', 'last'], { 'dir/a': 'A', file: 'F', last: 'L' }, [], 'O']);
      if (code === 0) break;
    }
    expect(kills).toBeGreaterThan(4);
  });
});

test('an interrupt stops a long run of moves, and those that were made come back', async () => {
  const names = Array.from({ length: 200 }, (_, at) => `in/${at}`);
  const files = Object.fromEntries(names.map((name) => [name, name]));
  const me = user({ 'n.yaml': 'drop: [{ do: [move: out] }]', ...files });
  const before = tree(me.path('in'));
  const slowDisk = `
    const { linkSync } = require('fs');
    require('fs').linkSync = (...args) => {
      process.kill(process.pid, 'SIGINT');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
      linkSync(...args);
    };`;

  const { json } = await nookWith(me, slowDisk, ...DROP, '--json', ...names);
  const done = json.items.filter(({ status }) => status === 'done').map(({ name }) => name);
  expect([json.items.at(-1).status, readdirSync(me.path('out')).sort()]).toEqual(['cancelled', done.sort()]);
  expect(done.length).toBeLessThan(20);
  expect([(await me.nook('undo')).code, tree(me.path('in'))]).toEqual([0, before]);
});

test('the next drop clears away an original that a kill left hidden', async ({ skip }) => {
  skip(!OTHER_VOLUME, 'this machine has no second volume');
  const far = folder({}, { under: OTHER_VOLUME });
  const me = user({ 'n.yaml': `drop: [{ do: [move: ${far}] }]`, 'in/dir/a': 'A', other: 'O' });
  await nookWith(me, killAfter(2, ['rename']), ...DROP, 'in/dir');
  expect(readdirSync(me.path('in'))).toEqual([expect.stringMatching(/\.part$/)]);
  await me.nook(...DROP, 'other');
  expect([readdirSync(me.path('in')), tree(far)]).toEqual([[], { 'dir/a': 'A', other: 'O' }]);
});

test('with the disk full under the record, exactly the files that are reported have moved, and all come back', async ({
  skip,
}) => {
  const volume = smallVolume('64k');
  skip(!volume, 'only root can mount a small volume');
  const names = Array.from({ length: 30 }, (_, at) => `in/${'n'.repeat(100)}${at}`);
  const files = Object.fromEntries(names.map((name) => [name, name]));
  const me = user({ 'n.yaml': 'drop: [{ do: [move: out] }]', ...files }, { NOOK_HOME: volume });
  const before = tree(me.path('in'));
  // Leaves a page for the record of owners, and one for undo.
  writeFileSync(join(volume, 'filler'), Buffer.alloc(56 * 1024));

  const { code, json } = await me.nook(...DROP, '--json', ...names);
  const done = json.items.filter(({ status }) => status === 'done').map(({ name }) => name);
  expect([code, done.length > 0, json.items.at(-1).reason]).toEqual([
    1,
    true,
    expect.stringMatching(/record for undo.*disk is full/),
  ]);
  expect(readdirSync(me.path('out')).sort()).toEqual(done.sort());
  expect([(await me.nook('undo')).code, tree(me.path('in'))]).toEqual([0, before]);
});

test('nothing moves where no record can be kept', async () => {
  const me = user({
    'n.yaml': 'drop: [{ do: [move: out] }]',
    a: 'A',
    'nook/state/undo': 'a file in the way',
  });
  expect(await me.nook(...DROP, 'a')).toMatchObject({
    code: 1,
    err: expect.stringContaining('record for undo'),
  });
  expect(read(me.path('a'))).toBe('A');
  rmSync(me.path('nook/state/undo'));
  expect((await me.nook(...DROP, 'a')).code).toBe(0);
});

test.each(['copy', 'zip'])('%s past a limit on file size fails in words, and leaves nothing', (verb) => {
  const me = user({
    'n.yaml': `drop: [{ do: [${verb}: out] }]`,
    'big.mp4': 'x'.repeat(5_000_000),
    'nook/state/approvals.json': '{"nook.approvals":{"version":1}}',
  });
  const limited = ['-c', 'ulimit -f 1000; exec "$@"', 'sh', process.execPath, CLI, ...DROP, 'big.mp4'];
  const { status, stderr } = spawnSync('sh', limited, { env: me.env, cwd: me.home, encoding: 'utf8' });
  expect([status, stderr, readdirSync(me.path('out'))]).toEqual([
    1,
    expect.stringMatching(/big.mp4 failed: the file is larger/),
    [],
  ]);
});

test('a disk that refuses times, permissions and groups still takes a copy', async () => {
  const me = user({ 'n.yaml': 'drop: [{ do: [copy: out] }]', 'dir/a': 'A' });
  const share = `for (const name of ['lutimes', 'chmod', 'lchown']) fs[name] = async () => { throw Object.assign(new Error(), { code: 'EPERM' }); };`;
  expect([(await nookWith(me, share, ...DROP, 'dir')).code, tree(me.path('out'))]).toEqual([
    0,
    { 'dir/a': 'A' },
  ]);
});
