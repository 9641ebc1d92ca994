import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { Transformer } from '@napi-rs/image';
import { describe, expect, test } from 'vitest';
import { folder, OTHER_VOLUME, read, tree, until } from '../harness/files';
import { CLI, isAlive, user } from '../harness/user';

describe('check', () => {
  test('shows the place, the cause, the fix and the line, and exits with 1', async () => {
    const { nook } = user({ 'a.yaml': 'home:\n  - type: clok\n' });
    expect(await nook('check', 'a.yaml')).toMatchObject({
      code: 1,
      err: '',
      out: 'a.yaml:2:11: error: There is no widget called "clok". Did you mean "clock"?\n  2 |   - type: clok\n                ^\n',
    });
  });

  test('prints only JSON when asked, for files that are missing too', async () => {
    // The yaml library would print its tokens under these two.
    const { nook, path } = user({ 'a.yaml': 'Name: A' }, { LOG_STREAM: 'web', LOG_TOKENS: '1' });
    expect(await nook('check', 'a.yaml', '--json')).toMatchObject({
      code: 0,
      json: { ok: true, problems: [{ severity: 'warning', file: path('a.yaml'), line: 1, column: 1 }] },
    });
    expect(await nook('check', 'b.yaml', '--json')).toMatchObject({ code: 1, json: { ok: false } });
    expect((await nook('check', 'a.yaml', '--print')).json).toMatchObject({
      name: 'A',
      id: 'a',
      window: { width: 520 },
    });
  });
});

test.each([
  [['check']],
  [['nonsense']],
  [['shelf']],
  [['render', 'starter']],
  [['notify', 'x', '--progress', '200']],
  [['palette', 'use']],
])('%j is a wrong call', async (args) => {
  expect((await user().nook(...args)).code).toBe(2);
});

test('with no app, status and quit succeed and steering says how to start it', async () => {
  const { nook } = user();
  expect(await nook('status', '--json')).toMatchObject({ code: 0, json: { running: false, problems: [] } });
  expect((await nook('quit')).code).toBe(0);
  expect(await nook('show')).toMatchObject({ code: 1, err: expect.stringContaining('nook run') });
});

test('ELECTRON_OVERRIDE_DIST_PATH comes first, and a wrong one is named', async () => {
  const empty = folder();
  const { nook } = user({}, { ELECTRON_OVERRIDE_DIST_PATH: empty });
  expect(await nook('render', 'starter', '-o', 'a.png')).toMatchObject({
    code: 1,
    err: expect.stringContaining(`ELECTRON_OVERRIDE_DIST_PATH is ${empty}, but there is no`),
  });
});

test('doctor names Electron, the back ends and the log, and how to get the native ones', async () => {
  const { nook, env } = user({}, { NOOK_NATIVE: 'off' });
  expect((await nook('doctor', '--json')).json).toMatchObject({
    electron: { version: expect.stringMatching(/^\d+\./) },
    backEnds: { bookmarks: 'portable', drags: 'portable' },
    paths: { log: join(env.NOOK_HOME, 'state/nook.log') },
    advice: expect.arrayContaining([expect.stringContaining('NOOK_NATIVE')]),
  });
});

describe('shelf', () => {
  test('adds, lists, removes and clears, and leaves the files', async () => {
    const { nook, shelf, path } = user({ a: 'A', 'b\x1b[2J': 'B' });
    expect(await nook('shelf', 'add', 'a', 'missing', 'b\x1b[2J')).toMatchObject({
      code: 1,
      err: 'missing was not added: it does not exist.\n',
      out: expect.not.stringContaining('\x1b'),
    });
    const [first] = await shelf();
    expect(first).toEqual({ id: expect.any(String), name: 'a', path: path('a'), status: 'ready' });
    expect([
      (await nook('shelf', 'remove', first.id)).code,
      (await nook('shelf', 'remove', first.id)).code,
      (await shelf()).length,
    ]).toEqual([0, 1, 1]);
    await nook('shelf', 'clear');
    expect([await shelf(), read(path('a'))]).toEqual([[], 'A']);
  });

  test('loses nothing to many calls at once', async () => {
    const names = [...'abcdefghij'];
    const { nook, shelf } = user(Object.fromEntries(names.map((name) => [name, ''])));
    await Promise.all(names.map((name) => nook('shelf', 'add', name)));
    expect((await shelf()).map(({ name }) => name).sort()).toEqual(names);
  });

  const many = Object.fromEntries(Array.from({ length: 300 }, (_, at) => [`many/${at}`, '']));

  test('loses nothing when a save runs out of room', async () => {
    const { nook, shelf, env, home } = user({ a: '', ...many });
    await nook('shelf', 'add', 'a');
    const limited = spawnSync(
      'sh',
      [
        '-c',
        'trap "" XFSZ; ulimit -f 8; exec "$@"',
        'sh',
        process.execPath,
        CLI,
        'shelf',
        'add',
        ...Object.keys(many),
      ],
      { env, cwd: home, encoding: 'utf8' },
    );
    expect([limited.status, limited.stderr]).toEqual([
      1,
      expect.stringMatching(/could not be saved.*Nothing was changed/),
    ]);
    expect(await shelf()).toMatchObject([{ name: 'a' }]);
  });

  test('loses nothing when it is killed during a save', async () => {
    const killer =
      "const fs = require('fs'), real = fs.writeSync; fs.writeSync = (fd, text, ...rest) => { if (!String(text).includes('bookmark')) return real(fd, text, ...rest); real(fd, String(text).slice(0, 99)); process.kill(process.pid, 'SIGKILL'); };";
    const { nook, shelf, env, home, path } = user({ a: '', b: '', 'killer.cjs': killer });
    await nook('shelf', 'add', 'a');
    expect(
      spawnSync(process.execPath, ['-r', path('killer.cjs'), CLI, 'shelf', 'add', 'b'], { env, cwd: home })
        .signal,
    ).toBe('SIGKILL');
    expect(await nook('shelf', 'list', '--json')).toMatchObject({ err: '', json: [{ name: 'a' }] });
    await nook('shelf', 'add', 'b');
    expect(await shelf()).toHaveLength(2);
  });
});

