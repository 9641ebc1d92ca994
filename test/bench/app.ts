import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { presentElectron, sandboxFlags } from '../../runtime/cli/electron';
import { remote } from '../harness/app';
import { SCREEN, startDesktop } from '../harness/desktop';
import { cleanUp, read, root } from '../harness/files';
import { start, user } from '../harness/user';
import { cpuBetween, cpuOf, family, mb, median, memoryOf, ms, proc, race, report, timed } from './measure';

const STARTER = read(root, 'configs/starter.yaml');
export const HOVER_DELAY = 150;
export const IN_PILL = { x: SCREEN.width / 2, y: 11 };
/** Clear of the pointer, which is drawn into the screen too. */
export const BELOW_PILL = { x: SCREEN.width / 2 - 30, y: 41 };
export const SETTLE_MS = 10_000;
const SETTLED_MS = 90_000;

/** Watches a pixel of the X server's own screen, so that the compositor's share is counted too. */
export async function changes(desktop, spot, cause) {
  const before = desktop.pixel(spot);
  return timed(async () => {
    cause();
    for (const deadline = Date.now() + 20_000; desktop.pixel(spot) === before; await pause(1))
      if (Date.now() > deadline) throw new Error('Nothing was painted');
  });
}

export function person(desktop) {
  const me = user({ 'n.yaml': STARTER }, desktop.session);
  Reflect.deleteProperty(me.env, 'NODE_EXTRA_CA_CERTS');
  return me;
}

const electron =
  (...args) =>
  (me) =>
    start(presentElectron().program, [...args, '--ozone-platform=x11', ...sandboxFlags()], {
      env: me.env,
      cwd: me.home,
    });
const emptyWindow = electron(join(root, 'test/bench/empty-window.cjs'));

function contenders(desktop) {
  const launched = (begin) => async () => {
    const me = person(desktop);
    await pause(500);
    let pid;
    const time = await changes(desktop, IN_PILL, () => ({ pid } = begin(me).child));
    return { me, pid, time };
  };
  return [
    launched((me) => me.begin('run', 'n.yaml')),
    launched(emptyWindow),
    launched(electron(join(root, 'dist/main.cjs'), '--manifest=n.yaml')),
  ];
}

/** Each is measured alone: side by side they would share pages, and halve each other's PSS. */
const alone = (launch, measure) => async () => measure(await launch()).finally(() => cleanUp('test'));

/** Early, and again when V8 has cleared up after the start. */
async function memoryOverTime({ pid }) {
  const early = await pause(SETTLE_MS).then(() => memoryOf(pid));
  const late = await pause(SETTLED_MS - SETTLE_MS).then(() => memoryOf(pid));
  return { early, late };
}

/** Five minutes in a row, because V8 clears up once after the start, at a time of its own choosing. */
export async function idle({ pid }) {
  await pause(SETTLE_MS);
  const processes = family(pid);
  const minutes = [];
  while (minutes.length < 5) {
    const before = cpuOf(pid);
    await pause(60_000);
    minutes.push(cpuBetween(before, cpuOf(pid)) / 60e7);
  }
  const strangers = family(pid).filter(
    (one) => !processes.includes(one) || !/electron/i.test(proc(one, 'cmdline')),
  );
  return { minutes, strangers };
}

/** From the end of the hover delay to the first frame, for each of so many openings. */
export async function hoverTimes(desktop, app, count) {
  const hand = start('xdotool', ['-'], { env: desktop.env, stdio: ['pipe', 'pipe', 'pipe'] }).child.stdin;
  const times = [];
  while (times.length < count) {
    // The first wait is for the hand itself to start.
    await pause(200);
    const time = await changes(desktop, BELOW_PILL, () => hand.write(`mousemove ${IN_PILL.x} 24\n`));
    times.push(time - HOVER_DELAY);
    await pause(600);
    await desktop.away();
    await app.reaches('compact');
  }
  return times;
}

async function inUse(desktop, { me, pid }) {
  const app = remote(me);
  const watches = () =>
    desktop.tool('sh', '-c', `cat /proc/${pid}/fdinfo/* 2>/dev/null | grep -c ^inotify`).then(Number);
  await pause(SETTLE_MS);
  const before = { memory: memoryOf(pid), processes: family(pid).length, watches: await watches() };

  const hovers = await hoverTimes(desktop, app, 15);
  for (let turn = hovers.length; turn < 200; turn++)
    for (const type of ['show', 'hide']) await app.ask('steer', { type });
  const saves = [];
  for (let turn = 0; turn < 100; turn++) {
    const manifest = STARTER.replace(
      'palette: default',
      `palette: { surface: "#${turn % 2 ? '203040' : '403020'}" }`,
    ).replace('Focus', `Turn ${turn}`);
    saves.push(await changes(desktop, IN_PILL, () => me.write({ 'n.yaml': manifest })));
    await pause(50);
  }
  report('save to repaint', median(saves), { most: 150, unit: ' ms' }, `slowest: ${ms(Math.max(...saves))}`);
  me.write({ 'n.yaml': STARTER });
  await pause(3 * SETTLE_MS);
  report(
    'memory after 200 openings and 100 reloads',
    memoryOf(pid) / before.memory,
    { most: 1.1 },
    `${mb(memoryOf(pid))} / ${mb(before.memory)} before the first`,
  );
  report(
    'processes and watchers left over',
    family(pid).length - before.processes + (await watches()) - before.watches,
    { most: 0, unit: '' },
  );
}

export default async function () {
  const desktop = await startDesktop();
  await desktop.away();
  const all = contenders(desktop);
  // A first start of each warms the disk's cache and Nook's own.
  for (const launch of all) await alone(launch, () => pause(2000))();
  const [ours, theirs, direct] = await race(
    15,
    ...all.map((launch) => alone(launch, async ({ time }) => time)),
  );
  report(
    'launch to first painted pill, against empty window',
    ours / theirs,
    { most: 1.2 },
    `${ms(ours)} / ${ms(theirs)}`,
  );
  report(
    'the same without the command, as when packaged',
    direct / theirs,
    { most: 1.1 },
    `${ms(direct)} / ${ms(theirs)}`,
  );
  await alone(all[0], (app) => inUse(desktop, app))();
  const memory = [await alone(all[0], memoryOverTime)(), await alone(all[1], memoryOverTime)()];
  for (const [when, name, most] of [
    ['early', 'memory at 10 s', 1.05],
    ['late', 'memory at 90 s', 1.1],
  ]) {
    const sizes = memory.map((one) => one[when]);
    report(`${name}, against empty window`, sizes[0] / sizes[1], { most }, sizes.map(mb).join(' / '));
  }

  const first = await all[0]();
  // The second starts under the first one's pill, so there is no paint to wait for.
  const [nook, empty] = await Promise.all([idle(first), idle(emptyWindow(person(desktop)).child)]);
  const listed = ({ minutes }) => minutes.map((share) => share.toFixed(3)).join(' ');
  report(
    'CPU while closed, median minute of five',
    median(nook.minutes),
    { most: 0.05, unit: '%' },
    `${listed(nook)}; empty window: ${listed(empty)}`,
  );
  report('child processes while closed', nook.strangers.length, { most: 0, unit: '' });
}
