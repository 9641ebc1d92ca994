import { describe, expect, test } from 'vitest';
import { andList, message, orList, sentences, setCatalogue, t } from '../../runtime/base/messages';
import { extractFromCode } from '../../scripts/messages/extract';
import { later } from '../harness/files';

const FILES = '{count, plural, one {# file} other {# files}} in {folder}';

function translate(locale, messages) {
  setCatalogue({ locale, messages });
  later(() => setCatalogue());
}

test.each([
  [1, '1 file in ~'],
  [2000, '2,000 files in ~'],
])('%i takes its plural', (count, text) => {
  expect(t(FILES, { count, folder: '~' })).toBe(text);
});

test.each(['{count}', "it's {a, plural, <b>", '$&'])("a user's text %j stays text", (folder) => {
  expect([t('In {folder}', { folder }), t(FILES, { count: 1, folder })]).toEqual([
    `In ${folder}`,
    `1 file in ${folder}`,
  ]);
});

test('English lists have no comma before their last word', () => {
  expect([andList(['a', 'b', 'c']), orList(['a', 'b', 'c'])]).toEqual(['a, b and c', 'a, b or c']);
});

test("a translation has its own language's plurals, numbers and lists", () => {
  translate('pl', { [FILES]: '{folder}: {count, plural, one {# plik} few {# pliki} other {# plików}}' });
  expect([3, 25_000].map((count) => t(FILES, { count, folder: orList(['a', 'b']) }))).toEqual([
    'a lub b: 3 pliki',
    'a lub b: 25\u00a0000 plików',
  ]);
});

test('a message that was made earlier is worded in the language of its reader', () => {
  const made = message('{name} failed: {reason}.', { name: 'a', reason: message('the disk is full') });
  translate('ja', { 'the disk is full': '満杯', '{first} {second}': '{first}{second}' });
  expect(sentences(t(made), '', 'b')).toBe('a failed: 満杯.b');
});

test.each(['{count, plural, one', 'In {ordner}'])('the broken translation %j gives English', (broken) => {
  translate('de', { [FILES]: broken });
  expect(t(FILES, { count: 2, folder: '~' })).toBe('2 files in ~');
});

describe('the extraction', () => {
  function extract(code) {
    const found = { messages: new Map(), problems: [] };
    extractFromCode('a.ts', code, true, found);
    return found;
  }

  test('finds the texts of both functions', () => {
    const { messages, problems } = extract("const A = message('Hello {name}'); () => t('Write {{ date }}');");
    expect([[...messages.keys()], problems]).toEqual([['Hello {name}', 'Write {{ date }}'], []]);
  });

  test.each([
    ['() => t(`Moved ${name}`)', 'one string'],
    ["() => t(done ? 'a' : 'b')", 'one string'],
    ["t('Cancel')", 'when its file loads'],
    ["() => t('Moved {name}')", 'no values'],
    ["() => t('Moved {name}', { file })", 'differ in "name"'],
    ["() => t('Write {{ {name} }}', { name })", 'not valid ICU'],
    [`() => t("Write '{name}'", { name })`, 'apostrophe'],
  ])('refuses %s', (code, problem) => {
    expect(extract(code).problems).toEqual([expect.stringContaining(problem)]);
  });
});
