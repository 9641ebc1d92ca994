import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { probe } from '../../runtime/data/probe';
import { folder, later, until, write } from '../harness/files';
import { serve } from '../harness/server';

test('a site’s time to answer leaves out a slow login profile', async () => {
  const place = folder({
    shell: '#!/bin/sh\ncd "${0%/*}"; touch asked; until [ -e go ]; do sleep 0.02; done',
  });
  vi.stubEnv('SHELL', join(place, 'shell'));
  vi.useFakeTimers({ toFake: ['performance'] });
  later(() => vi.useRealTimers());
  const { url } = await serve((_, response) => {
    vi.advanceTimersByTime(30);
    response.end();
  });

  const status = probe(new URL(url), { timeout: 20_000, limit: 100 });
  await until(() => existsSync(join(place, 'asked')));
  vi.advanceTimersByTime(2000);
  write(place, { go: '' });

  expect(await status).toEqual({ up: true, milliseconds: 30, problem: '' });
});
