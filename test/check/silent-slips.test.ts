// Values that load, and would quietly do something else than their author meant.
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { loadManifest } from '../../runtime/check/load';
import { folder } from '../harness/files';
import { load } from '../harness/manifest';

const action = (text) => `drop:\n  - do:\n      - ${text}`;
const named = (pattern) => `drop:\n  - when:\n      name: '${pattern}'\n    do: [shelve]`;
const post = (options) => action(`post: { url: 'https://example.com/a', ${options} }`);

afterEach(() => vi.unstubAllEnvs());

test.each([
  [action('move: Documents/Invoices'), 'Write ~/Documents/Invoices, or ./Documents/Invoices'],
  [action('copy: desktop'), 'Write ~/Desktop,'],
  [action('zip: Users/sam/Archives'), 'Write /Users/sam/Archives,'],
  [action('image: { to: "Pictures/{{ year }}" }'), 'Write ~/Pictures/{{ year }},'],
  [action('reveal: Downloads'), 'Write ~/Downloads,'],
  ['data:\n  todo:\n    file: Documents/todo.txt', 'Write ~/Documents/todo.txt,'],
  [action("move: ~/a/{{ now | date: '%Y/%m' }}"), "Write {{ now | date: '%Y' }}/{{ now | date: '%m' }}."],
  [action(`rename: "{{ now | date: '%d/%m' }} {{ file.name }}"`), "Write {{ now | date: '%d-%m' }}."],
  [action("move: ~/a/{{ date | replace: '-', '/' }}"), 'put the "/" outside the braces'],
  [action('rename: old/{{ file.name }}'), 'choose the folder with a "move"'],
  [action("move: ~/a/{{ now | date: 'yyyy-mm-dd' }}"), 'Write "%Y-%m-%d"'],
  [action("notify: At {{ date | date: '%H:%M' }}"), 'Write "now"'],
  [action('move: ~/out/{{ file.name }}'), 'Write just ~/out.'],
  [action('copy: ~/out/{{ date }} {{file.name}}'), 'Write just ~/out, and add a "rename"'],
  [action('move: ~/out/{{ file.stem }}.{{ file.extension }}'), 'Write just ~/out, and add a "rename"'],
  [action('zip: ~/out/photos.zip'), 'with "name"'],
  [action("rename: '{name}.{extension}'"), 'write {{ file.stem }} and {{ file.extension }}.'],
  [action('move: ~/out/{ext}'), 'write {{ file.extension }}.'],
  [action('notify: Got {filename}'), 'write {{ file.name }}.'],
  [action("run: [wc, '{file.path}']"), 'write {{ file.path }}.'],
  [action('move: ~/out/${year}'), '${year} is used as it stands. To fill it in, write {{ year }}.'],
  [post("headers: { Authorization: 'Bearer ${TOKEN}' }"), 'write {{ env.TOKEN }}.'],
  [post("body: '$API_KEY'"), 'write {{ env.API_KEY }}.'],
  [post("body: '${{ env.TOKEN }}'"), 'Write just {{ env.TOKEN }}.'],
  [action('post: https://example.com/?key=${TOKEN}'), 'write {{ env.TOKEN }}.'],
  [action(`run: 'curl -H "Key: \${TOKEN}" example.com'`), 'write {{ env.TOKEN }}.'],
  [action('move: ~/%USERNAME%'), 'write {{ env.USERNAME }}.'],
  [named('*.mp[34]'), 'write {3,4}.'],
  [named('[[:digit:]]*'), 'like [0-9]'],
])('%j gets a warning with its fix', async (typed, fix) => {
  expect((await load(typed)).problems).toMatchObject([
    { severity: 'warning', line: 3, message: expect.stringContaining(fix) },
  ]);
});

test.each([
  action('move: ./Documents/Invoices'),
  action('move: out'),
  action('move: "{{ file.folder }}/Documents"'),
  action("move: ~/a/{{ now | date: '%Y' }}/{{ now | date: '%m' }}"),
  action("move: ~/a/{{ text | split: '/' | last }}"),
  action("notify: On {{ now | date: '%d/%m' }}"),
  action('move: ~/out/{{ file.name }}/'),
  action('move: ~/out/{{ file.stem }}'),
  action('move: ~/out/{{ file.extension }}'),
  action('move: ~/out/{{ file.name | slice: 0 }}'),
  action('move: ~/sites/example.com'),
  action('notify: It costs $5, or ${{ count }}'),
  action(`run: [sh, -c, 'echo "\${HOME}" $PATH']`),
  action("run: [jq, '{name}', '{{ file.path }}']"),
  action("run: [awk, '{print $NAME}', '{{ file.path }}']"),
  post(`body: '{"query": "{ viewer { name } }"}'`),
  action('post: https://example.com/?$top=1&a=%EFBB%20'),
  named('*[old]*'),
  named('*.[Pp]df'),
])('%j gets none', async (typed) => {
  expect((await load(typed)).problems).toEqual([]);
});

test("any bare destination in Nook's own folder gets a warning that shows where it leads", async () => {
  const home = folder({ 'nook.yaml': action('move: Invoices') });
  vi.stubEnv('NOOK_HOME', home);

  expect((await loadManifest(join(home, 'nook.yaml'))).problems).toMatchObject([
    { severity: 'warning', message: expect.stringContaining(`${join(home, 'Invoices')}. Write ~/Invoices`) },
  ]);
});

test('a file that really lies beside the manifest is not doubted', async () => {
  const { problems } = await load('data: { a: { file: Documents/a.txt } }', { 'Documents/a.txt': 'A' });
  expect(problems).toEqual([]);
});
