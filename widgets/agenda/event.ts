// One VEVENT, with its times placed in their zones.
import { definedZone } from './defined-zones';
import { first, parameter, textOf, type Calendar, type Component, type Line } from './lines';
import { namedZone } from './named-zones';
import { DAY, midnight, parseLength, parseTime, type Length, type WrittenTime } from './times';
import { localZone, UNKNOWN, UTC, type Zone } from './zone';

export interface EventTime extends WrittenTime {
  /** Undefined for a date, and for a time that is the same on every clock. */
  zone?: Zone;
}

export interface Event {
  lines: Component;
  /** The start, as a wall time in `zone`. */
  start: number;
  zone: Zone;
  allDay: boolean;
  length: Length;
  cancelled: boolean;
}

/** Reads the times of one calendar, which has zones of its own. */
export class Times {
  readonly local = localZone();
  private readonly zones = new Map<string, Zone>();

  constructor(private readonly defined: Calendar['zones']) {}

  /** `value` is for a line that holds several. */
  moment(line: Line | undefined, value = line?.value): EventTime | undefined {
    const time = parseTime(value ?? '');
    if (!line || time?.form !== 'local') return time?.form === 'utc' ? { ...time, zone: UTC } : time;

    const id = parameter(line, 'TZID');
    return id ? { ...time, zone: this.zone(id) } : time;
  }

  /** The day that a moment stands for. Outlook writes a day as its local midnight, in UTC. */
  day({ wall, form }: WrittenTime): number {
    const here = form === 'utc' ? this.local.wallAt(wall) : wall;
    return here === midnight(here) ? here : midnight(wall);
  }

  event(lines: Component): Event | undefined {
    const start = this.moment(first(lines, 'DTSTART') ?? first(lines, 'RECURRENCE-ID'));
    if (!start) return undefined;

    const timing = { start: start.wall, zone: start.zone ?? this.local, allDay: start.form === 'date' };
    const cancelled = first(lines, 'STATUS')?.value.trim().toUpperCase() === 'CANCELLED';
    return { ...timing, lines, cancelled, length: this.length(lines, timing) };
  }

  private length(
    lines: Component,
    { start, zone, allDay }: Pick<Event, 'start' | 'zone' | 'allDay'>,
  ): Length {
    const end = this.moment(first(lines, 'DTEND'));
    const duration = parseLength(first(lines, 'DURATION')?.value ?? '') ?? { days: 0, exact: 0 };

    if (allDay) {
      const days = end ? (this.day(end) - start) / DAY : duration.days + Math.ceil(duration.exact / DAY);
      return { days: Math.max(1, days), exact: 0 };
    }
    return end ? { days: 0, exact: Math.max(0, instantOf(end, zone) - zone.instantAt(start)) } : duration;
  }

  private zone(id: string): Zone {
    const known = this.zones.get(id);
    if (known) return known;

    const name = textOf(id);
    const definition = this.defined.find(
      ({ lines }) =>
        textOf(first(lines, 'TZID')?.value).replaceAll('"', '').toLowerCase() === name.toLowerCase(),
    );
    const zone = (definition && definedZone(definition.observances)) ?? namedZone(name) ?? UNKNOWN;
    this.zones.set(id, zone);
    return zone;
  }
}

/** A moment with no zone of its own, or none that is known, takes that of its event. */
export const instantOf = ({ wall, zone }: EventTime, otherwise: Zone): number =>
  (zone && zone !== UNKNOWN ? zone : otherwise).instantAt(wall);
