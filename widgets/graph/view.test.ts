import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

test('draws its values against the top, and shows the latest', async () => {
  const { wrapper } = await show(node('graph', { max: 200 }, { state: [0, 400, 100] }));
  expect([wrapper.text(), wrapper.get('polyline').attributes('points')]).toEqual([
    '100%',
    '0,100 50,0 100,50',
  ]);
});

test('shows a dash before its first value', async () => {
  expect((await show(node('graph', {}, { state: [] }))).wrapper.text()).toBe('–');
});
