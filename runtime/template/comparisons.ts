import { defaultOperators, type Context, type Operators } from 'liquidjs';
import { parseSize } from '../base/amounts';
import { quoted } from '../base/text';
import { dateProblem, readDate } from './dates';
import { decimalOf } from './decimals';
import { readRelativeDate } from './relative-dates';
import { isEmpty, InvalidValue } from './invalid-value';

/** What a comparison asks of the rendering that it is part of. */
export interface ComparisonContext {
  /** Whether a value that is no date may be compared with one, to no effect. */
  isTolerant(): boolean;
  /** Whether the author wrote this text. A file may happen to be called "today". */
  isWritten(text: string): boolean;
  /** Is called with the later time at which a comparison with "5 days ago" or "today" may come out differently. */
  mayChangeAt(time: number): void;
}

interface Moment {
  date: Date;
  wholeDay?: boolean;
}

const ORDERS: Record<string, (order: number) => boolean> = {
  '>': (order) => order > 0,
  '<': (order) => order < 0,
  '>=': (order) => order >= 0,
  '<=': (order) => order <= 0,
};

const isPlain = (value: unknown): boolean => value === null || typeof value !== 'object';

/** The bytes in "2 MB". The unit must be plain to see, since "5m" may be minutes and "12B" a seat. */
export const sizeIn = (value: unknown): number | undefined =>
  typeof value === 'string' && /([kmgt]i?b|bytes?|\sb)\s*$/i.test(value.slice(-20))
    ? parseSize(value)
    : undefined;

/** Every time of a day equals that day. */
function orderOfMoments(one: Moment, other: Moment): number {
  const byDay = one.wholeDay || other.wholeDay;
  const timeOf = (date: Date): number => (byDay ? new Date(date).setHours(0, 0, 0, 0) : date.getTime());
  return Math.sign(timeOf(one.date) - timeOf(other.date));
}

/** In how many milliseconds a time that moves with the clock next passes a fixed one. Negative if it has done so. */
function untilItPasses(moving: Moment, fixed: Moment): number {
  const from = moving.date.getTime();
  if (!moving.wholeDay && !fixed.wholeDay) return fixed.date.getTime() - from || 1;

  const start = new Date(fixed.date).setHours(0, 0, 0, 0);
  return (from < start ? start : new Date(fixed.date).setHours(24, 0, 0, 0)) - from;
}

/** A rule is judged at a time that it is given, which is not always the present. */
function nowIn(context: Context): Date {
  const now = context.getSync(['now']);
  return now instanceof Date ? now : new Date();
}

/**
 * A time beside a written or a relative date, as in `file.taken < '2020-01-01'` and `data.due < 'tomorrow'`.
 * Gives the reason, as a sentence, if one side is a time and the other is not.
 */
function orderInTime(
  sides: unknown[],
  context: Context,
  comparing: ComparisonContext,
): number | string | undefined {
  const now = nowIn(context);
  const relative = sides.map((side) => readRelativeDate(side, now));
  const hasDate = sides.some((side) => side instanceof Date);
  if (!hasDate && !relative.some(Boolean)) return undefined;

  const mustBeDates = hasDate || sides.some((side, at) => relative[at] && comparing.isWritten(String(side)));

  const moments: Moment[] = [];
  for (const [at, side] of sides.entries()) {
    const reading = relative[at] ?? readDate(side);
    if ('problem' in reading) return mustBeDates ? dateProblem(reading, quoted(String(side))) : undefined;
    moments.push(reading);
  }

  const [one, other] = moments as [Moment, Moment];
  if (!relative[0] !== !relative[1]) {
    const wait = relative[0] ? untilItPasses(one, other) : untilItPasses(other, one);
    if (wait > 0) comparing.mayChangeAt(now.getTime() + wait);
  }
  return orderOfMoments(one, other);
}

/** Dates that both start with their year are in order as texts, and "25.12.2024" is not. */
function orderOfWrittenDates(sides: unknown[]): number | undefined {
  if (sides.some((side) => typeof side !== 'string' || decimalOf(side))) return undefined;
  if (sides.every((side) => /^\d{4}-/.test(String(side)))) return undefined;

  const [one, other] = [readDate(sides[0]), readDate(sides[1])];
  return 'date' in one && 'date' in other ? orderOfMoments(one, other) : undefined;
}

/** A number that is written in a template has lost its last digits if it is very long, so the other side does too. */
function orderOfAmounts(sides: unknown[]): number | undefined {
  const [one, other] = sides.map((side) => decimalOf(sizeIn(side) ?? side));
  if (!one || !other) return undefined;

  const lossy = sides.some((side) => typeof side === 'number' && Math.abs(side) > Number.MAX_SAFE_INTEGER);
  return lossy ? Math.sign(one.toNumber() - other.toNumber()) : one.cmp(other);
}

/** A reading that is missing or "unavailable" is neither above nor below any number. Dates and versions start with a digit. */
function isBesideNumbers(sides: unknown[]): boolean {
  if (!sides.every(isPlain)) return false;
  if (sides.some((side) => sizeIn(side) !== undefined)) return true;
  return sides.some(decimalOf) && !sides.every((side) => typeof side === 'string' && /^\d/.test(side));
}

function liquidOperator(operator: string, ...operands: unknown[]): boolean {
  return (defaultOperators[operator] as (...operands: unknown[]) => boolean)(...operands);
}

/** Liquid's operators, except that numbers, sizes and dates go by their amount even when they come as text. */
export function operatorsFor(comparing: ComparisonContext): Operators {
  const ordering = Object.entries(ORDERS).map(([operator, holds]) => [
    operator,
    (left: unknown, right: unknown, context: Context): boolean => {
      const sides = [left, right];
      const order =
        orderInTime(sides, context, comparing) ?? orderOfAmounts(sides) ?? orderOfWrittenDates(sides);
      if (typeof order === 'number') return holds(order);
      if (order === undefined)
        return !isBesideNumbers(sides) && liquidOperator(operator, left, right, context);

      if (sides.some(isEmpty) || comparing.isTolerant()) return false;
      throw new InvalidValue(order);
    },
  ]);

  // Two texts stay texts, so that "007" is not "7".
  const equality = ['==', '!='].map((operator) => [
    operator,
    (left: unknown, right: unknown, context: Context): boolean => {
      const sides = [left, right];
      const order =
        typeof left === typeof right
          ? undefined
          : (orderInTime(sides, context, comparing) ?? orderOfAmounts(sides));
      return typeof order === 'number'
        ? (order === 0) === (operator === '==')
        : liquidOperator(operator, left, right, context);
    },
  ]);

  return { ...defaultOperators, ...Object.fromEntries([...ordering, ...equality]) };
}
