import { readFileSync } from 'node:fs';
import { holderOf, isHolder, type Holder } from '../approval/holder';
import { t } from '../base/messages';
import type { LoadedManifest } from '../check/load';
import { copiesOf, trimCopies } from '../storage/copies';
import type { StorageOptions, StoredRecord } from '../storage/storage';
import {
  salvageInputs,
  INPUTS_PATH,
  openInputsRecord,
  without,
  type SavedInputs,
  type InputsRecord,
  type SecretLocation,
} from './records';
import { SecretStore } from './secret-store';

type Loaded = Pick<LoadedManifest, 'file' | 'real' | 'sources'>;
type Answers = Omit<SavedInputs, 'holder'>;

const NOTHING: Answers = { values: {}, secrets: {} };

const secretsOf = (all: SavedInputs[]): SecretLocation[] =>
  all.flatMap(({ secrets }) => Object.values(secrets));

/** The manifest's text is left out, so that a copy of a deleted manifest does not inherit its values. */
const identityOf = (loaded: Loaded): Holder => ({ ...holderOf(loaded), content: undefined });

/**
 * What users have filled in. It belongs to a manifest's file and follows its moves. It does not go by the `id`,
 * which any manifest can claim, so no approval to share a shelf ever shares a secret.
 */
export class InputStore {
  readonly secrets: SecretStore;
  private readonly record: StoredRecord<InputsRecord>;

  constructor(private readonly storage: StorageOptions) {
    this.record = openInputsRecord(storage);
    this.secrets = new SecretStore(storage);
  }

  of(loaded: Loaded): Answers {
    const saved = this.find(loaded);
    if (!saved) return NOTHING;

    try {
      if (JSON.stringify(saved.holder) !== JSON.stringify(identityOf(loaded))) this.save(loaded, saved);
    } catch {
      // The identity only matters after a later move. A full disk is reported when the user next stores something.
    }
    return saved;
  }

  /** With no value, it clears the input. */
  async set(loaded: Loaded, name: string, value?: string): Promise<void> {
    await this.replace(loaded, name, { values: value === undefined ? {} : { [name]: value }, secrets: {} });
  }

  async setSecret(loaded: Loaded, name: string, secret: string, label: string): Promise<void> {
    const location = await this.secrets.put(secret, label);
    try {
      await this.replace(loaded, name, { values: {}, secrets: { [name]: location } });
    } catch (error) {
      if (this.find(loaded)?.secrets[name] !== location)
        await this.secrets.remove(location).catch(() => undefined);
      throw error;
    }
  }

  /** For an update whose manifest has another name than the one that it replaces. */
  relocate(real: string, holder: Holder): void {
    const { nooks } = this.record.value;
    if (!nooks.some((saved) => saved.holder.real === real)) return;

    const moved = nooks.map((saved) => (saved.holder.real === real ? { ...saved, holder } : saved));
    this.record.save({ ...this.record.value, nooks: moved });
  }

  /** Whether the manifest at this real path has any value but secrets. */
  hasValues(real: string): boolean {
    const saved = this.record.value.nooks.find(({ holder }) => holder.real === real);
    return Object.keys(saved?.values ?? {}).length > 0;
  }

  /**
   * Forgets the secrets of every manifest whose real path passes the test, also in copies that were set aside.
   * Its file need not be there any more. `hasInputs` is false if it is known to ask for none.
   */
  async forgetSecrets(matches: (real: string) => boolean, { hasInputs = true } = {}): Promise<void> {
    if (this.record.locked) return;

    const isMatch = ({ holder }: SavedInputs): boolean => matches(holder.real);
    const { nooks } = this.record.value;
    // After damage, only a copy may still say whose a secret is, or nothing does.
    const copies = copiesOf(this.storage, INPUTS_PATH);
    const all = [...nooks, ...copies.flatMap((copy) => salvageInputs(readFileSync(copy, 'utf8')))];
    if (!all.some(isMatch) && !(hasInputs && copies.length)) return;

    const staying = nooks.map((saved) => (isMatch(saved) ? { ...saved, secrets: {} } : saved));
    this.record.save({ ...this.record.value, nooks: staying });

    // A secret in the file that no entry names can never be used again, and may be this manifest's.
    const others = secretsOf(all.filter((saved) => !isMatch(saved))).map(({ account }) => account);
    this.secrets.keepOnly(others);
    await this.discard(secretsOf(all.filter(isMatch)).filter(({ account }) => !others.includes(account)));
  }

  /** For after `forgetSecrets`: forgets the other values too. */
  forgetValues(matches: (real: string) => boolean, { hasInputs = true } = {}): void {
    const othersIn = (all: SavedInputs[]): SavedInputs[] => all.filter(({ holder }) => !matches(holder.real));
    const { nooks } = this.record.value;
    const staying = othersIn(nooks);
    if (staying.length < nooks.length) this.record.save({ ...this.record.value, nooks: staying });

    trimCopies(this.storage, INPUTS_PATH, (text) => {
      const whole = salvageInputs(text);
      const others = othersIn(whole);
      return hasInputs || others.length < whole.length ? others : undefined;
    });
  }

  private find(loaded: Loaded): SavedInputs | undefined {
    const { nooks } = this.record.value;
    const here = nooks.find(({ holder }) => holder.real === loaded.real);
    if (here || !nooks.length) return here;

    // A link that now leads elsewhere does not make that manifest the same one.
    const me = { ...identityOf(loaded), file: '' };
    return nooks.find(({ holder }) => isHolder(holder, me));
  }

  private async replace(loaded: Loaded, name: string, next: Answers): Promise<void> {
    const { values, secrets } = this.find(loaded) ?? NOTHING;
    this.save(loaded, {
      values: { ...without(values, name), ...next.values },
      secrets: { ...without(secrets, name), ...next.secrets },
    });
    await this.discard(
      Object.entries(secrets).flatMap(([other, location]) => (other === name ? location : [])),
    );
  }

  private save(loaded: Loaded, answers: Answers): void {
    const old = this.find(loaded);
    const others = this.record.value.nooks.filter((saved) => saved !== old);
    this.record.save({
      ...this.record.value,
      nooks: [...others, { ...answers, holder: identityOf(loaded) }],
    });
  }

  /** Secrets that a locked keychain will not delete are recorded, and deleted along with the next one. */
  private async discard(secrets: SecretLocation[]): Promise<void> {
    for (const location of secrets) if (location.in === 'file') await this.secrets.remove(location);

    const accounts = new Set(
      secrets.flatMap((location) => (location.in === 'keychain' ? location.account : [])),
    );
    if (!accounts.size) return;

    const note = (spent: string[]): void => this.record.save({ ...this.record.value, spent });
    note([...this.record.value.spent, ...accounts]);
    try {
      for (const account of this.record.value.spent) {
        await this.secrets.remove({ account, in: 'keychain' });
        note(this.record.value.spent.filter((other) => other !== account));
      }
    } catch {
      this.storage.notice(
        t(
          'An old secret is no longer used, but it is still in the keychain, which is locked or out of reach. Nook removes it along with the next one.',
        ),
      );
    }
  }
}
