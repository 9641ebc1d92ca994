import { expect, test, vi } from 'vitest';
import { setClock } from '../../test/harness/clock';
import { node, show } from '../../test/harness/widget';

test.each([
  ['en-US', {}, /^Mon, Mar 2\s*2:05\sPM$/],
  ['de-DE', {}, /^Mo\., 2\. März\s*14:05$/],
  [
    'en-US',
    { timeZone: 'Asia/Tokyo', hours: '24', showsSeconds: true, label: 'Tokyo' },
    /^Tokyo\s*22:05:30$/,
  ],
  ['en-GB', { showsDate: false }, /^14:05$/],
])('follows %s with %j', async (locale, options, wanted) => {
  setClock('2026-03-02T13:05:30Z');
  expect((await show(node('clock', options), { view: { locale } })).wrapper.text()).toMatch(wanted);
});

test('turns over on the minute, and at once after sleep', async () => {
  setClock('2026-03-02T13:05:30Z');
  const { wrapper, store } = await show(node('clock'), { compact: true, view: { locale: 'en-GB' } });
  await vi.advanceTimersByTimeAsync(30_000);
  expect([wrapper.text(), vi.getTimerCount()]).toEqual(['14:06', 1]);
  vi.setSystemTime('2026-03-02T20:00:10Z');
  store.apply({ wakings: 1 });
  await vi.advanceTimersByTimeAsync(0);
  expect(wrapper.text()).toBe('21:00');
});
