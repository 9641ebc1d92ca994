import { expect, test, vi } from 'vitest';
import { setClock } from '../harness/clock';
import { write } from '../harness/files';
import { startInProcess } from '../harness/in-process';
import { load } from '../harness/manifest';

const showing = (file) =>
  `data: { note: { file: '${file}', every: 1 day } }\nhome: [{ type: text, text: '{{ data.note }}' }]`;

test('a daily note is followed through its edits, and into the next day', async () => {
  setClock(new Date(2024, 2, 7, 23, 59));
  const { view, open, place } = await startInProcess(
    {
      'nook.yaml': showing('notes/{{ date }}.md'),
      'notes/2024-03-07.md': 'Thursday',
      'notes/2024-03-08.md': 'Friday',
    },
    { allow: true },
  );
  const shows = (text) => vi.waitFor(() => expect(view.home[0].options.text).toBe(text));
  await open();
  await shows('Thursday');

  write(place, { 'notes/2024-03-07.md': 'Thursday, edited' });
  await shows('Thursday, edited');

  await vi.advanceTimersByTimeAsync(60_000);
  await shows('Friday');

  write(place, { 'notes/2024-03-08.md': 'Friday, edited' });
  await shows('Friday, edited');
});

test("a source's file is checked as a template", async () => {
  expect((await load(showing('~/notes/{{ date }}.md'))).problems).toEqual([]);
  expect((await load(showing('~/notes/{{ dat }}.md'))).problems).toMatchObject([
    { severity: 'error', message: expect.stringContaining('Did you mean "date"?') },
  ]);
});

test('the approval says what fills in the name', async () => {
  const { view } = await startInProcess({ 'nook.yaml': showing('~/notes/{{ date }}.md') });
  expect(JSON.stringify(view)).toContain("~/notes/{{ date }}.md, where date is from today's date");
});
