import { toValue, type Liquid } from 'liquidjs';
import { readDate } from './dates';
import { showAge } from './formats';
import { defaultFollows, isEmpty, passOrThrow, type FilterCall, type Tolerance } from './invalid-value';

const CLOCK_ONLY = /^(%[-_0^]?[HIklMSLTRs]|[^%])+$/;

/** Liquid's own ways of saying what is meant, which involve no guess. */
function isIdiom(call: FilterCall, value: unknown, format: unknown): boolean {
  // The word must be the author's: "Bill_today.pdf" names no day.
  if (value === 'now' || value === 'today') return new RegExp(`["']${value}["']`).test(call.token.input);
  if (isEmpty(value)) return defaultFollows(call);

  // A few seconds shown as a length of time: `90 | date: '%M:%S'`.
  const isCount = typeof value !== 'object' && /^\d{1,7}$/.test(String(value));
  return isCount && typeof format === 'string' && CLOCK_ONLY.test(format);
}

/** Makes every date filter read its value with `readDate`. Liquid still does the formatting, but for `ago`. */
export function guardDateFilters(liquid: Liquid, tolerates: Tolerance): void {
  for (const [name, format] of Object.entries(liquid.filters)) {
    if (!/^date($|_to_)/.test(name) || typeof format !== 'function') continue;

    liquid.registerFilter(name, function (this: FilterCall, raw: unknown, ...options: unknown[]): unknown {
      const value: unknown = toValue(raw);
      if (isIdiom(this, value, options[0])) return format.call(this, value, ...options);

      const reading = readDate(value);
      if ('date' in reading) {
        // A time zone would turn a bare day into the one before or after.
        const kept = reading.wholeDay && name === 'date' ? options.slice(0, 1) : options;
        return format.call(this, reading.date, ...kept);
      }
      return passOrThrow(this, value, reading.problem, tolerates);
    });
  }

  liquid.registerFilter('ago', function (this: FilterCall, raw: unknown): unknown {
    const value: unknown = toValue(raw);
    if (isEmpty(value) && defaultFollows(this)) return '';

    const reading = readDate(value);
    return 'date' in reading
      ? showAge(reading, new Date())
      : passOrThrow(this, value, reading.problem, tolerates);
  });
}
