import { expect, test } from 'vitest';
import { loadManifest } from '../../runtime/check/load';
import { approving } from '../harness/approval';
import { folder, write } from '../harness/files';
import { watches } from '../harness/watching';

const KEEP = 'folder: ~/Downloads/keep, do: [reject]';
const TRASH = 'folder: ~/Downloads, subfolders: true, when: { extension: [dmg, deb] }, do: [trash]';
const SHELVE = 'folder: ~/Desktop, when: { name: Screenshot* }, do: [shelve]';

test('every rule says where it looks and what it does unasked, even one that only shelves', async () => {
  expect(await approving(watches(SHELVE, TRASH)).waiting()).toEqual([
    'Watch ~/Desktop for anything named Screenshot*, then without asking: shelve',
    expect.stringMatching(/^Watch ~\/Downloads or any folder within it for anything .*dmg/),
    expect.stringMatching(
      /^Unasked, for anything .* in ~\/Downloads or any folder within it: move files to the trash$/,
    ),
  ]);
});

test.each([
  ['another folder', [SHELVE, KEEP, TRASH.replace('Downloads', 'Documents')], true],
  ['a wider condition', [SHELVE, KEEP, TRASH.replace('deb', 'deb, pdf')], true],
  ['the loss of a rule that kept files from it', [SHELVE, TRASH], true],
  ['a narrower condition', [SHELVE, KEEP, TRASH.replace(', deb', '')], false],
  ['the loss of a rule for another place', [KEEP, TRASH], false],
])('%s: %j asks again: %s', async (_, rules, asks) => {
  const { allow, waiting, place } = approving(watches(SHELVE, KEEP, TRASH));
  await allow();
  write(place, { 'nook.yaml': watches(...rules) });
  expect((await waiting()).some((sentence) => sentence.includes('trash'))).toBe(asks);
});

test('a yes to a drop handler is none to the same steps under watch', async () => {
  const { allow, waiting, place } = approving('drop: [do: [trash]]');
  await allow();
  write(place, { 'nook.yaml': watches('folder: ~/Downloads, do: [trash]') });
  expect(await waiting()).toHaveLength(2);
});

test.each([
  [watches('do: [shelve]'), /"folder"/],
  [watches('folder: "", do: [shelve]'), /"folder"/],
  [watches('folder: ~/Downloads/*.pdf, do: [shelve]'), /one folder, not a pattern/],
  [watches('folder: ~/Downloads, recursive: true, do: [shelve]'), /"subfolders"/],
  [watches('folder: ~/Downloads, when: { kind: text }, do: [shelve]'), /extension: txt/],
  [
    watches('folder: ~/Downloads, do: [shelve]', 'folder: ~/Downloads, do: [trash]'),
    /takes all its items first/,
  ],
  ['home:\n  - { folder: ~/Downloads, do: [shelve] }', /"watch:"/],
])('the mistake in %j is named', async (text, message) => {
  const { problems } = await loadManifest(`${folder({ 'n.yaml': text })}/n.yaml`);
  expect(problems).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test('a rule is not called unreachable for one that looks elsewhere', async () => {
  const text = `drop: [do: [shelve]]\n${watches('folder: ~/Desktop, do: [shelve]', 'folder: ~/Downloads, do: [trash]')}`;
  expect((await loadManifest(`${folder({ 'n.yaml': text })}/n.yaml`)).problems).toEqual([]);
});
