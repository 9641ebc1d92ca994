import { StoredRecord, type StorageOptions } from '../storage/storage';
import { isRecord } from '../system/text';

/** By the manifest's real path: each approved ability's key, with its sentence for people who read the file. */
type Granted = Record<string, Record<string, string>>;

export class Approvals {
  private readonly record: StoredRecord<{ manifests: Granted }>;

  constructor(storage: StorageOptions) {
    this.record = new StoredRecord(storage, {
      path: ['approvals'],
      key: 'nook.approvals',
      version: 1,
      title: 'The record of your approvals',
      read: ({ manifests }) => ({
        value: {
          manifests: Object.fromEntries(
            Object.entries(isRecord(manifests) ? manifests : {}).filter(([, keys]) => isRecord(keys)),
          ) as Granted,
        },
      }),
    });
  }

  /** Undefined if the owner has never decided; empty if they revoked. */
  of(location: string): Record<string, string> | undefined {
    return this.record.value.manifests[location];
  }

  set(location: string, granted: Record<string, string>): void {
    this.record.save({ manifests: { ...this.record.value.manifests, [location]: granted } });
  }
}
