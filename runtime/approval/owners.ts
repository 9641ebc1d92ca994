import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { t } from '../base/messages';
import { isRecord } from '../base/text';
import type { Manifest } from '../base/types';
import type { LoadedManifest } from '../check/load';
import { digest } from '../os/digest';
import type { Home } from '../os/paths';
import { slug, StoredRecord, type StorageOptions } from '../storage/storage';
import { inferHolders, type Decided } from './infer-holders';
import { holderOf, isGone, isHolder, isOlder, type Holder } from './holder';
import { isRetention, type Retention } from './shelf-changes';

type Loaded = LoadedManifest & { manifest: Manifest };

/** Which manifests may use one folder under nooks/. */
interface Ownership {
  /** Empty for state from before owners were recorded, if nothing tells whose it is. */
  holders: Holder[];
  /** By real path, the manifests that were approved to share it, and on what terms. */
  shared: Record<string, string>;
  /** Set for the state that a manifest has in place of another's. */
  substitute?: { id: string; for: string };
}

interface OwnersRecord {
  nooks: Record<string, Ownership>;
  /** By real path, how an installed nook's shelf kept its items before the nook was last updated or removed. */
  retention?: Record<string, Retention>;
}

/**
 * What a manifest is to the state under its id. An `unsure` one may be its owner: it uses that state, but its
 * `keepFor` waits for approval. A `stranger` has state of its own until it is approved.
 */
export type OwnerRole = 'owner' | 'unsure' | 'stranger';

export interface OwnerStatus {
  standing: OwnerRole;
  /** Whether sharing was approved on the manifest's present terms. */
  approved: boolean;
  /** Where the others that hold this state are, or were. */
  others: Holder[];
}

const isOwnership = (value: unknown): value is Ownership =>
  isRecord(value) &&
  isRecord(value.shared) &&
  Array.isArray(value.holders) &&
  value.holders.every((holder) => isRecord(holder) && typeof holder.real === 'string');

const recordOrNothing = <T>(entries: [string, T][]): Record<string, T> | undefined =>
  entries.length ? Object.fromEntries(entries) : undefined;

/** What a sharer can do to the state unasked. A change asks again. */
export const termsOf = ({ shelf }: Manifest): string => `keepFor ${shelf.keepFor}`;

/** Which manifest the shelf, notes and files under each id belong to. */
export class Owners {
  private readonly record: StoredRecord<OwnersRecord>;
  private readonly ownerships: Map<string, Ownership>;

  constructor(
    private readonly storage: StorageOptions,
    private readonly home: Home,
    decided: () => Decided[],
  ) {
    this.record = new StoredRecord(storage, {
      path: ['owners'],
      key: 'nook.owners',
      version: 1,
      title: t('The record of whose shelf is whose'),
      read({ nooks = {}, retention }) {
        const all = Object.entries(isRecord(nooks) ? nooks : {});
        const good = all.filter((pair): pair is [string, Ownership] => isOwnership(pair[1]));
        const retained = Object.entries(isRecord(retention) ? retention : {}).filter(
          (pair): pair is [string, Retention] => isRetention(pair[1]),
        );
        return {
          value: { nooks: Object.fromEntries(good), retention: recordOrNothing(retained) },
          damaged: !isRecord(nooks) || good.length < all.length,
        };
      },
    });
    this.ownerships = new Map(Object.entries(structuredClone(this.record.value.nooks)));

    // All folders are settled now, because a manifest that runs leaves records which would look like evidence.
    const nooks = join(storage.folder, 'nooks');
    const unowned = (existsSync(nooks) ? readdirSync(nooks) : []).filter(
      (name) => !name.startsWith('.') && !this.ownerships.has(name),
    );
    if (!unowned.length) return;

    const holdersOf = inferHolders(storage, home, decided());
    for (const name of unowned) this.ownerships.set(name, { holders: holdersOf(name), shared: {} });
  }

  tenure(loaded: Loaded): OwnerStatus {
    const me = holderOf(loaded);
    const ownership = this.ownerships.get(slug(loaded.manifest.id));
    return {
      standing: this.standing(loaded, me),
      approved: ownership?.shared[loaded.real] === termsOf(loaded.manifest),
      others: ownership?.holders.filter((holder) => !isHolder(holder, me)) ?? [],
    };
  }

  /** The id under which a stranger keeps its own state. */
  substituteId(loaded: Loaded): string {
    const me = holderOf(loaded);
    for (const { substitute, holders } of this.ownerships.values()) {
      if (substitute?.for === loaded.manifest.id && holders.some((holder) => isHolder(holder, me)))
        return substitute.id;
    }

    let id = `${loaded.manifest.id}~${digest(loaded.real).slice(0, 12)}`;
    while (this.ownerships.get(slug(id))?.holders.length) id += '~';
    return id;
  }

