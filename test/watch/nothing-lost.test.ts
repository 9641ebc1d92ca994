import { basename, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { killAfter, nookWith } from '../harness/faults';
import { folder, OTHER_VOLUME, tree } from '../harness/files';
import { runs } from '../harness/runs';
import { watches, watching } from '../harness/watching';

const NAMES = ['a.txt', 'a 2.txt', 'b.pdf'];
const chains = (far) => [
  'move: ./out',
  'move: ./in',
  `move: ${far}`,
  'move: { to: ./out, ifExists: skip }',
  'trash',
  'copy: ./out, trash',
  `copy: ${far}, move: ./in`,
  'rename: a.txt',
  'zip: ./out, shelve',
  'shelve, move: ./out, rename: b.pdf',
];

const index = fc.nat(99);
const arrival = fc.record({
  kind: fc.constant('arrive'),
  into: fc.constantFrom('in', 'in', 'out'),
  count: fc.integer({ min: 1, max: 3 }),
});
const step = fc.oneof(
  arrival,
  fc.record({ kind: fc.constantFrom('watch', 'watch', 'tidy', 'drop', 'undo', 'undo'), pick: index }),
  fc.record({
    kind: fc.constantFrom('tidy', 'drop', 'undo'),
    pick: index,
    killedAfter: fc.integer({ min: 1, max: 9 }),
  }),
);
const story = fc.record({
  rules: fc.tuple(index, index, index),
  first: arrival,
  steps: fc.array(step, { minLength: 6, maxLength: 10 }),
});

const picked = (list, pick) => list[pick % list.length];

test('after any drops, watch runs, kills and undos, the bytes of every original are in place, at a destination or in the trash', async () => {
  const seen = { kills: 0, handled: 0, undone: 0 };
  let originals = 0;

  async function holds({ rules, first, steps }) {
    const far = folder({}, { under: OTHER_VOLUME });
    const [inbox, outbox, dropped] = rules.map((pick) => picked(chains(far), pick));
    const manifest = `${watches(`folder: in, do: [${inbox}]`, `folder: out, do: [${outbox}]`)}drop: [do: [${dropped}]]`;
    const world = watching(manifest, { 'in/': '', 'out/': '' });
    const me = { env: { ...process.env, NOOK_HOME: world.path('home') }, home: world.place };
    const places = [world.path('in'), world.path('out'), far];
    const trashes = [join(process.env.XDG_DATA_HOME, 'Trash/files'), join(process.env.HOME, '.Trash')];
    const contents = [];
    await world.allow();

    async function take({ kind, pick, into, count, killedAfter }) {
      const present = ['in', 'out'].flatMap((name) => world.names(name).map((file) => join(name, file)));
      if (kind === 'arrive') {
        for (const name of NAMES.slice(0, count).map((one) => join(into, one))) {
          if (present.includes(name)) continue;
          contents.push(`original ${++originals}`);
          world.put({ [name]: contents.at(-1) });
        }
        return;
      }

      const files = present.filter((name) => !basename(name).startsWith('.'));
      const undoable = (await world.requests.history({})).filter((entry) => entry.undoable);
      const target = kind === 'drop' ? picked(files, pick) : picked(undoable, pick)?.id;
      if (!target && (kind === 'drop' || kind === 'undo')) return;

      if (killedAfter) {
        const words = kind === 'tidy' ? [kind] : [kind, target];
        const { code } = await nookWith(me, killAfter(killedAfter), ...words, '-m', 'nook.yaml');
        if (code === null) seen.kills++;
        world.restart();
      } else if (kind === 'watch') seen.handled += (await world.settle()).items.length;
      else if (kind === 'undo') seen.undone += (await world.requests.undo({ id: target })).undone.length;
      else await (kind === 'drop' ? world.drop(target) : world.tidy());
    }

    function expectNothingLost() {
      const files = [...places, ...trashes].flatMap((place) => Object.entries(tree(place)));
      const visible = files.filter(([name]) => !basename(name).startsWith('.')).map(([, content]) => content);
      expect(contents.filter((content) => !visible.includes(content))).toEqual([]);
    }

    for (const one of [first, ...steps, { kind: 'watch' }]) {
      await take(one);
      expectNothingLost();
    }
    // And the rules have come to rest.
    expect((await world.settle()).items).toEqual([]);
  }

  await fc.assert(fc.asyncProperty(story, holds), { seed: 7, numRuns: runs(30), endOnFailure: true });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
}, 240_000);
