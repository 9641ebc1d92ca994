import { afterEach, expect, test, vi } from 'vitest';
import { Job } from '../../runtime/os/jobs';
import { folder } from '../harness/files';
import { user } from '../harness/user';

afterEach(() => vi.unstubAllEnvs());

test("a job's thread uses the translation", async () => {
  const place = folder({ 'de.json': '{"version": 1, "locale": "de", "messages": {"Cancel": "Abbrechen"}}' });
  vi.stubEnv('NOOK_CATALOGUE', `${place}/de.json`);
  const job = new Job('test/os/jobs/trial.job.ts', { timeout: 60_000, megabytes: 48 });
  expect(await job.run('word')).toBe('Abbrechen');
});

test.each([
  '{\n"version": oops\n}',
  '{"version": 2, "locale": "de", "messages": {}}',
  '{"version": 1, "locale": "de_DE", "messages": {}}',
  '{"version": 1, "locale": "de", "messages": {"Cancel": 1}}',
])('a bad translation (%j) gets one line, and the command goes on', async (text) => {
  const { code, out, err } = await user({ 'de.json': text }, { NOOK_CATALOGUE: 'de.json' }).nook('--version');
  expect(err).toMatch(/^The translation \S+de\.json cannot be used, so Nook is in English: .+\.\n$/);
  expect([code, out]).toEqual([0, expect.stringMatching(/^\d/)]);
});
