import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

test('shows its widgets in order, each with its share', async () => {
  const children = [
    node('text', { text: 'one' }),
    node('text', { text: 'two', weight: 2 }, { id: 'text-2' }),
  ];
  const { wrapper } = await show(node('row', {}, { children }));
  const texts = wrapper.findAll('[data-widget="text"]');
  expect(texts.map((text) => [text.text(), text.element.style.getPropertyValue('--weight')])).toEqual([
    ['one', ''],
    ['two', '2'],
  ]);
});

test('a widget that throws shows its own error, and the rest live on', async () => {
  const children = [node('clock', { timeZone: 'Nowhere/Land' }), node('text', { text: 'alive' })];
  const { wrapper, sent } = await show(node('row', {}, { children }));
  expect(wrapper.findAll('[role="alert"]')).toHaveLength(1);
  expect([wrapper.get('[data-widget="clock"]').text(), wrapper.get('[data-widget="text"]').text()]).toEqual([
    expect.stringContaining('Nowhere/Land'),
    'alive',
  ]);
  expect(sent[0].name).toBe('failure');
  await wrapper.setProps({ node: node('row', {}, { children: [node('clock', { timeZone: 'UTC' })] }) });
  await expect.poll(() => wrapper.find('[role="alert"]').exists()).toBe(false);
});
