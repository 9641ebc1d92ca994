// Comparisons that say nothing whatever the values are, such as `file.size > 'big'`.
import { parseDuration, parseSize } from '../base/amounts';
import { t } from '../base/messages';
import { quoted } from '../base/text';
import { sizeIn } from './comparisons';
import { readDate } from './dates';
import { decimalOf } from './decimals';
import { comparisonsIn, type Comparison } from './references';
import { isRelativeDate } from './relative-dates';

const TIMES = /^(now|file\.(modified|created|taken|added))$/;
const NUMBERS = /^(count|shelf\.count|file\.(width|height)|system\.(cpu|memory|disk|battery))$/;
/** Liquid reads each of these as several values, and compares only the last. */
const NEEDS_QUOTES = /^\s*(\d{4}-\d\d?-\d\d?|\d[\d.]* ?(?!and\b|or\b)[a-z]+( ago)?)/i;

function problemWithTime({ name, constant }: Required<Comparison>): string | undefined {
  const reading = readDate(constant);
  if ('date' in reading || isRelativeDate(constant)) return undefined;

  const text = String(constant);
  if (parseDuration(text))
    return t(
      '{name} is a date, and {value} is a length of time. For what is older than that, write {example}.',
      { name, value: quoted(text), example: `${name} < '${text} ago'` },
    );
  return t(
    "{name} is a date, and Nook cannot tell which date {value} is. Write it like '2024-03-07', 'today' or '5 days ago'.",
    { name, value: quoted(text) },
  );
}

function problemWithAmount({ name, constant, operator }: Required<Comparison>): string | undefined {
  const text = String(constant);
  if (decimalOf(constant) || sizeIn(constant) !== undefined) return undefined;

  if (name === 'file.size') {
    const meant = parseSize(text) !== undefined && /[kmgt]$/i.test(text) ? `${text.toUpperCase()}B` : '2 MB';
    return t('file.size is a size, and Nook cannot read {value} as one. Write it like {example}.', {
      value: quoted(text),
      example: `'${meant}'`,
    });
  }

  const digits = /^\s*(\d+(?:\.\d+)?)\s*(%|px|pixels)\s*$/.exec(text)?.[1];
  // Data may hold such text too, as `df` writes it, and may well equal it.
  if (!NUMBERS.test(name) && !(digits && /[<>]/.test(operator))) return undefined;
  const values = { name, value: quoted(text), example: digits ?? 90 };
  return NUMBERS.test(name)
    ? t('{name} is a number, and {value} is not. Write the number alone, like {example}.', values)
    : t(
        '{value} is text, so it is not compared by its amount. Write the number alone, like {example}.',
        values,
      );
}

function problemWith(comparison: Comparison): string | undefined {
  const { name, constant, following } = comparison;
  const unquoted = NEEDS_QUOTES.exec(following)?.[1];
  if (unquoted)
    return t('{value} is not read as one value without quotes round it. Write {example}.', {
      value: unquoted,
      example: `'${unquoted}'`,
    });
  if (name === undefined || constant === undefined || constant === '') return undefined;

  return (TIMES.test(name) ? problemWithTime : problemWithAmount)({ ...comparison, name, constant });
}

/** What is wrong with the first such comparison in a template, and the fix. */
export const comparisonProblem = (template: string): string | undefined =>
  /[<>=]/.test(template) ? comparisonsIn(template).map(problemWith).find(Boolean) : undefined;
