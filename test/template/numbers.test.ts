import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { parseJson } from '../../runtime/base/json';
import { display, fill, holds, variablesIn } from '../../runtime/template/template';
import { setClock } from '../harness/clock';
import { later, tree } from '../harness/files';
import { doing, dropping } from '../harness/in-process';

const show = (expression, value?) => display(`{{ ${expression} }}`, { value });

test.each([
  ['1990 | times: 0.01', '19.9'],
  ['0.1 | plus: 0.2', '0.3'],
  ['100.1 | minus: 100', '0.1'],
  ['0.3 | divided_by: 0.1', '3'],
  ['1 | divided_by: 3', '0.333333333333333'],
  ['-7 | divided_by: 2, true', '-4'],
  ['5.5 | modulo: 1.1', '0'],
  ['-1 | modulo: 3', '2'],
  ['1.005 | round: 2', '1.01'],
  ['-2.5 | round', '-3'],
  ['-0.2 | round', '0'],
  ['1234 | round: -2', '1200'],
  ['-1.5 | floor', '-2'],
  ['-1.5 | ceil', '-1'],
  ['-3 | abs | at_least: 5 | at_most: 4', '4'],
  ['1.1 | times: 3 | append: " kg"', '3.3 kg'],
  ['"0.1,0.2" | split: "," | sum', '0.3'],
  ['" 21.5 " | plus: 1', '22.5'],
  ['"12345678901234567" | plus: 1', '12345678901234568'],
  ['"21.5,9,100" | split: "," | sort | join: " "', '9 21.5 100'],
  ['"b,a,10" | split: "," | sort | join: " "', '10 a b'],
  ['1234.5 | number: 2', '1,234.50'],
  ['1234.567 | number', '1,234.57'],
  ['1234567 | number', '1,234,567'],
  ['-0.001 | number: 2', '0.00'],
  ['"12345678901234567" | number', '12,345,678,901,234,567'],
  ['1200000000 | bytes', '1.2 GB'],
  ['999 | bytes', '999 B'],
  ['999990 | bytes', '1 MB'],
  ['3900 | duration', '1 h 5 min'],
  ['3605 | duration', '1 h'],
  ['59.6 | duration', '1 min'],
  ['200000 | duration', '2 d 7 h'],
  ['0 | duration', '0 s'],
  ['-90 | duration', '-1 min 30 s'],
])('%s is %s', (expression, wanted) => {
  expect(show(expression)).toBe(wanted);
});

test('arithmetic on amounts of money is exact', () => {
  const cents = fc.integer({ min: -1e9, max: 1e9 });
  const exact = (a, b) => show(`${a / 100} | plus: ${b / 100} | times: 100`) === String(a + b);
  fc.assert(fc.property(cents, cents, exact), { seed: 14, numRuns: 200 });
});

describe('what is no number', () => {
  test.each(['round', 'times: 2', 'number: 1', 'bytes', 'duration', 'minus: 273.15 | round'])(
    'shows as it is after %s',
    (filter) => {
      const shown = ['unavailable', undefined, null, '1e999999'].map((value) =>
        show(`value | ${filter}`, value),
      );
      expect(shown).toEqual(['unavailable', '', '', '1e999999']);
    },
  );

  test('can be given a default, and "plus: 0" still makes 0 of nothing', () => {
    const filled = (expression) => fill(`{{ ${expression} }}`, {});
    expect([
      filled('value | round | number | default: "–"'),
      filled('value | plus: 0'),
      filled('1 | divided_by: 0 | default: "–"'),
    ]).toEqual(['–', '0', '–']);
  });

  test('fails an action for that item, and leaves its file alone', async () => {
    const { drop, path } = dropping(doing('move: "out/{{ file.stem | round }}"'), {
      '4.6.txt': 'A',
      'final.txt': 'B',
    });
    expect((await drop(['4.6.txt', 'final.txt'])).items).toMatchObject([
      { status: 'done' },
      { status: 'failed', reason: '"final" is not a number' },
    ]);
    expect(tree(path('out'))).toEqual({ '5/4.6.txt': 'A' });
  });
});

