import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';

export interface Keychain {
  /** For `nook doctor`. */
  readonly name: string;
  isLocked(): Promise<boolean>;
  /** Undefined if it is not there. `ask` lets the system ask for the password of a locked keychain. */
  read(account: string, options: { ask: boolean }): Promise<string | undefined>;
  /** `label` is what the system's own list of passwords shows. */
  write(account: string, secret: string, label: string): Promise<void>;
  remove(account: string): Promise<void>;
  close(): void;
}

export class KeychainLocked extends Refusal {
  constructor() {
    super(t('the keychain is locked. Unlock it, and try again'));
  }
}
