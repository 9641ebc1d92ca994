import { clip, t } from '../../runtime/widget-api/job';
import { instantOf, Times } from './event';
import { first, parameter, readCalendars, textOf, type Calendar, type Component } from './lines';
import { instanceOf, overlaps, Series, type EventOverride, type SeriesInstance, type Span } from './series';
import { UNKNOWN, UTC } from './zone';

/** Events beyond a widget's limit move up as earlier ones end. */
const KEPT = 100;

export interface Occurrence {
  title: string;
  place: string;
  start: number;
  end: number;
  allDay: boolean;
}

export interface Agenda {
  events: Occurrence[];
  /** Events that could not be read, and that may belong among the others. */
  unread: number;
}

interface Found extends SeriesInstance {
  /** The events that share its UID. */
  group: Component[];
}

interface SearchState {
  found: Found[];
  unread: number;
}

function groupByUid(events: Component[]): Iterable<Component[]> {
  const groups = new Map<unknown, Component[]>();
  for (const lines of events) {
    const uid = first(lines, 'UID')?.value.trim() || lines;
    const group = groups.get(uid);
    if (group) group.push(lines);
    else groups.set(uid, [lines]);
  }
  return groups.values();
}

/** Leaves out what a higher SEQUENCE has replaced. Equals all stay: some programs give every event one UID. */
function latest(group: Component[], times: Times): Component[] {
  if (group.length === 1) return group;

  const versions = group.map((lines) => {
    const id = first(lines, 'RECURRENCE-ID');
    const replaces = times.moment(id);
    const key = replaces ? instantOf(replaces, UTC) : id?.value;
    return { lines, key, sequence: Number(first(lines, 'SEQUENCE')?.value) || 0 };
  });

  const highest = new Map<unknown, number>();
  for (const { key, sequence } of versions)
    highest.set(key, Math.max(sequence, highest.get(key) ?? sequence));
  return versions.filter(({ key, sequence }) => sequence === highest.get(key)).map(({ lines }) => lines);
}

function searchGroup(group: Component[], times: Times, span: Span, state: SearchState): void {
  const keep = (instances: SeriesInstance[], { incomplete } = { incomplete: false }): void => {
    // A meeting shown at a guessed hour is worse than one that is said to be missing.
    const sure = instances.filter(({ event }) => event.zone !== UNKNOWN);
    for (const instance of sure) state.found.push({ ...instance, group });
    if (incomplete || sure.length < instances.length) state.unread++;
  };

  const changes: EventOverride[] = [];
  const originals = [];
  for (const lines of group) {
    const event = times.event(lines);
    const id = first(lines, 'RECURRENCE-ID');
    const replaces = times.moment(id);

    if (id && replaces)
      changes.push({ replaces, event, andFuture: parameter(id, 'RANGE')?.toUpperCase() === 'THISANDFUTURE' });
    else if (event) originals.push(event);
    if (!event) state.unread++;
  }

  // Cancelling a series cancels its changed instances too.
  if (originals.length && originals.every(({ cancelled }) => cancelled)) return;

  for (const event of originals) {
    const series = new Series(event, changes, times);
    keep(series.within(span), series);
  }
  for (const { event } of changes)
    if (event) keep([instanceOf(event, { wall: event.start })].filter((one) => overlaps(one, span)));
}

function search({ events, zones, truncated }: Calendar, span: Span, state: SearchState): void {
  const times = new Times(zones);
  state.unread += truncated;
  for (const group of groupByUid(events)) searchGroup(latest(group, times), times, span, state);
}

function occurrenceOf({ event, group, start, end }: Found): Occurrence {
  // A changed instance may leave its title to the series.
  const series = first(event.lines, 'RECURRENCE-ID') && group.find((lines) => !first(lines, 'RECURRENCE-ID'));
  const title = textOf((first(event.lines, 'SUMMARY') ?? first(series ?? [], 'SUMMARY'))?.value);
  const place = textOf(first(event.lines, 'LOCATION')?.value);
  return {
    title: clip(title || t('Untitled'), 200),
    place: clip(place, 100),
    start,
    end,
    allDay: event.allDay,
  };
}

/** The first events that overlap a span of time, soonest first. */
export function eventsBetween(bytes: Buffer, from: number, until: number): Agenda {
  const state: SearchState = { found: [], unread: 0 };
  for (const calendar of readCalendars(bytes)) search(calendar, { from, until, most: KEPT }, state);

  // An instance that is given twice, as by both a rule and a date, is still one.
  const events = new Map<string, Occurrence>();
  for (const found of state.found.sort((a, b) => a.start - b.start)) {
    if (events.size === KEPT) break;

    const occurrence = occurrenceOf(found);
    const { title, place, start } = occurrence;
    const key = JSON.stringify([first(found.event.lines, 'UID')?.value, title, place, start]);
    if (!events.has(key)) events.set(key, occurrence);
  }
  return { events: [...events.values()], unread: state.unread };
}
