import { afterEach, expect, test } from 'vitest';
import { durationAsYaml, formatDuration, formatSize, sizeAsYaml } from '../../runtime/base/amounts';
import { setCatalogue } from '../../runtime/base/messages';

afterEach(() => setCatalogue());

test('in English an amount is shown as it is typed', () => {
  const times = [0, 1500, 1000, 1_501_000, 120_000, 3_600_000, 172_800_000];
  const timeTexts = ['0 ms', '1500 ms', '1 second', '1501 seconds', '2 minutes', '1 hour', '2 days'];
  expect(times.map(formatDuration)).toEqual(timeTexts);
  expect(times.map(durationAsYaml)).toEqual(timeTexts);

  const sizes = [0, 999, 1500, 999_990, 2e9, 3e15];
  const sizeTexts = ['0 bytes', '999 bytes', '1.5 KB', '1000 KB', '2 GB', '3000 TB'];
  expect(sizes.map(formatSize)).toEqual(sizeTexts);
  expect(sizes.map(sizeAsYaml)).toEqual(sizeTexts);
});

test('a translation changes how an amount is shown, and not how it is written into a file', () => {
  setCatalogue({
    locale: 'fr',
    messages: {
      '{count, plural, one {{count} day} other {{count} days}}': '{count} jours',
      '{count, number, ::group-off} MB': '{count, number} Mo',
    },
  });

  expect([formatDuration(172_800_000), formatSize(1.5e6)]).toEqual(['2 jours', '1,5 Mo']);
  expect([durationAsYaml(172_800_000), sizeAsYaml(1.5e6)]).toEqual(['2 days', '1.5 MB']);
});
