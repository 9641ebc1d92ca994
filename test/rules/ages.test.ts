import { utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blankItem } from '../../runtime/rules/item';
import { routeFor } from '../../runtime/rules/routing';
import { dropping } from '../harness/in-process';

const DAY = 86_400_000;

test('ages go by the modification time, and what is dated ahead is new', async () => {
  const { drop, path } = dropping(
    `drop:
      - { name: Old, when: { olderThan: 2 weeks }, do: [shelve] }
      - { name: New, when: { newerThan: 1 day }, do: [shelve] }`,
    { old: '', middling: '', fresh: '', ahead: '' },
  );
  for (const [name, days] of Object.entries({ old: 15, middling: 13, ahead: -400 }))
    utimesSync(path(name), new Date(), new Date(Date.now() - days * DAY));

  const { items } = await drop(['old', 'middling', 'fresh', 'ahead'], { dryRun: true });
  expect(items.map(({ handler }) => handler)).toEqual(['Old', 'Shelf', 'New', 'New']);
});

test.each([
  [{ olderThan: 500 }, 1499, false, 1500],
  [{ olderThan: 500 }, 1500, true, undefined],
  [{ newerThan: 500 }, 1000, true, 1500],
  [{ newerThan: 500 }, 1500, false, undefined],
  [{ olderThan: 500, newerThan: 900 }, 1500, true, 1900],
  [{ not: [{ newerThan: 900 }, { newerThan: 500 }] }, 1000, false, 1900],
  [{ extension: ['deb'], olderThan: 500 }, 1000, false, undefined],
])('%j at %i is %s, and may change at %s', async (when, now, taken, changesAt) => {
  const item = { ...blankItem(), name: 'a.txt', modified: 1000 };
  const choice = await routeFor(item, [{ name: 'Rule', when, do: [] }], { now });
  expect([Boolean(choice.route), choice.changesAt]).toEqual([taken, changesAt]);
});
