import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

const chipsOf = (count) =>
  Array.from({ length: count }, (_, at) => ({
    id: String(at),
    name: `file ${at}.txt`,
    kind: 'document',
    unavailable: false,
  }));

async function shelf(chips) {
  const shown = await show(node('shelf', {}, { state: { count: chips.length } }), { view: { chips } });
  const options = () => shown.wrapper.findAll('[role="option"]');
  return {
    ...shown,
    options,
    pick: (at, keys) => options()[at].trigger('pointerdown', keys),
    key: (key, keys) => shown.wrapper.get('[role="listbox"]').trigger('keydown', { key, ...keys }),
    selected: () =>
      options().flatMap((option, at) => (option.attributes('aria-selected') === 'true' ? at : [])),
  };
}

test('invites a drop when it is empty', async () => {
  expect((await shelf([])).wrapper.text()).toBe('Drop files here to keep them handy');
});

test('selects by click, shift and control, and drags all that is selected', async () => {
  const { pick, selected, options, sent } = await shelf(chipsOf(3));
  await pick(0);
  await pick(2, { shiftKey: true });
  await pick(1, { ctrlKey: true });
  await pick(2);
  await options()[2].trigger('dragstart');
  expect([selected(), sent]).toEqual([[0, 2], [{ name: 'shelf', command: 'drag', ids: ['0', '2'] }]]);
  await options()[2].trigger('click');
  expect(selected()).toEqual([2]);
});

test('works by keyboard', async () => {
  const { key, sent } = await shelf(chipsOf(3));
  await key('ArrowRight');
  await key('Enter');
  await key('ArrowRight', { shiftKey: true });
  await key('c', { ctrlKey: true });
  await key('End');
  await key('r', { metaKey: true });
  await key('a', { ctrlKey: true });
  await key('Delete');
  await key('z', { ctrlKey: true });
  expect(sent.map(({ command, ids }) => `${command} ${ids}`)).toEqual([
    'open 0',
    'copyPath 0,1',
    'reveal 2',
    'remove 0,1,2',
    'undo ',
  ]);
});

test('removes one chip, or clears all', async () => {
  const { wrapper, sent } = await shelf(chipsOf(2));
  await wrapper.findAll('.remove')[1].trigger('click');
  await wrapper
    .findAll('button')
    .find((button) => button.text() === 'Clear')
    .trigger('click');
  expect(sent).toMatchObject([
    { command: 'remove', ids: ['1'] },
    { command: 'remove', ids: ['0', '1'] },
  ]);
});

test('keeps the end of a long name, and names an unavailable file as such', async () => {
  const { wrapper, options } = await shelf([
    { id: 'a', name: 'a very long scan 👨‍👩‍👧2.pdf', unavailable: true },
  ]);
  expect([wrapper.get('.tail').text(), options()[0].attributes('aria-label')]).toEqual([
    '👨‍👩‍👧2.pdf',
    expect.stringMatching(/, unavailable$/),
  ]);
});

test('mounts only the chips in view', async () => {
  const { options, key } = await shelf(chipsOf(10_000));
  await key('Home');
  expect([options().length, options()[0].attributes('aria-setsize')]).toEqual([10, '10000']);
});