describe('drop', () => {
  test('asks, explains, is allowed, acts and is undone', async () => {
    const { nook, path } = user({ 'n.yaml': 'drop: [{ name: File, do: [{ move: ~/Filed }] }]', a: 'A' });
    const drop = (...flags) => nook('drop', 'a', '-m', 'n.yaml', ...flags);
    expect(await drop()).toMatchObject({
      code: 1,
      err: expect.stringMatching(/Nothing was changed[^]*~\/Filed[^]*nook allow/),
    });
    expect(await drop('--dry-run')).toMatchObject({
      code: 0,
      out: expect.stringContaining('File: Move a to ~/Filed/a'),
    });
    expect([(await drop('--allow')).code, tree(path('Filed'))]).toEqual([0, { a: 'A' }]);
    expect([(await nook('undo')).code, read(path('a'))]).toEqual([0, 'A']);
    expect((await nook('explain', 'n.yaml')).out).toContain('move files into ~/Filed  [not approved]');
    await nook('allow', 'n.yaml');
    expect((await nook('explain', 'n.yaml', '--json')).json.approved).toBe(true);
    await nook('revoke', 'n.yaml');
    expect((await drop()).code).toBe(1);
  });

  test('takes a zone by its label', async () => {
    const { nook, shelf } = user({ a: 'A' });
    expect(await nook('drop', 'a', '-m', 'filing', '--zone', 'Zipp')).toMatchObject({
      code: 1,
      err: expect.stringContaining('Did you mean "Zip"'),
    });
    await nook('drop', 'a', '-m', 'filing', '--zone', 'zip');
    expect(await shelf('-m', 'filing')).toMatchObject([{ name: 'a.zip' }]);
  });

  test('finds a program on the login PATH, and shows progress for long work', async () => {
    const files = {
      '.profile': 'PATH="$HOME/tools:$PATH"',
      'tools/greet': '#!/bin/sh\nsleep 0.5; echo hello',
      'n.yaml': 'drop: [{ do: [{ run: greet }, { notify: "{{ output }}" }] }]',
      a: '',
    };
    expect(
      await user(files, { SHELL: '/bin/sh' }).nook('drop', 'a', '-m', 'n.yaml', '--allow'),
    ).toMatchObject({
      code: 0,
      out: expect.stringContaining('Said "hello"'),
      err: expect.stringMatching(/ \d+%/),
    });
  });

  test('Control+C cancels the work and ends its command', async () => {
    const { begin, path } = user({
      'n.yaml': 'drop: [{ do: [shelve, { run: ./wait.sh }] }]',
      'wait.sh': '#!/bin/sh\necho $$ > pid\nexec sleep 600',
      a: '',
    });
    const { child, done } = begin('drop', 'a', '-m', 'n.yaml', '--allow');
    await expect.poll(() => Number(read(path('pid')))).toBeGreaterThan(0);
    child.kill('SIGINT');
    expect([await done, isAlive(Number(read(path('pid'))))]).toMatchObject([
      { code: 1, err: expect.stringContaining('a was cancelled') },
      false,
    ]);
  });

  test('a kill during a move across volumes leaves the original whole and nothing under the final name', async ({
    skip,
  }) => {
    skip(!OTHER_VOLUME, 'this machine has no second volume');
    const far = folder({}, { under: OTHER_VOLUME });
    // Without the addon every hole is read, which takes long enough to be interrupted.
    const { begin, nook, path } = user(
      {
        'n.yaml': `drop: [{ do: [{ move: ${far} }] }]`,
        big: '',
        small: 'S',
      },
      { NOOK_NATIVE: 'off' },
    );
    truncateSync(path('big'), 4e9);
    const { child, done } = begin('drop', 'big', '-m', 'n.yaml', '--allow');
    await until(() => readdirSync(far).length);
    child.kill('SIGKILL');
    await done;
    expect([statSync(path('big')).size, existsSync(join(far, 'big'))]).toEqual([4e9, false]);
    await nook('drop', 'small', '-m', 'n.yaml', '--allow');
    expect(readdirSync(far)).toEqual(['small']);
  });
});

