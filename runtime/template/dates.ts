import { message, t, type Message } from '../base/messages';

/** A date, or why there is none. The message takes what was read as `value`. */
export type DateReading = { date: Date; wholeDay?: boolean } | { problem: Message };

/** `value` is what the sentence calls the text that was read. */
export const dateProblem = ({ problem }: { problem: Message }, value: string): string =>
  t(problem, { value });

type Day = [year: number, month: number, day: number];

const NO_DATE = {
  problem: message('{value} is not a date. Dates look like 2024-03-07, 20240307 or 07.03.2024.'),
};
const EITHER_ORDER = {
  problem: message(
    '{value} is ambiguous as a date: the day or the month could come first. Write the year first, like 2024-03-07.',
  ),
};
const SHORT_YEAR = {
  problem: message(
    '{value} is ambiguous as a date: its year could be at either end. Write the year in full, like 2024-03-07.',
  ),
};

const MONTHS = 'january february march april may june july august september october november december';
const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday';
/** The zones that mail and feeds may name, in hours east of Greenwich. */
const ZONES = new Map(
  Object.entries({ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7 }),
);

const ZONE = String.raw`(?:gmt|utc?)?\s?[+-]\d\d(?::?\d\d)?|z|gmt|utc?|[ecmp][sd]t`;
const CLOCK = new RegExp(
  String.raw`^(\d\d?)[:._-]?(\d\d)(?:[:._-]?(\d\d)(?:[.,]?(\d{1,9}))?)?\s?([ap]m)?\s?(${ZONE})?$`,
);
const IN_DIGITS = /^(\d{8}|\d{1,4}(?:[-/:_ ]|\. ?)\d\d?(?:[-/:_ ]|\. ?)\d{1,4})(?:(?: at |, |[t _-])(.+))?$/;
const CLOCK_AMONG_WORDS = new RegExp(
  String.raw`(?:at )?(\b\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?(?: ?(?:${ZONE})\b)?)`,
);

const YEAR_MS = 365 * 24 * 3600 * 1000;
/** Ten digits of seconds begin in 2001. Shorter text is likelier the number of an invoice than a time. */
const FIRST_STAMP_IN_TEXT = 1e12;
const LAST_STAMP = Date.UTC(2100, 0);

function isDay([year, month, day]: Day): boolean {
  const date = new Date(Date.UTC(year, month - 1, day));
  return year >= 1000 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}

function minutesEast(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (!sign) return 60 * (ZONES.get(zone) ?? 0);
  return (sign === '-' ? -1 : 1) * (60 * Number(hours) + Number(minutes));
}

/** With no zone a time is local, and a bare day is that day wherever it is read. */
function onDay([year, month, day]: Day, clock?: string): DateReading {
  if (!isDay([year, month, day])) return NO_DATE;
  if (!clock) return { date: new Date(year, month - 1, day), wholeDay: true };

  const [, hour, minute, second = '0', fraction = '', half, zone] = CLOCK.exec(clock) ?? [];
  if (!hour || Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return NO_DATE;

  const hours = half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour);
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  const parts = [year, month - 1, day, hours, Number(minute), Number(second), milliseconds] as const;
  return { date: zone ? new Date(Date.UTC(...parts) - 60_000 * minutesEast(zone)) : new Date(...parts) };
}

/** A date that ends in its year is taken only if one order of day and month is possible. */
function inEitherOrder(first: number, second: number, year: number, clock?: string): DateReading {
  const dayFirst: Day = [year, second, first];
  const monthFirst: Day = [year, first, second];
  if (first !== second && isDay(dayFirst) && isDay(monthFirst)) return EITHER_ORDER;
  return onDay(isDay(dayFirst) ? dayFirst : monthFirst, clock);
}

function fromEightDigits(digits: string, clock?: string): DateReading {
  const part = (from: number, to: number): number => Number(digits.slice(from, to));

  // No month is 19 or 20, so the same digits never fit both layouts.
  if (/^\d{4}(19|20)/.test(digits)) return inEitherOrder(part(0, 2), part(2, 4), part(4, 8), clock);
  return /^(18|19|20|21)/.test(digits) ? onDay([part(0, 4), part(4, 6), part(6, 8)], clock) : NO_DATE;
}

