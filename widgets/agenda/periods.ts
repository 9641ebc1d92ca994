// A rule cuts time into periods, and picks days and times of day in each. Any period can be worked out alone.
// rrule-temporal 2.3 is not used: 2,000 weekly series took 455 ms with it against 103 ms, one that repeats every second
// took 2.7 s against 85 ms, and it gives up on a COUNT in the millions (see repeats.test.ts).
import type { RecurrenceRule } from './rule';
import { DAY, HOUR, midnight, MINUTE, modulo, SECOND, wallOf } from './times';

const WEEK = 7 * DAY;
const WITHIN_A_DAY: Partial<Record<RecurrenceRule['frequency'], number>> = {
  HOURLY: HOUR,
  MINUTELY: MINUTE,
  SECONDLY: SECOND,
};

/** Wall times in order. A list in all but name, since a year of seconds is too long to write out. */
export interface Occurrences {
  size: number;
  at(index: number): number;
}

export interface Periods {
  /** The last period that begins no later than a wall time. The series starts in period 0. */
  indexOf(wall: number): number;
  occurrences(index: number): Occurrences;
  /** After how many periods their sizes repeat, where that is soon. */
  cycle?: number;
}

/** Weeks, months or years, numbered. */
interface Units {
  containing(wall: number): number;
  start(unit: number): number;
}

const weekdayOf = (wall: number): number => modulo(Math.floor(wall / DAY) + 4, 7);
const yearOf = (wall: number): number => new Date(wall).getUTCFullYear();

/** Week 1 is the first with four days in its year, which is the one that holds 4 January. */
function firstWeek(year: number, weekStart: number): number {
  const fourth = wallOf(year, 0, 4);
  return fourth - modulo(weekdayOf(fourth) - weekStart, 7) * DAY;
}

function weekYearOf(wall: number, weekStart: number): number {
  const year = yearOf(wall);
  if (wall >= firstWeek(year + 1, weekStart)) return year + 1;
  return wall < firstWeek(year, weekStart) ? year - 1 : year;
}

function unitsOf({ frequency, weekStart, BYWEEKNO }: RecurrenceRule): Units {
  if (frequency === 'YEARLY' && BYWEEKNO)
    return { containing: (wall) => weekYearOf(wall, weekStart), start: (year) => firstWeek(year, weekStart) };
  if (frequency === 'YEARLY') return { containing: yearOf, start: (year) => wallOf(year, 0, 1) };
  if (frequency === 'MONTHLY') {
    return {
      containing: (wall) => 12 * yearOf(wall) + new Date(wall).getUTCMonth(),
      start: (month) => wallOf(Math.floor(month / 12), month % 12, 1),
    };
  }

  const length = frequency === 'WEEKLY' ? WEEK : DAY;
  const origin = (weekStart - weekdayOf(0)) * DAY;
  return {
    containing: (wall) => Math.floor((wall - origin) / length),
    start: (unit) => origin + unit * length,
  };
}

/** What a rule leaves open comes from the day that the series starts on. */
function withDefaults(rule: RecurrenceRule, start: number): RecurrenceRule {
  if (rule.BYDAY || rule.BYMONTHDAY || rule.BYYEARDAY) return rule;

  const date = new Date(start);
  const { frequency, BYMONTH = [date.getUTCMonth() + 1] } = rule;
  if (frequency === 'WEEKLY' || rule.BYWEEKNO)
    return { ...rule, BYDAY: [{ weekday: date.getUTCDay(), nth: 0 }] };
  if (frequency === 'MONTHLY') return { ...rule, BYMONTHDAY: [date.getUTCDate()] };
  return frequency === 'YEARLY' ? { ...rule, BYMONTH, BYMONTHDAY: [date.getUTCDate()] } : rule;
}

/** Whether a day is in one of the listed steps of a span, counted from its start or back from its end. */
const isAt = (list: number[], day: number, [from, to]: [number, number], step: number): boolean =>
  list.includes(Math.floor((day - from) / step) + 1) || list.includes(-Math.ceil((to - day) / step));

function takesDay(rule: RecurrenceRule, day: number): boolean {
  const { frequency, weekStart, BYDAY, BYMONTH, BYMONTHDAY, BYYEARDAY, BYWEEKNO } = rule;
  const weekday = weekdayOf(day);
  if (BYDAY && !BYDAY.some((one) => one.weekday === weekday)) return false;

  const date = new Date(day);
  const year = date.getUTCFullYear();
  const month = date.getUTCMonth();
  if (BYMONTH && !BYMONTH.includes(month + 1)) return false;

  const itsMonth = (): [number, number] => [wallOf(year, month, 1), wallOf(year, month + 1, 1)];
  const itsYear = (): [number, number] => [wallOf(year, 0, 1), wallOf(year + 1, 0, 1)];
  if (BYMONTHDAY && !isAt(BYMONTHDAY, day, itsMonth(), DAY)) return false;
  if (BYYEARDAY && !isAt(BYYEARDAY, day, itsYear(), DAY)) return false;

  if (BYWEEKNO) {
    const weekYear = weekYearOf(day, weekStart);
    const weeks: [number, number] = [firstWeek(weekYear, weekStart), firstWeek(weekYear + 1, weekStart)];
    if (!isAt(BYWEEKNO, day, weeks, WEEK)) return false;
  }

  if (!BYDAY || (frequency !== 'MONTHLY' && frequency !== 'YEARLY')) return true;
  const places = BYDAY.filter((one) => one.weekday === weekday).map(({ nth }) => nth);
  return (
    places.includes(0) || isAt(places, day, frequency === 'MONTHLY' || BYMONTH ? itsMonth() : itsYear(), WEEK)
  );
}

