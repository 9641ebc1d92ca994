import { periodsOf, type Periods, type Occurrences } from './periods';
import type { RecurrenceRule } from './rule';

/** How many of the occurrences are no later than a wall time. */
function countUpTo(occurrences: Occurrences, wall: number): number {
  let low = 0;
  let high = occurrences.size;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (occurrences.at(middle) <= wall) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The repeats in the periods before one, which COUNT has to know. Stops counting at `enough`. */
function repeatsBefore(periods: Periods, start: number, index: number, enough: number): number {
  if (index === 0) return 0;

  const { cycle = index } = periods;
  let total = -countUpTo(periods.occurrences(0), start);
  for (let at = 0; at < Math.min(cycle, index) && total < enough; at++)
    total += periods.occurrences(at).size * Math.ceil((index - at) / cycle);
  return total;
}

/**
 * The wall times after `start` that a rule gives within a span, in order. It goes straight to the span, and
 * stops at its end even if the rule never gives a day. UNTIL needs a zone, so that is left to the caller.
 */
export function* repeats(rule: RecurrenceRule, start: number, from: number, to: number): Generator<number> {
  const periods = periodsOf(rule, start);
  const firstIndex = Math.max(0, periods.indexOf(from));
  const lastIndex = periods.indexOf(to);
  if (lastIndex < firstIndex) return;

  // The start always counts as the first, whether or not the rule would give it.
  let left = (rule.count ?? Infinity) - 1;
  if (rule.count) left -= repeatsBefore(periods, start, firstIndex, left);

  for (let index = firstIndex; index <= lastIndex && left > 0; index++) {
    const occurrences = periods.occurrences(index);
    const beforeSeries = countUpTo(occurrences, start);
    const end = Math.min(countUpTo(occurrences, to), beforeSeries + left);

    for (let at = Math.max(beforeSeries, countUpTo(occurrences, from - 1)); at < end; at++)
      yield occurrences.at(at);
    left -= occurrences.size - beforeSeries;
  }
}
