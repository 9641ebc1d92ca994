import type { Holder } from '../approval/holder';
import { t } from '../base/messages';
import { isRecord } from '../base/text';
import { objectAt } from '../storage/copies';
import { StoredRecord, type StorageOptions } from '../storage/storage';

/** Where a secret is. Each value has an account of its own, so a new one is whole before the old one goes. */
export interface SecretLocation {
  account: string;
  in: 'keychain' | 'file';
}

/** What one manifest's user has filled in. */
export interface SavedInputs {
  holder: Holder;
  /** As text, by the name of the input. */
  values: Record<string, string>;
  secrets: Record<string, SecretLocation>;
}

export interface InputsRecord {
  nooks: SavedInputs[];
  /** Accounts that are no longer used, and are still to be deleted from the keychain. */
  spent: string[];
}

export const INPUTS_PATH = ['inputs'];
export const SECRETS_PATH = ['secrets'];

const isText = (value: unknown): value is string => typeof value === 'string';
const isAccount = (value: unknown): value is string => isText(value) && /^[\w-]+$/.test(value);

const isSecretLocation = (value: unknown): value is SecretLocation =>
  isRecord(value) && isAccount(value.account) && (value.in === 'keychain' || value.in === 'file');

const isSavedInputs = (value: unknown): value is SavedInputs =>
  isRecord(value) &&
  isRecord(value.holder) &&
  isText(value.holder.real) &&
  isRecord(value.values) &&
  Object.values(value.values).every(isText) &&
  isRecord(value.secrets) &&
  Object.values(value.secrets).every(isSecretLocation);

/** The entries that are still whole in a damaged copy of the record. */
export const salvageInputs = (text: string): SavedInputs[] =>
  [...text.matchAll(/\{\s*"(?:values|secrets|holder)"\s*:/g)]
    .map(({ index }) => objectAt(text, index))
    .filter(isSavedInputs);

export const openInputsRecord = (storage: StorageOptions): StoredRecord<InputsRecord> =>
  new StoredRecord(storage, {
    path: INPUTS_PATH,
    key: 'nook.inputs',
    version: 1,
    title: t('What you filled in'),
    read({ nooks = [], spent }) {
      const good = Array.isArray(nooks) ? nooks.filter(isSavedInputs) : [];
      return {
        value: { nooks: good, spent: Array.isArray(spent) ? spent.filter(isAccount) : [] },
        damaged: !Array.isArray(nooks) || good.length < nooks.length,
      };
    },
  });

export type SecretsFile = StoredRecord<{ secrets: Record<string, string> }>;

/** Like every record, it can be read only by its user. */
export const openSecretsFile = (storage: StorageOptions): SecretsFile =>
  new StoredRecord(storage, {
    path: SECRETS_PATH,
    key: 'nook.secrets',
    version: 1,
    title: t('The file of secrets'),
    read({ secrets = {} }) {
      const all = Object.entries(isRecord(secrets) ? secrets : {});
      const good = all.filter((pair): pair is [string, string] => isText(pair[1]));
      return {
        value: { secrets: Object.fromEntries(good) },
        damaged: !isRecord(secrets) || good.length < all.length,
      };
    },
  });

export const without = <T>(map: Record<string, T>, key: string): Record<string, T> =>
  Object.fromEntries(Object.entries(map).filter(([other]) => other !== key));
