const MINUTE = 60_000;

export const DAY_VARIABLES = ['date', 'year', 'month', 'day'];

/** When the clock next changes one of these variables. `now` counts by the minute. */
export function nextTick(names: string[], now: number): number {
  if (names.includes('now')) return now - (now % MINUTE) + MINUTE;
  return names.some((name) => DAY_VARIABLES.includes(name)) ? new Date(now).setHours(24, 0, 0, 0) : Infinity;
}
