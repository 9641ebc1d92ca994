// A value that is missing must not leave a gap in a file's name or folder.
import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { doing, dropping, startInProcess } from '../harness/in-process';
import { load } from '../harness/manifest';

const SOURCE = 'data: { firm: { file: firm.json, parse: json } }\n';
const FILES = { 'in/bill.pdf': 'due', 'firm.json': '{ "name": "Gas", "suffix": "" }' };

test.each([
  [["rename: '{{ text }} Gas.pdf'"], 'write {{ file.stem }}'],
  [["move: 'out/{{ text | truncate: 20 }}'"], 'write {{ file.stem }}'],
  [["zip: { name: '{{ text }} all', to: out }"], 'write {{ file.stem }}'],
  [['copy: out', "rename: '{{ text }} Gas.pdf'"], 'write {{ file.stem }}'],
  [["rename: '{{ file.width }} wide.pdf'"], "{{ file.width | default: 'unknown' }}"],
  [["copy: 'out/{{ data.firm.town }}'"], "{{ data.firm.town | default: 'unknown' }}"],
  [["run: ['true']", "rename: '{{ output }}.pdf'"], "{{ output | default: 'unknown' }}"],
  [["run: ['true']", "rename: '{{ output }} Gas.pdf'"], "{{ output | default: 'unknown' }}"],
  [["run: ['true']", "move: 'out/{{ output }}'"], "{{ output | default: 'unknown' }}"],
  [["run: ['true']", "move: 'out/Gas {{ output }}/2024'"], "{{ output | default: 'unknown' }}"],
])('%j fails with the fix, and leaves the file alone', async (actions, fix) => {
  const { drop, path } = dropping(SOURCE + doing(...actions), FILES);
  const { items } = await drop(['in/bill.pdf']);
  expect(items).toMatchObject([{ status: 'failed', reason: expect.stringContaining(fix) }]);
  expect([readdirSync(path('in')), existsSync(path('out'))]).toEqual([['bill.pdf'], false]);
});

test.each(['{{ output }}a.txt', 'a{{ output }}.txt'])('an empty output is no gap in %s', async (name) => {
  const { drop, path } = dropping(doing("run: ['true']", `rename: '${name}'`), FILES);
  await drop(['in/bill.pdf']);
  expect(readdirSync(path('in'))).toEqual(['a.txt']);
});

test.each([
  ['{{ text | default: file.stem }} Gas.pdf', 'bill Gas.pdf'],
  ['{% if text %}{{ text }} {% endif %}Gas.pdf', 'Gas.pdf'],
  ['{% assign text = file.stem %}{{ text }}s.pdf', 'bills.pdf'],
  ['{{ data.firm.name }}{{ data.firm.suffix }}.pdf', 'Gas.pdf'],
])('%s allows for the empty value', async (name, expected) => {
  const { drop, path } = dropping(SOURCE + doing(`rename: '${name}'`), FILES);
  await drop(['in/bill.pdf']);
  expect(readdirSync(path('in'))).toEqual([expected]);
});

test('a dragged text still gives its file a name', async () => {
  const manifest = doing("rename: '{{ text }} Gas.txt'", 'move: out');
  const { dropOn, path } = await startInProcess({ 'nook.yaml': manifest }, { allow: true });
  await dropOn({ text: 'March' });
  await expect.poll(() => existsSync(path('out/March Gas.txt'))).toBe(true);
});

const RENAME = "do: [{ rename: '{{ text }} Gas.pdf' }]";

test.each([
  [`watch: [{ folder: ~/Scans, ${RENAME} }]`, ['error']],
  [`drop: [{ when: { extension: pdf }, ${RENAME} }]`, ['error']],
  [`drop: [{ ${RENAME} }]`, ['warning']],
  ["drop: [{ when: { kind: image }, do: [{ clipboard: '{{ text }}' }] }]", ['warning']],
  [`drop: [{ when: { kind: document, if: "text contains 'Gas'" }, do: [shelve] }]`, ['warning']],
  [`drop: [{ when: { kind: [text, link] }, ${RENAME} }]`, []],
  [`drop: [{ when: { any: [{ kind: text }, { kind: link }] }, ${RENAME} }]`, []],
  [`drop: [{ when: { if: text }, ${RENAME} }]`, []],
  ["drop: [{ when: { matches: '^https:' }, do: [{ clipboard: '{{ text }}' }] }]", []],
  ["drop: [{ do: [{ run: [./keep, '{{ file.path }}', '--', '{{ text }}'] }] }]", []],
])('check says of "text" in %s: %j', async (manifest, severities) => {
  const { problems } = await load(manifest, { keep: '' });
  const aboutText = problems.filter(({ message }) => message.startsWith('"text" is a dragged'));
  expect(aboutText.map(({ severity }) => severity)).toEqual(severities);
});
