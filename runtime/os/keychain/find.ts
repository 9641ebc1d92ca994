import { isMac, isWindows } from '../platform';
import type { Keychain } from './keychain';

/** Undefined where there is none. Whoever gets one closes it. */
export async function findKeychain(): Promise<Keychain | undefined> {
  if (process.env.NOOK_KEYCHAIN === 'off') return undefined;
  if (isMac()) return (await import('./macos')).openMacKeychain();
  if (isWindows()) return undefined;
  return (await import('./secret-service')).openSecretService();
}
