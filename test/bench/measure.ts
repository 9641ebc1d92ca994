import { readdirSync, readFileSync } from 'node:fs';

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Runs the contenders in turn, again and again, so that the machine's moods hit all alike. Gives each one's median. */
export async function race(rounds, ...contenders) {
  const results = contenders.map(() => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, contender] of contenders.entries()) results[at].push(await contender());
  return results.map(median);
}

export const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const mb = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`;

export function report(name, value, { most, least, unit = '×' }, detail = '') {
  const met = most === undefined ? value >= least : value <= most;
  if (!met) process.exitCode = 1;
  const target = most === undefined ? `≥ ${least}` : `≤ ${most}`;
  console.log(
    `${met ? 'ok  ' : 'MISS'} ${name.padEnd(52)} ${`${Number(value.toPrecision(3))}${unit}`.padStart(9)}  (${target}${unit})  ${detail}`,
  );
}

export function proc(pid, name) {
  try {
    return readFileSync(`/proc/${pid}/${name}`, 'utf8');
  } catch {
    return '';
  }
}

/** A process and all its descendants. */
export function family(pid) {
  const parents = readdirSync('/proc')
    .filter(Number)
    .map((other) => [Number(other), Number(proc(other, 'stat').split(') ').at(-1).split(' ')[1])]);
  const found = [pid];
  for (const parent of found)
    found.push(...parents.filter(([, of]) => of === parent).map(([child]) => child));
  return found;
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

export const memoryOf = (pid) =>
  sum(family(pid).map((one) => 1024 * Number(/^Pss:\s+(\d+)/m.exec(proc(one, 'smaps_rollup'))?.[1] ?? 0)));

/** Nanoseconds on a core, by thread. A thread that has ended takes its count with it, so totals are compared thread by thread. */
export const cpuOf = (pid) =>
  new Map(
    family(pid).flatMap((one) =>
      readdirSync(`/proc/${one}/task`).map((thread) => [
        thread,
        Number(proc(one, `task/${thread}/schedstat`).split(' ')[0]),
      ]),
    ),
  );

export const cpuBetween = (before, after) =>
  sum([...after].map(([thread, time]) => time - (before.get(thread) ?? 0)));
