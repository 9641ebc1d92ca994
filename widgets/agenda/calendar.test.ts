import { describe, expect, test } from 'vitest';
import { WINDOWS_TO_IANA_MAP } from 'windows-iana';
import { eventsBetween } from './calendar';
import { namedZone } from './named-zones';

const calendar = (...parts) => ['BEGIN:VCALENDAR', ...parts.flat(), 'END:VCALENDAR'].join('\r\n');
const event = (title, ...lines) => [
  'BEGIN:VEVENT',
  `UID:${title.split(' ')[0]}`,
  `SUMMARY:${title}`,
  ...lines,
  'END:VEVENT',
];
const agenda = (text) =>
  eventsBetween(Buffer.from(text), Date.parse('2026-03-01T00:00Z'), Date.parse('2026-03-31T00:00Z'));
const utc = (time) => new Date(time).toISOString().slice(5, 16);

/** Ends with the number of events that could not be read, if there are any. */
function march(text) {
  const { events, unread } = agenda(text);
  return [...events.map(({ title, start }) => `${utc(start)} ${title}`), ...(unread ? [unread] : [])];
}

const starts = (...lines) =>
  march(calendar(event('A', ...lines)))
    .join(' ')
    .replaceAll(' A', '');
const hours = (...parts) =>
  agenda(calendar(...parts)).events.map(({ start, end }) => (end - start) / 3_600_000);
const FINE = event('Fine', 'DTSTART:20260305T100000Z');

test('repeats in its own time zone across a change of the clocks, with exceptions', () => {
  const york = 'TZID=America/New_York';
  const text = calendar(
    event(
      'Sync',
      `DTSTART;${york}:20200106T090000`,
      'DURATION:PT1H',
      'RRULE:FREQ=WEEKLY',
      `EXDATE;${york}:20260316T090000`,
    ),
    event(
      'Sync moved',
      `RECURRENCE-ID;${york}:20260323T090000`,
      `DTSTART;${york}:20260324T110000`,
      'DURATION:PT1H',
    ),
    event(
      'Sync off',
      `RECURRENCE-ID;${york}:20260330T090000`,
      `DTSTART;${york}:20260330T090000`,
      'STATUS:CANCELLED',
    ),
  );
  expect(march(text)).toEqual(['03-02T14:00 Sync', '03-09T13:00 Sync', '03-24T15:00 Sync moved']);
});

test('uses a zone that the calendar defines, and local midnight for a whole day', () => {
  const zone = [
    'BEGIN:VTIMEZONE',
    'TZID:Office Time',
    'BEGIN:STANDARD',
    'DTSTART:19700101T000000',
    'TZOFFSETFROM:+0530',
    'TZOFFSETTO:+0530',
    'END:STANDARD',
    'END:VTIMEZONE',
  ];
  expect(
    march(
      calendar(
        zone,
        event('Call', 'DTSTART;TZID=Office Time:20260305T100000'),
        event('Holiday', 'DTSTART;VALUE=DATE:20260310'),
      ),
    ),
  ).toEqual(['03-05T04:30 Call', '03-09T23:00 Holiday']);
});

test('leaves out a broken event and an impossible rule, and keeps the rest', () => {
  const text = calendar(
    event('Broken', 'DTSTART:soon'),
    event('Never', 'DTSTART:20200101T100000Z', 'RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30'),
    event('Fine', 'DTSTART:20260305T100000Z'),
  );
  expect(march(text)).toEqual(['03-05T10:00 Fine', 1]);
});

