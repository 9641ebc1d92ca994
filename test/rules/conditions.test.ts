import { existsSync, utimesSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { blankItem } from '../../runtime/rules/item';
import { routeFor } from '../../runtime/rules/routing';
import { jpegOf, takenAt } from '../harness/documents';
import { dropping } from '../harness/in-process';

const taking = (when, says = 'taken') => `drop:\n  - when: { ${when} }\n    do: [{ reject: "${says}" }]`;

/** What the handler says, or undefined if it passes the file over. */
async function said(when, says, name, bytes = '') {
  const [{ handler, reason }] = (await dropping(taking(when, says), { [name]: bytes }).drop([name])).items;
  return handler === 'Shelf' ? undefined : reason;
}

describe('matches', () => {
  test.each([
    [String.raw`^invoice (?<a>\d+)\.pdf$`, 'Invoice 42.PDF', '42'],
    [String.raw`^invoice (?<a>\d+)\.pdf$`, 'My invoice 42.pdf', undefined],
    [String.raw`(?<a>\w+)-`, 'Mu\u0308ller-1.pdf', 'Müller'],
    [String.raw`\b(?<a>über)\b`, 'X Über.pdf', 'Über'],
    [String.raw`(?i)\A(?P<a>[\w-.]+)\_(?P=a)\Z`, 'a-b.c_a-b.c', 'a-b.c'],
    [String.raw`\[(?<a>\p{L}+)]`, '[日本].txt', '日本'],
    [String.raw`x(?<a>\d)?`, 'x.txt', ''],
  ])('%s finds in %j: %j', async (expression, name, found) => {
    expect(await said(`matches: '${expression}'`, '{{ match.a }}', name)).toBe(found);
  });

  test('a group is one name in a path, and lasts through every action', async () => {
    const { drop, path } = dropping(
      `drop: [{ when: { matches: '^(?<who>.*)_' }, do: [{ rename: b.txt }, zip, { move: 'out/{{ match.who }}' }] }]`,
      { '.._1.txt': '' },
    );
    expect((await drop(['.._1.txt'])).items[0].result).toBe(path('out/__/b.zip'));
  });

  test('only the alternative that holds leaves its groups', async () => {
    const when = `any: [{ matches: '(?<a>.)', if: 'false' }, { matches: '.(?<a>.)' }]`;
    expect(await said(when, '{{ match.a }}', 'xy')).toBe('y');
  });

  test('an expression that runs away fails its own items, and holds up neither the others nor the thread', async () => {
    const slow = Array.from({ length: 12 }, (_, at) => `${'a'.repeat(60)}!${at}`);
    const { drop, path } = dropping(
      `drop: [{ when: { matches: '^(a+)+$' }, do: [shelve] }, { do: [trash] }]`,
      Object.fromEntries(['aaa', ...slow].map((name) => [name, ''])),
    );
    const { items } = await drop(['aaa', ...slow]);
    expect(items.map(({ status }) => status)).toEqual(['done', ...slow.map(() => 'failed')]);
    expect(items[1].reason).toMatch('Rule 1 could not test "matches", because the expression takes too long');
    expect(slow.every((name) => existsSync(path(name)))).toBe(true);
  });
});

describe('if', () => {
  const photo = jpegOf({ 0x112: 6, ...takenAt('2019:12:31 23:30:00') });

  test.each([
    ['if: file.height > file.width', true],
    ['if: file.width >= 32', false],
    [`if: "file.taken < '2020-01-01'"`, true],
    [`if: "file.taken <= '2019-12-31'"`, true],
    [`if: "file.taken == '31.12.2019'"`, true],
    [`if: "file.taken > '2019-12-31 23:45'"`, false],
    ['if: file.taken < file.modified', true],
    ['if: shelf.count > 0', false],
    [`if: match.n > 9, any: [{ matches: '(?<n>[0-9]+)' }, { contains: x }]`, true],
  ])('%s is %s', async (when, holds) => {
    expect(await said(when, 'taken', '10.jpg', photo)).toBe(holds ? 'taken' : undefined);
  });

  test("it knows a folder's size", async () => {
    const { drop } = dropping(taking('if: file.size == 3'), { 'a/b': '123' });
    expect((await drop(['a'])).items[0].reason).toBe('taken');
  });

  const sourced = (command) => `data: { keep: { run: "${command}" } }
drop: [{ name: Keep, when: { if: data.keep }, do: [reject] }, { name: Rest, do: [shelve] }]`;

  test('it reads a source, but not in a dry run, which says so', async () => {
    const { drop } = dropping(sourced('echo yes'), { a: '' });
    const [{ passedOver }] = (await drop(['a'], { dryRun: true })).items;
    expect(passedOver[0].reason).toBe('data.keep does not hold, as data.keep has not been read');
    expect((await drop(['a'])).items[0].handler).toBe('Keep');
  });

  test.each([
    ['a source that fails', sourced('false'), true, 'failed'],
    ['a source that is not approved', sourced('echo yes'), false, 'needsApproval'],
    ['a variable that is not approved', taking('if: env.KEEP'), false, 'needsApproval'],
    [
      'an input with no value',
      `inputs: { keep: { type: text } }\n${taking('if: input.keep')}`,
      true,
      'failed',
    ],
    ['a name that is no date', taking(`if: "file.name | date: '%Y'"`), true, 'failed'],
  ])('%s sends the item no further', async (_, manifest, allow, status) => {
    vi.stubEnv('KEEP', 'yes');
    const { drop, shelf } = dropping(manifest, { a: '' });
    expect((await drop(['a'], { allow }).finally(vi.unstubAllEnvs)).items[0].status).toBe(status);
    expect(await shelf()).toEqual([]);
  });

  test.each([
    [{ if: 'day == 9' }, new Date(2026, 2, 9)],
    [{ any: [{ name: ['b'] }, { not: [{ newerThan: 5000 }] }] }, new Date(2026, 2, 8, 12, 0, 5)],
  ])('%j goes by the given clock, and says when that matters next', async (when, next) => {
    const start = new Date(2026, 2, 8, 12).getTime();
    const choose = (now) =>
      routeFor({ ...blankItem(), name: 'a', modified: start }, [{ name: 'Rule', when, do: [] }], { now });
    expect(await choose(start)).toEqual({ changesAt: next.getTime() });
    expect((await choose(next.getTime())).route?.name).toBe('Rule');
  });
});

test('a dry run names the first condition that each earlier handler failed on', async () => {
  const failing = [
    ['kind: [image, video]', 'its kind is document, not image or video'],
    ['extension: pdf', 'it does not end in pdf'],
    ['name: b*', 'it is not named b*'],
    ['matches: ^b', 'its name does not match ^b'],
    ['largerThan: 1 MB', 'it is 5 bytes, not over 1 MB'],
    ['smallerThan: 2 bytes', 'it is 5 bytes, not under 2 bytes'],
    ['olderThan: 3 days', 'it is not older than 3 days'],
    ['newerThan: 1 hour', 'it is not newer than 1 hour'],
    ['contains: [x, y], extension: txt', 'it does not contain "x" or "y"'],
    ['if: file.size > 9', 'file.size > 9 does not hold'],
    ['any: [{ contains: z }, { name: c* }]', 'it is not named c* and it does not contain "z"'],
    ['not: [{ name: z* }, { name: a* }]', 'it is left out, like anything named a*'],
  ];
  const { drop, path } = dropping(
    `drop: [${failing.map(([when]) => `{ when: { ${when} }, do: [reject] }`)}]`,
    {
      'a.txt': 'words',
    },
  );
  utimesSync(path('a.txt'), new Date(), new Date(Date.now() - 86_400_000));

  expect((await drop(['a.txt'], { dryRun: true })).items[0].passedOver).toEqual(
    failing.map(([when, reason], at) => ({
      handler: `Rule ${at + 1}`,
      condition: when.split(':')[0],
      reason,
    })),
  );
  expect((await drop(['a.txt'])).items[0]).not.toHaveProperty('passedOver');
});
