import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { t } from '../base/messages';
import { findKeychain } from '../os/keychain/find';
import type { Home } from '../os/paths';

export interface SecretsReport {
  /** Where a secret would be put now. */
  store: 'keychain' | 'file';
  locked: boolean;
  /** The file, if it is the store or still holds some. */
  file?: string;
  text: string;
}

const holdsAny = (file: string): boolean =>
  existsSync(file) && !/"secrets":\s*\{\s*\}/.test(readFileSync(file, 'utf8'));

/** For `nook doctor`. It never brings up the keychain's dialog. */
export async function secretsReport(home: Home): Promise<SecretsReport> {
  const file = join(home.state, 'secrets.json');
  const keychain = await findKeychain();
  if (!keychain)
    return { store: 'file', locked: false, file, text: t('a file that only you can read: {file}', { file }) };

  const locked = await keychain.isLocked().catch(() => false);
  keychain.close();

  const { name } = keychain;
  const place = locked
    ? t('the keychain ({name}), which is locked', { name })
    : t('the keychain ({name})', { name });
  if (!holdsAny(file)) return { store: 'keychain', locked, text: place };

  const text = t('{place}; some are still in {file}, until they are set again', { place, file });
  return { store: 'keychain', locked, file, text };
}
