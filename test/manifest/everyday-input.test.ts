import { describe, expect, test } from 'vitest';
import { loadPalette } from '../../runtime/check/load';
import { folder } from '../harness/files';
import { errorsOf, load, manifestOf } from '../harness/manifest';

const handler = (when) => `drop:\n  - when:\n      ${when}\n    do: [shelve]`;
const action = (text) => `drop:\n  - do:\n      - ${text}`;
const text = (typed) => `home:\n  - type: text\n    text: ${typed}`;
const ofWhen = (key) => (manifest) => manifest.drop[0].when[key];
const ofAction = (key) => (manifest) => manifest.drop[0].do[0][key];
const ofText = (manifest) => manifest.home[0].text;
const ofAccent = (manifest) => manifest.palette.accent;

test.each([
  ['palette:\n  accent: #ffeedb', ofAccent, '#ffeedb'],
  ['palette:\n  accent: #FFEEDB # warm', ofAccent, '#ffeedb'],
  ['palette: { accent: #ffeedb, surface: #000 }', ofAccent, '#ffeedb'],
  ['palette:\n  accent: 001122', ofAccent, '#001122'],
  ['palette:\n  accent: 123e45', ofAccent, '#123e45'],
  ['palette:\n  Primary-Label: red', (m) => m.palette.primaryLabel, 'red'],
  ['palette:\n  primary_label: #f00', (m) => m.palette.primaryLabel, '#f00'],
  ['name: 007', (m) => m.name, '007'],
  ['name: null', (m) => m.name, 'null'],
  ['name: “Desk”', (m) => m.name, 'Desk'],
  ['name: ‘Desk’', (m) => m.name, 'Desk'],
  ['name:Desk', (m) => m.name, 'Desk'],
  ['name:\u00a0Desk', (m) => m.name, 'Desk'],
  ['author: @someone', (m) => m.author, '@someone'],
  [text('this // that'), ofText, 'this // that'],
  [
    'compact: { leading: { row: [{ type: timer, id: a }] } }\nhome: [{ type: timer, id: a }]',
    (m) => m.home[0].id,
    'a',
  ],
  [text('1.10'), ofText, '1.10'],
  [text('true'), ofText, 'true'],
  [text('{{ date }}'), ofText, '{{ date }}'],
  [text('{{ date }} is today # a comment'), ofText, '{{ date }} is today'],
  [text('{{ now | date: "%H" }}'), ofText, '{{ now | date: "%H" }}'],
  [text("Note: don't buy milk"), ofText, "Note: don't buy milk"],
  [text('To do:'), ofText, 'To do:'],
  [text('[draft] notes'), ofText, '[draft] notes'],
  [text('!important'), ofText, '!important'],
  ['home:\n  - {type: text, text: {{ date }}}', ofText, '{{ date }}'],
  ['home:\n  - text: Hello', ofText, 'Hello'],
  [handler('name: *.pdf'), ofWhen('name'), ['*.pdf']],
  [handler('name: *invoice*'), ofWhen('name'), ['*invoice*']],
  [handler('extension: [*.png, *.jpg]'), ofWhen('extension'), ['png', 'jpg']],
  [handler('extension:\n        - *.png'), ofWhen('extension'), ['png']],
  [handler('extension: .PDF'), ofWhen('extension'), ['pdf']],
  [handler('extension: png, jpg'), ofWhen('extension'), ['png', 'jpg']],
  [handler('extension: png jpg'), ofWhen('extension'), ['png', 'jpg']],
  [handler('kind: Images'), ofWhen('kind'), ['image']],
  [handler('largerThan: 1,5 MB'), ofWhen('largerThan'), 1_500_000],
  [handler('largerThan: 2MiB'), ofWhen('largerThan'), 2_097_152],
  [action('move: "C:\\Users\\me"'), ofAction('to'), 'C:\\Users\\me'],
  [action('move: "C:\\temp\\new"'), ofAction('to'), 'C:\\temp\\new'],
  [action('move: ~'), ofAction('to'), '~'],
  [action('move: ~/a\n        ifExists: skip'), ofAction('ifExists'), 'skip'],
  [action('run: [wc, -l, {{ file.path }}]'), ofAction('command'), ['wc', '-l', '{{ file.path }}']],
  [
    action('run: wc -l "two words" {{ file.path | upcase }}'),
    ofAction('command'),
    ['wc', '-l', 'two words', '{{ file.path | upcase }}'],
  ],
  ['appearance:\n  keepNookOpen: yes', (m) => m.appearance.keepNookOpen, true],
  ['topBar:\n  visible: Off', (m) => m.topBar.visible, false],
  ['appearance:\n  surfaceStyle: Translucent', (m) => m.appearance.surfaceStyle, 'translucent'],
  ['home:\n  - type: Clock', (m) => m.home[0].type, 'clock'],
  ['home:\n  - type:clock\n    label: A', (m) => m.home[0].label, 'A'],
  ['home: clock', (m) => m.home.map(({ type }) => type), ['clock']],
  ['home: clock, shelf', (m) => m.home.map(({ type }) => type), ['clock', 'shelf']],
  ['home:\n  • clock\n  – shelf', (m) => m.home.map(({ type }) => type), ['clock', 'shelf']],
  ['home:\n  - clock: tokyo', (m) => m.home[0].timeZone, 'Asia/Tokyo'],
  ['window:\n  width: 600px', (m) => m.window.width, 600],
  ['window:\n  hoverDelay: 300', (m) => m.window.hoverDelay, 300],
  ['window:\n  hotkey: ctrl + option + n', (m) => m.window.hotkey, 'Control+Alt+N'],
  ['window:\n  hotkey: ⌘⇧Space', (m) => m.window.hotkey, 'Command+Shift+Space'],
  ['data:\n  a:\n    run: date\n    every: 5 minutes', (m) => m.data.a.every, 300_000],
  ['shelf:\n  keepFor: 1h 30m', (m) => m.shelf.keepFor, 5_400_000],
])('reads %j as it was meant', async (typed, pick, meant) => {
  expect(pick(await manifestOf(typed))).toEqual(meant);
});

