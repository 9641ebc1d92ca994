import { expect, test, vi } from 'vitest';
import { setClock } from '../../test/harness/clock';
import { node, show } from '../../test/harness/widget';

test('offers to start, and counts down once it runs', async () => {
  setClock(-5000);
  const { wrapper, press, sent } = await show(node('timer', { duration: 3_601_000 }, { state: {} }));
  const digits = () => wrapper.get('[role="timer"]').text();
  await vi.advanceTimersByTimeAsync(5000);
  expect([digits(), vi.getTimerCount()]).toEqual(['1:00:01', 0]);
  await press('Start');
  await wrapper.setProps({ node: node('timer', {}, { state: { endsAt: 3_601_000 } }) });
  await vi.advanceTimersByTimeAsync(2000);
  expect(digits()).toBe('59:59');
  await press('Pause');
  await press('Reset');
  expect(sent.map(({ intent }) => intent)).toEqual(['start', 'pause', 'reset']);
});
