// The system's clock can be wrong by years, so it alone never decides that something is old enough to delete.
import { readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../base/text';

const VERSION = 1;
const HOUR = 60 * 60_000;
const DAY = 24 * HOUR;
/** A step of this size is believed at once. It is also taken off the answer, so that it can delete nothing early. */
const SMALL_STEP = DAY;
/** A larger step is believed once the clock has kept to it for this long. */
const TRIAL = 7 * DAY;
/** After a step this large, the trial starts again: a second wrong date does not confirm the first. */
const LEAP = 60 * DAY;

interface Readings {
  /** The latest reading that is believed. */
  believed: number;
  /** The first and the latest reading since a step that is not believed yet. */
  trial?: { first: number; last: number };
}

function advanced({ believed, trial }: Readings, now: number): Readings {
  if (now - believed <= SMALL_STEP) return { believed: now };
  if (!trial || now < trial.first || now - trial.last > LEAP)
    return { believed, trial: { first: now, last: now } };
  if (now - trial.first < TRIAL) return { believed, trial: { ...trial, last: now } };
  return advanced({ believed: trial.last }, now);
}

function readStored(file: string): Record<string, unknown> {
  try {
    const stored: unknown = JSON.parse(readFileSync(file, 'utf8'));
    return isRecord(stored) ? stored : {};
  } catch {
    return {};
  }
}

function readingsIn({ believed, trial }: Record<string, unknown>): Readings | undefined {
  if (typeof believed !== 'number') return undefined;

  const { first, last } = isRecord(trial) ? trial : {};
  return {
    believed,
    trial: typeof first === 'number' && typeof last === 'number' ? { first, last } : undefined,
  };
}

const isWorthSaving = (before: Readings, after: Readings): boolean =>
  before.trial?.first !== after.trial?.first ||
  Math.abs((after.trial?.last ?? after.believed) - (before.trial?.last ?? before.believed)) > HOUR;

/**
 * A time that has surely passed, for deciding what is old enough to delete. It lags by a day, and by about a week
 * after the clock has jumped or the computer was off. What is shown goes by the system's clock.
 */
export function surelyPassed(stateFolder: string, { readOnly = false } = {}): number {
  const file = join(stateFolder, 'clock.json');
  const stored = readStored(file);
  if (Number(stored.version) > VERSION) return 0;

  const before = readingsIn(stored);
  const start = before ?? { believed: statSync(stateFolder, { throwIfNoEntry: false })?.birthtimeMs ?? 0 };
  const after = advanced(start, Date.now());
  if (!readOnly && (!before || isWorthSaving(before, after))) {
    try {
      writeFileSync(`${file}.draft`, JSON.stringify({ version: VERSION, ...after }), { mode: 0o600 });
      renameSync(`${file}.draft`, file);
    } catch {
      // Without the new reading, old things are only kept longer.
    }
  }
  return after.believed - SMALL_STEP;
}
