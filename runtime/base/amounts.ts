import { message, t, type Message } from './messages';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const TIME_UNITS: [RegExp, number][] = [
  [/^(ms|msecs?|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, SECOND],
  [/^(m|mins?|minutes?)$/, MINUTE],
  [/^(h|hrs?|hours?)$/, HOUR],
  [/^(d|days?)$/, DAY],
  [/^(w|wks?|weeks?)$/, 7 * DAY],
  [/^months?$/, 30 * DAY],
  [/^(y|years?)$/, 365 * DAY],
];

/** Reads "1.5", "1,5" and "1,000,000". A lone comma before three digits is ambiguous, and refused. */
export function parseNumber(text: string): number | undefined {
  const bare = text.trim().replace(/(?<=\d)[\s'_](?=\d{3}(\D|$))/g, '');
  if (/^[+-]?(\d+\.?\d*|\.\d+)$/.test(bare)) return Number(bare);
  if (/^[+-]?\d{1,3}(,\d{3}){2,}$|^[+-]?[1-9]\d{0,2},000$/.test(bare))
    return Number(bare.replaceAll(',', ''));
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(bare)) return undefined;
  return /^[+-]?\d+,\d+$/.test(bare) ? Number(bare.replace(',', '.')) : undefined;
}

/** Milliseconds. A bare number counts only if it is zero or the option has a usual unit. */
export function parseDuration(text: string, usualUnit = ''): number | undefined {
  const typed = text.trim().toLowerCase();
  if (typed.length > 80) return undefined;
  const bare = parseNumber(typed);
  if (bare !== undefined) return usualUnit ? parseDuration(typed + usualUnit) : bare === 0 ? 0 : undefined;
  const part = /(\d[\d.,]*|\.\d+)\s*([a-z]+)[\s,]*(and\s+)?/gy;
  let total = 0;
  let read = 0;
  for (const [whole, digits = '', unit = ''] of typed.matchAll(part)) {
    const count = parseNumber(digits);
    const scale = TIME_UNITS.find(([names]) => names.test(unit))?.[1];
    if (count === undefined || scale === undefined) return undefined;
    total += count * scale;
    read += whole.length;
  }
  return read > 0 && read === typed.length ? Math.round(total) : undefined;
}

/** Bytes. MB is a million, as file managers count it; MiB is 2^20. */
export function parseSize(text: string): number | undefined {
  const pattern = /^([\d.,'\s]{1,30})(?:(k|m|g|t)(?:(i)b|b|(?:ilo|ega|iga|era)bytes?)?|b|bytes?)?$/;
  const [, digits = '', prefix, binary] = pattern.exec(text.trim().toLowerCase()) ?? [];
  const count = parseNumber(digits);
  const power = prefix ? 'kmgt'.indexOf(prefix) + 1 : 0;
  return count === undefined ? undefined : Math.round(count * (binary ? 1024 : 1000) ** power);
}

const DURATION_UNITS = [
  { scale: DAY, name: 'day', text: message('{count, plural, one {{count} day} other {{count} days}}') },
  { scale: HOUR, name: 'hour', text: message('{count, plural, one {{count} hour} other {{count} hours}}') },
  {
    scale: MINUTE,
    name: 'minute',
    text: message('{count, plural, one {{count} minute} other {{count} minutes}}'),
  },
  {
    scale: SECOND,
    name: 'second',
    text: message('{count, plural, one {{count} second} other {{count} seconds}}'),
  },
];

/** The largest unit that the time is a whole number of. */
const durationUnit = (ms: number): (typeof DURATION_UNITS)[number] | undefined =>
  DURATION_UNITS.find(({ scale }) => ms >= scale && ms % scale === 0);

/** For people to read, in their language. */
export function formatDuration(ms: number): string {
  const unit = durationUnit(ms);
  return unit ? t(unit.text, { count: ms / unit.scale }) : t('{count} ms', { count: ms });
}

/** As it is typed in a manifest. It is never translated, so `parseDuration` can read it back. */
export function durationAsYaml(ms: number): string {
  const unit = durationUnit(ms);
  return unit ? `${ms / unit.scale} ${unit.name}${ms === unit.scale ? '' : 's'}` : `${ms} ms`;
}

const SIZE_UNITS = [
  { name: 'bytes', text: message('{count, plural, one {# byte} other {# bytes}}') },
  { name: 'KB', text: message('{count, number, ::group-off} KB') },
  { name: 'MB', text: message('{count, number, ::group-off} MB') },
  { name: 'GB', text: message('{count, number, ::group-off} GB') },
  { name: 'TB', text: message('{count, number, ::group-off} TB') },
] as const;

function roundedSize(bytes: number): { count: number; name: string; text: Message } {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return { count: Number((bytes / 1000 ** power).toFixed(1)), ...(SIZE_UNITS[power] ?? SIZE_UNITS[0]) };
}

/** For people to read, in their language. */
export function formatSize(bytes: number): string {
  const { count, text } = roundedSize(bytes);
  return t(text, { count });
}

/** As it is typed in a manifest, to one decimal place. It is never translated, so `parseSize` can read it back. */
export function sizeAsYaml(bytes: number): string {
  const { count, name } = roundedSize(bytes);
  return `${count} ${name}`;
}