const clockParts = ({
  BYHOUR,
  BYMINUTE,
  BYSECOND,
}: RecurrenceRule): { step: number; of: number; list?: number[] }[] => [
  { step: HOUR, of: 24, list: BYHOUR },
  { step: MINUTE, of: 60, list: BYMINUTE },
  { step: SECOND, of: 60, list: BYSECOND },
];

/** The times within a day, an hour or a minute that the finer parts of a rule spell out. */
function timesWithin(unit: number, rule: RecurrenceRule, start: number): number[] {
  let times = [0];
  for (const { step, of, list = [modulo(Math.floor(start / step), of)] } of clockParts(rule)) {
    const values = list.filter((value) => value < of);
    if (step < unit) times = times.flatMap((time) => values.map((value) => time + value * step));
  }
  return times;
}

/** The indexes that BYSETPOS keeps of a list. */
function positions(size: number, wanted: number[]): number[] {
  const indexes = new Set(wanted.map((place) => (place > 0 ? place - 1 : size + place)));
  return [...indexes].filter((index) => index >= 0 && index < size).sort((a, b) => a - b);
}

const product = (days: number[], times: number[]): Occurrences => ({
  size: days.length * times.length,
  at: (index) => (days[Math.floor(index / times.length)] ?? NaN) + (times[index % times.length] ?? NaN),
});

const byWeekdayAlone = (rule: RecurrenceRule): boolean =>
  !(rule.BYMONTH || rule.BYMONTHDAY || rule.BYYEARDAY || rule.BYWEEKNO);

function longPeriods(rule: RecurrenceRule, start: number): Periods {
  const { frequency, interval, BYSETPOS } = rule;
  const units = unitsOf(rule);
  const origin = units.containing(start);
  const times = timesWithin(DAY, rule, start);

  return {
    cycle: byWeekdayAlone(rule) && (frequency === 'DAILY' || frequency === 'WEEKLY') ? 7 : undefined,
    indexOf: (wall) => Math.floor((units.containing(wall) - origin) / interval),
    occurrences(index) {
      const unit = origin + index * interval;
      const end = units.start(unit + 1);
      const days: number[] = [];
      for (let day = units.start(unit); day < end; day += DAY) if (takesDay(rule, day)) days.push(day);

      const occurrences = product(days, times);
      if (!BYSETPOS) return occurrences;
      return product([0], positions(occurrences.size, BYSETPOS).map(occurrences.at));
    },
  };
}

/** Hours, minutes and seconds are taken a day at a time, so that a day that is left out costs nothing. */
function shortPeriods(rule: RecurrenceRule, start: number, unit: number): Periods {
  const stride = unit * rule.interval;
  const origin = start - modulo(start, unit);
  const within = timesWithin(unit, rule, start);
  const kept = rule.BYSETPOS
    ? positions(within.length, rule.BYSETPOS).map((at) => within[at] ?? NaN)
    : within;
  const limits = clockParts(rule).filter(({ step }) => step >= unit);
  const byPhase = new Map<number, number[]>();

  function timesFrom(phase: number): number[] {
    const times: number[] = [];
    for (let time = phase; time < DAY; time += stride) {
      const taken = limits.every(
        ({ step, of, list }) => list?.includes(Math.floor(time / step) % of) ?? true,
      );
      if (taken) times.push(...kept.map((offset) => time + offset));
    }
    byPhase.set(phase, times);
    return times;
  }

  return {
    cycle: byWeekdayAlone(rule) && DAY % stride === 0 ? 7 : undefined,
    indexOf: (wall) => (midnight(wall) - midnight(start)) / DAY,
    occurrences(index) {
      const day = midnight(start) + index * DAY;
      const phase = modulo(origin - day, stride);
      if (phase >= DAY || !takesDay(rule, day)) return product([], []);
      return product([day], byPhase.get(phase) ?? timesFrom(phase));
    },
  };
}

export function periodsOf(rule: RecurrenceRule, start: number): Periods {
  const whole = withDefaults(rule, start);
  const unit = WITHIN_A_DAY[rule.frequency];
  return unit ? shortPeriods(whole, start, unit) : longPeriods(whole, start);
}
