import { execFileSync, spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { folder, later, read, root, tree, until } from '../harness/files';
import { serve } from '../harness/server';
import { startShell } from '../harness/shell';
import { user } from '../harness/user';

const PROJECT = {
  'work/mine/tools.yaml':
    'name: Tools\nextends: ../common/base.yaml\npalette: dusk\nhome: [shelf, { image: pics/logo.svg }]\nhooks: { ready: [{ run: ./go.sh }] }\ndrop: [{ do: [{ run: ./go.sh }] }]',
  'work/mine/go.sh': '#!/bin/sh\ntouch "$HOME/ran"',
  'work/mine/pics/logo.svg': '<svg></svg>',
  'work/mine/private.txt': 'not part of it',
  'work/common/base.yaml': 'window: { width: 640 }',
  'nook/palettes/dusk.yaml': 'accent: "#123456"',
};

async function packed() {
  const author = user(PROJECT);
  expect(await author.nook('pack', 'work/mine/tools.yaml', '-o', 'tools.nookpack')).toMatchObject({
    code: 0,
    err: '',
  });
  return author.path('tools.nookpack');
}

test('a pack carries all that its manifest needs, and nothing runs until it is allowed', async () => {
  const pack = await packed();
  const { nook, path } = user({ a: '' });
  const { json } = await nook('add', pack, '--json');
  expect(json.abilities).toEqual([expect.stringContaining('go.sh'), expect.stringContaining('go.sh')]);
  expect(Object.keys(tree(path('nook/nooks/tools')))).toEqual([
    '.nook.json',
    'common/base.yaml',
    'mine/go.sh',
    'mine/palettes/dusk.yaml',
    'mine/pics/logo.svg',
    'mine/tools.yaml',
  ]);
  expect((await nook('check', 'tools', '--print')).json).toMatchObject({
    window: { width: 640 },
    palette: { accent: '#123456' },
  });
  expect([(await nook('drop', 'a', '-m', 'tools')).code, existsSync(path('ran'))]).toEqual([1, false]);
  await nook('allow', 'tools');
  expect([(await nook('drop', 'a', '-m', 'tools')).code, existsSync(path('ran'))]).toEqual([0, true]);
});

test('pack warns about personal paths and secrets, without repeating the secret', async () => {
  const { nook } = user({
    'n.yaml':
      'drop:\n  - do:\n      - move: /Users/sam/Files\n      - post:\n          url: https://example.com\n          headers: { Authorization: Bearer abcdef123456 }',
  });
  const { code, err } = await nook('pack', 'n.yaml', '-o', 'n.nookpack');
  expect([code, err]).toEqual([
    0,
    expect.stringMatching(/n.yaml:3: \/Users\/sam is a personal path[^]*n.yaml:6: this looks like a secret/),
  ]);
  expect(err).not.toContain('abcdef');
});

test('pack says which data files stay behind', async () => {
  const { nook } = user({ 'n.yaml': 'data: { a: { file: ./a.json } }', 'a.json': '{}' });
  expect((await nook('pack', 'n.yaml', '-o', 'n.nookpack', '--json')).json).toMatchObject({
    files: ['n.yaml'],
    warnings: [expect.stringContaining('./a.json')],
  });
});

test("add overwrites nothing, and gives no stranger another nook's shelf", async () => {
  const { nook, path, write } = user({
    'a.yaml': 'name: First',
    'p.yaml': 'accent: red',
    'thief.yaml': 'id: nook',
    'bad.yaml': 'home: [clok]',
  });
  for (const name of ['a.yaml', 'p.yaml']) expect((await nook('add', name)).code).toBe(0);
  const installed = tree(path('nook'));
  write({ 'a.yaml': 'name: Second', 'p.yaml': 'accent: blue' });
  for (const name of ['a.yaml', 'p.yaml', 'thief.yaml', 'bad.yaml'])
    expect((await nook('add', name)).code).toBe(1);
  expect(tree(path('nook'))).toEqual(installed);
  await nook('add', 'a.yaml', '--as', 'other');
  expect((await nook('check', 'other', '--print')).json).toMatchObject({ id: 'other', name: 'Second' });
});

test.each([
  [
    'climbs out',
    { 'AA/x': '' },
    (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('AA/x', '../x'), 'latin1'),
    /\.\.\/x/,
  ],
  ['has a link', { link: ['/etc', { mode: 0o120777 }] }, undefined, /link, not a file/],
  ['hides a file', { '.git/config': '' }, undefined, /hidden/],
  ['swells', { big: 'x'.repeat(21_000_000) }, undefined, /limit of 20 MB/],
  ['reaches for a file outside it', { 'n.yaml': 'extends: ~/own.yaml' }, undefined, /not part of/],
  ['is from a newer Nook', { 'nook-pack.json': '{"version":2}' }, undefined, /newer Nook/],
])('a pack that %s is refused', async (_, entries, spoil, reason) => {
  const zip = new ZipFile();
  for (const [name, entry] of Object.entries({
    'nook-pack.json': '{"version":1,"main":"n.yaml"}',
    'n.yaml': '',
    ...entries,
  })) {
    const [content, options] = [entry].flat();
    zip.addBuffer(Buffer.from(content), name, options);
  }
  zip.end();
  const bytes = await buffer(zip.outputStream);
  const { nook, path } = user({ 'x.nookpack': spoil?.(bytes) ?? bytes, 'own.yaml': '' });
  expect(await nook('add', 'x.nookpack')).toMatchObject({ code: 1, err: expect.stringMatching(reason) });
  expect(tree(path('nook'))).toEqual({});
});

test('add takes https only, within a size limit', async () => {
  const keys = folder();
  execFileSync(
    'openssl',
    'req -x509 -newkey rsa:2048 -nodes -keyout key -out cert -subj /CN=test -addext subjectAltName=IP:127.0.0.1'.split(
      ' ',
    ),
    { cwd: keys, stdio: 'ignore' },
  );
  const plain = await serve((_, response) => response.end('name: Plain'));
  const answers = {
    '/sky.yaml': 'accent: skyblue',
    '/web.yaml': 'name: Web',
    '/huge.yaml': '#'.repeat(20_000_001),
  };
  const { url } = await serve(
    (request, response) =>
      answers[request.url]
        ? response.end(answers[request.url])
        : response.writeHead(302, { location: plain.url }).end(),
    { key: readFileSync(join(keys, 'key')), cert: readFileSync(join(keys, 'cert')) },
  );
  const { nook, path } = user({}, { NODE_EXTRA_CA_CERTS: join(keys, 'cert') });
  const codes = [];
  for (const source of [
    `${url}/sky.yaml`,
    `${url}/web.yaml`,
    `${url}/huge.yaml`,
    `${url}/downgrade`,
    plain.url,
  ])
    codes.push((await nook('add', source)).code);
  expect([codes, plain.requests]).toEqual([[0, 0, 1, 1, 1], []]);
  expect(tree(path('nook'))).toMatchObject({
    'palettes/sky.yaml': 'accent: skyblue',
    'nooks/web/web.yaml': 'name: Web',
  });
});

test('dropping a palette or a pack on the notch offers to install it', async () => {
  const { dropOn, view, intend, path } = await startShell({
    'nook.yaml': '',
    'sky.yaml': 'name: Sky\naccent: skyblue',
    'compose.yaml': 'services: {}',
  });
  await dropOn({ paths: [path('compose.yaml')] });
  expect([view.offer, view.chips.length]).toEqual([null, 1]);
  for (const [file, installed] of [
    [path('sky.yaml'), 'home/palettes/sky.yaml'],
    [await packed(), 'home/nooks/tools'],
  ]) {
    await dropOn({ paths: [file] });
    expect([view.offer.title, existsSync(path(installed))]).toEqual([
      expect.stringMatching(/^Install/),
      false,
    ]);
    await intend('answer', { token: view.offer.token, choice: 'yes' });
    expect(existsSync(path(installed))).toBe(true);
  }
  expect([view.nooks.map(({ name }) => name), view.approval.lines.length]).toEqual([['Nook', 'Tools'], 2]);
});

test('init starts from a bundled config, needs no approval, and never overwrites', async () => {
  const { nook, path } = user();
  expect((await nook('init', 'developer')).code).toBe(0);
  expect((await nook('explain', 'nook/nook.yaml', '--json')).json).toMatchObject({
    name: 'Developer',
    approved: true,
  });
  expect([(await nook('init')).code, read(path('nook/nook.yaml'))]).toEqual([
    1,
    expect.stringContaining('name: Developer'),
  ]);
});

test('yaml-language-server completes, explains and checks a new manifest offline', async () => {
  const { nook, path } = user();
  await nook('init');
  const server = spawn(process.execPath, [
    join(root, 'node_modules/yaml-language-server/bin/yaml-language-server'),
    '--stdio',
  ]);
  later(() => server.kill());
  let received = '';
  server.stdout.setEncoding('utf8').on('data', (text) => (received += text));
  const messages = () =>
    received
      .split(/Content-Length: \d+\r\n\r\n/)
      .filter((part) => part.endsWith('}'))
      .map((part) => JSON.parse(part));
  const tell = (message) =>
    server.stdin.write(
      ((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)(
        JSON.stringify({ jsonrpc: '2.0', ...message }),
      ),
    );
  const ask = (method, params) => (
    tell({ id: method, method, params }),
    until(() => messages().find(({ id }) => id === method)).then(({ result }) => result)
  );

  const textDocument = { uri: pathToFileURL(path('nook/nook.yaml')).href };
  await ask('initialize', {
    processId: null,
    rootUri: pathToFileURL(dirname(path('nook/nook.yaml'))).href,
    capabilities: {},
  });
  // Its schema store is on the network, and is never asked for, since that waits for `initialized`.
  const text = `${read(path('nook/nook.yaml'))}pallete: x\nwindow:\n  `;
  const lines = text.split('\n');
  tell({
    method: 'textDocument/didOpen',
    params: { textDocument: { ...textDocument, languageId: 'yaml', version: 1, text } },
  });
  const completion = await ask('textDocument/completion', {
    textDocument,
    position: { line: lines.length - 1, character: 2 },
  });
  expect(completion.items.map(({ label }) => label)).toEqual(
    expect.arrayContaining(['hoverDelay', 'openOn']),
  );
  const hover = await ask('textDocument/hover', {
    textDocument,
    position: { line: lines.findIndex((line) => line.includes('duration:')), character: 10 },
  });
  expect(hover.contents.value).toContain('How long it runs');
  const { params } = await until(() =>
    messages().find(({ method }) => method === 'textDocument/publishDiagnostics'),
  );
  expect(params.diagnostics.filter(({ range }) => range.start.line < lines.length - 2)).toMatchObject([
    { message: expect.stringContaining('pallete') },
  ]);
});