describe('broken files', () => {
  const lunch = (...lines) => event('Lunch', 'DTSTART:20260306T120000Z', ...lines);
  const BOTH = ['03-05T10:00 Fine', '03-06T12:00 Lunch'];

  test.each([
    [
      'a line that was never folded',
      lunch('DESCRIPTION:one', 'two', 'Status: cancelled', 'End: noon', 'Begin: soon'),
    ],
    ['an open quote', lunch('ATTENDEE;CN="Ann:mailto:ann@example.com', 'LOCATION;ALTREP="x:Here')],
    ['a bad end and exception', lunch('DTEND:later', 'EXDATE:never', 'RRULE:')],
    ['no last line', lunch().slice(0, -1)],
    ['an alarm with no end', lunch('BEGIN:VALARM', 'STATUS:CANCELLED')],
    ['lower case', lunch().map((line) => line.replace(/^\w+|VEVENT/g, (word) => word.toLowerCase()))],
    ['a task beside it', ['BEGIN:VTODO', 'DTSTART:20260307T120000Z', 'END:VTODO', ...lunch()]],
  ])('an event with %s is read', (_, lines) => expect(march(calendar(lines, FINE))).toEqual(BOTH));

  test.each([
    ['no start', event('Odd')],
    ['a day that does not exist', event('Odd', 'DTSTART:20260230T100000Z')],
    ['no first line', lunch().slice(1)],
    ['an unknown zone', event('Odd', 'DTSTART;TZID=Moon Base:20200306T090000', 'RRULE:FREQ=DAILY')],
    ['a zone that could be two', event('Odd', 'DTSTART;TZID=BST:20260306T090000')],
    ['a rule that makes no sense', event('Odd', 'DTSTART:20200306T090000Z', 'RRULE:FREQ=OFTEN')],
  ])('an event with %s is counted', (_, lines) =>
    expect(march(calendar(lines, FINE))).toEqual(['03-05T10:00 Fine', 1]),
  );

  test('a file that is cut short keeps its whole events', () => {
    expect(march(calendar(FINE, lunch()).slice(0, -30))).toEqual(['03-05T10:00 Fine', 1]);
  });

  test('an unknown zone is not held against an event that is long past', () => {
    expect(starts('DTSTART;TZID=Moon Base:20200306T090000')).toBe('');
  });

  test('line ends, encodings and several calendars in one file make no difference', () => {
    const text = calendar(FINE, lunch());
    const forms = [
      text.replaceAll('\r\n', '\n'),
      text.replaceAll('\r\n', '\r'),
      `\ufeff${text}`,
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      `${calendar(FINE)}\n\n${calendar(lunch(), FINE)}`,
    ];
    expect(forms.map(march)).toEqual(forms.map(() => BOTH));
  });

  test('text is unescaped, and joined where a fold cuts a letter in two', () => {
    const bytes = Buffer.from(
      calendar(
        event(
          'Caf\xc3\r\n \xa9\\, voil\xc3\xa0',
          'DTSTART:20260305T100000Z',
          'LOCATION;ALTREP="cid:a;b":1\\;2\\nC:\\\\new',
        ),
      ),
      'latin1',
    );
    expect(agenda(bytes).events).toMatchObject([{ title: 'Café, voilà', place: '1;2 C:\\new' }]);
  });
});

