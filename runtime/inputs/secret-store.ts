import pLimit from 'p-limit';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { findKeychain } from '../os/keychain/find';
import { KeychainLocked, type Keychain } from '../os/keychain/keychain';
import { textUnder, trimCopies } from '../storage/copies';
import type { StorageOptions } from '../storage/storage';
import { openSecretsFile, SECRETS_PATH, without, type SecretLocation, type SecretsFile } from './records';

async function withKeychain<T>(use: (keychain: Keychain) => Promise<T>): Promise<T> {
  const keychain = await findKeychain();
  if (!keychain) throw new Refusal(t('it is in the keychain, which cannot be reached from here'));
  return use(keychain).finally(() => keychain.close());
}

/** Keeps secrets in the system's keychain where there is one, and else in a file. */
export class SecretStore {
  private opened?: SecretsFile;
  private readonly known = new Map<string, string>();
  /** The user closed the keychain's dialog, and is not shown it again at every refresh. */
  private declined = false;
  /** One at a time, or ten sources would bring up ten dialogs. */
  private readonly queue = pLimit(1);

  constructor(private readonly storage: StorageOptions) {}

  /** Gives a secret only if it has been read before. */
  peek({ account }: SecretLocation): string | undefined {
    return this.known.get(account);
  }

  async read(location: SecretLocation, { ask }: { ask: boolean }): Promise<string> {
    const { account } = location;
    const fetch = (): Promise<string | undefined> | string | undefined =>
      location.in === 'file' ? this.file.value.secrets[account] : this.fromKeychain(account, { ask });

    const secret = this.known.get(account) ?? (await fetch());
    if (secret === undefined)
      throw new Refusal(
        location.in === 'file'
          ? t('it is no longer in the file. Fill it in again')
          : t('it is no longer in the keychain. Fill it in again'),
      );
    this.known.set(account, secret);
    return secret;
  }

  /** A locked keychain is no reason to use the file. */
  async put(secret: string, label: string): Promise<SecretLocation> {
    const account = crypto.randomUUID();
    const keychain = await findKeychain();
    if (keychain) await keychain.write(account, secret, label).finally(() => keychain.close());
    else this.file.save({ secrets: { ...this.file.value.secrets, [account]: secret } });

    this.known.set(account, secret);
    return { account, in: keychain ? 'keychain' : 'file' };
  }

  async remove({ account, in: place }: SecretLocation): Promise<void> {
    this.known.delete(account);
    if (place === 'file') this.file.save({ secrets: without(this.file.value.secrets, account) });
    else await withKeychain((keychain) => keychain.remove(account));
  }

  /** Deletes every other secret from the file and from its copies. */
  keepOnly(accounts: string[]): void {
    const all = Object.entries(this.file.value.secrets);
    const staying = all.filter(([account]) => accounts.includes(account));
    // A damaged file still holds its secrets until it is written again.
    if (staying.length < all.length || this.file.damaged)
      this.file.save({ secrets: Object.fromEntries(staying) });

    trimCopies(this.storage, SECRETS_PATH, (text) => {
      const found = accounts.map((account) => [account, textUnder(text, account)] as const);
      return Object.fromEntries(found.filter(([, secret]) => secret !== undefined));
    });
  }

  private get file(): SecretsFile {
    return (this.opened ??= openSecretsFile(this.storage));
  }

  private fromKeychain(account: string, { ask }: { ask: boolean }): Promise<string | undefined> {
    const read = async (): Promise<string | undefined> => {
      try {
        const options = { ask: ask && !this.declined };
        return this.known.get(account) ?? (await withKeychain((keychain) => keychain.read(account, options)));
      } catch (error) {
        this.declined ||= ask && error instanceof KeychainLocked;
        throw error;
      }
    };
    // What needs no secret must not wait behind a dialog.
    return ask ? this.queue(read) : read();
  }
}
