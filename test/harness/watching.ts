import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { Nook } from '../../runtime/app/nook';
import { watchContextOf } from '../../runtime/watch/context';
import { loadGood } from '../../runtime/check/load';
import { Rounds } from '../../runtime/watch/rounds';
import { SETTLE_MS } from '../../runtime/watch/timing';
import { folder, tree, writeSettled } from './files';
import { storesIn } from './in-process';

export const DAY = 24 * 60 * 60_000;

/** A manifest of watch rules, each written as a flow map without its braces. */
export const watches = (...rules) => `watch:\n${rules.map((rule) => `  - { ${rule} }\n`).join('')}`;

export function age(path, milliseconds) {
  const then = new Date(Date.now() - milliseconds);
  utimesSync(path, then, then);
}

/** The rounds of a running app on real folders, with no timers: the test says when one is run, and moves the clock. */
export function watching(manifest, files = {}, place = folder()) {
  writeSettled(place, { 'nook.yaml': manifest, ...files });
  return nookIn(place, 'nook.yaml', storesIn(place));
}

function nookIn(place, file, session) {
  const path = (...parts) => join(place, ...parts);
  const target = { manifest: path(file) };
  const clock = { elapsed: 0, ahead: 0 };
  let rounds;

  async function round(options = {}) {
    const nook = new Nook(session.stores, await loadGood(target.manifest, ''), { notify: () => undefined });
    const parts = watchContextOf(nook);
    rounds ??= new Rounds(parts.scanner, () => clock.elapsed);
    return rounds.run({
      ...parts,
      sorting: { ...parts.sorting, now: Date.now() + clock.ahead },
      listened: false,
      listed: () => undefined,
      track: (work) => work(options),
    });
  }

  /** Lets everything settle and be handled. Gives the results, and the names that wait for a yes. */
  async function settle(options) {
    const all = [];
    for (let turn = 0; turn < 3; turn++, clock.elapsed += SETTLE_MS) all.push(await round(options));
    return {
      items: all.flatMap(({ result, failures }) => [...(result?.items ?? []), ...failures]),
      waiting: all.at(-1).waiting?.map(({ item }) => item.name),
      replaced: all.flatMap(({ replaced }) => replaced),
    };
  }

  return {
    place,
    path,
    target,
    clock,
    round,
    settle,
    get requests() {
      return session.requests;
    },
    get notices() {
      return session.notices;
    },
    restart() {
      session = storesIn(place);
      rounds = undefined;
    },
    /** A second nook in the same app. */
    beside: (other) => nookIn(place, other, session),
    put: (more) => writeSettled(place, more),
    names: (name) => Object.keys(tree(path(name))),
    allow: (allow = true) => session.requests.approve({ ...target, allow }),
    tidy: (more = {}) => session.requests.tidy({ ...target, ...more }, {}),
    drop: (...names) => session.requests.drop({ ...target, paths: names.map((name) => path(name)) }, {}),
  };
}

/** With a folder "in", which has been looked at once since the rules were approved. */
export async function approved(manifest, files = {}) {
  const world = watching(manifest, { 'in/': '', ...files });
  await world.allow();
  await world.round();
  return world;
}
