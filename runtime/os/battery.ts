import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runCommand } from './command';
import { isMac, isWindows } from './platform';

interface Battery {
  /** How full it is, from 0 to 100. */
  percent: number;
  /** What it holds when full, in µWh and in µAh. A driver may give either, or neither. */
  energy?: number;
  charge?: number;
}

const TOOL_TIMEOUT_MS = 5000;
/** Set in Windows' battery flags both for "no system battery" and for "unknown". */
const NO_SYSTEM_BATTERY = 128;
const WINDOWS_STATUS = [
  'Add-Type -AssemblyName System.Windows.Forms',
  '$power = [System.Windows.Forms.SystemInformation]::PowerStatus',
  '[int]$power.BatteryChargeStatus',
  '[int](100 * $power.BatteryLifePercent)',
].join('; ');

const tool = (...words: string[]): Promise<string> => runCommand(words, { timeout: TOOL_TIMEOUT_MS });
const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

/** Each counts by its size where all sizes are known in one unit, and otherwise equally. */
function combinedPercent(batteries: Battery[]): number | '' {
  if (!batteries.length) return '';

  const unit = (['energy', 'charge'] as const).find((name) => batteries.every((one) => one[name]));
  const weight = (one: Battery): number => (unit && one[unit]) || 1;
  // A freshly charged battery can report more than its last "full".
  const level = ({ percent }: Battery): number => Math.min(100, percent);
  return Math.round(sum(batteries.map((one) => level(one) * weight(one))) / sum(batteries.map(weight)));
}

/** Any attribute of a power supply may be missing, or fail to be read. */
const attribute = (supply: string, name: string): Promise<string> =>
  readFile(join(supply, name), 'utf8').then(
    (text) => text.trim(),
    () => '',
  );

async function isOwnBattery(supply: string): Promise<boolean> {
  const [type, scope, present] = await Promise.all(
    ['type', 'scope', 'present'].map((name) => attribute(supply, name)),
  );
  // A mouse's battery has the scope "Device", and an empty bay is listed as not present.
  return type === 'Battery' && scope !== 'Device' && present !== '0';
}

async function readSupply(supply: string, { alone }: { alone: boolean }): Promise<Battery | undefined> {
  const first = async (...names: string[]): Promise<number | undefined> => {
    const texts = await Promise.all(names.map((name) => attribute(supply, name)));
    const numbers = texts.filter((text) => /^\d+$/.test(text)).map(Number);
    return numbers.find(Boolean) ?? numbers[0];
  };
  const share = (now?: number, full?: number): number | undefined =>
    now !== undefined && full ? (100 * now) / full : undefined;

  const energy = await first('energy_full', 'energy_full_design');
  const charge = await first('charge_full', 'charge_full_design');
  const microvolts = await first('voltage_min_design', 'voltage_max_design', 'voltage_now');
  const measured = share(await first('energy_now'), energy) ?? share(await first('charge_now'), charge);
  const stated = await first('capacity');

  // The driver's own figure is what the desktop shows, but it is rounded, and so adds up badly.
  const percent = alone ? (stated ?? measured) : (measured ?? stated);
  if (percent === undefined) return undefined;
  return { percent, charge, energy: energy || (charge && microvolts && (charge * microvolts) / 1e6) };
}

async function onLinux(folder: string): Promise<Battery[]> {
  const supplies = (await readdir(folder).catch(() => [])).map((name) => join(folder, name));
  const areOwn = await Promise.all(supplies.map(isOwnBattery));
  const own = supplies.filter((_, at) => areOwn[at]);

  const read = await Promise.all(own.map((supply) => readSupply(supply, { alone: own.length === 1 })));
  return read.filter((one) => one !== undefined);
}

/** `pmset` lists a UPS too, under its maker's name. */
async function onMac(): Promise<Battery[]> {
  const lines = (await tool('pmset', '-g', 'batt')).split('\n');
  return lines.flatMap((line) => {
    const percent = /^\s*-InternalBattery\b.*?(\d+)%/.exec(line)?.[1];
    return percent && !line.includes('present: false') ? { percent: Number(percent) } : [];
  });
}

/** Windows adds its batteries up itself. */
async function onWindows(): Promise<Battery[]> {
  const printed = await tool('powershell', '-NoProfile', '-Command', WINDOWS_STATUS);
  const [flags = NO_SYSTEM_BATTERY, percent] = printed.match(/\d+/g)?.map(Number) ?? [];
  return flags & NO_SYSTEM_BATTERY || percent === undefined ? [] : [{ percent }];
}

/** How full the computer's own batteries are, as a whole percentage. Empty where it has none. */
export async function battery(supplies = '/sys/class/power_supply'): Promise<number | ''> {
  if (isMac()) return combinedPercent(await onMac());
  return combinedPercent(isWindows() ? await onWindows() : await onLinux(supplies));
}
