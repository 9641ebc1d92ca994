// A zone as a calendar's VTIMEZONE defines it (RFC 5545, 3.6.5).
import { all, first, type Component } from './lines';
import { repeats } from './repeats';
import { parseRule, type RecurrenceRule } from './rule';
import { DAY, parseOffset, parseTime, wallOf, type WrittenTime } from './times';
import { Zone } from './zone';

const YEAR = 366 * DAY;

/** A kind of time, such as summer time. It begins at wall times of the kind before it. */
interface Observance {
  start: number;
  offsetFrom: number;
  offsetTo: number;
  rules: RecurrenceRule[];
  dates: WrittenTime[];
}

function observanceOf(lines: Component): Observance | undefined {
  const value = (name: string): string => first(lines, name)?.value ?? '';
  const start = parseTime(value('DTSTART'))?.wall;
  const offsetTo = parseOffset(value('TZOFFSETTO'));
  const offsetFrom = parseOffset(value('TZOFFSETFROM'));
  if (start === undefined || offsetTo === undefined || offsetFrom === undefined) return undefined;

  const rules = all(lines, 'RRULE').map((line) => parseRule(line.value));
  if (!rules.every((rule): rule is RecurrenceRule => rule?.frequency === 'YEARLY')) return undefined;

  const dates = all(lines, 'RDATE').flatMap((line) =>
    line.value.split(',').flatMap((one) => parseTime(one) ?? []),
  );
  return { start, offsetFrom, offsetTo, rules, dates };
}

/** The instants at which it begins: all within a year, and at least the last one before. */
function onsets({ start, offsetFrom, rules, dates }: Observance, year: number): number[] {
  const wall = (time: WrittenTime): number => time.wall + (time.form === 'utc' ? offsetFrom : 0);

  const repeated = rules.flatMap((rule) => {
    const to = Math.min(wallOf(year + 1, 0, 2), rule.until ? wall(rule.until) : Infinity);
    const recent = [...repeats(rule, start, to - 3 * YEAR, to)];
    return recent.length > 1 ? recent : [...repeats(rule, start, start, to)];
  });
  return [start, ...dates.map(wall), ...repeated].map((onset) => onset - offsetFrom);
}

/** Undefined where the definition is broken, so that the zone's name can be tried. */
export function definedZone(parts: Component[]): Zone | undefined {
  const observances = parts.flatMap((part) => observanceOf(part) ?? []).sort((a, b) => a.start - b.start);
  const [earliest] = observances;
  if (!earliest || observances.length < parts.length) return undefined;

  const byYear = new Map<number, { at: number; offset: number }[]>();
  return new Zone((instant) => {
    const year = new Date(instant).getUTCFullYear();
    const changes =
      byYear.get(year) ??
      observances
        .flatMap((one) => onsets(one, year).map((at) => ({ at, offset: one.offsetTo })))
        .sort((a, b) => a.at - b.at);
    byYear.set(year, changes);

    return changes.findLast(({ at }) => at <= instant)?.offset ?? earliest.offsetFrom;
  });
}
