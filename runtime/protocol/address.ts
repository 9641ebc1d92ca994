import { existsSync, lstatSync, mkdirSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { digest } from '../os/digest';
import type { Home } from '../os/paths';
import { isWindows } from '../os/platform';

const LONGEST_ADDRESS = 100;

/** The socket lies in a folder that only this user can enter. */
export function socketAddress({ state }: Home): string {
  mkdirSync(state, { recursive: true, mode: 0o700 });
  const folder = realpathSync(state);
  if (isWindows()) return `\\\\.\\pipe\\nook-${digest(folder)}`;
  const usual = join(folder, 'nook.sock');
  if (Buffer.byteLength(usual) <= LONGEST_ADDRESS) return usual;
  const short = `/tmp/nook-${process.getuid?.()}`;
  mkdirSync(short, { recursive: true, mode: 0o700 });
  const stats = lstatSync(short);
  if (stats.uid !== process.getuid?.() || stats.mode & 0o077)
    throw new Refusal(
      t('{folder} is open to other users. Remove it, or use a shorter NOOK_HOME.', { folder: short }),
    );
  return join(short, `${digest(folder).slice(0, 24)}.sock`);
}

/** False means that the app is certainly not running. This check does not load Node's networking. */
export const mayBeRunning = (home: Home): boolean => isWindows() || existsSync(socketAddress(home));
