import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

const rows = [
  { text: '<b>one</b>', detail: '1', linked: false },
  { text: 'two', detail: '', linked: true },
];

test('shows its rows as text, and opens a linked one by its number', async () => {
  const { wrapper, sent } = await show(node('list', {}, { state: { rows, total: 9 } }));
  await wrapper.get('button').trigger('click');
  expect([wrapper.get('li').text(), sent]).toMatchObject(['<b>one</b>1', [{ intent: 'open', value: 1 }]]);
});

test('has an empty, a loading and a compact form', async () => {
  const state = { rows: [], total: 9 };
  const shown = [
    await show(node('list', { empty: 'All done' }, { state })),
    await show(node('list', {}, { state, loading: true })),
    await show(node('list', {}, { state }), { compact: true }),
  ];
  expect(shown.map(({ wrapper }) => wrapper.text())).toEqual(['All done', 'Loading…', '9']);
});
