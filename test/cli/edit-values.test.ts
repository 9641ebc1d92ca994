import { linkSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { read, root } from '../harness/files';
import { user } from '../harness/user';

const STARTER = read(root, 'configs/starter.yaml');

test('--set and --unset change only what they name, in the order given, and read values by their type', async () => {
  const me = user({ 'nook.yaml': STARTER });
  const { code, out } = await me.nook(
    ...['edit', 'nook.yaml', '--set', 'home.0.items.1.label=a=b: 1', '--unset', 'home.0.items.0'],
    ...['--set', 'home.0.items.0.duration=5 minutes', '--set', 'window.hideInFullscreen=no'],
    ...['--set', 'name=007', '--set', 'home.2={type: text, text: Hi}'],
  );
  expect([code, out]).toEqual([0, expect.stringContaining('in nook.yaml')]);
  expect(read(me.path('nook.yaml'))).toBe(
    `${STARTER}\nwindow:\n  hideInFullscreen: false\n`
      .replace('name: Nook', "name: '007'")
      .replace('      - clock\n', '')
      .replace('Focus', "'a=b: 1'")
      .replace('25 minutes', '5 minutes')
      .replace('  - shelf\n', '  - shelf\n  - type: text\n    text: Hi\n'),
  );
});

test('a wrong value changes nothing, not even by the edits before it, and exits 1', async () => {
  const me = user({ 'nook.yaml': STARTER });
  const wrong = await me.nook('edit', 'nook.yaml', '--set', 'name=B', '--set', 'window.width=12');
  expect([wrong.code, wrong.err]).toEqual([1, expect.stringContaining('Make it at least 280')]);
  expect((await me.nook('edit', 'nook.yaml', '--set', 'name')).code).toBe(2);
  expect(read(me.path('nook.yaml'))).toBe(STARTER);
});

test('says what else an anchor changes', async () => {
  const me = user({ 'nook.yaml': 'name: &name A\ntopBar:\n  title: *name\n' });
  expect((await me.nook('edit', 'nook.yaml', '--set', 'name=B', '--json')).json).toEqual({
    ok: true,
    changed: true,
    notes: ['This also changes topBar.title, through the anchor &name.'],
    problems: [],
  });
});

test('leaves a bundled config alone, and says how to get a copy', async () => {
  const { code, err } = await user().nook('edit', 'starter', '--set', 'name=Mine');
  expect([code, err]).toEqual([1, expect.stringContaining('Edit a copy')]);
  expect(read(root, 'configs/starter.yaml')).toBe(STARTER);
});

test('a blank does not take a condition out of a rule', async () => {
  const manifest = 'watch:\n  - { folder: ~/In, when: { extension: dmg, olderThan: 1 day }, do: [trash] }\n';
  const me = user({ 'nook.yaml': manifest });
  const { code, err } = await me.nook('edit', 'nook.yaml', '--set', 'watch.0.when.extension=');
  expect([code, err]).toEqual([1, expect.stringContaining('--unset watch.0.when.extension')]);
  expect(read(me.path('nook.yaml'))).toBe(manifest);
});

test('says once what an edit would break in several places', async () => {
  const me = user({
    'nook.yaml':
      "inputs: { a: text, b: text }\nhome: [{ text: '{{ input.a }}' }, { text: 'Hi {{ input.a }}' }]",
  });
  const { err } = await me.nook('edit', 'nook.yaml', '--unset', 'inputs.a');
  expect(err.match(/There is no input called "a"/g)).toHaveLength(1);
});

test.each([
  ['a symbolic link', symlinkSync],
  ['a hard link', linkSync],
])('calls that come at once all take effect, also through %s', async (_, link) => {
  const me = user({ 'nook.yaml': 'inputs:\n  first: text\n' });
  link(me.path('nook.yaml'), me.path('other.yaml'));
  const names = [...'abcdef'];
  const calls = await Promise.all(
    names.map((name, at) =>
      me.nook('edit', at % 2 ? 'nook.yaml' : 'other.yaml', '--set', `inputs.${name}=text`),
    ),
  );

  expect(calls.map(({ code }) => code)).toEqual(names.map(() => 0));
  expect(
    read(me.path('nook.yaml'))
      .match(/(?<=^ {2})\w(?=:)/gm)
      .sort(),
  ).toEqual(names);
});
