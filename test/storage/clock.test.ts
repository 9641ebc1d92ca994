import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { surelyPassed } from '../../runtime/storage/clock';
import { folder, later, read } from '../harness/files';
import { doing, dropping } from '../harness/in-process';

const DAY = 24 * 60 * 60_000;

/** Gives a way to set the clock this many days from today. Timers stay real. */
function calendar() {
  const today = Date.now();
  vi.useFakeTimers({ toFake: ['Date'], now: today, shouldAdvanceTime: true });
  later(() => vi.useRealTimers());
  return { today, turnTo: (days) => vi.setSystemTime(today + days * DAY) };
}

test.each([
  ['a day at a time', [0.9, 1.8, 2.7], 1.7],
  ['a year ahead, several times', [365, 365.5, 366], -1],
  ['to two wrong years', [365, 3650], -1],
  ['a year ahead and back', [365, 0.5], -0.5],
  ['past a holiday, and on for a week', [40, 43, 47.5, 48], 42],
  ['past a holiday, and on each day', [40, 46.5, 47.2], 46.2],
])('when the clock goes %s, only time that has surely passed counts', (_, days, sure) => {
  const state = folder();
  const { today, turnTo } = calendar();
  surelyPassed(state);
  const answers = days.map((day) => (turnTo(day), surelyPassed(state)));
  expect((answers.at(-1) - today) / DAY).toBeCloseTo(sure, 1);
});

test.each([365, -365])('a drop with the clock %i days out costs no undo and no history', async (days) => {
  const { drop, requests, path } = dropping(doing('move: out'), { a: 'A', b: 'B', c: 'C', d: 'D' });
  const { turnTo } = calendar();
  await drop(['a']);
  turnTo(days);
  await drop(['b']);
  await drop(['c']);
  turnTo(0.01);
  await drop(['d']);

  const history = await requests.history({});
  expect(history.map(({ summary }) => /Moved (\w)/.exec(summary)[1])).toEqual([...'dcba']);
  expect(history.filter(({ at }) => Date.parse(at) > Date.now())).toEqual([]);
  for (const name of 'dcba') {
    await requests.undo({});
    expect(read(path(name))).toBe(name.toUpperCase());
  }
});

test('records and history still go once the clock has kept to its new date', async () => {
  const { drop, path } = dropping(doing('move: out'), { a: 'A', b: 'B', c: 'C' });
  const { turnTo } = calendar();
  const first = await drop(['a']);
  const [page] = readdirSync(path('home/state/history'));
  turnTo(40);
  await drop(['b']);
  turnTo(48);
  await drop(['c']);

  expect(readdirSync(path('home/state/undo')).join()).not.toContain(first.undo);
  expect(readdirSync(path('home/state/history'))).not.toContain(page);
});

test('what keepFor took off the shelf by a wrong clock comes back, and later items expire on time', async () => {
  const { drop, shelf } = dropping('shelf: { keepFor: 7 days }', { a: 'A', b: 'B', c: 'C' });
  const names = async () => (await shelf()).map(({ name }) => name).sort();
  const { turnTo } = calendar();
  await drop(['a']);
  turnTo(365);
  await drop(['b']);
  expect(await names()).toEqual(['b']);

  turnTo(1);
  await drop(['c']);
  expect(await names()).toEqual(['a', 'b', 'c']);
  turnTo(9);
  expect(await names()).toEqual(['b']);
});
