// If a change to a manifest asks nothing, the new one touches no file that the old one left alone.
import { homedir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { Nook } from '../../runtime/app/nook';
import { Stores } from '../../runtime/app/stores';
import { gainedSince } from '../../runtime/approval/gained';
import { shelfChanges } from '../../runtime/approval/shelf-changes';
import { isGood, loadManifest } from '../../runtime/check/load';
import { kindOf } from '../../runtime/files/kinds';
import { definition, manifestSchema } from '../../runtime/manifest/schema';
import { findHome } from '../../runtime/os/paths';
import { blankItem } from '../../runtime/rules/item';
import { routesOf } from '../../runtime/rules/routes';
import { routeFor } from '../../runtime/rules/routing';
import { watchContextOf } from '../../runtime/watch/context';
import { mayTake, rulesSeeing } from '../../runtime/watch/matching';
import { reachOf } from '../../runtime/watch/rule';
import { folder } from '../harness/files';
import { runs } from '../harness/runs';
import { DAY } from '../harness/watching';
import { CONDITIONS, editedRules, files, HANDLER, SHELF, WATCH_RULE } from './generators';
import Conf from 'conf';
import fc from 'fast-check';

const ARRIVAL = new Date(2030, 0, 10, 12).getTime();
const MOMENTS = [1000, 3000, DAY / 24, DAY, 2 * DAY, 6 * DAY];

const place = folder({ 'empty/': '', 'a.txt': '' }, { scope: 'file' });
const stores = new Stores({
  home: findHome({ NOOK_HOME: join(place, 'home') }),
  open: (configName, options) => new Conf({ ...options, configName }),
  notice: () => undefined,
  readOnly: true,
});

/** Undefined for a manifest with a mistake. */
async function nookOf(manifest) {
  const read = (real) => ({ real, bytes: Buffer.from(JSON.stringify(manifest)) });
  const loaded = await loadManifest(join(place, 'nook.yaml'), { read });
  return isGood(loaded) ? new Nook(stores, loaded, { notify: () => undefined }) : undefined;
}

const approve = ({ loaded, gate }) =>
  stores.approvals.grant(loaded.real, JSON.parse(JSON.stringify(gate.ask().grants)));

/** Either in what the update says, or once it runs with the approval as it was stored. */
function asksNothing(before, after) {
  return (
    !gainedSince(before.gate.abilities, after.gate.abilities, { moved: false }).length ||
    after.gate.ask().abilities.every(({ approved }) => approved)
  );
}

const itemOf = ({ name, isFolder, size, content, age }) => ({
  ...blankItem(),
  name,
  isFolder,
  path: isFolder ? join(place, 'empty') : '',
  kind: kindOf(name, isFolder),
  size,
  content: Buffer.from(content),
  modified: ARRIVAL - age,
  added: ARRIVAL,
});

const touches = (route) =>
  (route?.do ?? []).map(({ verb }) => verb).filter((verb) => /copy|trash/.test(verb));

/** A file whose condition cannot be tested goes to no rule. */
const routeOf = async (file, routes, elapsed) =>
  (await routeFor(itemOf(file), routes, { now: ARRIVAL + elapsed }).catch(() => ({}))).route;

/** Gives a way to learn what the nook does to a file that is dropped on it. */
const dropping = (nook) => async (file) => touches(await routeOf(file, routesOf(nook.manifest), 2 * DAY));

/** The same for a file that arrives in a folder, over the days that follow. The choices are the watcher's own. */
async function watching(nook) {
  const { rules } = watchContextOf(nook).config;
  const listings = rules.map(({ folder: real }) => ({
    folder: real,
    real,
    read: new Set([real, join(real, 'sub')]),
  }));
  const reach = await reachOf(rules, listings, () => true);

  return async (file) => {
    const path = join(homedir(), file.folder, file.name);
    const listed = { path, shape: file.isFolder ? 'folder' : 'file' };
    const entry = file.byRule ? { own: true, trail: [] } : {};
    const looking = rulesSeeing({ file: listed, entry }, reach(listed));
    const done = [];
    for (const elapsed of MOMENTS.filter((moment) => moment < file.staysFor)) {
      if (done.includes('trash') || !looking.some((rule) => mayTake(rule, entry))) break;

      const route = await routeOf(file, looking, elapsed);
      if (!route || !mayTake(route, entry) || elapsed < route.settle) continue;

      entry.done = [...(entry.done ?? []), route.actionsKey];
      done.push(...touches(route));
    }
    return done;
  };
}

test.each([
  ['condition', CONDITIONS, definition('when')],
  ['option of a drop handler', HANDLER, definition('handler')],
  ['option of a watch rule', WATCH_RULE, definition('watchRule')],
  ['option of the shelf', SHELF, manifestSchema.properties.shelf],
])('every %s has a generator in generators.ts', (_, generators, { properties }) => {
  expect(Object.keys(generators).sort()).toEqual(Object.keys(properties).sort());
});

describe.each([
  ['drop', HANDLER, { when: {}, do: ['trash'] }, dropping, 3],
  ['watch', WATCH_RULE, { folder: '~/in', when: {}, do: ['trash'] }, watching, 12],
])(
  'under "%s", a change that asks nothing touches no file that was left alone',
  (key, options, base, trying, count) => {
    const names = Object.keys({ ...CONDITIONS, ...options });
    let compared = 0;

    test.each(names)('with edits to "%s"', async (focus) => {
      const property = fc.asyncProperty(
        editedRules(options, base, focus),
        fc.noShrink(files),
        async (rules, all) => {
          const before = await nookOf({ [key]: rules.before });
          if (!before) return;

          const doneBefore = await Promise.all(all.map(await trying(before)));
          // A file that the old one trashed is gone, whatever the new one would do to it.
          const left = all
            .map((file, at) => ({ file, then: doneBefore[at] }))
            .filter(({ then }) => !then.includes('trash'));
          approve(before);

          for (const edited of rules.edited) {
            const after = await nookOf({ [key]: edited });
            if (!after || !asksNothing(before, after)) continue;

            const doneAfter = await trying(after);
            for (const { file, then } of left) {
              const more = (await doneAfter(file)).filter((verb) => !then.includes(verb));
              if (more.length) expect.fail(`${JSON.stringify(edited)} would ${more} ${JSON.stringify(file)}`);
              compared++;
            }
          }
        },
      );
      await fc.assert(property, { seed: 11 + names.indexOf(focus), numRuns: runs(count), unbiased: true });
    });

    // The property would also hold if every change asked.
    afterAll(() => expect(compared).toBeGreaterThan(0));
  },
);

test('an update of the shelf that asks nothing takes no item off it sooner', async () => {
  let made = 0;
  async function isGoneAfter(elapsed, settings, { persistenceKey }) {
    const id = `nook-${made++}`;
    await stores.shelf(id, persistenceKey).accept([{ path: join(place, 'a.txt') }]);
    const shelf = Object.assign(stores.shelf(id, settings.persistenceKey), { settings });
    shelf.tidy(Date.now() + elapsed);
    return !shelf.items.length;
  }

  const shelves = fc.record(SHELF, { requiredKeys: [] });
  const property = fc.asyncProperty(shelves, shelves, async (...pair) => {
    const [before, after] = await Promise.all(
      pair.map(async (shelf) => (await nookOf({ shelf })).manifest.shelf),
    );
    const { shelf: inForce, sentences } = shelfChanges(before, after);
    if (!sentences.length) expect(inForce).toEqual(after);

    if (inForce.afterDragOut === 'remove') expect(before.afterDragOut).toBe('remove');
    for (const elapsed of [2 * DAY, 6 * DAY])
      if (await isGoneAfter(elapsed, inForce, before))
        expect(await isGoneAfter(elapsed, before, before)).toBe(true);
  });
  await fc.assert(property, { seed: 11, numRuns: runs(60) });
});
