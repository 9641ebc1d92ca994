import { describe, expect, test, vi } from 'vitest';
import { Cards, MOST_WAITING } from '../../runtime/notch/cards';
import { CLOSE_DELAY, NotchDriver } from '../../runtime/notch/driver';
import {
  chooseDisplay,
  contains,
  displayChoices,
  fills,
  layOut,
  shapeBox,
  shapeRows,
} from '../../runtime/notch/geometry';
import { initialNotch, modeOf, next } from '../../runtime/notch/machine';
import { setClock } from '../harness/clock';
import { display } from '../harness/in-process';

const EVENTS = {
  enter: { type: 'enter', opens: true },
  touch: { type: 'enter', opens: false },
  pin: { type: 'pin', on: true },
  unpin: { type: 'pin', on: false },
  cover: { type: 'suppress', on: true },
  uncover: { type: 'suppress', on: false },
  hold: { type: 'hold', reason: 'note', on: true },
  release: { type: 'hold', reason: 'note', on: false },
};

test.each([
  ['enter', 'compact'],
  ['enter elapsed', 'expanded'],
  ['enter leave elapsed', 'compact'],
  ['touch elapsed', 'compact'],
  ['touch show leave elapsed', 'compact'],
  ['enter elapsed leave enter elapsed', 'expanded'],
  ['enter elapsed hide enter elapsed', 'compact'],
  ['show elapsed', 'expanded'],
  ['show leave elapsed', 'expanded'],
  ['show blur elapsed', 'compact'],
  ['toggle toggle', 'compact'],
  ['dragEnter', 'expanded'],
  ['dragEnter dragEnter dragLeave elapsed', 'compact'],
  ['show dragEnter dragLeave elapsed', 'expanded'],
  ['dragEnter drop dragLeave elapsed', 'expanded'],
  ['dragEnter drop leave elapsed', 'compact'],
  ['enter elapsed hold leave elapsed', 'expanded'],
  ['enter elapsed hold leave release elapsed', 'compact'],
  ['pin enter leave elapsed', 'expanded'],
  ['pin unpin elapsed', 'compact'],
  ['pin hide', 'compact'],
  ['show cover', 'hidden'],
  ['cover enter elapsed dragEnter', 'hidden'],
  ['cover show', 'expanded'],
  ['cover show hide', 'hidden'],
  ['cover uncover', 'compact'],
  ['pin cover uncover', 'expanded'],
])('after "%s" the notch is %s', (story, mode) => {
  expect(
    modeOf(
      story.split(' ').reduce((state, word) => next(state, EVENTS[word] ?? { type: word }), initialNotch),
    ),
  ).toBe(mode);
});

test('stays closed on a quick pass, and opens after the hover delay', () => {
  setClock('2026-01-01');
  const driver = new NotchDriver(
    () => 150,
    () => undefined,
  );
  const after = (event, ms) => (driver.send(event), vi.advanceTimersByTime(ms), driver.mode);
  expect(after(EVENTS.enter, 149)).toBe('compact');
  expect(after({ type: 'leave' }, 1000)).toBe('compact');
  expect(after(EVENTS.enter, 150)).toBe('expanded');
  expect(after({ type: 'leave' }, CLOSE_DELAY)).toBe('compact');

  // It counts from the arrival, unless the news of that is so late that the pointer may have gone.
  expect(after({ ...EVENTS.enter, ago: 10 }, 140)).toBe('expanded');
  expect(after({ type: 'leave' }, CLOSE_DELAY)).toBe('compact');
  expect(after({ ...EVENTS.enter, ago: 900 }, 100)).toBe('compact');
});

