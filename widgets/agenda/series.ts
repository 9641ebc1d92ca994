// When an event takes place: its start, RRULE and RDATE, less EXDATE, with changed instances (RFC 5545, 3.8.4.4, 3.8.5).
import { instantOf, type Event, type EventTime, type Times } from './event';
import { all } from './lines';
import { repeats } from './repeats';
import { parseRule, type RecurrenceRule } from './rule';
import { DAY, midnight, parseLength, SECOND, type Length } from './times';
import { UNKNOWN } from './zone';

export interface Span {
  from: number;
  until: number;
  /** The most instances that are of any use. */
  most: number;
}

export interface SeriesInstance {
  /** The event that gives its title and place. */
  event: Event;
  start: number;
  end: number;
}

/** An event with a RECURRENCE-ID, which stands in for one instance of a series. */
export interface EventOverride {
  replaces: EventTime;
  andFuture: boolean;
  event?: Event;
}

/** An instance as the series first gave it. */
interface Original {
  wall: number;
  /** Set where the wall time alone could mean two. */
  instant?: number;
  length?: Length;
}

/** The part of a series between two wall times, as `event` has it: moved by `shift`. */
interface Segment {
  from: number;
  to: number;
  event: Event;
  shift: number;
}

export function instanceOf(event: Event, { wall, instant, length = event.length }: Original): SeriesInstance {
  const start = instant ?? event.zone.instantAt(wall);
  const end = (length.days ? event.zone.instantAt(wall + length.days * DAY) : start) + length.exact;
  return { event, start, end };
}

export function overlaps({ event, start, end }: SeriesInstance, { from, until }: Span): boolean {
  const margin = event.zone === UNKNOWN ? DAY : 0;
  return !event.cancelled && (end + margin > from || start === from) && start - margin <= until;
}

export class Series {
  /** Whether a rule or a date could not be read, so that instances may be missing. */
  incomplete = false;
  private readonly rules: RecurrenceRule[] = [];
  private readonly listed: Original[] = [];
  /** What is excluded or replaced. */
  private readonly excludedDays = new Set<number>();
  private readonly excludedInstants = new Set<number>();

  constructor(
    private readonly event: Event,
    private readonly changes: EventOverride[],
    private readonly times: Times,
  ) {
    this.readRules();
    this.readDates();

    for (const { replaces } of changes) this.exclude(replaces);
    for (const line of all(event.lines, 'EXDATE'))
      for (const value of line.value.split(',')) this.exclude(times.moment(line, value));
  }

  /** Changed instances are events of their own, so here they are only left out. */
  within(span: Span): SeriesInstance[] {
    return this.segments().flatMap((segment) => {
      const { length, cancelled } = segment.event;
      if (cancelled) return [];

      // No clock is a day from UTC, so this is sure to hold the span.
      const from = Math.max(segment.from, span.from - segment.shift - (length.days + 1) * DAY - length.exact);
      const to = Math.min(segment.to, span.until - segment.shift + DAY);
      const listed = this.listed.filter(({ wall }) => wall >= segment.from && wall <= segment.to);

      return [
        ...this.placed(listed, segment, { ...span, most: Infinity }),
        ...this.rules.flatMap((rule) => this.placed(this.repeated(rule, from, to), segment, span)),
      ];
    });
  }

  private readRules(): void {
    for (const { value } of all(this.event.lines, 'RRULE')) {
      if (!value.trim()) continue;

      const rule = parseRule(value);
      if (!rule) this.incomplete = true;
      else if (!this.event.allDay) this.rules.push(rule);
      else this.rules.push({ ...rule, BYHOUR: [0], BYMINUTE: [0], BYSECOND: [0] });
    }
  }

  private readDates(): void {
    const { start, lines } = this.event;
    // A series that was cut off before its first day has no days.
    const cutOff = this.rules.length > 0 && this.rules.every((rule) => this.lastOf(rule) < midnight(start));
    if (!cutOff) this.listed.push({ wall: start });

    for (const line of all(lines, 'RDATE')) {
      for (const value of line.value.split(',').filter((one) => one.trim())) {
        const [begins, ends = ''] = value.split('/');
        const moment = this.times.moment(line, begins);
        if (moment) this.listed.push(this.extra(moment, this.times.moment(line, ends), parseLength(ends)));
        else this.incomplete = true;
      }
    }
  }

  /** An RDATE. As a period it has an end or a length of its own. */
  private extra(moment: EventTime, end?: EventTime, length?: Length): Original {
    const { zone, allDay } = this.event;
    const wall = this.wallOf(moment);
    if (allDay || moment.form === 'date') return { wall };

    const instant = instantOf(moment, zone);
    const exact = end && Math.max(0, instantOf(end, zone) - instant);
    return { wall, instant, length: exact === undefined ? length : { days: 0, exact } };
  }

  /** A moment on the series' own clock. A bare date has the series' time of day. */
  private wallOf(moment: EventTime): number {
    const { start, zone, allDay } = this.event;
    if (allDay) return this.times.day(moment);
    if (moment.form === 'date') return moment.wall + start - midnight(start);
    return (moment.zone ?? zone) === zone ? moment.wall : zone.wallAt(instantOf(moment, zone));
  }

  private exclude(moment: EventTime | undefined): void {
    if (!moment) return;
    if (this.event.allDay || moment.form === 'date') this.excludedDays.add(this.times.day(moment));
    else this.excludedInstants.add(instantOf(moment, this.event.zone));
  }

  /** The last wall time that UNTIL allows. */
  private lastOf({ until }: RecurrenceRule): number {
    if (!until) return Infinity;
    if (this.event.allDay || until.form === 'date') return this.times.day(until) + DAY - SECOND;
    return until.form === 'utc' ? this.event.zone.wallAt(until.wall) : until.wall;
  }

  private *repeated(rule: RecurrenceRule, from: number, to: number): Generator<Original> {
    const last = Math.min(to, this.lastOf(rule));
    if (last < from) return;
    for (const wall of repeats(rule, this.event.start, from, last)) yield { wall };
  }

  /** Each RANGE=THISANDFUTURE begins a new segment. */
  private segments(): Segment[] {
    const { zone, allDay } = this.event;
    const later = this.changes.flatMap(({ replaces, andFuture, event }) => {
      if (!andFuture || !event) return [];

      // However the change is written, the series goes on following its own clocks.
      const keepsZone = !allDay && !event.allDay && event.zone !== UNKNOWN;
      const start = keepsZone ? zone.wallAt(event.zone.instantAt(event.start)) : event.start;
      const from = this.wallOf(replaces);
      return { from, shift: start - from, event: keepsZone ? { ...event, zone } : event };
    });

    return [{ from: -Infinity, shift: 0, event: this.event }, ...later.sort((a, b) => a.from - b.from)].map(
      (segment, at, segments) => ({ ...segment, to: (segments[at + 1]?.from ?? Infinity) - 1 }),
    );
  }

  private placed(originals: Iterable<Original>, { event, shift }: Segment, span: Span): SeriesInstance[] {
    const found: SeriesInstance[] = [];
    for (const original of originals) {
      const { wall, instant = this.event.zone.instantAt(wall) } = original;
      if (this.excludedDays.has(midnight(wall)) || this.excludedInstants.has(instant)) continue;

      const moved = event.allDay ? midnight(wall + shift) : wall + shift;
      const instance = instanceOf(event, event === this.event ? original : { wall: moved });
      if (overlaps(instance, span)) found.push(instance);
      if (found.length >= span.most) break;
    }
    return found;
  }
}