function fromDigits(day: string, clock?: string): DateReading {
  if (/^\d+$/.test(day)) return fromEightDigits(day, clock);

  const [first = 0, second = 0, third = 0] = day.split(/\D+/).map(Number);
  if (/^\d{4}\D+\d+\D+\d\d?$/.test(day)) return onDay([first, second, third], clock);
  if (/^\d\d?\.[\d ]+\. ?\d{4}$/.test(day)) return onDay([third, second, first], clock);
  if (/^\d\d?\D.*\d{4}$/.test(day)) return inEitherOrder(first, second, third, clock);
  return /^\d\d?[-/._]\d\d?[-/._]\d\d$/.test(day) ? SHORT_YEAR : NO_DATE;
}

/** Seconds or milliseconds since 1970, unless the digits spell a day and a time. */
function fromNumber(value: string | number): DateReading {
  const [digits = ''] = String(value).replace('-', '').split('.');
  if (/^\d{8}$/.test(String(value))) return fromEightDigits(digits);

  const spelled = fromEightDigits(digits.slice(0, 8), digits.slice(8).padEnd(4, '0'));
  const isSpelled = 'date' in spelled && /^(19|20)\d\d[01]/.test(digits);
  if (isSpelled && [12, 14, 17].includes(digits.length)) return spelled;

  const stamp = Number(value) * (digits.length > 10 ? 1 : 1000);
  const isText = typeof value === 'string';
  if (digits.length < 9 || digits.length === 11 || Math.abs(stamp) > LAST_STAMP) return NO_DATE;
  if (isText && stamp < FIRST_STAMP_IN_TEXT) return NO_DATE;

  // 2024030715 is an hour in 2024 as well as a second in 2034.
  if (isText && isSpelled && digits.length === 10 && stamp > Date.now() + YEAR_MS)
    return {
      problem: message(
        '{value} is ambiguous as a date: it could be a day and an hour, or a count of seconds.',
      ),
    };
  return { date: new Date(stamp) };
}

const positionIn = (names: string, word: string): number =>
  word.length < 3 ? 0 : names.split(' ').findIndex((name) => name.startsWith(word)) + 1;

/** Dates with an English month, as mail, feeds, git and `date` write them. Every word must be part of it. */
function fromWords(text: string): DateReading {
  // git puts the year between the time and its zone.
  const ordered = text.replace(/ \([a-z ]+\)$/, '').replace(/(:\d\d) (\d{4}) ([+-]\d{4})$/, '$1 $3 $2');
  const clock = CLOCK_AMONG_WORDS.exec(ordered)?.[1];
  const rest = ordered.replace(CLOCK_AMONG_WORDS, ' ').replace(/(?<=\d)(st|nd|rd|th)\b( of)?/, ' ');
  const words = (rest.match(/\d+|[a-z]+|[^\s,./_-]/g) ?? []).filter((word) => !positionIn(WEEKDAYS, word));

  const month = words.map((word) => positionIn(MONTHS, word)).find(Boolean);
  const year = words.find((word) => /^\d{4}$/.test(word));
  const day = words.find((word) => /^\d\d?$/.test(word));
  if (!month || !year || words.length !== (day ? 3 : 2)) return NO_DATE;
  return onDay([Number(year), month, Number(day ?? 1)], clock);
}

/** Never falls back on `Date.parse`, which finds a date in "Scan 1" and reads 07.03.2024 as July. */
export function readDate(value: unknown): DateReading {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? NO_DATE : { date: value };
  if (typeof value === 'number') return Number.isFinite(value) ? fromNumber(value) : NO_DATE;
  if (Array.isArray(value) && value.length === 1) return readDate(value[0]);
  if (typeof value !== 'string' || value.trim().length > 100) return NO_DATE;

  const text = value.normalize('NFKC').trim().toLowerCase().replace(/\s+/g, ' ');
  if (/^\d+$|^\d{10}\.\d+$/.test(text)) return fromNumber(text);

  const [, year, month] = /^(\d{4})[-/._](\d\d)$/.exec(text) ?? [];
  if (year) return onDay([Number(year), Number(month), 1]);

  const [, day, clock] = IN_DIGITS.exec(text) ?? [];
  return day ? fromDigits(day, clock) : fromWords(text);
}