describe('zones', () => {
  test.each([
    ['W. Europe Standard Time', '07:00'],
    ['"Pacific Standard Time"', '16:00'],
    ['india standard time', '03:30'],
    ['"(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna"', '07:00'],
    ['(UTC-05:00) Eastern Time (US & Canada)', '13:00'],
    ['(GMT) Greenwich Mean Time : Dublin, Edinburgh, Lisbon, London', '08:00'],
    ['/mozilla.org/20050126_1/America/Argentina/Buenos_Aires', '12:00'],
    ['tzone://Microsoft/Utc', '09:00'],
    ['GMT+0530', '03:30'],
    ['Etc/GMT+5', '14:00'],
  ])('09:00 in %s is %s', (zone, time) =>
    expect(starts(`DTSTART;TZID=${zone}:20260330T090000`)).toBe(`03-30T${time}`),
  );

  test('every Windows name stands for a zone', () => {
    const names = new Set(WINDOWS_TO_IANA_MAP.map(({ windowsName }) => windowsName));
    expect([...names].filter((name) => !namedZone(name))).toEqual([]);
  });

  test.each([
    ['Central Asia Standard Time', 6],
    ['Mountain Standard Time (Mexico)', -7],
  ])('%s keeps its offset though its former city changed clocks', (name, hours) => {
    expect(namedZone(name).offsetAt(Date.parse('2026-03-01'))).toBe(hours * 3_600_000);
  });

  const observance = (kind, from, to, rule) => [
    `BEGIN:${kind}`,
    'DTSTART:16010101T020000',
    `TZOFFSETFROM:${from}`,
    `TZOFFSETTO:${to}`,
    `RRULE:FREQ=YEARLY;${rule}`,
    `END:${kind}`,
  ];
  const defining = (name, ...parts) => ['BEGIN:VTIMEZONE', `TZID:${name}`, ...parts.flat(), 'END:VTIMEZONE'];
  const weekend = (zone) => event('A', `DTSTART;TZID=${zone}:20260307T090000`, 'RRULE:FREQ=DAILY;COUNT=2');
  const winter = observance('STANDARD', '-0400', '-0500', 'BYDAY=1SU;BYMONTH=11');

  test("a definition's rules are followed until they end, wherever in the file it is", () => {
    const zone = (until) =>
      defining(
        'Mine\\, custom',
        winter,
        observance('DAYLIGHT', '-0500', '-0400', `BYDAY=2SU;BYMONTH=3${until}`),
      );
    expect(march(calendar(weekend('"Mine, custom"'), zone('')))).toEqual(['03-07T14:00 A', '03-08T13:00 A']);
    expect(march(calendar(zone(';UNTIL=20100314T070000Z'), weekend('"Mine, custom"')))).toEqual([
      '03-07T14:00 A',
      '03-08T14:00 A',
    ]);
  });

  test('a broken definition gives way to the name', () => {
    const zone = defining(
      'Eastern Standard Time',
      winter,
      observance('DAYLIGHT', '-0500', 'summer', 'BYMONTH=3'),
    );
    expect(march(calendar(zone, weekend('Eastern Standard Time')))).toEqual([
      '03-07T14:00 A',
      '03-08T13:00 A',
    ]);
  });

  test('a skipped time has the offset from before, and one that comes twice is the first', () => {
    expect(starts('DTSTART;TZID=America/New_York:20260307T023000', 'RRULE:FREQ=DAILY;COUNT=3')).toBe(
      '03-07T07:30 03-08T07:30 03-09T06:30',
    );
    expect(utc(namedZone('America/New_York').instantAt(Date.parse('2007-11-04T01:30Z')))).toBe('11-04T05:30');
  });

  test('a day of DURATION goes by the clocks, and DTEND gives the same hours each time', () => {
    const weekly = (end) =>
      event('A', 'DTSTART;TZID=Europe/Berlin:20260321T120000', end, 'RRULE:FREQ=WEEKLY');
    expect(hours(weekly('DURATION:P1D'))).toEqual([24, 23]);
    expect(hours(weekly('DTEND;TZID=Europe/London:20260322T110000'))).toEqual([24, 24]);
    expect(hours(event('A', 'DTSTART;VALUE=DATE:20260329'))).toEqual([23]);
  });
});

