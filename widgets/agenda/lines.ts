// The content lines and components of RFC 5545, 3.1 and 3.6. A line that makes no sense is skipped.
import { decodeText, Refusal, t } from '../../runtime/widget-api/job';

/** Its text has a character for each byte. `textOf` decodes the few values that are shown. */
export interface Line {
  name: string;
  parameters: string;
  value: string;
}

export type Component = Line[];

export interface Calendar {
  events: Component[];
  /** Each with its own lines, and those of its STANDARD and DAYLIGHT parts. */
  zones: { lines: Component; observances: Component[] }[];
  /** Events whose beginning is missing, or that the file ends in the middle of. */
  truncated: number;
}

const DATES = 'DTSTART|DTEND|RDATE|EXDATE|RECURRENCE-ID';
const OTHERS = 'BEGIN|END|UID|SEQUENCE|STATUS|SUMMARY|LOCATION|DURATION|RRULE|TZID|TZOFFSETFROM|TZOFFSETTO';
const WANTED = new RegExp(`^(?:\xef\xbb\xbf)?(?:(${DATES})|(${OTHERS}))([;:].*)`, 'gim');
const COMPONENT_NAME = /^(V[A-Z]+|X-[\w-]+|STANDARD|DAYLIGHT|AVAILABLE|PARTICIPANT)$/;

/** Lines are joined before they are decoded, because a fold may fall within a letter. */
function unfolded(bytes: Buffer): string {
  const utf16 = bytes.subarray(0, 4).includes(0);
  const narrow = utf16 ? Buffer.from(decodeText(bytes).text) : bytes;
  return narrow.toString('latin1').replace(/(?:\r{0,2}\n|\r)[ \t]/g, '');
}

function valueColon(rest: string): number {
  let quoted = false;
  for (let at = 0; at < rest.length; at++) {
    if (rest[at] === '"') quoted = !quoted;
    if (rest[at] === ':' && !quoted) return at;
  }
  return rest.indexOf(':');
}

function* linesOf(text: string): Generator<Line> {
  for (const [, date, other = '', rest = ''] of text.matchAll(WANTED)) {
    const written = date ?? other;
    const name = written.toUpperCase();
    // "Status: cancelled" is a line of a description that was never folded.
    if (written !== name && rest.startsWith(': ')) continue;

    // Outlook leaves "(UTC+01:00) Berlin" unquoted, and a date has no colon of its own.
    const colon = date && /^;.*TZID=/i.test(rest) ? rest.lastIndexOf(':') : valueColon(rest);
    yield { name, parameters: rest.slice(0, Math.max(colon, 0)), value: rest.slice(colon + 1) };
  }
}

class Reader {
  readonly calendars: Calendar[] = [];
  private event?: Component;
  /** Where lines go. Those of alarms, tasks and the like go nowhere. */
  private into?: Component;

  take(line: Line): void {
    if (line.name !== 'BEGIN' && line.name !== 'END') return void this.into?.push(line);

    const kind = line.value.trim().toUpperCase();
    if (!COMPONENT_NAME.test(kind)) return;
    if (line.name === 'BEGIN' && kind === 'VCALENDAR')
      this.calendars.push({ events: [], zones: [], truncated: 0 });

    const calendar = this.calendars.at(-1);
    if (!calendar) return;
    if (line.name === 'BEGIN') this.begin(kind, calendar);
    else this.end(kind, calendar);
  }

  finish(): void {
    const calendar = this.calendars.at(-1);
    if (calendar && this.event) calendar.truncated++;
  }

  private begin(kind: string, calendar: Calendar): void {
    // These are never inside an event, so one that is still open has only lost its last line.
    if (/^V(EVENT|TODO|JOURNAL|FREEBUSY|TIMEZONE)$/.test(kind)) this.closeEvent(calendar);

    const lines: Component = [];
    this.into = lines;
    if (kind === 'VEVENT') this.event = lines;
    else if (kind === 'VTIMEZONE') calendar.zones.push({ lines, observances: [] });
    else if (kind === 'STANDARD' || kind === 'DAYLIGHT') calendar.zones.at(-1)?.observances.push(lines);
    else this.into = undefined;
  }

  private end(kind: string, calendar: Calendar): void {
    if (kind === 'VEVENT' && !this.event) calendar.truncated++;
    if (kind === 'VEVENT' || kind === 'VCALENDAR') this.closeEvent(calendar);

    const inZone = kind === 'STANDARD' || kind === 'DAYLIGHT';
    this.into = inZone ? calendar.zones.at(-1)?.lines : this.event;
  }

  private closeEvent(calendar: Calendar): void {
    if (this.event) calendar.events.push(this.event);
    this.event = undefined;
  }
}

export function readCalendars(bytes: Buffer): Calendar[] {
  const reader = new Reader();
  for (const line of linesOf(unfolded(bytes))) reader.take(line);
  reader.finish();

  if (reader.calendars.length) return reader.calendars;

  const isPage = /<(!doctype )?html/i.test(bytes.toString('latin1', 0, 2000));
  throw new Refusal(
    isPage ? t('it is a web page, not an iCalendar (.ics) file') : t('it is not an iCalendar (.ics) file'),
  );
}

export const first = (component: Component, name: string): Line | undefined =>
  component.find((line) => line.name === name);

export const all = (component: Component, name: string): Line[] =>
  component.filter((line) => line.name === name);

export function parameter({ parameters }: Line, name: string): string | undefined {
  for (const [, key = '', quoted, bare] of parameters.matchAll(/;([\w-]+)=(?:"([^"]*)"|([^;]*))/g))
    if (key.toUpperCase() === name) return quoted ?? bare;
  return undefined;
}

/** A TEXT value, on one line. */
export const textOf = (value = ''): string =>
  decodeText(Buffer.from(value, 'latin1'))
    .text.replace(/\\([\\;,:"nN])/g, (_, escaped: string) => (/n/i.test(escaped) ? ' ' : escaped))
    .replace(/[\p{Cc} ]+/gu, ' ')
    .trim();
