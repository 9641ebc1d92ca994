import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { ZipFile } from 'yazl';
import { examine } from '../../runtime/share/install';
import { readPack, writePack } from '../../runtime/share/pack-file';
import { folder, read, tree, write } from '../harness/files';
import { startInProcess, storesIn } from '../harness/in-process';
import { packOf, TOOLS } from '../harness/packs';
import { certificate } from '../harness/proxy';
import { serve } from '../harness/server';

const PAGE = '\n<!DOCTYPE html>\n<html><body><h1>Sign in</h1></body></html>\n';
const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"/>\n';
const SCRIPT = '#!/bin/sh\necho one\n';
const running = (command) => `name: Tools\ndrop: [{ do: [{ run: ${command} }] }]\n`;

// Trust in an authority is read once, so every server of this file has the same certificate.
let keys;
beforeEach(() => {
  keys ??= certificate();
  vi.stubEnv('SSL_CERT_FILE', join(folder({ 'cert.pem': keys.cert }), 'cert.pem'));
});

/** A user, and an https server with these files. One that is a function answers by itself. */
async function site(files, missing = (response) => response.writeHead(404).end()) {
  const { url, requests } = await serve((request, response) => {
    const file = files[decodeURIComponent(request.url.slice(1).split('?')[0])] ?? missing;
    return typeof file === 'function' ? file(response) : response.end(file);
  }, keys);
  const place = folder();
  const { home } = storesIn(place).stores;
  const offer = (name) => examine(name.startsWith('/') ? name : `${url}/${name}`, home);
  return {
    url,
    requests,
    home,
    offer,
    add: async (name) => (await offer(name)).install(),
    update: (source = `${url}/tools.yaml`) => storesIn(place).requests.updateNook({ name: 'tools', source }),
    installed: () =>
      Object.keys(tree(join(home.config, 'nooks/tools')))
        .filter((name) => name !== '.nook.json' && statSync(join(home.config, 'nooks/tools', name)).isFile())
        .sort(),
  };
}

const raw = (head, body) => (response) =>
  response.socket.end(Buffer.concat([Buffer.from(`HTTP/1.1 ${head}\r\n\r\n`), Buffer.from(body)]));

/** Each would be a sound manifest as far as it goes. */
const CUT = 'name: Tools\n';
const FAILED = [
  ['an empty answer', '', /empty/],
  ['blank lines', ' \r\n\n', /empty/],
  ['zeros, as a download manager reserves', Buffer.alloc(2000), /empty/],
  ['no content', (response) => response.writeHead(204).end(), /empty/],
  ['a sign-in page', PAGE, /web page/],
  ['a pointer of Git LFS', 'version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n', /Git LFS/],
  ['an error', (response) => response.writeHead(503).end(CUT), /503/],
  ['a part', raw('206 Partial\r\ncontent-length: 12\r\ncontent-range: bytes 0-11/90', CUT), /only a part/],
  ['less than its length', raw('200 OK\r\ncontent-length: 90', CUT), /cut/],
  [
    'no last chunk',
    raw('200 OK\r\nconnection: close\r\ntransfer-encoding: chunked', `c\r\n${CUT}\r\n`),
    /cut/,
  ],
  ['half a line of no stated length', raw('200 OK\r\nconnection: close', 'name: To'), /cut/],
  ['half a gzip', raw('200 OK\r\ncontent-encoding: gzip', gzipSync(CUT).subarray(0, -6)), /cut/],
];

