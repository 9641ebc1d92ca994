import { execFileSync, spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ZipFile } from 'yazl';
import { folder, later, read, root, tree, until } from '../harness/files';
import { startInProcess } from '../harness/in-process';
import { serve } from '../harness/server';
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

const HELPED = {
  'w/n.yaml': 'drop: [{ do: [{ run: [bash, -o, pipefail, job] }, { copy: out }] }]',
  'w/job': 'HERE=$(dirname "$0")\n. "$HERE/lib/common"\nnode tool > "$HOME/ran"',
  'w/lib/common': 'true',
  'w/tool.js': 'require("./lib")',
  'w/lib/index.js': 'console.log("helped")',
};

test('explain lists the files that an approval covers', async () => {
  const { nook } = user(HELPED);
  const files = ['job', 'lib/common', 'lib/index.js', 'tool.js'];
  expect((await nook('explain', 'w/n.yaml', '--json')).json.abilities[0].files.sort()).toEqual(files);
  expect((await nook('explain', 'w/n.yaml')).out.split('\n')).toEqual(
    expect.arrayContaining(files.map((name) => `  ${name}`)),
  );
});

test('a pack carries the helpers of its scripts, and add says where its paths will lead', async () => {
  const author = user(HELPED);
  expect(await author.nook('pack', 'w/n.yaml', '-o', 'n.nookpack')).toMatchObject({ code: 0, err: '' });

  const { nook, path } = user({ a: '' });
  const { abilities } = (await nook('add', author.path('n.nookpack'), '--json')).json;
  expect(abilities[1]).toContain('out (that is, ~/nook/nooks/n/out)');
  expect((await nook('allow', 'n', '--json')).json.abilities).toEqual(abilities);
  await nook('drop', 'a', '-m', 'n');
  expect(read(path('ran'))).toBe('helped\n');
});

test('pack and add warn of scripts that they leave behind, and the fix takes one along', async () => {
  const { nook, write } = user({
    'w/n.yaml': 'drop: [{ do: [{ run: [sh, go.sh] }] }]',
    'w/go.sh': '. ./.env\nsh "steps/$1.sh"',
    'w/.env': 'A=1',
    'w/steps/one.sh': '',
    'w/other': '#!/bin/sh',
    'w/notes.txt': '',
  });
  const left = [
    expect.stringMatching(/^other is a script/),
    expect.stringMatching(/^steps.one.sh is a script/),
  ];
  expect((await nook('pack', 'w/n.yaml', '-o', 'a.nookpack', '--json')).json).toMatchObject({
    files: ['n.yaml', 'go.sh'],
    warnings: [expect.stringMatching(/^.env is used by a command, but is hidden/), ...left],
  });
  expect((await nook('add', 'w/n.yaml', '--json')).json.warnings).toEqual(left);

  write({ 'w/go.sh': '# steps/one.sh\nsh "steps/$1.sh"' });
  expect((await nook('pack', 'w/n.yaml', '-o', 'b.nookpack', '--json')).json.files).toContain('steps/one.sh');
});

test("an installed nook's command is held to every file that came with it, and to no other", async () => {
  const manifest = 'name: One\ndrop: [{ do: [{ run: [sh, -c, "cat ../d*/* | sh"] }] }]';
  const files = {
    'nook-pack.json': '{"version":1,"main":"app/n.yaml"}',
    'app/n.yaml': manifest,
    'data/x': 'date >> log',
  };
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  const { nook, write, path } = user({ 'n.nookpack': await buffer(zip.outputStream), a: '' });
  const drop = async () => (await nook('drop', 'a', '-m', 'n', '--json')).json.items[0].status;
  expect((await nook('add', 'n.nookpack')).out).toContain('../data/x as now written');
  await nook('allow', 'n');
  expect([await drop(), existsSync(path('nook/nooks/n/app/log'))]).toEqual(['done', true]);

  write({ 'nook/nooks/n/app/n.yaml': manifest.replace('One', 'Two') });
  expect(await drop()).toBe('done');

  write({ 'nook/nooks/n/data/x': 'touch edited' });
  expect([await drop(), existsSync(path('nook/nooks/n/app/edited'))]).toEqual(['needsApproval', false]);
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

  answers['/web.yaml'] = 'name: Newer';
  expect((await nook('update', 'web', plain.url)).code).toBe(1);
  expect((await nook('update', 'web', '--json')).json).toMatchObject({ source: `${url}/web.yaml` });
  expect([read(path('nook/nooks/web/web.yaml')), plain.requests]).toEqual(['name: Newer', []]);
});

test('dropping a palette or a pack on the notch offers to install it', async () => {
  const { dropOn, view, intend, path } = await startInProcess({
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
