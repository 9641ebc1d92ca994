import { expect, test } from 'vitest';
import { startInProcess } from '../../test/harness/in-process';

test('fills its templates for each entry, and opens web addresses only', async () => {
  const items = [
    'https://example.com/a',
    'file:///etc/passwd',
    'javascript:alert(1)',
    'https://example.com/beyond',
  ].map((url, at) => ({ url, title: `{{ ${at} }}` }));
  const manifest =
    'data: { a: { file: a.json, parse: json } }\nhome: [{ type: list, from: data.a.items, limit: 3, text: "{{ item.title }}", link: "{{ item.url }}" }]';
  const opened = [];
  const { view, open, act } = await startInProcess(
    { 'nook.yaml': manifest, 'a.json': JSON.stringify({ items }) },
    { allow: true, services: { openUrl: async (url) => opened.push(url) } },
  );
  await open();
  await expect
    .poll(() => view.home[0].state)
    .toMatchObject({
      total: 4,
      rows: [{ text: '{{ 0 }}', linked: true }, { linked: false }, { linked: false }],
    });
  for (const row of [0, 1, 2, 3]) await act(view.home[0], 'open', row);
  expect(opened).toEqual(['https://example.com/a']);
  expect(JSON.stringify(view.home)).not.toContain('example.com');
});

test("opens an app's link whose scheme is written out, with the entry kept in its place", async () => {
  const manifest =
    'data: { a: { file: a.txt, parse: lines } }\nhome: [{ type: list, from: data.a, link: "obsidian://open?file={{ item }}" }]';
  const opened = [];
  const { view, open, act } = await startInProcess(
    { 'nook.yaml': manifest, 'a.txt': 'Q&A 1' },
    { allow: true, services: { openUrl: async (url) => opened.push(url) } },
  );
  await open();
  await expect.poll(() => view.home[0].state.total).toBe(1);
  await act(view.home[0], 'open', 0);
  expect(opened).toEqual(['obsidian://open?file=Q%26A%201']);
});

async function listOver(value, options = {}) {
  const home = [{ type: 'list', from: 'data.a', ...options }];
  const manifest = JSON.stringify({ data: { a: { file: 'a.json', parse: 'json' } }, home });
  const { view, open } = await startInProcess(
    { 'nook.yaml': manifest, 'a.json': JSON.stringify(value) },
    { allow: true },
  );
  await open();
  await expect.poll(() => view.home[0].loading).toBeFalsy();
  const { rows, total } = view.home[0].state;
  return [total, ...rows.map(({ text, detail }) => [text, detail].filter(Boolean).join(' / '))];
}

test.each([
  ['a row for each key of a map', { web: 'up', db: 0 }, {}, [2, 'web / up', 'db / 0']],
  [
    'item.key and item.value',
    { web: { ms: 12 } },
    { text: '{{ item.value.ms }}', detail: '{{ item.key }}' },
    [1, '12 / web'],
  ],
  [
    'one row for an object whose own fields it reads',
    { title: 'T', by: 'B' },
    { text: '{{ item.title }}' },
    [1, 'T'],
  ],
  [
    'one row for an object that has a value of its own',
    { value: 3, unit: 'C' },
    { text: '{{ item.value }}' },
    [1, '3'],
  ],
  ['no empty rows, and counts none', ['a', '', null, ' ', 'b', 'c'], { limit: 2 }, [3, 'a', 'b']],
  [
    'only the rows that a condition lets through',
    [1, 5, 2, 7],
    { text: '{% if item > 4 %}{{ item }}{% endif %}' },
    [2, '5', '7'],
  ],
  [
    'what the filters in "from" leave',
    [
      { n: '9', open: true },
      { n: '1', open: false },
      { n: '21', open: true },
    ],
    { from: "data.a | where: 'open', true | sort: 'n' | reverse", text: '{{ item.n }}' },
    [2, '21', '9'],
  ],
])('shows %s', async (_, value, options, wanted) => {
  expect(await listOver(value, options)).toEqual(wanted);
});
