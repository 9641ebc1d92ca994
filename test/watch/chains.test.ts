import { expect, test } from 'vitest';
import { approved, watches } from '../harness/watching';

const FIRST = 'folder: in, do: [move: ./mid]';
const SECOND = 'folder: mid, fromRules: true, do: [move: ./out]';
const FOLDERS = { 'mid/': '' };

async function toRest(world) {
  const items = [];
  for (let more; (more = (await world.settle()).items).length && items.length < 30;) items.push(...more);
  return items;
}

test.each([
  ['moves', FIRST],
  ['copies', 'folder: in, do: [copy: ./mid]'],
  ['has a command write', "folder: in, do: [run: [cp, '{{ file.path }}', mid]]"],
])('fromRules takes what another rule %s there', async (_, first) => {
  const world = await approved(watches(first, SECOND), FOLDERS);
  world.put({ 'in/a.txt': 'a' });
  await toRest(world);
  expect([world.names('mid'), world.names('out')]).toEqual([[], ['a.txt']]);
});

test('fromRules takes what a drop put there while Nook was off', async () => {
  const world = await approved(`${watches(SECOND)}drop: [do: [move: ./mid]]`, { ...FOLDERS, 'a.txt': 'a' });
  await world.drop('a.txt');
  world.restart();
  await world.settle();
  expect(world.names('out')).toEqual(['a.txt']);
});

test('what lay there before fromRules was added waits for a yes', async () => {
  const world = await approved(watches(FIRST, 'folder: mid, do: [move: ./out]'), FOLDERS);
  world.put({ 'in/a.txt': 'a' });
  await toRest(world);

  world.put({ 'nook.yaml': watches(FIRST, SECOND) });
  await world.allow();
  expect(await world.settle()).toMatchObject({ items: [], waiting: ['a.txt'] });
  await world.tidy();
  expect(world.names('out')).toEqual(['a.txt']);
});

test('fromRules does not take what undo put back', async () => {
  const world = await approved(watches(FIRST, SECOND), FOLDERS);
  world.put({ 'in/a.txt': 'a' });
  await toRest(world);
  await world.requests.undo({});
  expect([await toRest(world), world.names('mid')]).toEqual([[], ['a.txt']]);
});

test('fromRules does not take a folder that rules file things into', async () => {
  const world = await approved(
    watches(
      'folder: in, do: [move: ./mid/2026]',
      'folder: mid, fromRules: true, when: { kind: folder }, do: [trash]',
    ),
    FOLDERS,
  );
  world.put({ 'in/a.txt': 'a' });
  await toRest(world);
  expect(world.names('mid')).toEqual(['2026/a.txt']);
});

test.each([
  ['move: ./mid', 'move: ./in'],
  ['copy: ./mid', 'copy: ./in'],
  ['zip: ./mid', 'zip: ./in'],
])('a cycle of "%s" and "%s" stops when a file comes back to a rule', async (there, back) => {
  const world = await approved(
    watches(`folder: in, fromRules: true, do: [${there}]`, `folder: mid, fromRules: true, do: [${back}]`),
    FOLDERS,
  );
  world.put({ 'in/a.txt': 'a' });
  expect(await toRest(world)).toHaveLength(2);
  world.restart();
  expect([await toRest(world), (await world.tidy()).items]).toEqual([[], []]);
});

test.each([
  ['commands', "folder: mid, do: [run: [sh, -c, 'echo x > $(mktemp in/XXXXXXXX)']]"],
  ['a command and a move', 'folder: mid, do: [move: ./in]'],
])('%s in two nooks that feed each other end by asking', async (_, back) => {
  const one = await approved(
    watches("folder: in, fromRules: true, do: [run: [sh, -c, 'echo x > $(mktemp mid/XXXXXXXX)']]"),
    { ...FOLDERS, 'other.yaml': `id: other\n${watches(back)}` },
  );
  const other = one.beside('other.yaml');
  await other.allow();
  await other.round();
  one.put({ 'in/a.txt': 'a' });

  let rounds;
  let turns = 0;
  do rounds = [await one.settle(), await other.settle()];
  while (rounds.some(({ items }) => items.length) && ++turns < 10);
  expect(rounds.flatMap(({ items }) => items)).toEqual([]);
  expect(rounds.flatMap(({ waiting }) => waiting)).toHaveLength(1);
});
