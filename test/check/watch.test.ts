import { expect, test } from 'vitest';
import { load } from '../harness/manifest';
import { watches } from '../harness/watching';

const messagesOf = async (manifest) => (await load(manifest)).problems.map(({ message }) => message);

test.each([
  'when: { olderThan: 14 days }, do: [trash]',
  'when: { extension: deb, olderThan: 2 weeks }, do: [copy: ./a, move: ./b]',
  'when: { any: [hereFor: 1 day, olderThan: 14 days] }, do: [trash]',
  'when: { not: { newerThan: 14 days } }, do: [trash]',
])('a watch rule with "%s" is told to use hereFor', async (rule) => {
  expect(await messagesOf(watches(`folder: in, ${rule}`))).toEqual([
    expect.stringContaining('write "hereFor: 14 days"'),
  ]);
});

test.each([
  watches('folder: in, when: { olderThan: 1 year, hereFor: 1 day }, do: [trash]'),
  watches('folder: in, when: { olderThan: 1 year }, do: [shelve]'),
  'drop: [{ when: { olderThan: 1 year }, do: [trash] }]',
])('olderThan is fine in %j', async (manifest) => {
  expect(await messagesOf(manifest)).toEqual([]);
});

test.each([
  watches('folder: in, do: [move: ./out]', 'folder: out/, do: [shelve]'),
  watches('folder: in, do: [copy: "~/A/{{ year }}"]', 'folder: ~/A, subfolders: true, do: [shelve]'),
  watches(
    'folder: in, when: { kind: image }, do: [zip: out]',
    'folder: out, when: { kind: archive }, do: [shelve]',
  ),
  `${watches('folder: out, do: [shelve]')}drop: [do: [move: ./out]]`,
  `inputs: { box: folder }\n${watches("folder: in, do: [move: '{{input.box}}/a']", "folder: '{{ input.box }}/a', do: [shelve]")}`,
])('fromRules seems to be missing in %j', async (manifest) => {
  expect(await messagesOf(manifest)).toEqual([expect.stringContaining('add "fromRules: true"')]);
});

test.each([
  ['folder: in, do: [move: ./out]', 'folder: out, fromRules: true, do: [shelve]'],
  ['folder: in, do: [move: ./out]', 'folder: out, fromRules: false, do: [shelve]'],
  ['folder: in, do: [move: ./out/sub]', 'folder: out, do: [shelve]'],
  ['folder: in, do: [move: ./out, move: ./far]', 'folder: out, do: [shelve]'],
  [
    'folder: in, when: { kind: image }, do: [move: ./out]',
    'folder: out, when: { kind: video }, do: [shelve]',
  ],
  ['folder: in, when: { kind: image }, do: [move: in/sub]', 'folder: in, subfolders: true, do: [shelve]'],
  ['folder: in, do: [shelve]', 'folder: in, fromRules: true, do: [trash]'],
])('"%s" before "%s" is fine', async (...rules) => {
  expect(await messagesOf(watches(...rules))).toEqual([]);
});
