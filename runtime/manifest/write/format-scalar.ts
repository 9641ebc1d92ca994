import { durationAsYaml, parseSize, sizeAsYaml } from '../../base/amounts';
import type { Schema } from '../../base/schema-types';
import { readScalar } from '../resolve/scalars';

const SHORT_UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };
const BOOLEANS = [
  ['yes', 'no'],
  ['on', 'off'],
  ['true', 'false'],
];

/** The reader does not accept an exponent, which `String` would give to a very large or small number. */
const digits = (number: number): string =>
  number.toLocaleString('en', { useGrouping: false, maximumFractionDigits: 20 });

function duration(ms: number, { long }: { long: boolean }): string {
  if (ms === 0) return '0';
  if (long) return durationAsYaml(ms);

  const [unit, scale] = Object.entries(SHORT_UNITS).find(([, size]) => ms % size === 0) ?? ['ms', 1];
  return `${digits(ms / scale)}${unit}`;
}

function size(bytes: number): string {
  const round = sizeAsYaml(bytes);
  if (parseSize(round) === bytes) return round;
  return bytes % 1000 === 0 ? `${digits(bytes / 1000)} KB` : `${digits(bytes)} bytes`;
}

/** Keeps the old value's pair of words and its case, so that "On" becomes "Off". */
function boolean(value: boolean, old: string): string {
  const word = BOOLEANS.find((pair) => pair.includes(old.toLowerCase()))?.[value ? 0 : 1] ?? String(value);
  if (/^[A-Z]{2}/.test(old)) return word.toUpperCase();
  return /^[A-Z]/.test(old) ? word.charAt(0).toUpperCase() + word.slice(1) : word;
}

interface ScalarStyle {
  /** The text that is being replaced. */
  old?: string;
  longUnits: boolean;
}

/** The text for one value, before any quotes. */
export function formatScalar(
  given: string | number | boolean,
  option: Schema,
  { old = '', longUnits }: ScalarStyle,
): string {
  const kind = option['x-kind'];
  const isChoice = option.type === 'boolean' || option.enum;
  const read = isChoice ? readScalar(String(given), option, '') : undefined;
  const value = read && 'value' in read ? read.value : given;

  if (typeof value === 'boolean') return boolean(value, old);
  if (typeof value === 'string') return option.type === 'string' ? value : value.trim();
  if (kind === 'duration')
    return duration(value, { long: /\d ?[a-z]/i.test(old) ? /[a-z]{3}/i.test(old) : longUnits });
  if (kind === 'size') return size(value);
  return digits(value) + (/(?<=\d) ?(px|pt|%)$/.exec(old)?.[0] ?? '');
}

/** Joins a command's words into one line. Returns undefined if a word would need quotes there. */
export function commandLine(words: readonly unknown[]): string | undefined {
  const isSimple = (word: unknown): boolean =>
    typeof word === 'string' && /^(?:[^\s"'“\\|&;<>{}]|\{\{[^{}\n]*\}\})+$/.test(word);
  return words.length > 0 && words.every(isSimple) ? words.join(' ') : undefined;
}
