import { expect, test } from 'vitest';
import { node, show } from '../../test/harness/widget';

test.each([
  [{ value: '42' }, '42%', '42'],
  [{ value: '12,5 GB', min: 10, max: 20, unit: ' GB', style: 'ring' }, '12.5 GB', '25'],
  [{ value: '1,200', max: 100, unit: '' }, '1,200', '100'],
  [{ value: '' }, '–', '0'],
  [{ value: '5', min: 5, max: 5 }, '5%', '0'],
])('%j reads %s and is %s%% full', async (options, text, share) => {
  const { wrapper } = await show(node('meter', options));
  expect([wrapper.text(), wrapper.get('[role="meter"]').attributes('aria-valuenow')]).toEqual([text, share]);
});
