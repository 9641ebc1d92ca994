import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

test('saves as you type, holds the notch while focused, and keeps what is being typed', async () => {
  const { wrapper, sent } = await show(node('notes', {}, { state: 'old' }));
  const field = wrapper.get('textarea');
  expect(field.element.value).toBe('old');
  await field.trigger('focus');
  await field.setValue('newer');
  await wrapper.setProps({ node: node('notes', {}, { state: 'new' }) });
  await field.trigger('blur');
  expect(field.element.value).toBe('newer');
  expect(sent).toMatchObject([
    { name: 'hold', on: true },
    { intent: 'save', value: 'newer' },
    { name: 'hold', on: false },
  ]);
});
