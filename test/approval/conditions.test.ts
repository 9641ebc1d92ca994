import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { includes } from '../../runtime/approval/conditions';
import { approving } from '../harness/approval';
import { write } from '../harness/files';

const rule = (when, list = 'trash') => `{ when: { ${when} }, do: [${list}] }`;
const rules = (...list) => `drop: [${list.join(', ')}]`;

async function afterEdit(before, after) {
  const { place, allow, waiting } = approving(before);
  await allow();
  write(place, { 'nook.yaml': after });
  return waiting();
}

test('every condition is told, and reading contents is an ability of its own', async () => {
  const when = `matches: ^a, olderThan: 2 weeks, if: file.width > 5, any: [{ contains: [due, paid] }, { name: b*, newerThan: 30 days }]`;
  expect(await approving(rules(rule(when))).waiting()).toEqual([
    'Read the contents of the files that it is given, to look for "due" or "paid"',
    'When you drop anything with a name that matches ^a older than 14 days for which file.width > 5 holds (containing "due" or "paid", or named b* newer than 30 days): move files to the trash',
  ]);
});

test('what is sent of a file is named', async () => {
  const post = `{ post: { url: "https://example.com/{{ match.n }}", body: "{{ file.taken }} {{ file.width }} {{ file.modified }}" } }`;
  const [sentence] = await approving(rules(rule('matches: "(?<n>.)"', post))).waiting();
  for (const told of [
    "match.n is a part of the dropped file's name",
    'file.taken is when the dropped photo or video was taken, read from its contents',
    "file.width is the dropped picture's width, read from its contents",
    'file.modified is when the dropped file was last changed',
  ])
    expect(sentence).toContain(told);
});

test('until reading is approved, an item that needs it is not read and goes to no later handler', async () => {
  const { drop, path, allow, shelf } = approving(rules(rule('extension: pdf, contains: due', 'reject')), {
    'damaged.pdf': '',
    'b.txt': '',
  });
  expect(await drop(['damaged.pdf'], { allow: false })).toMatchObject({
    items: [{ status: 'needsApproval' }],
    unapproved: [expect.stringContaining('Read the contents')],
  });
  expect([existsSync(path('damaged.pdf')), await shelf()]).toEqual([true, []]);
  expect((await drop(['b.txt'], { allow: false })).ok).toBe(true);

  await allow();
  expect((await drop(['damaged.pdf'], { allow: false })).items[0].status).toBe('failed');
});

test.each([
  ['olderThan: 7 days', 'olderThan: 14 days'],
  ['newerThan: 14 days', 'newerThan: 7 days'],
  ['contains: [a, b]', 'contains: B'],
  ['contains: amount', 'contains: amount due'],
  ['kind: image', 'kind: image, matches: a'],
  ['kind: image', 'kind: image, if: file.width > 5'],
  ['any: [{ name: a* }, { kind: image }]', 'extension: jpg'],
  ['any: [{ name: a* }, { name: b* }, { name: c* }]', 'any: [{ name: c* }, { name: a* }]'],
  ['any: [{ name: a* }, { name: b* }, { name: c* }]', 'name: [a*, b*]'],
  ['kind: image', 'any: [{ extension: jpg }, { extension: png }]'],
  ['not: { olderThan: 2 days }', 'newerThan: 1 day'],
])('from %s to %s asks nothing, and the way back does', async (wide, narrow) => {
  expect(await afterEdit(rules(rule(wide)), rules(rule(narrow)))).toEqual([]);
  expect(await afterEdit(rules(rule(narrow)), rules(rule(wide)))).toContainEqual(
    expect.stringContaining('trash'),
  );
});

test.each([
  ['matches: a', 'matches: A?'],
  ['if: file.size > 5', 'if: file.size > 4'],
  ['contains: a', 'contains: b'],
  [
    `any: [{ matches: "^(?<n>.)" }, { matches: "(?<n>.)$" }], if: "match.n == 'a'"`,
    `any: [{ matches: "(?<n>.)$" }], if: "match.n == 'a'"`,
  ],
  ['not: { contains: keep }', 'not: { contains: keep this }'],
])('from %s to %s asks again', async (before, after) => {
  expect(await afterEdit(rules(rule(before)), rules(rule(after)))).toContainEqual(
    expect.stringContaining('trash'),
  );
});

test('an earlier handler may be split into its alternatives, but not lose one', async () => {
  const [both, first, second] = [
    'any: [{ matches: a }, { newerThan: 1 day }]',
    'matches: a',
    'newerThan: 1 day',
  ].map((when) => rule(when, 'reject'));
  expect(await afterEdit(rules(both, rule('')), rules(second, first, rule('')))).toEqual([]);
  expect(await afterEdit(rules(both, rule('')), rules(first, rule('')))).toEqual([
    expect.stringContaining('came before it is gone'),
  ]);
});

test('alternatives that are nested very deep still get an answer', () => {
  const nested = (depth, name) =>
    depth ? { any: [nested(depth - 1, name), { name: [`${depth}`] }] } : { name: [name] };
  expect([includes(nested(30, 'a'), nested(30, 'a')), includes(nested(30, 'a'), nested(30, 'b'))]).toEqual([
    true,
    false,
  ]);
});
