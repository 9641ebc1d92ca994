import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { digest } from '../os/digest';
import { tryKernelLock } from '../os/lock';
import { tidyPath } from '../os/paths';
import { identityOf, stat } from './disk';
import { realLocation } from './links';

const TIMEOUT_MS = 30_000;
const FIRST_WAIT_MS = 5;
const LONGEST_WAIT_MS = 250;

/** A save by rename changes a file's identity, so its path is used. One with hard links is saved in place, and has several paths. */
async function keyOf(path: string): Promise<string> {
  // A file that cannot be looked at is for the caller to make, or to complain of.
  const real = await realLocation(path).catch(() => path);
  const stats = await stat(real).catch(() => undefined);
  return stats && stats.nlink > 1 ? identityOf(real, stats) : real;
}

/**
 * Runs `work` while no other process of Nook's changes this file, so that nothing is saved between its reading and
 * its writing. Other programs do not know of this lock, so a writer still compares the file before it saves.
 */
export async function withFileLock<T>(
  path: string,
  work: () => Promise<T>,
  timeout = TIMEOUT_MS,
): Promise<T> {
  const name = `nook-file-${digest(await keyOf(resolve(path)))}`;
  const deadline = performance.now() + timeout;

  for (let wait = FIRST_WAIT_MS; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    const release = await tryKernelLock(name, join(tmpdir(), name));
    if (release) return work().finally(release);
    if (performance.now() > deadline)
      throw new Refusal(
        t('Another Nook is still changing {file}. Try again in a moment.', { file: tidyPath(path) }),
      );
    await delay(wait);
  }
}