  /** Before a manifest stores anything: records it as the owner of what is free, and follows its moves and edits. */
  claim(loaded: Loaded): void {
    const { id, shelf } = loaded.manifest;
    const { standing, approved, others } = this.tenure(loaded);
    const me = holderOf(loaded);
    const ownership = this.ownerships.get(slug(id));

    if (ownership && isGone(me) && standing !== 'stranger') {
      // The last good version is running in place of a missing file, so the record of that file stays as it is.
    } else if (standing === 'owner') {
      this.own(id, me, others);
    } else if (standing === 'stranger' && !approved) {
      const substitute = { id: this.substituteId(loaded), for: id };
      const shared = this.ownerships.get(slug(substitute.id))?.shared ?? {};
      this.ownerships.set(slug(substitute.id), { holders: [me], shared, substitute });
    } else if (standing === 'unsure' && ownership?.holders.length) {
      ownership.holders = [...others, { ...me, unsure: true }];
    } else if (standing === 'unsure' && !shelf.keepFor && isOlder(me.real, this.folderOf(id))) {
      this.own(id, me, []);
    }
    this.saveQuietly();
  }

  /** As `claim`, for a manifest that only looks: state that is not there stays free. */
  follow(loaded: Loaded): void {
    const isStranger = this.tenure(loaded).standing === 'stranger';
    const id = isStranger ? this.substituteId(loaded) : loaded.manifest.id;
    if (existsSync(this.folderOf(id))) this.claim(loaded);
  }

  /** With no sure owner left, the manifest becomes the owner. Otherwise it shares. */
  allow(loaded: Loaded): void {
    const { id } = loaded.manifest;
    const { others } = this.tenure(loaded);
    const ownership = this.ownerships.get(slug(id));
    if (!ownership) return;

    const before = structuredClone(ownership);
    if (others.some((holder) => !holder.unsure && !isGone(holder)))
      ownership.shared[loaded.real] = termsOf(loaded.manifest);
    else this.own(id, holderOf(loaded), others);

    try {
      this.save();
    } catch (error) {
      this.ownerships.set(slug(id), before);
      throw error;
    }
  }

  revoke(real: string): void {
    const sharing = [...this.ownerships.values()].filter(({ shared }) => Object.hasOwn(shared, real));
    for (const { shared } of sharing) Reflect.deleteProperty(shared, real);
    if (sharing.length) this.save();
    else this.saveQuietly();
  }

  /** What a newer version of this manifest may not shorten without approval. Undefined if it is free to. */
  retention(real: string): Retention | undefined {
    return this.record.value.retention?.[real];
  }

  /** Without a value, the manifest's own settings apply again. */
  setRetention(real: string, value?: Retention): void {
    if (JSON.stringify(value) === JSON.stringify(this.retention(real))) return;

    const others = Object.entries(this.record.value.retention ?? {}).filter(([other]) => other !== real);
    const retention = recordOrNothing(value ? [...others, [real, value]] : others);
    this.record.save({ ...this.record.value, retention });
  }

  /** The names of the folders under nooks/ that no manifest but this one has a claim to. */
  heldOnlyBy(me: Holder, id: string): string[] {
    const own = [...this.ownerships].filter(([name, { holders, shared }]) => {
      const others = holders.filter((holder) => !isHolder(holder, me));
      const isMine = holders.length ? others.length < holders.length : name === slug(id);
      const isShared = Object.keys(shared).some((real) => real !== me.real && existsSync(real));
      // One that is gone may be on a disk that is not plugged in.
      return isMine && !isShared && !others.length;
    });
    return own.map(([name]) => name);
  }

  /** For folders that have been deleted. */
  forget(names: string[]): void {
    for (const name of names) this.ownerships.delete(name);
    this.saveQuietly();
  }

  /** An update has put a manifest in another place, with other text. */
  relocate(from: string, to: Pick<Holder, 'file' | 'real'>): void {
    for (const ownership of this.ownerships.values()) {
      ownership.holders = ownership.holders.map((holder) =>
        holder.real === from ? { ...holder, ...to } : holder,
      );
      const terms = ownership.shared[from];
      if (terms) ownership.shared[to.real] = terms;
      Reflect.deleteProperty(ownership.shared, from);
    }
    this.saveQuietly();
  }

  /** What cannot be saved holds until Nook ends, and is then worked out from the evidence again. */
  saveQuietly(): void {
    try {
      this.save();
    } catch {
      // The full disk or newer record is reported by whatever the user then tries to store.
    }
  }

  private standing({ manifest: { id } }: Loaded, me: Holder): OwnerRole {
    const ownership = this.ownerships.get(slug(id));
    if (!ownership) return 'owner';

    const mine = ownership.holders.filter((holder) => isHolder(holder, me));
    if (mine.some(({ unsure }) => !unsure)) return 'owner';

    const isDefault = me.file === this.home.manifest;
    if (ownership.holders.every(isGone) && (isDefault || !existsSync(this.folderOf(id)))) return 'owner';
    return mine.length || !ownership.holders.length ? 'unsure' : 'stranger';
  }

  /** Holders whose file is gone are dropped, or a new file at the same path would get their state. */
  private own(id: string, me: Holder, others: Holder[]): void {
    const ownership = this.ownerships.get(slug(id));
    const holders = [me, ...others.filter((holder) => !isGone(holder))];
    this.ownerships.set(slug(id), { shared: {}, ...ownership, holders });
  }

  private folderOf(id: string): string {
    return join(this.storage.folder, 'nooks', slug(id));
  }

  private save(): void {
    const nooks = structuredClone(Object.fromEntries(this.ownerships));
    if (JSON.stringify(nooks) !== JSON.stringify(this.record.value.nooks))
      this.record.save({ ...this.record.value, nooks });
  }
}