test.each([
  [
    text('|\n      name:Desk\n      accent: #fff\n      \t*.pdf: “x”'),
    'name:Desk\naccent: #fff\n\t*.pdf: “x”\n',
  ],
  [text('>-\n      Note: one\n      two'), 'Note: one two'],
  [text('one\n      name:two'), 'one name:two'],
  [text('"one\n      text: two"'), 'one text: two'],
  [text('"a\\tb"'), 'a\tb'],
  [text('“a” and “b”'), '“a” and “b”'],
  [text("'Room #4'"), 'Room #4'],
  ['name: &word Desk\n' + text('*word'), 'Desk'],
  ['compact:\n  leading: &base { type: text, text: Hi }\nhome:\n  - <<: *base\n    icon: sun', 'Hi'],
  ['{"home": [{"type": "text", "text": "a: {b}, #c"}]}', 'a: {b}, #c'],
])('leaves the valid YAML %j as it is', async (typed, meant) => {
  const { manifest, problems } = await load(typed);
  expect(problems).toEqual([]);
  expect(ofText(manifest)).toBe(meant);
});

test('keeps "name:value" as one word of a command', async () => {
  expect(
    ofAction('command')(await manifestOf(action('run:\n          - tag\n          - name:value'))),
  ).toEqual(['tag', 'name:value']);
});

