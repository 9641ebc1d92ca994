import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startInProcess } from '../harness/in-process';
import { serve } from '../harness/server';

test('a pointer on the pill gets the panel ready, but nothing runs or is fetched until it opens', async () => {
  const server = await serve((_, response) => response.end('sunny'));
  const manifest = {
    window: { hoverDelay: 2000 },
    compact: { leading: { text: '{{ data.pill }}' } },
    data: { mark: { run: ['touch', 'ran'] }, pill: { run: ['echo', 'hello'] } },
    home: [{ text: '{{ data.mark }}' }, { type: 'image', url: `${server.url}/sky.png` }],
  };
  const { app, view, intend, open, path } = await startInProcess(
    { 'nook.yaml': JSON.stringify(manifest) },
    { allow: true },
  );
  const wanted = () => ['pill', 'mark'].map((name) => app.nooks.nook.data.live(`data.${name}`).wanted);
  await expect.poll(() => view.compact.leading.options.text).toBe('hello');
  expect(view.home).toBeUndefined();

  await intend('pointer', { inside: true });
  expect([view.mode, view.arming]).toEqual(['compact', true]);
  expect(view.home.map(({ type }) => type)).toEqual(['text', 'image']);
  expect(wanted()).toEqual([true, false]);

  await intend('pointer', { inside: false });
  expect([view.arming, existsSync(path('ran')), server.requests]).toEqual([false, false, []]);

  await open();
  await expect.poll(() => [existsSync(path('ran')), server.requests.length]).toEqual([true, 1]);
});