describe('a failed download', () => {
  test.each(FAILED)('is not added, and updates nothing: %s', async (_, answer, reason) => {
    const files = { 'tools.yaml': running('./go.sh'), 'go.sh': SCRIPT };
    const me = await site(files);
    await me.add('tools.yaml');
    const before = tree(me.home.config);

    Object.assign(files, { 'go.sh': answer, 'new.yaml': answer, 'new.nookpack': answer });
    files['sky.yaml'] = 'accent: red\nextends: ./new.yaml\n';
    await expect(me.update()).rejects.toThrow(reason);
    for (const name of ['new.yaml', 'new.nookpack', 'sky.yaml']) {
      await expect(me.add(name)).rejects.toThrow(reason);
    }
    await expect(me.update(`${me.url}/new.yaml`)).rejects.toThrow(reason);
    expect(tree(me.home.config)).toEqual(before);
  });

  test('of no stated length counts only if it is the same twice', async () => {
    const answers = [CUT, `${CUT}home: [clock]\n`];
    const me = await site({ 'tools.yaml': (response) => raw('200 OK', answers.shift() ?? CUT)(response) });

    await expect(me.add('tools.yaml')).rejects.toThrow(/cut/);
    expect(read(await me.add('tools.yaml'))).toBe(CUT);
  });

  test.each([
    ['tools.nookpack', '', /empty/],
    ['tools.nookpack', PAGE, /web page/],
    ['tools.nookpack', 'name: Not found', /not a pack/],
    ['tools.nookpack', 'PK', /not a pack/],
    ['tools.nookpack', 'PK\x03\x04 and no more', /damaged or cut short/],
    ['tools.yaml', '', /empty/],
    ['tools.yaml', '# The first lines of a long comment\n', /no settings/],
    ['tools.yaml', '---\n{}\n', /no settings/],
    ['tools.yaml', '{"message": "Bad credentials"}', /message/],
  ])('that was saved as %s with %j updates nothing', async (name, content, reason) => {
    const me = await site({});
    await me.add(await packOf(TOOLS));
    const before = tree(me.home.config);

    await expect(me.update(join(folder({ [name]: content }), name))).rejects.toThrow(reason);
    expect(tree(me.home.config)).toEqual(before);
  });

  test('is not offered when it is dropped on the notch', async () => {
    const { dropOn, view, path } = await startInProcess({ 'nook.yaml': '', 'tools.nookpack': '' });
    await expect(dropOn({ paths: [path('tools.nookpack')] })).rejects.toThrow(/it is empty/);
    expect(view.offer).toBeNull();
  });

  test('cannot hide inside a pack', async () => {
    const me = await site({});
    await expect(me.add(await packOf({ 'tools.yaml': '' }))).rejects.toThrow(/empty/);
  });
});

describe('a pack', () => {
  const files = Object.entries(TOOLS).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));

  function stored() {
    const zip = new ZipFile();
    zip.addBuffer(Buffer.from('{"version":1,"main":"tools.yaml"}'), 'nook-pack.json', { compress: false });
    for (const { name, bytes } of files) zip.addBuffer(bytes, name, { compress: false });
    zip.end();
    return buffer(zip.outputStream);
  }

  test.each([
    ['compressed', () => writePack({ main: 'tools.yaml', files })],
    ['stored', stored],
  ])('that is %s gives its own files or none, whichever byte is wrong', async (_, make) => {
    const whole = await make();
    for (let at = 0; at < whole.length; at++) {
      const damaged = Buffer.from(whole);
      damaged[at]--;
      const bundle = await readPack(damaged).catch(() => undefined);
      if (bundle) expect(bundle.files, `byte ${at}`).toMatchObject(files);
    }
  });

  test('that lacks a script says so on the notch', async () => {
    const { dropOn, view } = await startInProcess({ 'nook.yaml': '' });
    await dropOn({ paths: [await packOf({ 'tools.yaml': TOOLS['tools.yaml'] })] });
    expect(view.offer.lines).toContainEqual(expect.stringMatching(/go\.sh, which did not come/));
  });

  test('that lacks a script says so, and does not take it from an installed nook', async () => {
    const me = await site({});
    const lacking = await packOf({ 'tools.yaml': TOOLS['tools.yaml'] });
    expect((await me.offer(lacking)).warnings).toEqual([expect.stringMatching(/go\.sh/)]);

    await me.add(await packOf(TOOLS));
    await expect(me.update(lacking)).rejects.toThrow(/go\.sh/);
    expect(me.installed()).toContain('go.sh');
  });
});

