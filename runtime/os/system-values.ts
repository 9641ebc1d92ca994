import { statfs } from 'node:fs/promises';
import { cpus, freemem, homedir, totalmem } from 'node:os';
import { setTimeout as delay } from 'node:timers/promises';
import { runCommand } from './command';
import { isMac } from './platform';

const FIRST_SAMPLE_MS = 150;
const percent = (part: number, whole: number): number => (whole > 0 ? Math.round((100 * part) / whole) : 0);
const tool = (...words: string[]): Promise<string> => runCommand(words, { timeout: 5000 });

function cpuTimes(): { idle: number; all: number; at: number } {
  const times = cpus().map((core) => core.times);
  const sum = (pick: (core: (typeof times)[number]) => number): number =>
    times.reduce((total, core) => total + pick(core), 0);
  return {
    idle: sum(({ idle }) => idle),
    all: sum(({ user, nice, sys, idle, irq }) => user + nice + sys + idle + irq),
    at: Date.now(),
  };
}

let lastTimes: ReturnType<typeof cpuTimes> | undefined;

async function cpu(): Promise<number> {
  const age = Date.now() - (lastTimes?.at ?? 0);
  // Against a reading from long ago, this would be the average since then and not the load now.
  const before =
    lastTimes && age < 10_000 && age > FIRST_SAMPLE_MS ? lastTimes : await delay(FIRST_SAMPLE_MS, cpuTimes());
  lastTimes = cpuTimes();
  const all = lastTimes.all - before.all;
  return percent(all - (lastTimes.idle - before.idle), all);
}

/** macOS counts its file cache as used, so its own figure for what is available is asked instead. */
const memory = async (): Promise<number> =>
  isMac()
    ? 100 - Number(await tool('sysctl', '-n', 'kern.memorystatus_level'))
    : percent(totalmem() - freemem(), totalmem());

async function disk(): Promise<number> {
  const { blocks, bfree, bavail } = await statfs(homedir());
  return percent(blocks - bfree, blocks - bfree + bavail);
}

/** Each is a whole percentage. */
export const SYSTEM_VALUES: Record<string, { every: number; load: () => Promise<unknown> }> = {
  cpu: { every: 2000, load: cpu },
  memory: { every: 5000, load: memory },
  disk: { every: 60_000, load: disk },
  battery: { every: 60_000, load: async () => (await import('./battery')).battery() },
};
