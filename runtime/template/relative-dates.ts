import { parseDuration } from '../base/amounts';

const DAYS_FROM_TODAY = new Map([
  ['yesterday', -1],
  ['today', 0],
  ['tomorrow', 1],
]);

/** Reads "5 days ago", "in 2 hours", "a week from now", "now", "today", "yesterday" and "tomorrow". */
export function readRelativeDate(value: unknown, now: Date): { date: Date; wholeDay?: boolean } | undefined {
  if (typeof value !== 'string' || value.length > 100) return undefined;

  const text = value.trim().toLowerCase();
  if (text === 'now') return { date: now };

  const days = DAYS_FROM_TODAY.get(text);
  if (days !== undefined)
    return { date: new Date(new Date(now).setDate(now.getDate() + days)), wholeDay: true };

  const [, past, within, ahead] = /^(?:(.+) ago|in (.+)|(.+) from now)$/.exec(text) ?? [];
  const length = parseDuration((past ?? within ?? ahead ?? '').replace(/^(an?|one) /, '1 '));
  if (length === undefined) return undefined;

  const date = new Date(now.getTime() + (past ? -length : length));
  return Number.isNaN(date.getTime()) ? undefined : { date };
}

export const isRelativeDate = (value: unknown): boolean => Boolean(readRelativeDate(value, new Date()));
