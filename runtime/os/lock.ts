import { closeSync, constants, openSync } from 'node:fs';
import { createServer } from 'node:net';
import { errorCode } from '../base/errors';
import { isMac, isWindows } from './platform';

const DARWIN_EXCLUSIVE_LOCK = 0x20;
const SOCKET_NAME_LENGTH = 108;

/**
 * Takes a lock and gives a way to release it, or gives undefined if it is held. macOS locks `file`, and other
 * systems go by `name`. The kernel holds the lock and drops it with the process, so it can never go stale.
 */
export async function tryKernelLock(name: string, file: string): Promise<(() => void) | undefined> {
  if (isMac()) {
    try {
      const flags = constants.O_CREAT | constants.O_RDWR | constants.O_NONBLOCK | DARWIN_EXCLUSIVE_LOCK;
      const handle = openSync(file, flags, 0o600);
      return () => closeSync(handle);
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') return undefined;
      throw error;
    }
  }
  // Node versions pad a short abstract name differently, so it is given at its full length.
  const address = isWindows() ? `\\\\.\\pipe\\${name}` : `\0${name}`.padEnd(SOCKET_NAME_LENGTH - 1, '-');
  const server = createServer((socket) => socket.destroy()).unref();
  return new Promise((resolve, reject) => {
    server.once('error', (error) => (errorCode(error) === 'EADDRINUSE' ? resolve(undefined) : reject(error)));
    server.listen(address, () => resolve(() => void server.close()));
  });
}
