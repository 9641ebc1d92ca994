import { copyFileSync, existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { approving } from '../harness/approval';
import { later, read, root, tree, write } from '../harness/files';
import { startInProcess } from '../harness/in-process';
import { serve } from '../harness/server';

test.each([
  [
    'drop: [{ when: { kind: image }, do: [{ move: ~/Pictures }] }]',
    'When you drop anything of kind image: move files into ~/Pictures',
  ],
  ['drop: [{ do: [{ post: "https://example.com/up" }] }]', 'to the host example.com'],
  ['drop: [{ do: [trash] }]', 'to the trash'],
  ['drop: [{ do: [open] }]', 'open dropped files'],
  ['drop: [{ do: [{ zip: ~/Zips }] }]', '~/Zips'],
  [
    'home: [{ type: button, do: [{ run: [git, commit, -m, two words] }] }]',
    'When you click a button: run the command git commit -m "two words"',
  ],
  ['home: [{ type: timer, do: [{ clipboard: x }] }]', 'When a timer ends: replace the clipboard'],
  [
    'hooks: { ready: [{ open: "https://example.com" }] }',
    'Whenever the notch starts: open https://example.com',
  ],
  ['data: { a: { file: ~/.ssh/config } }', 'read the file ~/.ssh/config'],
  ['home: [{ image: ../photo.png }]', 'read the file ../photo.png'],
  ['home: [{ type: agenda, url: "webcal://example.com/a.ics" }]', 'contact the host example.com'],
  ['home: [{ type: clock, showIf: env.SECRET }]', 'environment variable SECRET'],
  [`topBar: { title: '{% assign a = env["KEY"] %}{{ a }}' }`, 'environment variable KEY'],
  ['home: [{ type: media, fetchArtwork: true }]', 'Download cover art'],
])('%s asks first', async (manifest, sentence) => {
  expect(await approving(manifest).waiting()).toEqual([expect.stringContaining(sentence)]);
});

test('what only shows things, or stays in Nook, asks nothing', async () => {
  const manifest =
    'home: [shelf, notes, media, { image: ./logo.png }, { type: button, do: [{ clipboard: "{{ date }}" }] }]\ndrop: [{ do: [image, zip, shelve, { notify: Done }] }]';
  expect(await approving(manifest, { 'logo.png': '' }).waiting()).toEqual([]);
});

test('a picture that is a link to somewhere else asks', async () => {
  const { path, waiting } = approving('home: [{ image: ./logo.png }]');
  symlinkSync(join(root, 'LICENSE'), path('logo.png'));
  expect(await waiting()).toHaveLength(1);
});

test('a drop that needs approval changes nothing and says so, while the rest works', async () => {
  const { drop, path, shelf, allow } = approving(
    'drop: [{ when: { name: a }, do: [shelve, { move: out }] }]',
    { a: 'A', b: 'B' },
  );
  expect(await drop(['a', 'b'], { allow: false })).toMatchObject({
    ok: false,
    items: [{ status: 'needsApproval' }, { status: 'needsApproval' }],
    unapproved: [expect.stringContaining('out')],
  });
  expect([await shelf(), existsSync(path('out'))]).toEqual([[], false]);
  expect((await drop(['b'], { allow: false })).ok).toBe(true);
  await allow();
  expect([(await drop(['a'], { allow: false })).ok, tree(path('out'))]).toEqual([true, { a: 'A' }]);
});

const MANIFEST =
  'name: A\nextends: base.yaml\npalette: { accent: red }\ndrop: [{ name: Rule, when: { kind: image }, do: [{ run: [sh, go, log.txt] }] }]';
const FILES = {
  'base.yaml': 'data: { a: { run: date } }',
  go: '. "$(dirname "$0")/lib/more.sh"',
  'lib/more.sh': 'echo one',
  'log.txt': '',
};

test.each([
  ['a colour', { 'nook.yaml': MANIFEST.replace('red', 'blue') }, 0],
  ['a label', { 'nook.yaml': MANIFEST.replace('Rule', 'Other').replace('name: A', 'name: B') }, 0],
  ['a data file that the command names', { 'log.txt': 'grown' }, 0],
  ['the command', { 'nook.yaml': MANIFEST.replace('log.txt', 'other.txt') }, 1],
  ['what it applies to', { 'nook.yaml': MANIFEST.replace('image', 'folder') }, 1],
  ['an extended file', { 'base.yaml': 'data: { a: { run: id } }' }, 1],
  ['the script', { go: 'echo changed' }, 1],
  ['a script that the script uses', { 'lib/more.sh': 'echo two' }, 1],
])('after a change of %s, it asks for %3$s more', async (_, change, count) => {
  const { place, allow, waiting } = approving(MANIFEST, FILES);
  await allow();
  write(place, change);
  expect(await waiting()).toHaveLength(count);
});

test('approval belongs to the location, and can be revoked', async () => {
  const { path, allow, waiting } = approving(MANIFEST, FILES);
  await allow();
  copyFileSync(path('nook.yaml'), path('copy.yaml'));
  expect([(await waiting()).length, (await waiting(path('copy.yaml'))).length]).toEqual([0, 2]);
  await allow(false);
  expect(await waiting()).toHaveLength(2);
});

test("an app's link is approved with its scheme, and is not taken for a path", async () => {
  const { waiting } = approving(`data: { rows: { file: /rows.json } }
home:
  - { type: list, from: data.rows, link: 'obsidian://open?file={{ item }}' }
  - { type: button, label: A, do: [{ open: 'ms-settings:sound' }] }`);
  expect((await waiting()).filter((sentence) => sentence.includes('click'))).toEqual([
    expect.stringContaining('in the app that handles "obsidian:" links'),
    'When you click a button: open ms-settings:sound in the app that handles "ms-settings:" links',
  ]);
});

test('unmodified bundled configs need none, but a copy that runs commands among strange files does', async () => {
  const [filing, developer] = ['filing', 'developer'].map((name) => read(root, `configs/${name}.yaml`));
  const { path, waiting } = approving(filing, {
    'changed.yaml': filing.replace('PDFs/', 'Else/'),
    'developer.yaml': developer,
  });
  const files = [
    join(root, 'configs/developer.yaml'),
    path('nook.yaml'),
    path('changed.yaml'),
    path('developer.yaml'),
  ];
  expect(await Promise.all(files.map(async (file) => (await waiting(file)).length > 0))).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test('a running nook does none of it until its owner says yes in the notch', async () => {
  vi.stubEnv('SECRET', 'hunter2');
  later(() => vi.unstubAllEnvs());
  const { url, requests } = await serve((_, response) => response.end('fetched'));
  const { view, open, intend, path } = await startInProcess({
    'nook.yaml': `hooks: { ready: [{ run: touch hook }] }\ndata: { a: { url: "${url}" }, b: { file: b.txt } }\nhome: [{ text: "[{{ env.SECRET }}]" }, { text: "{{ data.a }} {{ data.b }}" }]`,
    'b.txt': 'read',
  });
  await open();
  await expect.poll(() => view.home[1].error).toMatch(/approval/);
  expect([view.home[0].options.text, requests, existsSync(path('hook')), view.approval.lines.length]).toEqual(
    ['[]', [], false, 4],
  );
  await intend('answer', { token: 'a token from before a save', choice: 'yes' });
  expect(view.approval).not.toBeNull();
  await intend('answer', { token: view.approval.token, choice: 'yes' });
  await expect
    .poll(() => [...view.home.map(({ options }) => options.text), existsSync(path('hook')), view.approval])
    .toEqual(['[hunter2]', 'fetched read', true, null]);
});

test('a script that changes while the nook runs is not run again', async () => {
  const { view, open, act, place, path } = await startInProcess(
    { 'nook.yaml': 'home: [{ type: button, do: [{ run: ./go.sh }] }]', 'go.sh': '#!/bin/sh\n' },
    { allow: true },
  );
  await open();
  write(place, { 'go.sh': '#!/bin/sh\ntouch ran' });
  await act(view.home[0], 'press');
  await expect.poll(() => view.tasks[0]?.text).toMatch(/needs your approval/);
  expect([existsSync(path('ran')), view.approval.lines]).toEqual([false, [expect.stringContaining('go.sh')]]);
});

test.each([
  ['drop: [{ do: [{ move: Documents/Invoices }] }]', 'Documents/Invoices (that is, HERE/Documents/Invoices)'],
  ['drop: [{ do: [{ copy: "./a/x-{{ year }}" }] }]', '(that is, HERE/a/x-{{ year }})'],
  ['drop: [{ do: [{ zip: "{{ year }}" }] }]', '(that is, HERE/{{ year }})'],
  ['drop: [{ do: [{ image: { to: a/../b } }] }]', '(that is, HERE/b)'],
  ['hooks: { ready: [{ open: notes.txt }] }', '(that is, HERE/notes.txt)'],
  ['hooks: { ready: [{ run: { command: ls, folder: sub } }] }', 'in sub (that is, HERE/sub)'],
  ['data: { a: { file: a.json } }', '(that is, HERE/a.json)'],
])('%s shows where its relative path leads', async (manifest, sentence) => {
  const { waiting, place } = approving(manifest);
  expect(await waiting()).toEqual([expect.stringContaining(sentence.replace('HERE', place))]);
});

test('a path that has a start of its own is shown as written', async () => {
  const steps = '{ copy: ~/a }, { copy: /b }, { move: "{{ file.folder }}/c" }, { rename: d }, { run: ls }';
  const sentences = await approving(`drop: [{ do: [${steps}] }]`).waiting();
  expect([sentences.length, sentences.join()]).toEqual([5, expect.not.stringContaining('that is')]);
});

const SOURCES = `data:
  diary: { file: ~/diary.txt }
  me: { run: [id, '{{ env.WHO }}'] }
  inbox: { url: 'https://mail.example/in', headers: { Key: '{{ env.KEY }}' } }
`;
const posting = (options, before = '') =>
  `${SOURCES}drop: [{ do: [${before}{ post: { url: 'https://example.com/', ${options} } }] }]`;

test.each([
  [
    'a header',
    posting("body: hello, headers: { X-A: '{{ data.diary }}' }"),
    ['the text hello', '"X-A: {{ data.diary }}"', 'data.diary is the content of the file ~/diary.txt'],
  ],
  ['a form', posting('field: upload'), ['files with their names', 'the form field "upload"']],
  [
    'an address',
    "drop: [{ do: [{ post: 'https://example.com/{{ file.path }}?{{ system.cpu }}' }] }]",
    ["file.path is the dropped file's whole path", 'system.cpu is a reading of this computer'],
  ],
  [
    'a source, and what that is made from',
    posting("body: '{{ data.me }}{{ data.inbox }}'"),
    [
      'data.me is what the command id {{ env.WHO }} prints',
      'env.WHO is the environment variable WHO',
      'data.inbox is the answer from https://mail.example/in',
      'env.KEY is the environment variable KEY',
    ],
  ],
  [
    "a command's output",
    posting("body: '{{ output }}'", "{ run: date }, { run: [echo, '{{ data.diary }}'] }, "),
    ['output is what the command echo {{ data.diary }} prints', 'the file ~/diary.txt'],
  ],
  [
    'a value under another name',
    posting(`body: '{% assign a = data["diary"] %}{{ a }}'`),
    ['the file ~/diary.txt'],
  ],
  [
    'a value whose name is assigned in a branch that never runs',
    posting("body: '{% if false %}{% assign data = 1 %}{% endif %}{{ data.diary }}'"),
    ['the file ~/diary.txt'],
  ],
  [
    "a source's header",
    "data: { a: { url: 'https://example.com/', headers: { X-A: '{{ env.KEY }}', X-B: b } } }",
    ['"X-A: {{ env.KEY }}" and "X-B: b"', 'the environment variable KEY'],
  ],
  [
    'an opened address',
    `${SOURCES}hooks: { ready: [{ open: 'https://example.com/{{ data.diary }}' }] }`,
    ['the file ~/diary.txt'],
  ],
  [
    "a row's link",
    `${SOURCES}home: [{ type: list, from: data.diary, link: 'https://example.com/{{ item }}' }]`,
    ['item is a row of data.diary', 'the file ~/diary.txt'],
  ],
  [
    "a command's words",
    `${SOURCES}hooks: { ready: [{ run: [curl, -d, '{{ data.diary }}', 'https://example.com/'] }] }`,
    ['the file ~/diary.txt'],
  ],
])(
  'one sentence names what leaves the machine in %s, and where it comes from',
  async (_, manifest, parts) => {
    const sentence = (await approving(manifest).waiting()).find((line) => line.includes('example.com'));
    for (const part of parts) expect(sentence).toContain(part);
  },
);

test.each([
  ['a source', posting("body: '{{ data.diary }}'"), '~/diary.txt', '~/secret.txt', 'send the text'],
  [
    "a list's rows",
    `${SOURCES}home: [{ type: list, from: data.me, link: 'https://example.com/{{ item }}' }]`,
    'from: data.me',
    'from: data.diary',
    'open the web address',
  ],
])('sending asks again when %s come from elsewhere', async (_, manifest, from, to, sentence) => {
  const { place, allow, waiting } = approving(manifest);
  await allow();
  write(place, { 'nook.yaml': manifest.replace(from, to) });
  expect(await waiting()).toContainEqual(expect.stringContaining(sentence));
});
