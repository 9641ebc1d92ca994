import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

test('shows its widgets in order', async () => {
  const children = ['one', 'two'].map((text) => node('text', { text }, { id: text }));
  const { wrapper } = await show(node('column', {}, { children }));
  expect(wrapper.findAll('.column > *').map((child) => child.text())).toEqual(['one', 'two']);
});
