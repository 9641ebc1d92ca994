import { cpSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { findHome } from '../../runtime/os/paths';
import { finishInterrupted } from '../../runtime/share/folder';
import { installedNooks } from '../../runtime/share/installed';
import { readPack } from '../../runtime/share/pack-file';
import { nookWith } from '../harness/faults';
import { tree, write } from '../harness/files';
import { NEWER_TOOLS, packOf, TOOLS } from '../harness/packs';
import { CLI, start, user } from '../harness/user';

async function withTools() {
  const me = user({ 'a.txt': 'A', 'tools/': '' });
  await packOf(TOOLS, me.path('tools.nookpack'));
  await me.nook('add', 'tools.nookpack');
  const files = () => (({ '.nook.json': _, ...rest }) => rest)(tree(me.path('nook/nooks/tools')));
  return { ...me, files };
}

test('a nook is listed, updated from where it came, and removed', async () => {
  const { nook, path, files, shelf } = await withTools();
  expect((await nook('list', '--json')).json).toEqual([
    { name: 'tools', path: path('nook/nooks/tools/tools.yaml'), source: path('tools.nookpack') },
  ]);
  expect((await nook('list')).out).toMatch(/^tools +Tools, by The Nook project\n +Small helpers\.\n/);
  await nook('shelf', 'add', 'a.txt', '-m', 'tools');

  await packOf(NEWER_TOOLS, path('tools.nookpack'));
  expect((await nook('add', 'tools.nookpack')).err).toMatch(/nook update .* --as NAME/);
  expect((await nook('update', 'tools', '--dry-run')).out).toMatch(/New: .*trash[^]*Changed script: go.sh/i);
  expect(files()).toEqual(TOOLS);
  expect((await nook('update', 'tools', '--json')).json).toMatchObject({ ok: true, changed: true });
  expect([files(), (await shelf('-m', 'tools')).length]).toEqual([NEWER_TOOLS, 1]);

  // Nobody is there to ask.
  expect((await nook('remove', 'tools')).out).toContain('stay in ~/nook/state/nooks/tools');
  expect((await nook('list', '--json')).json).toEqual([]);
  expect(await nook('remove', 'tools', '--json')).toMatchObject({ code: 1, json: { ok: false } });
});

test.runIf(process.platform === 'linux').each([
  ['y', false],
  ['', true],
])('at a terminal, remove asks about the stored state, and takes "%s"', async (answer, stays) => {
  const me = await withTools();
  await me.nook('shelf', 'add', 'a.txt', '-m', 'tools');
  const command = `'${process.execPath}' '${CLI}' remove tools`;
  const { child, output, done } = start('script', ['-qec', command, '/dev/null'], {
    env: me.env,
    stdio: 'pipe',
  });
  await expect.poll(() => output.out, { timeout: 20_000 }).toContain('too? [y/N]');
  child.stdin.write(`${answer}\n`);
  expect([(await done).code, existsSync(me.path('nook/state/nooks/tools'))]).toEqual([0, stays]);
});

/** Strikes at the nth change to a name among the installed nooks. */
const faultAt = (count, strike) => `
  let left = ${count};
  for (const [owner, name] of [...['renameSync', 'linkSync', 'unlinkSync'].map((n) => [require('fs'), n]), ...['rename', 'link', 'unlink', 'writeFile'].map((n) => [fs, n])]) {
    const real = owner[name];
    owner[name] = (...args) => {
      if (String(args[0]).includes('/nook/nooks/') && --left === 0) ${strike};
      return real(...args);
    };
  }`;

test.each([
  ['is killed', "process.kill(process.pid, 'SIGKILL')"],
  [
    'fails',
    "return ((error) => { if (name.endsWith('Sync')) throw error; return Promise.reject(error); })(Object.assign(new Error(), { code: 'EIO' }))",
  ],
])(
  'an update that %s at any step leaves one whole version, and all the work of the user',
  async (_, strike) => {
    const me = await withTools();
    const home = findHome(me.env);
    const mine = { 'go.sh': 'my go', 'log.txt': 'my log' };
    write(me.path('nook/nooks/tools'), mine);
    cpSync(me.path('nook/nooks'), me.path('before'), { recursive: true });
    await packOf(NEWER_TOOLS, me.path('tools.nookpack'));

    const outcomes = [];
    for (let step = 1; step <= 16; step++) {
      const { code } = await nookWith(me, faultAt(step, strike), 'update', 'tools');
      expect(installedNooks(home).map(({ name }) => name)).toEqual(['tools']);
      const isNew = me.files()['go.sh'] !== mine['go.sh'];
      expect(me.files()).toEqual(isNew ? { ...NEWER_TOOLS, 'log.txt': 'my log' } : { ...TOOLS, ...mine });
      if (code !== null) expect(code).toBe(isNew ? 0 : 1);

      await finishInterrupted(home);
      expect(Object.values(tree(me.path('nook/kept'))).includes('my go')).toBe(isNew);
      expect(readdirSync(me.path('nook/nooks')).filter((name) => !name.endsWith('.part'))).toEqual(['tools']);

      outcomes.push(isNew);
      for (const name of ['nooks', 'kept']) rmSync(me.path('nook', name), { recursive: true, force: true });
      cpSync(me.path('before'), me.path('nook/nooks'), { recursive: true });
    }
    expect(new Set(outcomes)).toEqual(new Set([false, true]));
  },
  120_000,
);

test('pack replaces its own earlier output, and nothing else', async () => {
  const me = user({ 'a.yaml': 'name: One', 'b.yaml': '', 'text.nookpack': 'words', 'folder.nookpack/': '' });
  const pack = async (file, output) => (await me.nook('pack', file, '-o', output)).code;
  const zipOf = (entries) => {
    const zip = new ZipFile();
    for (const [name, text] of Object.entries(entries)) zip.addBuffer(Buffer.from(text), name);
    zip.end();
    return buffer(zip.outputStream);
  };
  await pack('a.yaml', 'a.nookpack');
  symlinkSync('a.nookpack', me.path('link.nookpack'));
  me.write({
    'a.yaml': 'name: Two',
    'released.nookpack': await zipOf({ 'nook-pack.json': '{"version":1,"main":"a.yaml"}', 'a.yaml': '' }),
    'edited.nookpack': await zipOf({
      'nook-pack.json': '{"version":1,"main":"a.yaml","seal":"0"}',
      'a.yaml': '',
    }),
    'photos.zip': await zipOf({ 'a.yaml': '' }),
  });

  const before = tree(me.home);
  const others = [
    'text.nookpack',
    'folder.nookpack',
    'link.nookpack',
    'edited.nookpack',
    'photos.zip',
    'a.yaml',
  ];
  for (const output of others) expect([output, await pack('a.yaml', output)]).toEqual([output, 1]);
  expect([await pack('b.yaml', 'a.nookpack'), tree(me.home)]).toEqual([1, before]);

  for (const output of ['a.nookpack', 'released.nookpack']) {
    expect(await pack('a.yaml', output)).toBe(0);
    expect(String((await readPack(readFileSync(join(me.home, output)))).files[0].bytes)).toBe('name: Two');
  }
});
