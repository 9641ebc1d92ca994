import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { runs } from '../../test/harness/runs';
import { Document } from './document';

const read = (text) => new Document(Buffer.from(text));
const words = (document) => document.tasks.map((task) => document.textOf(task));
const keyOf = (document, text) => document.tasks[words(document).indexOf(text)].key;

test('finds tasks in every style of list, and none in code, comments or front matter', () => {
  const text = `---
tags:
- [ ] front matter
---
* [X] star
1) [ ] numbered
> - [ ] quoted
- [ ]
- [link](x)
- [x](x)
-[ ] no space
- [1] reference
\`\`\`\`md
\`\`\`
- [ ] code
\`\`\`\`
<!--
- [ ] comment
-->
\`\`\` inline \`\`\`
+\t[ ]\t<b>last</b>`;
  expect(words(read(text))).toEqual(['star', 'numbered', 'quoted', '', '<b>last</b>']);
  expect(words(read('---\n- [ ] between rules\n---\n'))).toEqual(['between rules']);
});

test("knows Obsidian's marks: only x is done, and only a dash is cancelled", () => {
  const { tasks } = read([...' /->xX?!'].map((mark) => `- [${mark}] ${mark}\n`).join(''));
  const stateOf = ({ done, cancelled }) => (done ? 'done' : cancelled ? 'cancelled' : 'open');
  expect(tasks.map(stateOf).join(' ')).toBe('open open cancelled open done done open open');
});

test.each([
  ['/', true, 'x'],
  ['/', false, '/'],
  ['-', true, 'x'],
  ['-', false, ' '],
])('a task marked %j that is set to done: %s is marked %j', (mark, done, after) => {
  const document = read(`- [${mark}] a`);
  expect(document.tick(keyOf(document, 'a'), { done }).toString()).toBe(`- [${after}] a`);
});

test.each([
  ['%%\n- [ ] hidden\n%%\n- [ ] a', ['a']],
  ['%% note\r\n- [ ] hidden %%\r\n- [ ] a', ['a']],
  ['%% - [ ] hidden %%\n- [ ] a', ['a']],
  ['- [ ] a %%private%%\n- [ ] b', ['a', 'b']],
  ['- [ ] a %% from here\n- [ ] hidden\nto here %%\n- [ ] b', ['a', 'b']],
  ['%%\none %% %% two\n- [ ] hidden\n%%\n- [ ] a', ['a']],
  ['- [ ] a\n%%\n- [ ] never closed', ['a']],
  ['- [ ] 100%% sure\n- [ ] b', ['100%% sure', 'b']],
  ['- [ ] type `%%`\n- [ ] b\n- [ ] or `%%`', ['type `%%`', 'b', 'or `%%`']],
  ['```mermaid\n%% a remark\n```\n- [ ] a', ['a']],
])("Obsidian's comments are left out of %j", (text, shown) => {
  expect(words(read(text))).toEqual(shown);
});

test.each(['utf8', 'latin1'])('a task that was pasted with no-break spaces is ticked in %s', (encoding) => {
  const document = new Document(Buffer.from('-\u00a0[\u00a0]\u00a0a\n', encoding));
  expect(document.tick(keyOf(document, 'a'), { done: true }).toString(encoding)).toBe('-\u00a0[x]\u00a0a\n');
});

test('removes no item whose line starts a comment, since that would turn the comment inside out', () => {
  const document = read('- [ ] a %%\n- [ ] hidden\n%%\n- [ ] b');
  expect(() => document.remove(keyOf(document, 'a'))).toThrow(/in the file itself/);
});

test.each([
  ['', '- [ ] new\n'],
  ['# Title\r\n', '# Title\r\n- [ ] new\r\n'],
  ['* [x] a', '* [x] a\n* [ ] new'],
  ['9. [ ] a\r   - [ ] b\r\r   note\r\rEnd\r', '9. [ ] a\r   - [ ] b\r\r   note\r10. [ ] new\r\rEnd\r'],
])('adds to %j after its last item, in its style', (before, after) => {
  expect(read(before).add(['new']).toString()).toBe(after);
});

test('adds nothing where it could not be seen', () => {
  expect(() => read('```\ncode\n').add(['new'])).toThrow(/never closed/);
});

