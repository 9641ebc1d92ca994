import { expect, test, vi } from 'vitest';
import { setClock } from '../harness/clock';
import { startInProcess } from '../harness/in-process';

test.each([
  [true, 'expanded'],
  [false, 'compact'],
])(
  'with losesPointerOnResize %s, a pointer gone for 0.7 s after opening leaves it %s',
  async (loses, mode) => {
    const { app, intend } = await startInProcess({ 'nook.yaml': 'home: [shelf]' });
    app.platform.losesPointerOnResize = loses;
    setClock('2026-03-09T10:00:00');
    await intend('pointer', { inside: true });
    vi.advanceTimersByTime(1000);
    await intend('shape', { width: 520, height: 200 });

    await intend('pointer', { inside: false });
    vi.advanceTimersByTime(700);
    expect(app.notch.mode).toBe(mode);
    vi.advanceTimersByTime(1000);
    expect(app.notch.mode).toBe('compact');
  },
);

test.each([
  ['a yes', 'expanded', ({ approval }) => ['answer', { token: approval.token, choice: 'yes' }]],
  ['a finished form', 'expanded', () => ['inputForm', { open: false }]],
  ['a no', 'compact', ({ approval }) => ['answer', { token: approval.token, choice: 'no' }]],
])('two seconds after %s has left the pointer outside, it is %s', async (_, mode, intent) => {
  const { app, intend, view, open } = await startInProcess({ 'nook.yaml': 'drop: [do: [trash]]' });
  await open();
  setClock('2026-03-09T10:00:00');
  await intend('pointer', { inside: true });
  await intend(...intent(view));

  await intend('pointer', { inside: false });
  vi.advanceTimersByTime(2000);
  expect(app.notch.mode).toBe(mode);
  vi.advanceTimersByTime(2000);
  expect(app.notch.mode).toBe('compact');
});
