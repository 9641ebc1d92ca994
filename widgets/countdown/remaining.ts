export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

export interface Deadline {
  at: number;
  /** It has no time of day, and lasts from one local midnight to the next. */
  wholeDay: boolean;
}

export type Unit = 'day' | 'hour' | 'minute' | 'second';
export type Amount = [count: number, unit: Unit];

/** The largest units of what is left, or else the one of what has passed. */
export type Remaining = { left: Amount[] } | { past: Amount };

/** Days are counted on the calendar, where one with a change of the clocks is still one. */
function dayNumber(time: number): number {
  const date = new Date(time);
  return Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / DAY;
}

function split(count: number, [large, small]: [Unit, Unit], ratio: number): Amount[] {
  const whole = Math.floor(count / ratio);
  const rest: Amount = [count % ratio, small];
  return whole ? [[whole, large], rest] : [rest];
}

/** Rounded up, so that it never reads as nothing before the moment has come. */
function ahead(left: number): Amount[] {
  const seconds = Math.ceil(left / SECOND);
  if (seconds < 3600) return split(seconds, ['minute', 'second'], 60);

  const minutes = Math.ceil(left / MINUTE);
  if (minutes < 24 * 60) return split(minutes, ['hour', 'minute'], 60);
  return split(Math.floor(minutes / 60), ['day', 'hour'], 24);
}

function behind(at: number, now: number): Amount {
  const passed = now - at;
  if (passed < MINUTE) return [0, 'second'];
  if (passed < HOUR) return [Math.floor(passed / MINUTE), 'minute'];
  if (passed < DAY) return [Math.floor(passed / HOUR), 'hour'];
  return [dayNumber(now) - dayNumber(at), 'day'];
}

export function remaining({ at, wholeDay }: Deadline, now: number): Remaining {
  if (!wholeDay) return at > now ? { left: ahead(at - now) } : { past: behind(at, now) };

  const days = dayNumber(at) - dayNumber(now);
  return days > 0 ? { left: [[days, 'day']] } : { past: [Math.abs(days), 'day'] };
}