describe('render', () => {
  async function picture(file) {
    const image = new Transformer(readFileSync(file));
    const [{ width, height }, raw] = [await image.metadata(), await image.rawPixels()];
    const size = raw.length / width / height;
    const at = (x, y) =>
      raw
        .subarray((y * width + x) * size, (y * width + x + 1) * size)
        .toString('hex')
        .padEnd(8, 'f');
    return { width, height, at };
  }

  test('draws each state with no display, and runs nothing unapproved', async () => {
    const manifest =
      'window: { width: 400 }\npalette: { dark: { surface: "#102030" } }\ndata: { a: { run: touch ran } }\nhooks: { ready: [{ run: touch ran }] }\nhome: [{ text: "{{ data.a }}" }]';
    const { nook, path, env } = user({ 'n.yaml': manifest });
    const draw = async (...flags) => (
      expect((await nook('render', 'n.yaml', '-o', 'x.png', ...flags)).code).toBe(0),
      picture(path('x.png'))
    );
    const [open, pill, settings] = [
      await draw(),
      await draw('--state', 'compact'),
      await draw('--state', 'settings', '--scheme', 'light'),
    ];
    expect([open.width, open.at(200, 4), open.at(0, 0), pill.height, settings.at(200, 4)]).toEqual([
      400,
      '102030ff',
      '00000000',
      32,
      'ffffffff',
    ]);
    expect([settings.height > open.height, existsSync(path('ran')), existsSync(env.NOOK_HOME)]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('does not write over a file that is no picture', async () => {
    const { nook, path } = user({ 'n.yaml': 'name: Mine' });
    expect([(await nook('render', 'n.yaml', '-o', 'n.yaml')).code, read(path('n.yaml'))]).toEqual([
      1,
      'name: Mine',
    ]);
  });

  test("a palette's preview has its colours", async () => {
    const { nook, path } = user({ 'p.yaml': 'dark: { surface: "#102030" }\nlight: { surface: "#f0e0d0" }' });
    await nook('palette', 'preview', 'p.yaml', '-o', 'p.png');
    const { width, at } = await picture(path('p.png'));
    const row = Array.from({ length: width }, (_, x) => at(x, 75));
    expect([row.includes('102030ff'), row.includes('f0e0d0ff')]).toEqual([true, true]);
  });
});

describe('palette', () => {
  test('low contrast is a warning with a suggestion, and fails only with --strict', async () => {
    const { nook } = user({ 'p.yaml': 'surface: "#202020"\nsecondaryLabel: "#404040"' });
    expect(await nook('palette', 'check', 'p.yaml')).toMatchObject({
      code: 0,
      out: expect.stringMatching(/dark translucent[^]*p.yaml:2:17: warning.*nearest colour/),
    });
    expect(await nook('palette', 'check', 'p.yaml', '--strict', '--json')).toMatchObject({
      code: 1,
      json: { ok: false },
    });
  });

  test('imports what it can, overwrites nothing, and the result passes', async () => {
    const scheme =
      'scheme: Dim\nauthor: Someone\nbase00: "303030"\nbase03: "383838"\nbase04: "404040"\nbase05: "505050"\nbase0D: "303050"';
    const { nook, path } = user({ 'dim.yaml': scheme, 'bad.yaml': 'name: x', 'out/dim.yaml': 'mine' });
    expect(await nook('palette', 'import', 'bad.yaml', 'dim.yaml', '-o', 'out')).toMatchObject({
      code: 1,
      err: expect.stringContaining('"base00" is missing'),
    });
    expect(tree(path('out'))).toEqual({
      'dim.yaml': 'mine',
      'dim 2.yaml': expect.stringContaining('author: Someone'),
    });
    expect((await nook('palette', 'check', '--strict', 'out/dim 2.yaml')).code).toBe(0);
  });

  test('is checked before use, and using one can be reversed', async () => {
    const { nook } = user({ 'nook/palettes/broken.yaml': 'accent: var(--x)' });
    const active = async () =>
      (await nook('palette', 'list', '--json')).json.filter((entry) => entry.active).map(({ name }) => name);
    await nook('palette', 'use', 'ember');
    expect([(await nook('palette', 'use', 'broken')).code, await active()]).toEqual([1, ['ember']]);
    await nook('palette', 'use', '--reset');
    expect(await active()).toEqual([]);
  });
});
