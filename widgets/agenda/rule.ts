// Reads an RRULE (RFC 5545, 3.3.10).
import { parseTime, type WrittenTime } from './times';

const FREQUENCIES = ['SECONDLY', 'MINUTELY', 'HOURLY', 'DAILY', 'WEEKLY', 'MONTHLY', 'YEARLY'] as const;
const WEEKDAYS = ['SU', 'MO', 'TU', 'WE', 'TH', 'FR', 'SA'];

/** Each list of numbers, with its least and greatest. Where they may be negative, they may not be 0. */
const LISTS = {
  BYSECOND: [0, 60],
  BYMINUTE: [0, 59],
  BYHOUR: [0, 23],
  BYMONTHDAY: [-31, 31],
  BYYEARDAY: [-366, 366],
  BYWEEKNO: [-53, 53],
  BYMONTH: [1, 12],
  BYSETPOS: [-366, 366],
} as const;
type ListName = keyof typeof LISTS;

/** Other calendars than the Gregorian, and other ways to treat a missing day, are RFC 7529's. */
const ASSUMED: Record<string, string> = { RSCALE: 'GREGORIAN', SKIP: 'OMIT' };

export interface Weekday {
  /** From 0 for Sunday. */
  weekday: number;
  /** 2 for the second, -1 for the last, 0 for every one. */
  nth: number;
}

export interface RecurrenceRule extends Partial<Record<ListName, number[]>> {
  frequency: (typeof FREQUENCIES)[number];
  interval: number;
  weekStart: number;
  count?: number;
  until?: WrittenTime;
  BYDAY?: Weekday[];
}

const positive = (text: string): number | undefined =>
  /^0*[1-9]\d{0,9}$/.test(text) ? Number(text) : undefined;

function weekdayOf(text: string): Weekday | undefined {
  const [, nth = 0, name = ''] = /^([+-]?\d\d?)?(\w\w)$/.exec(text) ?? [];
  return WEEKDAYS.includes(name) ? { weekday: WEEKDAYS.indexOf(name), nth: Number(nth) } : undefined;
}

function listOf<T>(text: string, read: (entry: string) => T | undefined): T[] | undefined {
  const entries = [...new Set(text.split(','))].filter(Boolean).map(read);
  return entries.length && entries.every((entry) => entry !== undefined) ? entries : undefined;
}

function numbersOf(text: string, [least, most]: readonly [number, number]): number[] | undefined {
  const numbers = listOf(text, (entry) => {
    const value = /^[+-]?\d+$/.test(entry) ? Number(entry) : NaN;
    return value >= least && value <= most && (value !== 0 || least === 0) ? value : undefined;
  });
  return numbers && [...new Set(numbers)].sort((a, b) => a - b);
}

/** What one part adds to a rule. Its value is undefined where it makes no sense. */
function partOf(name: string, value: string): Partial<RecurrenceRule> {
  if (name === 'FREQ') return { frequency: FREQUENCIES.find((frequency) => frequency === value) };
  if (name === 'INTERVAL') return { interval: positive(value) };
  if (name === 'COUNT') return { count: positive(value) };
  if (name === 'UNTIL') return { until: parseTime(value) };
  if (name === 'WKST') return { weekStart: weekdayOf(value)?.weekday };
  if (name === 'BYDAY') return { BYDAY: listOf(value, weekdayOf) };
  if (name in LISTS) return { [name]: numbersOf(value, LISTS[name as ListName]) };
  return name.startsWith('X-') || ASSUMED[name] === value ? {} : { frequency: undefined };
}

/** Undefined unless all of it is understood, since half a rule would give wrong days. */
export function parseRule(text: string): RecurrenceRule | undefined {
  const rule: Partial<RecurrenceRule> = {};
  for (const written of text
    .toUpperCase()
    .replace(/[\s\\]/g, '')
    .split(';')) {
    const [name = '', value] = written.split('=');
    if (!name || value === '') continue;

    const part = partOf(name, value ?? '');
    if (Object.values<unknown>(part).includes(undefined)) return undefined;
    Object.assign(rule, part);
  }

  const { frequency, interval = 1, weekStart = 1 } = rule;
  return frequency && { ...rule, frequency, interval, weekStart };
}
