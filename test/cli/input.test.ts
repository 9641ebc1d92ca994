import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { tree } from '../harness/files';
import { hasKeyring, startKeyring } from '../harness/keyring';
import { serve } from '../harness/server';
import { CLI, start, user } from '../harness/user';

const SECRET = 'zq9Xv7kw Lp4Tm2';
const FILES = {
  'send/send.yaml': `name: Send
inputs:
  server: { type: url, label: Build server }
  token: { type: secret, label: Access token, description: From your profile }
  keep: { type: folder, default: ~/Sent }
drop:
  - do:
      - post: { url: '{{ input.server }}/up', headers: { Authorization: 'Bearer {{ input.token }}' } }
      - notify: '{{ output }}'
      - copy: '{{ input.keep }}'
`,
  'a.txt': 'a',
};
const SEND = ['-m', 'send/send.yaml'];

function pipe(me, text, ...words) {
  const started = start(process.execPath, [CLI, ...words], { env: me.env, cwd: me.home, stdio: 'pipe' });
  started.child.stdin.end(text);
  return started.done;
}

test('inputs are listed, set and unset, and with no keychain a secret is in one private file and nowhere else', async () => {
  const server = await serve(({ headers }, response) => response.end(headers.authorization));
  const me = user(FILES);
  expect((await me.nook('input', 'list', ...SEND)).out).toBe(`server  url     not set
                Build server.
token   secret  not set
                Access token. From your profile.
keep    folder  ~/Sent (the default)
`);
  const held = await me.nook('drop', 'a.txt', '--allow', ...SEND);
  expect([held.code, held.err]).toEqual([
    1,
    expect.stringContaining('"Build server" and "Access token" must be'),
  ]);
  expect(await me.nook('input', 'set', 'server', 'ci', ...SEND)).toMatchObject({ code: 1 });

  const told = [
    await pipe(me, `${SECRET}\r\n`, 'input', 'set', 'token', ...SEND),
    await me.nook('input', 'set', 'server', server.url, ...SEND),
    await me.nook('input', 'set', 'keep', 'Kept', ...SEND),
    await me.nook('allow', 'send/send.yaml'),
    await me.nook('drop', 'a.txt', ...SEND),
    await me.nook('input', 'list', '--json', ...SEND),
    await me.nook('check', '--print', 'send/send.yaml'),
    await me.nook('pack', 'send/send.yaml', '-o', 'send.nookpack'),
    await me.nook('doctor'),
  ];
  expect(told.filter(({ code }) => code)).toEqual([]);
  expect(told.map(({ out, err }) => out + err).join()).not.toContain('zq9Xv7kw');
  expect(told[7].err).toBe('');
  expect(told[3].out).toContain(`The host ${new URL(server.url).host} gets your secret "Access token"`);
  expect([server.requests[0].headers.authorization, tree(me.path('Kept'))]).toEqual([
    `Bearer ${SECRET}`,
    { 'a.txt': 'a' },
  ]);

  const holding = () =>
    Object.entries(tree(me.home)).flatMap(([name, text]) => (text.includes(SECRET) ? name : []));
  expect(holding()).toEqual(['nook/state/secrets.json']);
  expect(statSync(me.path(holding()[0])).mode & 0o777).toBe(0o600);
  expect(told.at(-1).out).toContain(`Secrets    a file that only you can read: ${me.path(holding()[0])}`);

  await me.nook('input', 'unset', 'token', ...SEND);
  expect(holding()).toEqual([]);
});

test.skipIf(!hasKeyring)(
  'the command finds the keyring, also with no address as under ssh, and doctor says how it stands',
  async () => {
    const keyring = await startKeyring();
    const runtime = /path=(.*)\/bus/.exec(keyring.env.DBUS_SESSION_BUS_ADDRESS)[1];
    const me = user(FILES, { NOOK_KEYCHAIN: '', XDG_RUNTIME_DIR: runtime });

    expect(await pipe(me, SECRET, 'input', 'set', 'token', ...SEND)).toMatchObject({ code: 0 });
    expect(await keyring.secrets()).toEqual([SECRET]);
    expect((await me.nook('doctor', '--json')).json.secrets).toEqual({ store: 'keychain', locked: false });

    await keyring.lock();
    expect((await me.nook('doctor')).out).toContain('the keychain (the Secret Service), which is locked');
  },
);

test('allow says that a host which is not filled in will be asked for again', async () => {
  const me = user(FILES);
  expect((await me.nook('allow', 'send/send.yaml')).out).toContain(
    'Still to fill in: "Build server". A host',
  );

  await me.nook('input', 'set', 'server', 'http://127.0.0.1:1', ...SEND);
  expect((await me.nook('allow', 'send/send.yaml')).out).not.toContain('Still to fill in');
});

test('NAME=VALUE is told to use a space, and its value is not repeated', async () => {
  const { code, err } = await user(FILES).nook('input', 'set', `token=${SECRET}`, ...SEND);
  expect([code, err]).toEqual([1, 'Put a space after the name, not "=": nook input set token VALUE\n']);
});

test('a value that starts with a dash is never repeated, and is taken after "--"', async () => {
  const me = user(FILES);
  for (const value of ['-zq9Xv7', '--zq9Xv7', '--jso=zq9Xv7', '-mzq9Xv7', '-Vzq9Xv7', '-hzq9Xv7']) {
    const { code, out, err } = await me.nook('input', 'set', ...SEND, 'token', value);
    expect([value, code, out, err]).toEqual([value, 2, '', expect.stringContaining('NAME -- VALUE')]);
    expect(err).not.toContain('zq9');
  }

  expect(await me.nook('input', 'set', 'token', '-msend/send.yaml', '--', '-Vzq9Xv7')).toMatchObject({
    code: 0,
    out: expect.stringContaining('Access token: set'),
  });
});
