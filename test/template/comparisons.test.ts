import { utimesSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namesIn } from '../../runtime/data/live-data';
import { blankItem } from '../../runtime/rules/item';
import { routeFor } from '../../runtime/rules/routing';
import { holds, holdsStrictly } from '../../runtime/template/template';
import { timeScope } from '../../runtime/template/variables';
import { dropping } from '../harness/in-process';
import { load } from '../harness/manifest';
import { runs } from '../harness/runs';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const NOW = new Date(2024, 5, 15, 12);
const SCOPE = {
  ...timeScope(NOW),
  file: { stem: 'today', size: 3_000_000, created: new Date(NOW.getTime() - 2 * DAY) },
  input: { since: '1 day ago' },
  data: { due: '2024-06-15', free: '900 KB', seat: '12B', vague: '07/03/2024', state: 'unavailable' },
};

const ruleWith = (condition, action = 'shelve') =>
  `drop:\n  - when:\n      if: ${JSON.stringify(condition)}\n    do: [${action}]`;
const problemsOf = async (manifest) => (await load(manifest)).problems.map(({ message }) => message);

test.each([
  ["file.size > '2 MB'", true],
  ["file.size <= '2 MB'", false],
  ["'2,5mb' < file.size", true],
  ["file.size < '2.9 MiB'", true],
  ["file.size == '3 MB'", true],
  ["data.free < '2 MB'", true],
  ["data.state > '2 MB' or data.state < '2 MB'", false],
  ['data.seat == 12', false],
  ["file.created > '5 days ago'", true],
  ["file.created <= '5 days ago'", false],
  ["file.created < 'a day ago'", true],
  ['file.created < input.since', true],
  ["file.created < 'Yesterday'", true],
  ["file.created == 'today'", false],
  ["now == 'today'", true],
  ["data.due < 'tomorrow'", true],
  ["data.due < 'today'", false],
  ["data.due < 'in 2 weeks'", true],
  ["data.due > '3 days from now'", false],
  ["date < '01.07.2024'", true],
  ["file.stem > 'm'", true],
  ["data.missing < 'today' or data.missing > 'today'", false],
])('%s is %s', (condition, expected) => {
  expect([holds(condition, SCOPE), holdsStrictly(condition, SCOPE)]).toEqual([expected, expected]);
});

test.each(["data.vague < 'today'", 'file.created > data.vague'])(
  '%s is false on screen, and refused where something would be done on it',
  (condition) => {
    expect(holds(condition, SCOPE)).toBe(false);
    expect(() => holdsStrictly(condition, SCOPE)).toThrow(/"07\/03\/2024" is ambiguous/);
  },
);

test('real files go by their size and their age', async () => {
  const { drop, path } = dropping(
    `drop:
      - { name: Large, when: { if: "file.size > '2 KB'" }, do: [shelve] }
      - { name: Old, when: { if: "file.modified < '5 days ago'" }, do: [shelve] }
      - { name: New, when: { if: "file.created > '5 days ago'" }, do: [shelve] }`,
    { large: 'x'.repeat(2001), old: 'x'.repeat(2000), fresh: '' },
  );
  utimesSync(path('old'), new Date(), new Date(Date.now() - 6 * DAY));
  const { items } = await drop(['large', 'old', 'fresh']);
  expect(items.map(({ handler }) => handler)).toEqual(['Large', 'Old', 'New']);
});

test.each([
  ["file.size > 'big'", "Write it like '2 MB'."],
  ["file.size > '5M'", "Write it like '5MB'."],
  ['file.size > 2 MB', "Write '2 MB'."],
  ['file.size > 2MB', "Write '2MB'."],
  ['file.modified < 2020-01-01', "Write '2020-01-01'."],
  ["file.modified > '5 days'", "write file.modified < '5 days ago'."],
  ["'last week' < file.added", "Write it like '2024-03-07'"],
  ["file.taken < '07/03/2024'", "Write it like '2024-03-07'"],
  ['file.taken < 2020', "Write it like '2024-03-07'"],
  ["file.width > '800px'", 'like 800.'],
  ["system.disk > '85%'", 'like 85.'],
])('%s is reported with its fix, and takes no file even under "not"', async (condition, fix) => {
  expect(await problemsOf(ruleWith(condition))).toContainEqual(expect.stringContaining(fix));

  const routes = [{ name: 'Rule', when: { not: [{ if: condition }] }, do: [] }];
  await expect(routeFor(blankItem(), routes)).rejects.toThrow(fix.replace(/\.$/, ''));
});

test.each([
  ["file.size > '2 MB' and file.size < 5000000 or file.size == 0", 'trash'],
  ["file.name == '50%' or file.stem > 'm'", 'trash'],
  ["file.modified < '30 days ago'", 'trash'],
  ["'30 days ago' > file.modified", 'trash'],
  ["file.modified > '60 days ago' and file.modified < '30 days ago'", 'trash'],
  ["file.modified > '30 days ago'", 'shelve'],
])('%s, then %s, is fine', async (condition, action) => {
  expect(await problemsOf(ruleWith(condition, action))).toEqual([]);
});

test('a rule that trashes what is later than "30 days ago" is told that this means the newer files', async () => {
  expect(await problemsOf(ruleWith("file.modified > '30 days ago'", 'trash'))).toEqual([
    expect.stringContaining("write file.modified < '30 days ago'"),
  ]);
});

const judged = (condition, modified, now) =>
  routeFor({ ...blankItem(), modified }, [{ name: 'Rule', when: { if: condition }, do: [] }], { now });

test('a file is judged again just when it is as old as a comparison says, and not after that', async () => {
  const start = NOW.getTime();
  const at = async (now) => (await judged("file.modified <= '5 days ago'", start, now)).changesAt;
  expect([await at(start), await at(start + 6 * DAY)]).toEqual([start + 5 * DAY, undefined]);
});

test('no verdict changes before the time that it names', async () => {
  const hours = fc.integer({ min: -100, max: 100 }).map((count) => NOW.getTime() + count * HOUR);
  const condition = fc
    .tuple(
      fc.constantFrom('file.modified', "'2024-06-14'"),
      fc.constantFrom('<', '<=', '>', '>=', '==', '!='),
      fc.constantFrom('2 days ago', 'in 5 hours', 'now', 'today', 'yesterday', 'tomorrow'),
    )
    .map(([left, operator, right]) => `${left} ${operator} '${right}'`);

  const property = fc.asyncProperty(condition, hours, hours, async (text, modified, now) => {
    const { route, changesAt = now + 30 * DAY } = await judged(text, modified, now);
    expect(changesAt).toBeGreaterThan(now);
    for (const later of [(now + changesAt) / 2, changesAt - 1])
      expect(Boolean((await judged(text, modified, Math.floor(later))).route)).toBe(Boolean(route));
  });
  await fc.assert(property, { numRuns: runs(300), seed: 1 });
});

test('a widget that compares with "tomorrow" is renewed with the clock', () => {
  expect(namesIn("{{ data.due < 'tomorrow' }}")).toContain('now');
  expect(namesIn("It's 'tomorrow' {{ data.due }}")).not.toContain('now');
});
