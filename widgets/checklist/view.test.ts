import { flushPromises } from '@vue/test-utils';
import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

const items = [
  { key: 'a', text: '<b>one</b>', done: true, depth: 0, group: 0 },
  { key: 'b', text: 'child', done: false, depth: 1, group: 1 },
  { key: 'c', text: 'two', done: false, depth: 0, group: 0 },
];
const checklist = (state = { items }, more = {}) => node('checklist', {}, { state, ...more });
const acts = (sent) =>
  sent.flatMap(({ name, intent, value }) =>
    name === 'widget' && intent !== 'draft' ? `${intent} ${value}` : [],
  );

test('ticks, moves among siblings and removes, by click and by key', async () => {
  const { wrapper, sent, press } = await show(checklist());
  const [first, , last] = wrapper.findAll('[role="checkbox"]');
  await first.trigger('click');
  await last.trigger('click');
  await first.trigger('keydown', { key: 'ArrowDown', altKey: true });
  await first.trigger('keydown', { key: 'ArrowUp', altKey: true });
  await last.trigger('keydown', { key: 'Delete' });
  await last.trigger('keydown', { key: 'Delete', repeat: true });
  await press('Remove child');
  expect(first.text()).toBe('<b>one</b>');
  expect(acts(sent)).toEqual(['untick a', 'tick c', 'move a c', 'remove c', 'remove b']);
});

test.each([
  [true, ''],
  [undefined, 'milk'],
])('when adding answers %s, the field holds %j', async (answer, left) => {
  const { wrapper, sent } = await show(checklist(), { answer });
  const field = wrapper.get('input');
  await field.setValue('milk');
  await field.trigger('keydown', { key: 'Enter', isComposing: true });
  await field.trigger('keydown', { key: 'Enter' });
  await flushPromises();
  expect([acts(sent), field.element.value]).toEqual([['add milk'], left]);
});

test('has an empty, a loading and a compact form', async () => {
  const shown = [
    await show(checklist({ items: [] })),
    await show(checklist({ items: [] }, { loading: true })),
    await show(checklist(), { compact: true }),
  ];
  expect(shown.map(({ wrapper }) => wrapper.get('p, .mini').text())).toEqual([
    'Nothing to do',
    'Loading…',
    '1/3',
  ]);
});

test('a cancelled item does not count, and a click opens it again', async () => {
  const state = { items: [...items, { key: 'd', text: 'off', cancelled: true, depth: 0, group: 0 }] };
  const { wrapper, sent, press } = await show(checklist(state));
  await press('off, cancelled');
  expect([acts(sent), wrapper.find('.cancelled').text()]).toEqual([['untick d'], 'off']);
  expect((await show(checklist(state), { compact: true })).wrapper.get('.mini').text()).toBe('1/3');
});
