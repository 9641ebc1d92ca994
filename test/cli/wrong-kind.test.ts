import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packOf, TOOLS } from '../harness/packs';
import { user } from '../harness/user';

const FILES = {
  'dusk.yaml': 'name: Dusk\naccent: gold',
  'scheme.yaml': 'system: base16\nvariant: dark\npalette:\n  base00: "102030"',
  'desk.yaml': 'palette: { accent: gold }\nhome: [shelf]',
};

test.each([
  ['explain dusk.yaml', /looks like a palette.*nook palette preview/],
  ['render dusk.yaml --text', /looks like a palette.*nook palette preview/],
  ['pack dusk.yaml -o a.nookpack', /looks like a palette.*share the file/],
  ['palette import dusk.yaml -o out', /is a palette already.*nook add[^]*\^\n$/],
  ['palette check scheme.yaml', /^scheme.yaml.*nook palette import"\.\n.*\n.*\^\n$/],
  ['palette check desk.yaml', /"palette" .*Remove this line[^]*"home" .*Only a manifest/],
  ['palette use embr', /^There is no palette called "embr". Did you mean "ember"\?\n$/],
  ['check tools.nookpack', /This is a pack.*nook add/],
  ['allow tools.nookpack', /This is a pack.*nook add/],
])('"nook %s" says what is needed instead', async (words, advice) => {
  const me = user(FILES);
  await packOf(TOOLS, me.path('tools.nookpack'));
  const { code, out, err } = await me.nook(...words.split(' '));
  expect([code, out + err]).toEqual([1, expect.stringMatching(advice)]);
});

test('`remove` says where an installed palette is', async () => {
  const me = user(FILES);
  await me.nook('add', 'dusk.yaml');
  expect((await me.nook('remove', 'dusk')).err).toContain('delete ~/nook/palettes/dusk.yaml');
});

test('a pack is explained without being installed, and is then called by its name', async () => {
  const me = user();
  await packOf(TOOLS, me.path('Tools.NookPack'));
  expect((await me.nook('explain', 'Tools.NookPack')).out).toMatch(/run the command \.\/go\.sh[^]*nook add/);
  expect((await me.nook('explain', 'Tools.NookPack', '--json')).json).toMatchObject({
    name: 'Tools',
    approved: false,
    abilities: [{ approved: false }],
  });
  expect(existsSync(me.path('nook/nooks'))).toBe(false);

  expect((await me.nook('add', 'Tools.NookPack')).out).toMatch(/nook run tools\n$/);
});

test('`pack` warns of a name that a drop would not know, and of a guessed encoding, as `explain` does', async () => {
  const me = user({ 'old.yaml': Buffer.from('name: Caf\xe9', 'latin1') });
  expect((await me.nook('pack', 'old.yaml', '-o', 'old.zip', '--json')).json.warnings).toEqual([
    expect.stringMatching(/^old.yaml: .*save it as UTF-8/),
    expect.stringContaining('.nookpack'),
  ]);
  expect((await me.nook('explain', 'old.yaml')).err).toContain('save it as UTF-8');
});
