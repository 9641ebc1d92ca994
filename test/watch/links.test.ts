import { readdirSync, readlinkSync, lutimesSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { serve } from '../harness/server';
import { watches, watching } from '../harness/watching';

const PDF = '%PDF-1.4\n%%EOF\n';

/** A file and a link to one just like it arrive. What is outside the folder was never approved. */
async function arrival(rule, { name = 'link.txt', content = 'an invoice' } = {}) {
  const world = watching(watches(`folder: in, ${rule}`), { 'in/': '', 'out/': '', 'private/file': content });
  await world.allow();
  await world.round();

  world.put({ [`in/${name.replace('link', 'real')}`]: content });
  symlinkSync(world.path('private/file'), world.path('in', name));
  lutimesSync(world.path('in', name), 1e9, 1e9);
  const { items } = await world.settle();
  return {
    world,
    items,
    link: items.find((item) => item.name === name),
    out: readdirSync(world.path('out')).sort(),
  };
}

test.each([
  ['contains: invoice', {}, 'real.txt'],
  ['kind: document', { name: 'link', content: PDF }, 'real'],
])('"%s" does not read through a link', async (when, file, taken) => {
  expect((await arrival(`when: { ${when} }, do: [move: ./out]`, file)).out).toEqual([taken]);
});

test('a link is moved as a link', async () => {
  const { world } = await arrival('do: [move: ./out]');
  expect(readlinkSync(world.path('out/link.txt'))).toBe(world.path('private/file'));
});

test.each([
  ['zip', 'link.txt', ['real.zip']],
  ['image', 'link.png', []],
])('%s leaves a link out', async (verb, name, made) => {
  const { link, out } = await arrival(`do: [${verb}: { to: ./out }]`, { name });
  expect([link.status, link.reason, out]).toEqual(['failed', expect.stringMatching(/is a link/), made]);
});

test('what a link leads to is not uploaded', async () => {
  const server = await serve((_, response) => response.end());
  const { link } = await arrival(`do: [post: '${server.url}']`);
  expect([link.status, server.requests.length]).toEqual(['failed', 1]);
});
