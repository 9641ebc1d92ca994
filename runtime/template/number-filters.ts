import Big from 'big.js';
import { toValue, type Liquid } from 'liquidjs';
import { message } from '../base/messages';
import { decimalOf, valueOf } from './decimals';
import { showBytes, showDuration, showGrouped } from './formats';
import { isEmpty, passOrThrow, type FilterCall, type Tolerance } from './invalid-value';

/** Undefined where there is no answer, as after dividing by zero. */
type Arithmetic = (value: Big, ...others: Big[]) => Big | string | undefined;

/** A filter yields the result of another to have Liquid work it out. */
type FilterSteps = Generator<unknown, unknown, unknown[]>;

const ZERO = new Big(0);
const MOST_DECIMALS = 20;

const floor = (value: Big): Big => value.round(0, value.lt(0) ? Big.roundUp : Big.roundDown);
const decimalsIn = (count: Big): number =>
  Math.min(MOST_DECIMALS, Math.max(-MOST_DECIMALS, Math.trunc(count.toNumber())));

const FILTERS: Record<string, Arithmetic> = {
  plus: (value, other = ZERO) => value.plus(other),
  minus: (value, other = ZERO) => value.minus(other),
  times: (value, other = ZERO) => value.times(other),
  divided_by(value, other = ZERO, whole = ZERO) {
    if (other.eq(0)) return undefined;
    return whole.eq(0) ? value.div(other) : floor(value.div(other));
  },
  modulo: (value, other = ZERO) => (other.eq(0) ? undefined : value.mod(other).plus(other).mod(other)),
  abs: (value) => value.abs(),
  floor,
  ceil: (value) => floor(value.neg()).neg(),
  round: (value, decimals = ZERO) => value.round(decimalsIn(decimals)),
  at_least: (value, other = ZERO) => (value.lt(other) ? other : value),
  at_most: (value, other = ZERO) => (value.gt(other) ? other : value),
  number: (value, decimals) => showGrouped(value, decimals && Math.max(0, decimalsIn(decimals))),
  bytes: (value) => showBytes(value.toNumber()),
  duration: (value) => showDuration(value.toNumber()),
};

const operandOf = (value: unknown): Big | undefined =>
  decimalOf(value instanceof Date || typeof value === 'boolean' ? Number(value) : value);

/** `| default` may come after any number of further filters. */
const endsInDefault = ({ token }: FilterCall): boolean =>
  /^[^}]*\|\s*default\b/.test(token.input.slice(token.end));

/** Numbers written as text go by their amount, so that "9" comes before "21.5". */
function sortByAmount(liquid: Liquid): void {
  const { sort, map } = liquid.filters;
  if (typeof sort !== 'function' || typeof map !== 'function') return;

  liquid.registerFilter('sort', function* (this: FilterCall, raw: unknown, property?: unknown): FilterSteps {
    const list: unknown = toValue(raw);
    if (!Array.isArray(list)) return yield sort.call(this, raw, property);

    const keys = property ? yield map.call(this, list, property) : list;
    const amounts = keys.map(decimalOf);
    if (amounts.includes(undefined)) return yield sort.call(this, raw, property);
    const order = [...list.keys()].sort((a, b) => amounts[a]?.cmp(amounts[b] ?? 0) ?? 0);
    return order.map((at): unknown => list[at]);
  });
}

/** A value that is not a number counts as 0. */
function sumExactly(liquid: Liquid): void {
  const { map } = liquid.filters;
  if (typeof map !== 'function') return;

  liquid.registerFilter('sum', function* (this: FilterCall, raw: unknown, property?: unknown): FilterSteps {
    const values = property ? yield map.call(this, raw, property) : [toValue(raw)].flat();
    return valueOf(values.reduce((total: Big, value) => total.plus(operandOf(value) ?? 0), ZERO));
  });
}

/** Replaces Liquid's arithmetic, which is binary and takes whatever is no number for 0. */
export function addNumberFilters(liquid: Liquid, tolerates: Tolerance): void {
  for (const [name, calculate] of Object.entries(FILTERS)) {
    liquid.registerFilter(name, function (this: FilterCall, ...raw: unknown[]): unknown {
      const given = raw.map((one): unknown => toValue(one));
      // Liquid's way to say "as a number, and 0 if there is none".
      if (name === 'plus' && given[1] === 0 && isEmpty(given[0])) return 0;

      const operands = given.map(operandOf);
      const at = operands.indexOf(undefined);
      if (at >= 0 && isEmpty(given[at]) && endsInDefault(this)) return '';
      if (at >= 0) return passOrThrow(this, given[at], message('{value} is not a number.'), tolerates);

      const result = calculate(...(operands as [Big, ...Big[]]));
      if (result === undefined)
        return endsInDefault(this)
          ? ''
          : passOrThrow(this, '', message('{value} comes of dividing by zero.'), tolerates);
      return typeof result === 'string' ? result : valueOf(result);
    });
  }
  sortByAmount(liquid);
  sumExactly(liquid);
}