describe('a palette from an address', () => {
  const SKY = 'extends: ./base.yaml\naccent: skyblue\n';

  test('extends the file beside it, and not an installed one of that name', async () => {
    const files = { 'a/sky.yaml': SKY, 'a/base.yaml': 'extends: ../root.yaml\n' };
    const me = await site({ ...files, 'root.yaml': 'surface: navy\n' });
    write(me.home.palettes, { 'base.yaml': 'surface: maroon' });

    expect(read(await me.add('a/sky.yaml'))).toBe('surface: navy\naccent: skyblue\n');
    expect(read(join(me.home.palettes, 'base.yaml'))).toBe('surface: maroon');
  });

  test('is refused if that file is not there', async () => {
    const me = await site({ 'sky.yaml': SKY });
    write(me.home.palettes, { 'base.yaml': 'surface: maroon' });
    await expect(me.add('sky.yaml')).rejects.toThrow(/base\.yaml.*404/);
  });

  test('can still extend an installed palette by its name', async () => {
    const me = await site({ 'sky.yaml': 'extends: base\naccent: skyblue\n' });
    write(me.home.palettes, { 'base.yaml': 'surface: maroon' });
    expect((await me.offer('sky.yaml')).palette).toMatchObject({ surface: 'maroon' });
  });
});