describe('series', () => {
  const MONDAYS = ['DTSTART;TZID=Europe/Berlin:20260302T100000', 'DURATION:PT1H'];
  const THRICE = [...MONDAYS, 'RRULE:FREQ=WEEKLY;COUNT=3'];

  test.each([
    'EXDATE:20260303T090000Z,20260304T090000Z,20260309T090000Z',
    'EXDATE;TZID=America/New_York:20260309T050000',
    'EXDATE:20260309T100000',
    'EXDATE;VALUE=DATE:20260309',
    'EXDATE:20260309T090000Z\r\nEXDATE:20260302T100000Z',
  ])('%j takes out one day, which still counts', (line) =>
    expect(starts(...THRICE, line)).toBe('03-02T09:00 03-16T09:00'),
  );

  test('RDATE adds to the start, in any order, once, and gives way to EXDATE', () => {
    expect(starts(...MONDAYS, 'RDATE:20260320T120000Z,20260310T090000Z')).toBe(
      '03-02T09:00 03-10T09:00 03-20T12:00',
    );
    expect(
      starts(
        ...THRICE,
        'RDATE;VALUE=DATE:20260309,20260330,20260311',
        'EXDATE:20260302T090000Z,20260311T090000Z',
      ),
    ).toBe('03-09T09:00 03-16T09:00 03-30T08:00');
    expect(
      hours(
        event('A', ...MONDAYS, 'RDATE;VALUE=PERIOD:20260310T090000Z/PT3H,20260311T090000Z/20260311T110000Z'),
      ),
    ).toEqual([1, 3, 2]);
  });

  test.each([
    ['20260309T090000Z', '03-02T09:00 03-09T09:00'],
    ['20260309T085959Z', '03-02T09:00'],
    ['20260309', '03-02T09:00 03-09T09:00'],
    ['20260301T225959Z', ''],
  ])('UNTIL=%s leaves %j', (until, left) =>
    expect(starts(...MONDAYS, `RRULE:FREQ=WEEKLY;UNTIL=${until}`)).toBe(left),
  );

  test("whole days are matched however they are written, as by Outlook's midnight in UTC", () => {
    const days = ['DTSTART;VALUE=DATE:20260302', 'RRULE:FREQ=DAILY;UNTIL=20260305T230000Z'];
    expect(
      starts(...days, 'EXDATE:20260302T230000Z,20260304T000000Z', 'EXDATE;TZID=Asia/Tokyo:20260305T000000'),
    ).toBe('03-01T23:00 03-05T23:00');
  });

  test('an old daily series is there every day, and one that is under way shows', () => {
    const daily = starts('DTSTART;TZID=Europe/Berlin:19000101T080000', 'RRULE:FREQ=DAILY').split(' ');
    expect([daily.length, ...daily.slice(27, 29)]).toEqual([30, '03-28T07:00', '03-29T06:00']);
    expect(starts('DTSTART:20000220T000000Z', 'DURATION:P2W', 'RRULE:FREQ=YEARLY')).toBe('02-20T00:00');
  });

  test('only the first hundred are kept', () => {
    expect(
      agenda(calendar(event('A', 'DTSTART:20200101T000000Z', 'RRULE:FREQ=MINUTELY'))).events,
    ).toHaveLength(100);
  });

  const series = event('Sync', ...MONDAYS, 'RRULE:FREQ=WEEKLY');
  const onward = (title, from, ...lines) =>
    event(title, `RECURRENCE-ID;RANGE=THISANDFUTURE:${from}`, ...lines);

  test('THISANDFUTURE moves, renames and lengthens the rest, on the clocks of the series', () => {
    const later = onward('Sync later', '20260309T090000Z', 'DTSTART:20260309T140000Z', 'DURATION:PT2H');
    const once = event('Sync once', 'RECURRENCE-ID:20260316T090000Z', 'DTSTART:20260317T080000Z');
    expect(march(calendar(later, series, once))).toEqual([
      '03-02T09:00 Sync',
      '03-09T14:00 Sync later',
      '03-17T08:00 Sync once',
      '03-23T14:00 Sync later',
      '03-30T13:00 Sync later',
    ]);
    expect(hours(series, later)).toEqual([1, 2, 2, 2, 2]);
  });

  test('THISANDFUTURE brings days in from outside the span, and a later one can end the series', () => {
    const sooner = onward('Sync sooner', '20260406T080000Z', 'DTSTART:20260303T090000Z');
    const off = onward('Sync off', '20260420T080000Z', 'STATUS:CANCELLED');
    expect(march(calendar(series, off, sooner)).filter((line) => /sooner|off/.test(line))).toEqual([
      '03-03T09:00 Sync sooner',
      '03-10T09:00 Sync sooner',
    ]);
  });

  test('a later SEQUENCE replaces an earlier, and a cancelled series takes its changes along', () => {
    const moved = event('Fine moved', 'SEQUENCE:1', 'DTSTART:20260306T100000Z');
    expect(march(calendar(moved, FINE))).toEqual(['03-06T10:00 Fine moved']);

    const change = event('Sync once', 'RECURRENCE-ID:20260316T090000Z', 'DTSTART:20260317T080000Z');
    expect(march(calendar(change))).toEqual(['03-17T08:00 Sync once']);
    expect(march(calendar(change, event('Sync', ...THRICE, 'STATUS:CANCELLED')))).toEqual([]);
  });
});