describe('however it was saved', () => {
  const clean =
    'name: Café – “the” desk\nhome:\n  - type: row\n    items:\n      - clock\n  - type: text\n    text: |\n      one\n      two\n';
  const windows1252 = Buffer.from(
    clean.replace('–', '\x96').replace('“', '\x93').replace('”', '\x94'),
    'latin1',
  );
  test.each([
    ['with a byte-order mark', `\ufeff${clean}`],
    ['as UTF-16LE', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['as UTF-16BE', Buffer.from(`\ufeff${clean}`, 'utf16le').swap16()],
    ['as UTF-16 with no mark', Buffer.from(clean, 'utf16le')],
    ['as Windows-1252', windows1252],
    ['as UTF-8 with a stray byte', Buffer.concat([Buffer.from(clean), Buffer.from('# \x92', 'latin1')])],
    ['with CRLF', clean.replaceAll('\n', '\r\n')],
    ['with CR', clean.replaceAll('\n', '\r')],
    ['with tabs', clean.replaceAll('  ', '\t')],
    ['with no-break spaces', clean.replaceAll('  ', '\u00a0\u00a0')],
    ['in its Markdown fence', `\`\`\`yaml\n${clean}\`\`\`\n`],
    ['all indented', `---\n${clean}`.replace(/^(?=.)/gm, '    ')],
  ])('it is the same manifest %s', async (_, saved) => {
    expect(await manifestOf(saved)).toEqual(await manifestOf(clean));
  });

  test('tabs of four columns may be mixed with spaces', async () => {
    const manifest = await manifestOf('window:\n    width: 600\n\topenOn: click');
    expect(manifest.window).toMatchObject({ width: 600, openOn: 'click' });
  });
});

test.each([
  ['name: A\nauthor: B\nname: C', 3, 1, /twice, on line 1 and line 3/],
  ['pallete: ember', 1, 1, /Did you mean "palette"/],
  ['home:\n  - type: clok', 2, 11, /Did you mean "clock"/],
  ['topBar:\n  icon: foldr', 2, 9, /Did you mean "folder"/],
  ['palette: embre', 1, 10, /Did you mean "ember"/],
  ['hotkey: Control+N', 1, 1, /belongs under "window:"/],
  ['window:\n  home: [clock]', 2, 3, /belongs at the top level/],
  ['{\\rtf1\\ansi name: Desk}', 1, 1, /Save it as plain text/],
  ['<!DOCTYPE html><html></html>', 1, 1, /Save it as plain text/],
  ['nook: 2\nfuture: thing', 1, 7, /newer Nook is needed/],
  ['name: "a \\q"', 1, 10, /single quotes/],
  ['name: "Desk\nauthor: Me', 1, 7, /quote is never closed/],
  ['home: [clock, shelf\nname: A', 1, 7, /never closed/],
  ['home:\n  - clock\n  -shelf', 3, 3, /space is missing/],
  ['name: A\n  author: B', 2, 3, /indented further/],
  ['home:\n  - clock\n    label: A', 2, 5, /- type: clock/],
  ['name = Desk\nauthor: A', 1, 1, /colon/],
  ['window:\n  width: wide', 2, 10, /number of pixels/],
  ['window:\n  width: 20', 2, 10, /at least 280/],
  ['window:\n\twidth:20', 2, 8, /at least 280/],
  ['window:\n  hotkey: Contrl+N', 2, 11, /Did you mean "Control"/],
  ['window:\n  hotkey: N', 2, 11, /from every app/],
  ['shelf:\n  keepFor: 7', 2, 12, /with its unit/],
  ['home:\n  - button', 2, 5, /needs "do"/],
  ['compact:\n  leading: notes', 2, 12, /too big for this place/],
  ['compact:\n  leading: clock, timer', 2, 12, /Only one widget.*"row"/],
  ['compact:\n  leading: [clock, timer]', 2, 12, /Only one widget.*"row"/],
  ['home: [clock, { use: weather, with: { place: Lisbon }]', 1, 15, /"{" is never closed. Add "}"/],
  ['window: { hotkey: [F9 }', 1, 19, /"\[" is never closed. Add "]"/],
  ['home: [{ use: weather, with: { place:Lisbon } }]', 1, 32, /space is missing. Write "place: Lisbon"/],
  ['home: [{ use: weather, with: { place Lisbon } }]', 1, 32, /colon is missing. Write "place: Lisbon"/],
  ['home: [{ use: weather, with: { place: Albany, New York } }]', 1, 47, /quotes .* "Albany, New York"/],
  ['home: [{ type: text, text: Hello, world }]', 1, 35, /comma ends the value.* "Hello, world"/],
  ['window: { width:600 }', 1, 11, /space is missing. Write "width: 600"/],
  ['drop: [{ do: [move:~/Documents] }]', 1, 15, /space is missing. Write "move: ~\/Documents"/],
  [handler('{ extension: jpg, png }'), 3, 25, /write "extension: \[jpg, png]"/],
  [handler('type: image'), 3, 7, /Did you mean "kind"/],
  [handler('ext: pdf'), 3, 7, /Did you mean "extension"/],
  ['home:\n  - type: timer\n    label Focus', 3, 5, /colon is missing. Write "label: Focus"/],
  [text("'Mum's list'"), 3, 16, /apostrophe.*double quotes/],
  ['home:\n  - shelf // my files', 2, 5, /comment starts with "#"/],
  ['window:\n  width: 600 // wider', 2, 10, /comment starts with "#"/],
  ['data:\n  a: { every: 5s }', 2, 3, /"run", "url" or "file"/],
  [handler('name: a*b*c*d*e*f*g*'), 3, 13, /six "\*" at most/],
  [handler('largerThan: 1,500 MB'), 3, 19, /needs a size/],
  [handler('{ largerThan: 2 MB, smallerThan: 1 MB }'), 2, 5, /can never match/],
  [handler('{ kind: image, not: { kind: [image, video] } }'), 2, 5, /can never match/],
  [text('{{ dat }}'), 3, 11, /Did you mean "date"/],
  [text('{{ data.nope }}'), 3, 11, /no data source/],
  [text('{{ file.name }}'), 3, 11, /nothing is dropped here/],
  [text('{{ env }}'), 3, 11, /name written out/],
  [text('{{ env[date] }}'), 3, 11, /name written out/],
  [text('"{{ date"'), 3, 11, /never closed/],
  [text('{{ date | upcas }}'), 3, 11, /Did you mean "upcase"/],
  [text(`"{% include '/etc/passwd' %}"`), 3, 11, /cannot use "include"/],
  [action('move: ~/{{ file.nmae }}'), 3, 15, /Did you mean "file.name"/],
  [action('notify: {{ output }}'), 3, 17, /none comes before/],
  [action('run: ls | wc'), 3, 14, /needs a shell/],
  [action('run: {{ file.path }}'), 3, 14, /cannot be a template/],
  [action('run: sh -c "cat {{ file.name }}"'), 3, 14, /run as code/],
  [action('post: https://{{ file.stem }}.example.com'), 3, 15, /cannot be a template/],
  ['hooks:\n  ready: [trash]', 2, 11, /nothing is dropped here/],
  ['palette:\n  accent: var(--x)', 2, 11, /wrong appearance/],
  ['palette:\n  accent: tomatoe', 2, 11, /Did you mean "tomato"/],
])('explains %j at its place', async (typed, line, column, message) => {
  expect(await errorsOf(typed)).toMatchObject([
    { line, column, message: expect.stringMatching(message), excerpt: expect.any(String) },
  ]);
});

test.each([
  [text('Room #4'), /starts a comment/],
  ['compact:\n  leading: { row: [clock, notes] }', /"notes" widget is too big/],
  ['compact:\n  trailing: { row: [row: [notes]] }', /"notes" widget is too big/],
  [action('move: ~/Documents // invoices'), /comment starts with "#"/],
  ['palette: #ff0000', /colour is not a palette/],
  ['home: [{ use: weather, with: { place: Lisbon, Portugal } }]', /quotes .* "Lisbon, Portugal"/],
  ['home: [{ use: weather, with: { Lisbon } }]', /"Lisbon" stands alone/],
  ['Name: Desk', /usual spelling/],
  [
    'drop:\n  - do: [shelve]\n  - when: { kind: image }\n    do: [zip]',
    /never match, because the one on line 2/,
  ],
  [action('run: grep {{ text }}'), /take it for an option/],
])('warns about %j and still loads it', async (typed, message) => {
  const { manifest, problems } = await load(typed);
  expect(manifest).toBeDefined();
  expect(problems).toMatchObject([{ severity: 'warning', message: expect.stringMatching(message) }]);
});

test('reports every problem in one go, slips of syntax among them', async () => {
  const problems = await errorsOf(
    'name: "A" b\nwindow:\n  widht: 600\nhome:\n  - clok\n  - text: {{ dat }}\nshelf:\n  limit: -1\ntopBar:\n  title: a\n   icon: b',
  );
  expect(problems.map(({ line }) => line)).toEqual([1, 3, 5, 6, 8, 11]);
  expect(problems[1].excerpt).toBe('  widht: 600');
});

test('a palette file is read with the same tolerance', async () => {
  const place = folder({
    'p.yaml': Buffer.from(
      '\ufeffName: “Mine”\r\ndark:\r\n\tprimary_label: #FFEEDB\r\n\taccent:001122\r\n',
      'utf16le',
    ),
  });
  expect((await loadPalette(`${place}/p.yaml`)).palette).toEqual({
    name: 'Mine',
    dark: { primaryLabel: '#ffeedb', accent: '#001122' },
  });
});