describe('a manifest from an address', () => {
  test('brings what it extends, and its parts, palettes, pictures and scripts', async () => {
    const files = {
      'mine/tools.yaml':
        'extends: ../common/base.yaml\npalette: dusk\nhome: [{ image: ./my logo#1.svg }, { use: ./a.part.yaml }]\n',
      'mine/a.part.yaml': 'data: { a: { run: [sh, a.sh] } }\nhome: [{ text: "{{ data.a }}" }]\n',
      'mine/a.sh': 'echo a\n',
      'mine/my logo#1.svg': PICTURE,
      'mine/palettes/dusk.yaml': 'accent: gold\n',
      'common/base.yaml': running('./go.sh'),
      'common/go.sh': SCRIPT,
    };
    const served = Object.entries(files).map(([name, text]) => [`repo/${name}`, text]);
    const me = await site({ ...Object.fromEntries(served), 'repo/mine/unused.sh': SCRIPT });
    const offer = await me.offer('repo/mine/tools.yaml?key=1');
    const path = await offer.install();

    expect(me.installed()).toEqual(Object.keys(files).sort());
    expect(offer.warnings).toEqual([]);
    expect(offer.abilities.join()).toContain('common/go.sh');
    expect(statSync(join(dirname(path), '../common/go.sh')).mode & 0o100).toBeTruthy();
    expect(me.requests.filter(({ url }) => url.includes('key'))).toHaveLength(1);
  });

  test.each([
    [
      './go',
      { go: '#!/bin/sh\n. "$(dirname "$0")/lib/a.sh"\n', 'lib/a.sh': 'sh lib/b\n', 'lib/b': 'true\n' },
    ],
    ['[python3, src/a.py]', { 'src/a.py': 'import os, b.c\n', 'src/b/__init__.py': '', 'src/b/c.py': '1\n' }],
    ['[python3, -m, tool]', { 'tool.py': 'print(1)\n' }],
    ['[node, a]', { 'a.js': 'require("fs"); require("./lib")\n', 'lib/index.js': '1\n' }],
    ['[ruby, a.rb]', { 'a.rb': 'require_relative "b"\n', 'b.rb': '1\n' }],
    ['[sh, -c, "cd sub && ./job"]', { 'sub/job': SCRIPT }],
    ['make', { Makefile: 'all:\n\t./go.sh\n', 'go.sh': SCRIPT }],
    [
      '{ command: [sh, go.sh], folder: ./bin }',
      { 'bin/go.sh': '# Uses later.awk\n', 'bin/later.awk': '1\n' },
    ],
    ['{ command: [./build.sh], folder: ~/project }', {}],
    [`[sh, -c, '"$HOME/bin/tool"']`, {}],
  ])('that runs %s brings its helpers too', async (command, scripts) => {
    const me = await site({ 'tools.yaml': running(command), ...scripts });
    const offer = await me.offer('tools.yaml');
    await offer.install();

    expect(me.installed()).toEqual(['tools.yaml', ...Object.keys(scripts)].sort());
    expect(offer.warnings).toEqual([]);
  });

  test.each([
    [running('./go.sh'), /go\.sh.*404/],
    [running('[python3, go.py]'), /go\.py.*404/],
    ['drop: [{ do: [{ open: ./go.command }] }]', /go\.command.*404/],
    ['home: [{ image: logo.png }]', /logo\.png.*404/],
    ['extends: ./base.yaml', /base\.yaml.*404/],
    ['extends: ../../base.yaml', /not part of what is being added/],
    [running('../../go.sh'), /go\.sh.*outside/],
    [running('./.hidden/go.sh'), /go\.sh.*hidden/],
  ])('is refused without a file that it needs: %j', async (manifest, reason) => {
    const me = await site({ 'tools.yaml': manifest, '.hidden/go.sh': SCRIPT });
    await expect(me.add('tools.yaml')).rejects.toThrow(reason);
  });

  test.each([PAGE, 'No such file\n'])('does not take %j, sent for any name, for a script', async (answer) => {
    const files = { 'tools.yaml': running('[python3, a.py]'), 'a.py': 'import os\n' };
    const me = await site(files, answer);
    await me.add('tools.yaml');
    expect(me.installed()).toEqual(['a.py', 'tools.yaml']);

    delete files['a.py'];
    await expect(me.update()).rejects.toThrow(/a\.py/);
  });

  test('says which helpers and data files did not come', async () => {
    const me = await site({
      'tools.yaml': `${running('./go.sh')}data: { a: { file: ./a.json } }\nhome: [{ text: "{{ data.a }}" }]`,
      'go.sh': '#!/bin/sh\n. ./lib.sh\nsh jobs/*.sh\n',
    });
    const { warnings } = await me.offer('tools.yaml');
    for (const name of ['lib.sh', 'jobs/*.sh', 'a.json']) expect(warnings.join()).toContain(name);
  });

  test('is refused while the server fails on a helper', async () => {
    const me = await site({
      'tools.yaml': running('[python3, a.py]'),
      'a.py': 'import b\n',
      'b.py': (response) => response.writeHead(500).end(),
    });
    await expect(me.add('tools.yaml')).rejects.toThrow(/b\.py.*500/);
  });

  test('is refused if its scripts name more files than can be asked for', async () => {
    const names = Array.from({ length: 600 }, (_, at) => `# ${at}.sh\n`).join('');
    const me = await site({ 'tools.yaml': running('./go.sh'), 'go.sh': names });
    await expect(me.add('tools.yaml')).rejects.toThrow(/too many/);
  });

  test('looks beside the address that it was redirected to', async () => {
    const me = await site({
      'tools.yaml': (response) => response.writeHead(302, { location: '/v2/main.yaml' }).end(),
      'go.sh': '#!/bin/sh\necho unrelated\n',
      'v2/main.yaml': running('./go.sh'),
      'v2/go.sh': SCRIPT,
    });
    expect(read(join(dirname(await me.add('tools.yaml')), 'go.sh'))).toBe(SCRIPT);
  });

  test('is updated when only its script has changed', async () => {
    const files = { 'tools.yaml': running('./go.sh'), 'go.sh': SCRIPT };
    const me = await site(files);
    const path = await me.add('tools.yaml');
    expect(await me.update()).toMatchObject({ changed: false });

    files['go.sh'] = '#!/bin/sh\necho two\n';
    expect(await me.update()).toMatchObject({ scripts: [{ name: 'go.sh', change: 'changed' }] });
    expect(read(join(dirname(path), 'go.sh'))).toBe(files['go.sh']);
  });
});
