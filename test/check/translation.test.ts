import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { setCatalogue } from '../../runtime/base/messages';
import { Report } from '../../runtime/base/problem';
import { loadManifest } from '../../runtime/check/load';
import { root } from '../harness/files';
import { load } from '../harness/manifest';

afterEach(() => setCatalogue());

function translateWith(translate: (source: string) => string): void {
  const messages = new Proxy(
    {},
    {
      getOwnPropertyDescriptor: () => ({ configurable: true }),
      get: (_, source) => translate(String(source)),
    },
  );
  setCatalogue({ locale: 'fr', messages });
}

/** Keeps the values of a message and none of its words. */
const withoutWords = (source: string): string =>
  `§${/, (plural|select),/.test(source) ? '' : (source.match(/\{\w+\}/g) ?? []).join('')}`;

const PART = {
  'a.part.yaml': 'data: { x: { run: [date] } }\nhome: [{ text: "{{ data.x.day }} {{ dat }}" }]',
};

test.each([
  'window:\n  width: 600\n  home: [clock]',
  'home:\n  - type: text\n     text: a\n  - clock\n   - notes',
  'drop:\n  - when:\n    kind: image\n    do: [shelve]',
  'home: [{ text: "{{ dat }} {{ tim }} {{ dat }}" }]',
  'home: [{ use: ./a.part.yaml }, { use: ./a.part.yaml }]',
  'home: [{ dropzone: { do: [shelve] } }, { dropzone: { do: [shelve] } }]',
])('a translation changes none of the problems of %j', async (text) => {
  const { problems } = await load(text, PART);
  translateWith(withoutWords);
  const { problems: translated } = await load(text, PART);

  expect(problems).not.toEqual([]);
  expect(translated).toMatchObject(
    problems.map(({ line, column, severity, code }) => ({
      line,
      column,
      severity,
      code,
      message: expect.stringMatching(/^§/),
    })),
  );
});

test('a warning does not hide an error that reads the same', () => {
  const report = new Report();
  const place = { file: 'nook.yaml', line: 1, column: 1 };
  report.warn(place, 'unsafe', 'Same words.');
  report.error(place, 'unsafe', 'Same words.');
  report.error(place, 'unsafe', 'Same words.');

  expect(report.list().map(({ severity }) => severity)).toEqual(['warning', 'error']);
});

// Wording a message with values loads ICU data, which would slow down "nook check".
test('checking a manifest with no problem words no message', async () => {
  const worded = new Set<string>();
  translateWith((source) => (worded.add(source), source));

  for (const name of readdirSync(join(root, 'configs')).filter((file) => file.endsWith('.yaml')))
    expect((await loadManifest(join(root, 'configs', name))).problems).toEqual([]);
  expect([...worded]).toEqual([]);
});
