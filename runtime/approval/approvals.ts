import { statSync } from 'node:fs';
import { join } from 'node:path';
import { t } from '../base/messages';
import { isRecord } from '../base/text';
import { objectAt, trimCopies } from '../storage/copies';
import { StoredRecord, type StorageOptions } from '../storage/storage';
import type { Safeguards } from './safeguards';

const VERSION = 2;
const PATH = ['approvals'];
/** A manifest's path as a key, up to the approval that follows it. */
const ENTRY = /("(?:\/|[A-Za-z]:|\\\\)(?:[^"\\\p{Cc}]|\\[\\"])*")\s*:\s*(?=\{)/gu;

/** One approved use of an ability. */
export interface Grant extends Safeguards {
  /** A hash of what is done, where its values come from, and the files that it runs. */
  key: string;
  /** What is done, for people who read the file. An earlier Nook stored a `sentence` instead. */
  what?: unknown;
}

/** An approval from version 1 of the record, which knew no safeguards and fewer helpers. */
export interface V1Approval {
  /** By key, in the manifest's order. */
  sentences: Record<string, string>;
  /** When that record was last written. The approval is no newer. */
  before: number;
  /** Keys that have been upgraded to grants, or found to be out of date. */
  spent: string[];
}

export interface Approval {
  grants: Grant[];
  former?: V1Approval;
}

/** By the manifest's real path. */
type Manifests = Record<string, Approval>;

interface ApprovalsRecord {
  manifests: Manifests;
  /** Set for good once the record has been damaged, since what was lost may have been a revocation. */
  incomplete?: true;
}

const isOptional = (value: unknown, test: (value: unknown) => boolean): boolean =>
  value === undefined || test(value);

const isWatching = (value: unknown): boolean => isRecord(value) && typeof value.settle === 'number';

const isGrant = (value: unknown): value is Grant =>
  isRecord(value) &&
  typeof value.key === 'string' &&
  isOptional(value.when, isRecord) &&
  isOptional(value.steps, Array.isArray) &&
  isOptional(value.watch, isWatching) &&
  isOptional(value.earlier, (list) => Array.isArray(list) && list.every(isRecord));

const isV1Approval = (value: unknown): value is V1Approval =>
  isRecord(value) &&
  isRecord(value.sentences) &&
  typeof value.before === 'number' &&
  Array.isArray(value.spent);

const readApproval = ({ grants, former }: Record<string, unknown>): Approval => ({
  grants: Array.isArray(grants) ? grants.filter(isGrant) : [],
  former: isV1Approval(former) ? former : undefined,
});

function readV1Approval(stored: Record<string, unknown>, { folder }: StorageOptions): Approval {
  if (!Object.keys(stored).length) return { grants: [] };

  const sentences = Object.fromEntries(Object.entries(stored).map(([key, text]) => [key, String(text)]));
  const before = statSync(join(folder, 'approvals.json')).mtimeMs;
  return { grants: [], former: { sentences, before, spent: [] } };
}

function readRecord(
  stored: Record<string, unknown>,
  storage: StorageOptions,
): { value: ApprovalsRecord; damaged: boolean } {
  const { version, manifests, incomplete } = stored;
  const entries = Object.entries(isRecord(manifests) ? manifests : {});
  const approvals: Manifests = {};
  for (const [location, entry] of entries) {
    if (!isRecord(entry)) continue;

    const isFirstVersion =
      version !== VERSION && Object.values(entry).every((text) => typeof text === 'string');
    approvals[location] = isFirstVersion ? readV1Approval(entry, storage) : readApproval(entry);
  }

  const isWhole = isRecord(manifests) && Object.keys(approvals).length === entries.length;
  return {
    value: { manifests: approvals, incomplete: incomplete ? true : undefined },
    damaged: Object.keys(stored).length > 0 && !isWhole,
  };
}

export class Approvals {
  readonly readOnly: boolean;
  private readonly record: StoredRecord<ApprovalsRecord>;

  constructor(private readonly storage: StorageOptions) {
    this.readOnly = Boolean(storage.readOnly);
    this.record = new StoredRecord(storage, {
      path: PATH,
      key: 'nook.approvals',
      version: VERSION,
      title: t('The record of your approvals'),
      read: (stored) => readRecord(stored, storage),
    });
    // The damaged file stays in place until the next save, which then stores this mark.
    if (this.record.damaged || this.record.locked) this.record.value.incomplete = true;
  }

  /** Undefined if the owner has never decided; empty if they revoked. */
  of(location: string): Approval | undefined {
    return this.record.value.manifests[location];
  }

  /** True if the owner took the approval back, or if the record can no longer tell whether they did. */
  mayBeRevoked(location: string): boolean {
    const approval = this.of(location);
    return approval ? !approval.grants.length && !approval.former : Boolean(this.record.value.incomplete);
  }

  decided(): { real: string; granted: boolean }[] {
    return Object.entries(this.record.value.manifests).map(([real, { grants, former }]) => ({
      real,
      granted: grants.length > 0 || Boolean(former),
    }));
  }

  grant(location: string, grants: Grant[]): void {
    this.record.save(this.with(location, { grants }));
  }

  revoke(location: string): void {
    this.grant(location, []);
  }

  /** As if these manifests had never been decided on. */
  forget(matches: (location: string) => boolean): void {
    const all = Object.entries(this.record.value.manifests);
    const rest = all.filter(([location]) => !matches(location));
    // A record that cannot be read may hold them too, and saving it is what refuses.
    if (rest.length < all.length || this.record.locked || this.record.damaged)
      this.record.save({ ...this.record.value, manifests: Object.fromEntries(rest) });

    // Their grants name the hosts and places that the user filled in.
    trimCopies(this.storage, PATH, (text) => {
      const entries = [...text.matchAll(ENTRY)].map(({ 0: head, 1: key = '', index }) => ({
        location: JSON.parse(key) as string,
        approval: objectAt(text, index + head.length),
      }));
      if (!entries.some(({ location }) => matches(location))) return undefined;

      const others = entries.filter(({ location, approval }) => approval && !matches(location));
      return Object.fromEntries(others.map(({ location, approval }) => [location, approval]));
    });
  }

  /** Nobody asked for this, so a full disk must not stop the nook. The old record then still stands. */
  upgrade(location: string, approval: Approval): void {
    const value = this.with(location, approval);
    try {
      this.record.save(value);
    } catch {
      this.record.value = value;
    }
  }

  private with(location: string, approval: Approval): ApprovalsRecord {
    return { ...this.record.value, manifests: { ...this.record.value.manifests, [location]: approval } };
  }
}
