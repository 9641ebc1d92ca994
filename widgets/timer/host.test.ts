import { expect, test, vi } from 'vitest';
import { setClock } from '../../test/harness/clock';
import { startInProcess } from '../../test/harness/in-process';
import { load } from '../../test/harness/manifest';

const MINUTE = 60_000;
const FILES = {
  'nook.yaml':
    'compact: { trailing: timer }\nhome: [{ type: timer, label: Tea, duration: 10m, do: [{ notify: Ready }] }]',
};

async function started() {
  setClock(0);
  const app = await startInProcess(FILES);
  await app.open();
  await app.act(app.view.home[0], 'start');
  return app;
}

test('pauses and resumes, and is the same timer in the pill', async () => {
  const { view, act, close } = await started();
  await vi.advanceTimersByTimeAsync(4 * MINUTE);
  await act(view.home[0], 'pause');
  await vi.advanceTimersByTimeAsync(60 * MINUTE);
  await act(view.home[0], 'start');
  await close();
  expect(view.compact.trailing.state).toEqual({ endsAt: 70 * MINUTE });
  await vi.advanceTimersByTimeAsync(6 * MINUTE);
  expect([view.card.text, view.compact.trailing.state]).toEqual(['Ready', {}]);
});

test('ends on waking if its time came during sleep', async () => {
  const { view, app, close } = await started();
  await close();
  vi.setSystemTime(11 * MINUTE);
  app.wake();
  await vi.advanceTimersByTimeAsync(0);
  expect(view.card.text).toBe('Ready');
});

test('goes on across a restart, and ends once if its time came meanwhile', async () => {
  const { app, place } = await started();
  await app.stop();
  const seen = [];
  for (const minutes of [5, 20, 21]) {
    vi.setSystemTime(minutes * MINUTE);
    const next = await startInProcess({}, { place });
    await vi.advanceTimersByTimeAsync(0);
    seen.push([next.view.compact.trailing.state.endsAt, next.view.card?.text]);
    await next.app.stop();
  }
  expect(seen).toEqual([
    [10 * MINUTE, undefined],
    [undefined, 'Ready'],
    [undefined, undefined],
  ]);
});

const beside = (small) =>
  `compact: { trailing: ${small} }\nhome: [{ type: timer, label: Work, duration: 50m }]`;

test.each([
  ['timer', 50, []],
  ['{ type: timer, label: Work, duration: 50m }', 50, []],
  ['{ type: timer, duration: 5m }', 50, [expect.stringContaining('uses that one\'s "duration"')]],
  ['{ type: timer, do: [{ notify: Hi }] }', 50, [expect.stringContaining('uses that one\'s "do"')]],
  ['{ type: timer, id: tea, duration: 5m }', 5, []],
])('%s in the pill shows the %i minutes that it runs', async (small, minutes, warnings) => {
  setClock(0);
  const { view, act } = await startInProcess({ 'nook.yaml': beside(small) });
  expect(view.compact.trailing.options.duration).toBe(minutes * MINUTE);
  await act(view.compact.trailing, 'start');
  expect(view.compact.trailing.state.endsAt).toBe(minutes * MINUTE);
  expect((await load(beside(small))).problems.map(({ message }) => message)).toEqual(warnings);
});
