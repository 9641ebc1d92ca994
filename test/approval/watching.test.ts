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

const rule = (when, steps, more = '') => `folder: ~/in, when: { ${when} }, do: [${steps}]${more}`;
const [FROM_RULES, SLOW] = [', fromRules: true', ', settle: 1 min'];
const keep = (when, more) => rule(when, 'reject', more);
const trash = (when, more) => rule(when, 'trash', more);

/** What the rule that trashes asks after an edit. */
async function askedAfter(before, after) {
  const { allow, waiting, place } = approving(watches(...before));
  await allow();
  write(place, { 'nook.yaml': watches(...after) });
  return (await waiting()).filter((sentence) => sentence.includes('to the trash'));
}

test.each([
  ['comes to take folders', [trash('name: old*')], [trash('name: old*, kind: folder')], 'of kind folder'],
  [
    'is no longer kept from some folders',
    [keep('name: a*, kind: folder'), trash('kind: folder')],
    [keep('name: a*'), trash('kind: folder')],
    'came before it is gone',
  ],
  ['takes what other rules put there', [trash('')], [trash('', FROM_RULES)], 'what other rules put there'],
  [
    'is no longer kept from what other rules put there',
    [keep('name: a*', FROM_RULES), trash('', FROM_RULES)],
    [keep('name: a*'), trash('', FROM_RULES)],
    'came before it is gone',
  ],
  ['no longer waits as long', [trash('', SLOW)], [trash('')], 'waits less long'],
  ['waits less than usual', [trash('')], [trash('', ', settle: 1s')], 'waits less long'],
  ...['hereFor', 'olderThan', 'newerThan'].map((age) => [
    `gets the files that another has left, by ${age}`,
    [keep('newerThan: 1 day'), trash('')],
    [keep('newerThan: 1 day'), trash(`${age}: 2 days`)],
    'another rule has handled',
  ]),
  [
    'gets the files that another now waits too long for',
    [keep('newerThan: 30s'), trash('')],
    [keep('newerThan: 30s', SLOW), trash('')],
    'came before it is gone',
  ],
  [
    'comes to match files that a later rule used to have first',
    [trash(`if: "day == '10'"`), rule('', 'shelve')],
    [trash(`if: "day == '10'"`)],
    'is gone or has changed',
  ],
  [
    'only waits out what an earlier rule used to have first',
    [keep(`if: "day == '10'"`), trash('')],
    [trash(`not: { if: "day == '10'" }`)],
    'is gone or has changed',
  ],
])('a rule asks again, and says why, when it %s', async (_, before, after, words) => {
  expect(await askedAfter(before, after)).toEqual([expect.stringContaining(words)]);
});

test.each([
  ['takes fewer folders', [trash('kind: folder')], [trash('kind: folder, name: old*')]],
  ['stops taking folders', [trash('kind: [folder, image]')], [trash('kind: image')]],
  ['stops taking what other rules put there', [trash('', FROM_RULES)], [trash('')]],
  ['waits longer', [trash('')], [trash('', SLOW)]],
  ['is the only one, and gains an age', [trash('')], [trash('hereFor: 2 days')]],
  [
    'had an age already, and gains another',
    [keep('name: a*'), trash('olderThan: 2 days')],
    [keep('name: a*'), trash('olderThan: 2 days, hereFor: 2 days')],
  ],
  [
    'loses a later rule, and its own "if" never changes',
    [trash('if: file.width > 5'), rule('', 'shelve')],
    [trash('if: file.width > 5')],
  ],
])('a rule asks nothing when it %s', async (_, before, after) => {
  expect(await askedAfter(before, after)).toEqual([]);
});

test('the approval tells of fromRules, settle and hereFor', async () => {
  const { waiting } = approving(watches(trash('hereFor: 2 days', FROM_RULES + SLOW)));
  expect(await waiting()).toEqual([
    'Watch ~/in (including what other rules put there) for anything that has been in its folder for 2 days, once it has stayed unchanged for 1 minute',
    'Unasked, for anything that has been in its folder for 2 days in ~/in (including what other rules put there): move files to the trash',
  ]);
});

test('an approval from before there were fromRules and settle holds, and covers neither', async () => {
  const rules = [keep('name: a*'), trash('kind: folder, olderThan: 2 days')];
  const { allow, waiting, place, stores, target } = approving(watches(...rules));
  await allow();
  const { grants } = stores.approvals.of(target.manifest);
  stores.approvals.grant(
    target.manifest,
    grants.map((grant) => ({ ...grant, watch: undefined })),
  );
  expect(await waiting()).toEqual([]);

  for (const option of [FROM_RULES, ', settle: 1s']) {
    write(place, { 'nook.yaml': watches(rules[0], rules[1] + option) });
    expect(await waiting()).toHaveLength(2);
  }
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
