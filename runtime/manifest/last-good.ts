import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { t } from '../base/messages';
import { isRecord } from '../base/text';
import { deleteRecord } from '../storage/copies';
import { slug, StoredRecord, type StorageOptions } from '../storage/storage';
import type { ReadSource, SourceFile } from './read/files';

const KEY = 'nook.lastGood';

type Files = Record<string, { real: string; base64: string }>;

/** The files of a manifest's last good version. Bytes, not results, so that any later Nook can read them. */
export class LastGood {
  private readonly record: StoredRecord<{ files: Files }>;

  constructor(storage: StorageOptions, manifest: string) {
    this.record = new StoredRecord(storage, {
      path: ['last-good', slug(manifest)],
      key: KEY,
      version: 1,
      title: t('The last good copy of the manifest'),
      read: ({ files }) => ({ value: { files: isRecord(files) ? (files as Files) : {} } }),
    });
  }

  /** The manifests that have run. Each is the first file of its record. */
  static manifests({ folder }: StorageOptions): string[] {
    const records = join(folder, 'last-good');
    return (existsSync(records) ? readdirSync(records).sort() : []).flatMap((name) => {
      try {
        const { files } = JSON.parse(readFileSync(join(records, name), 'utf8'))[KEY] as { files: Files };
        return Object.keys(files)
          .slice(0, 1)
          .filter((file) => name === `${slug(file)}.json`);
      } catch {
        // A damaged record is dealt with when its manifest runs.
        return [];
      }
    });
  }

  static forget(storage: StorageOptions, manifest: string): void {
    deleteRecord(storage, ['last-good', slug(manifest)]);
  }

  keep({ sources }: { sources: Map<string, SourceFile | undefined> }): void {
    const files: Files = {};
    for (const [path, source] of sources)
      if (source) files[path] = { real: source.real, base64: source.bytes.toString('base64') };
    if (JSON.stringify(files) !== JSON.stringify(this.record.value.files)) this.record.save({ files });
  }

  readonly read: ReadSource = (path) => {
    const kept = this.record.value.files[path];
    if (!kept) throw new Error(t('it was not kept'));
    return { real: kept.real, bytes: Buffer.from(kept.base64, 'base64') };
  };
}
