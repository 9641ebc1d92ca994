import { mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { digest } from '../os/digest';
import { tryKernelLock } from '../os/lock';

/** Makes this process the one writer of a state folder, or gives undefined if another is. */
export async function tryLock(folder: string): Promise<(() => void) | undefined> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  return tryKernelLock(`nook-lock-${digest(realpathSync(folder))}`, join(folder, 'lock'));
}