test('a moved item takes what is beneath it along, and a removed one does not', () => {
  const document = read('- [ ] a\n  note\n  - [x] child\n\n## Later\n- [ ] b');
  const [a, child, b] = document.tasks.map(({ key }) => key);
  expect(document.move(a, b).toString()).toBe('\n## Later\n- [ ] b\n- [ ] a\n  note\n  - [x] child');
  expect(document.move(b, a).toString()).toBe('- [ ] b\n- [ ] a\n  note\n  - [x] child\n\n## Later');
  expect(document.remove(a).toString()).toBe('  note\n  - [x] child\n\n## Later\n- [ ] b');
  expect(() => document.move(child, b)).toThrow(/own level/);
});

test('a key follows its item through other edits, and is void once it could mean another', () => {
  const [a, twin] = read('- [ ] a\n- [ ] b\n- [ ] b\n').tasks.map(({ key }) => key);
  const now = read('- [ ] b\n- [ ] new\n- [ ] a\n');
  expect(now.tick(a, { done: true }).toString()).toBe('- [ ] b\n- [ ] new\n- [x] a\n');
  expect(() => now.remove(twin)).toThrow(/changed meanwhile/);
});

const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8 with a mark', 'C', Buffer.from, '\ufeff- [ ] café\n', 'café', 'né ✓', 'né ✓'],
  ['UTF-16', 'C', utf16, '\ufeff- [ ] café\n', 'café', 'né 🙂', 'né 🙂'],
  ['UTF-16, big end first', 'C', (text) => utf16(text).swap16(), '\ufeff- [ ] 上\n', '上', '不', '不'],
  ['Windows-1252', 'C', latin1, '- [ ] caf\xe9\n', 'café', 'né € ✓', 'n\xe9 \x80 &#10003;'],
  ['Shift_JIS', 'ja_JP.UTF-8', latin1, '- [ ] \x93\xfa\x96\x7b\n', '日本', '表', '\x95\x5c'],
  ['UTF-8 with a stray byte', 'C', latin1, '\xff\n- [ ] \xc3\xa9\xc3\xa9\n', 'éé', 'ü', '\xc3\xbc'],
])('a file in %s stays so', (_, locale, encode, text, first, typed, spelt) => {
  vi.stubEnv('LC_ALL', locale);
  const document = new Document(encode(text));
  const added = document.add([typed]);
  expect(words(new Document(added))).toEqual([first, typed]);
  expect(added).toEqual(encode(`${text}- [ ] ${spelt}\n`));
  expect(document.tick(keyOf(document, first), { done: true })).toEqual(encode(text.replace('[ ]', '[x]')));
  vi.unstubAllEnvs();
});

test('whatever the file holds, a tick changes one byte, a move loses no line, and adding can be taken back', () => {
  const starts = ['- [ ] ', '* [x] ', '  - [ ] ', '\t1. [ ] ', '> - [ ] ', '# ', '  ', '', '\xff'];
  const line = fc.tuple(
    fc.constantFrom(...starts),
    fc.constantFrom('a', 'b', ' \xe9 '),
    fc.constantFrom('\n', '\r\n', '\r'),
  );
  const sortedLines = (bytes) =>
    bytes
      .toString('latin1')
      .split(/\r\n|\r|\n/)
      .sort();

  const property = fc.property(
    fc.array(line),
    fc.constantFrom('', '- [ ] z'),
    fc.nat(),
    (lines, last, pick) => {
      const bytes = latin1(`- [ ] first\n${lines.flat().join('')}${last}`);
      const document = new Document(bytes);
      const task = document.tasks[pick % document.tasks.length];
      const ticked = document.tick(task.key, { done: !task.done });
      expect([ticked.length, ticked.filter((byte, at) => byte !== bytes[at]).length]).toEqual([
        bytes.length,
        1,
      ]);

      const sibling = document.tasks.find(
        ({ parent, indent }) => parent === task.parent && indent === task.indent,
      );
      expect(sortedLines(document.move(task.key, sibling.key))).toEqual(sortedLines(bytes));

      const longer = new Document(document.add(['new']));
      expect(longer.remove(keyOf(longer, 'new'))).toEqual(bytes);
    },
  );
  fc.assert(property, { seed: 17, numRuns: runs(200) });
});