test.each([
  ['9', '>', '21.5', false],
  ['9', '<', '21.5', true],
  ['100', '>=', 21.5, true],
  ['5', '==', 5, true],
  ['5.0', '!=', 5, false],
  ['007', '==', '7', false],
  ['12345678901234567', '>', '12345678901234566', true],
  ['unavailable', '>', '21.5', false],
  ['unavailable', '<', 21.5, false],
  ['', '<', 20, false],
  [null, '<=', 20, false],
  ['2026-12-20', '>', '2026-03-01', true],
  ['2026-12-20', '>', '2026', true],
  ['b', '>', 'a', true],
])('%j %s %j is %s', (left, operator, right, wanted) => {
  expect(holds(`left ${operator} right`, { left, right })).toBe(wanted);
});

test('JSON keeps every digit of a long id, and loses only noise', () => {
  const text =
    '{"id": 12345678901234567, "ids": [-9007199254740993, 9007199254740991], "t": 21.700000000000003, "at": 1709806500.123456, "s": "a\\": 12345678901234567"}';
  const value = parseJson(text);
  expect(value).toEqual({
    id: '12345678901234567',
    ids: ['-9007199254740993', 9007199254740991],
    t: 21.7,
    at: 1709806500.123456,
    s: 'a": 12345678901234567',
  });
  expect([show('value.id', value), holds('value.id == 12345678901234567', { value })]).toEqual([
    '12345678901234567',
    true,
  ]);
});

test.each([
  ['2026-03-09T09:59:40', 'now'],
  ['2026-03-09T09:55:00', '5 minutes ago'],
  ['2026-03-09T07:30:00', '2 hours ago'],
  ['2026-03-07T11:00:00', '1 day ago'],
  ['2026-03-12T11:00:00', 'in 3 days'],
  ['2026-03-09', 'today'],
  ['2026-03-08', 'yesterday'],
  ['2025-01-01', '1 year ago'],
  [new Date('2026-03-09T09:00:00+01:00').getTime() / 1000, '1 hour ago'],
  ['soon', 'soon'],
])('%s | ago is "%s"', (value, wanted) => {
  setClock('2026-03-09T10:00:00');
  expect(show('value | ago', value)).toBe(wanted);
});

test('an age is renewed with the clock', () => {
  expect(variablesIn('{{ data.at | ago }}')).toContainEqual(['now']);
});

test("numbers and ages follow the user's locale, each its own category", () => {
  setClock('2026-03-09T10:00:00');
  vi.stubEnv('LC_ALL', '').stubEnv('LC_NUMERIC', 'de_DE.UTF-8').stubEnv('LC_TIME', 'fr_FR.UTF-8');
  later(() => vi.unstubAllEnvs());
  expect([show('1234.5 | number: 2'), show('1200000000 | bytes'), show('"2026-03-09T08:00" | ago')]).toEqual([
    '1.234,50',
    '1,2 GB',
    'il y a 2 heures',
  ]);
});

test('a pause of a busy machine stops no template that has no loop', () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 150));
  later(() => clock.mockRestore());
  expect(display('{{ 1 }} and {{ 2 }}', {})).toBe('1 and 2');
  expect(() => display('{% for n in (1..2) %}{{ n }}{% endfor %}', {})).toThrow(/too much time/);
});

test('a loop that meets one pause is tried again, each time; one that runs away only the first time', () => {
  let now = 0;
  let pauses = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  later(() => clock.mockRestore());
  const scope = {
    get rows() {
      if (pauses-- > 0) now += 150;
      return ['a', 'b'];
    },
  };
  const shownAfter = (count) => {
    pauses = count;
    return display('{% for row in rows %}{{ row }}{% endfor %}', scope);
  };

  expect([shownAfter(1), shownAfter(1)]).toEqual(['ab', 'ab']);
  expect(() => shownAfter(2)).toThrow(/too much time/);
  expect(() => shownAfter(1)).toThrow(/too much time/);
  expect([shownAfter(0), shownAfter(1)]).toEqual(['ab', 'ab']);
});