describe('geometry', () => {
  const laptop = display(2, -1512, 1512, { notch: { width: 186, height: 37 } });
  const all = [display(1, 0), laptop, display(3, 1440)];
  const pill = { width: 120, height: 32 };
  const takes = (layout, size, x, y) => shapeRows(layout, size).some((row) => contains(row, { x, y }));

  test.each([
    ['auto', 2],
    ['primary', 1],
    ['3', 3],
    ['1', 2],
    ['screen 3', 3],
    ['unplugged', 2],
  ])('the display "%s" is %i', (wanted, id) => {
    expect(chooseDisplay(all, wanted).id).toBe(id);
  });

  test('displays with one name are offered by number', () => {
    expect(
      displayChoices([
        display(1, 0, 800, { label: 'A' }),
        display(2, 800, 800, { label: 'A' }),
        display(3, 1600),
      ]).map(({ value }) => value),
    ).toEqual(['1', '2', 'Screen 3']);
  });

  test('auto is fused under a notch, and floats below the bar elsewhere', () => {
    expect(layOut(laptop, 'auto', 520)).toMatchObject({
      presentation: 'fused',
      top: 0,
      pillHeight: 37,
      notch: laptop.notch,
      frame: { x: -1040, y: 0 },
    });
    expect(layOut(all[0], 'auto', 520)).toMatchObject({
      presentation: 'floating',
      top: 8,
      reachesEdge: false,
      frame: { y: 25 },
    });
    expect(layOut(laptop, 'floating', 520)).toMatchObject({ frame: { y: 37 }, notch: { width: 0 } });
  });

  test('never leaves its display, and leaves room beside a notch', () => {
    expect(layOut(display(1, 0, 500), 'fused', 1600).frame).toMatchObject({ x: 0, width: 500 });
    expect(layOut(laptop, 'fused', 280).width).toBe(426);
  });

  test('a fused shape takes the pointer in its flares and not in its round corners', () => {
    const layout = layOut(all[0], 'fused', 520);
    const size = { width: 520, height: 200 };
    const { x } = shapeBox(layout, size);
    expect([
      takes(layout, size, x + 1, 0),
      takes(layout, size, x + 1, 30),
      takes(layout, size, x + 20, 30),
      takes(layout, size, x + 20, 199),
      takes(layout, size, 284, 200),
    ]).toEqual([true, false, true, false, false]);
  });

  test('a floating shape reaches the top edge only where no bar is there', () => {
    const bare = { ...all[0], workArea: all[0].bounds };
    expect(takes(layOut(bare, 'auto', 520), pill, 284, 0)).toBe(true);
    expect(takes(layOut(all[0], 'auto', 520), pill, 284, 0)).toBe(false);
  });

  test.each([1, 1.5, 2])('finds the display of a full-screen window at scale %d', (scale) => {
    const area = { x: 1440 * scale, y: 0, width: 1440 * scale, height: 900 * scale };
    expect(all.map((one) => fills(area, one, scale))).toEqual([false, false, true]);
  });
});

describe('passing cards', () => {
  const cards = () => (setClock('2026-01-01'), new Cards(() => undefined));

  test('go by priority, then by age', () => {
    const queue = cards();
    for (const [text, priority] of [['low', 'low'], ['first'], ['second'], ['urgent', 'urgent']])
      queue.post({ text, priority });
    const order = [1, 2, 3, 4, 5].map(() => [queue.shown?.text, vi.advanceTimersToNextTimer()][0]);
    expect(order).toEqual(['urgent', 'first', 'second', 'low', undefined]);
  });

  test('update in place by id', () => {
    const queue = cards();
    queue.post({ id: 'a', title: 'Build', text: 'one', progress: 10 });
    queue.post({ text: 'other' });
    queue.post({ id: 'a', text: 'two', progress: 50 });
    expect([queue.size, queue.shown]).toMatchObject([2, { title: 'Build', text: 'two', progress: 50 }]);
  });

  test('wait while the user has the notch', () => {
    const queue = cards();
    queue.yieldTo(true);
    queue.post({ text: 'later' });
    vi.advanceTimersByTime(600_000);
    expect(queue.shown).toBeUndefined();
    queue.yieldTo(false);
    expect(queue.shown.text).toBe('later');
  });

  test('are bounded in a flood, which does not push out an urgent one', () => {
    const queue = cards();
    queue.post({ text: 'urgent', priority: 'urgent' });
    for (let count = 0; count < 1000; count++) queue.post({ text: 'x'.repeat(10_000) });
    expect([queue.size, queue.shown.text]).toEqual([MOST_WAITING, 'urgent']);
  });
});
