import { readFileSync } from 'node:fs';
import { holderOf, isHolder, type Holder } from '../approval/holder';
import type { LoadedManifest } from '../check/load';
import { copiesOf, trimCopies } from '../storage/copies';
import type { StorageOptions, StoredRecord } from '../storage/storage';
import {
  filledIn,
  INPUTS_PATH,
  openInputsRecord,
  without,
  type Filled,
  type InputsRecord,
  type Kept,
} from './records';
import { Safe } from './safe';

type Loaded = Pick<LoadedManifest, 'file' | 'real' | 'sources'>;
type Answers = Omit<Filled, 'holder'>;

const LEFT_BEHIND =
  'An old secret is no longer used, but it is still in the keychain, which is locked or out of reach. Nook removes it along with the next one.';
const NOTHING: Answers = { values: {}, secrets: {} };

const secretsOf = (all: Filled[]): Kept[] => all.flatMap(({ secrets }) => Object.values(secrets));

/** Not its text: a copy of a manifest that has since been deleted must not inherit. */
const marksOf = (loaded: Loaded): Holder => ({ ...holderOf(loaded), content: undefined });

/**
 * What users have filled in. It belongs to a manifest's file and follows its moves. It does not go by the `id`,
 * which any manifest can claim, so no approval to share a shelf ever shares a secret.
 */
export class InputStore {
  readonly safe: Safe;
  private readonly record: StoredRecord<InputsRecord>;

  constructor(private readonly storage: StorageOptions) {
    this.record = openInputsRecord(storage);
    this.safe = new Safe(storage);
  }

  of(loaded: Loaded): Answers {
    const filled = this.find(loaded);
    if (!filled) return NOTHING;

    try {
      if (JSON.stringify(filled.holder) !== JSON.stringify(marksOf(loaded))) this.save(loaded, filled);
    } catch {
      // The marks are only for a later move, and the full disk is reported when the user stores something.
    }
    return filled;
  }

  /** No value takes it away. */
  async set(loaded: Loaded, name: string, value?: string): Promise<void> {
    await this.replace(loaded, name, { values: value === undefined ? {} : { [name]: value }, secrets: {} });
  }

  async setSecret(loaded: Loaded, name: string, secret: string, label: string): Promise<void> {
    const kept = await this.safe.put(secret, label);
    try {
      await this.replace(loaded, name, { values: {}, secrets: { [name]: kept } });
    } catch (error) {
      if (this.find(loaded)?.secrets[name] !== kept) await this.safe.remove(kept).catch(() => undefined);
      throw error;
    }
  }

  /** For an update whose manifest has another name than the one that it replaces. */
  relocate(real: string, holder: Holder): void {
    const { nooks } = this.record.value;
    if (!nooks.some((filled) => filled.holder.real === real)) return;

    const moved = nooks.map((filled) => (filled.holder.real === real ? { ...filled, holder } : filled));
    this.record.save({ ...this.record.value, nooks: moved });
  }

  /** Whether the manifest at this real path has any value but secrets. */
  hasValues(real: string): boolean {
    const filled = this.record.value.nooks.find(({ holder }) => holder.real === real);
    return Object.keys(filled?.values ?? {}).length > 0;
  }

  /**
   * Forgets the secrets of every manifest whose real path passes the test, also in copies that were set aside.
   * Its file need not be there any more. `hasInputs` is false if it is known to ask for none.
   */
  async forgetSecrets(isMeant: (real: string) => boolean, { hasInputs = true } = {}): Promise<void> {
    if (this.record.locked) return;

    const isIts = ({ holder }: Filled): boolean => isMeant(holder.real);
    const { nooks } = this.record.value;
    // After damage, only a copy may still say whose a secret is, or nothing does.
    const copies = copiesOf(this.storage, INPUTS_PATH);
    const all = [...nooks, ...copies.flatMap((copy) => filledIn(readFileSync(copy, 'utf8')))];
    if (!all.some(isIts) && !(hasInputs && copies.length)) return;

    const staying = nooks.map((filled) => (isIts(filled) ? { ...filled, secrets: {} } : filled));
    this.record.save({ ...this.record.value, nooks: staying });

    // A secret in the file that no entry names can never be used again, and may be this manifest's.
    const others = secretsOf(all.filter((filled) => !isIts(filled))).map(({ account }) => account);
    this.safe.keepOnly(others);
    await this.discard(secretsOf(all.filter(isIts)).filter(({ account }) => !others.includes(account)));
  }

  /** For after `forgetSecrets`: forgets the other values too. */
  forgetValues(isMeant: (real: string) => boolean, { hasInputs = true } = {}): void {
    const othersIn = (all: Filled[]): Filled[] => all.filter(({ holder }) => !isMeant(holder.real));
    const { nooks } = this.record.value;
    const staying = othersIn(nooks);
    if (staying.length < nooks.length) this.record.save({ ...this.record.value, nooks: staying });

    trimCopies(this.storage, INPUTS_PATH, (text) => {
      const whole = filledIn(text);
      const others = othersIn(whole);
      return hasInputs || others.length < whole.length ? others : undefined;
    });
  }

  private find(loaded: Loaded): Filled | undefined {
    const { nooks } = this.record.value;
    const here = nooks.find(({ holder }) => holder.real === loaded.real);
    if (here || !nooks.length) return here;

    // A link that now leads elsewhere does not make that manifest the same one.
    const me = { ...marksOf(loaded), file: '' };
    return nooks.find(({ holder }) => isHolder(holder, me));
  }

  private async replace(loaded: Loaded, name: string, next: Answers): Promise<void> {
    const { values, secrets } = this.find(loaded) ?? NOTHING;
    this.save(loaded, {
      values: { ...without(values, name), ...next.values },
      secrets: { ...without(secrets, name), ...next.secrets },
    });
    await this.discard(Object.entries(secrets).flatMap(([other, kept]) => (other === name ? kept : [])));
  }

  private save(loaded: Loaded, answers: Answers): void {
    const old = this.find(loaded);
    const others = this.record.value.nooks.filter((filled) => filled !== old);
    this.record.save({ ...this.record.value, nooks: [...others, { ...answers, holder: marksOf(loaded) }] });
  }

  /** What a locked keychain keeps for now is noted, and goes with the next secret that does. */
  private async discard(secrets: Kept[]): Promise<void> {
    for (const kept of secrets) if (kept.in === 'file') await this.safe.remove(kept);

    const accounts = new Set(secrets.flatMap((kept) => (kept.in === 'keychain' ? kept.account : [])));
    if (!accounts.size) return;

    const note = (spent: string[]): void => this.record.save({ ...this.record.value, spent });
    note([...this.record.value.spent, ...accounts]);
    try {
      for (const account of this.record.value.spent) {
        await this.safe.remove({ account, in: 'keychain' });
        note(this.record.value.spent.filter((other) => other !== account));
      }
    } catch {
      this.storage.notice(LEFT_BEHIND);
    }
  }
}
