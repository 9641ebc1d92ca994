import { t } from '../base/messages';
import { StoredRecord, type StorageOptions } from '../storage/storage';

interface Open {
  /** Manifests, in the order of their tabs. */
  files: string[];
  /** The one of them that was in front, if any was. */
  front?: string;
}

/** The nooks that come back after a restart. */
export class OpenNooks {
  private readonly record: StoredRecord<Open>;

  constructor(private readonly storage: StorageOptions) {
    this.record = new StoredRecord(storage, {
      path: ['open'],
      key: 'nook.open',
      version: 1,
      title: t('The record of your open nooks'),
      read: ({ files, front }) => ({
        value: {
          files: Array.isArray(files) ? files.filter((file) => typeof file === 'string') : [],
          front: typeof front === 'string' ? front : undefined,
        },
      }),
    });
  }

  get files(): string[] {
    return this.record.value.files;
  }

  get front(): string | undefined {
    return this.record.value.front;
  }

  opened(file: string): void {
    this.save([...new Set([...this.files, file])], this.front);
  }

  shown(file: string): void {
    this.save(this.files, file);
  }

  closed(matches: (file: string) => boolean): void {
    const rest = this.files.filter((file) => !matches(file));
    this.save(rest, this.front);
  }

  moved(from: string, to: string): void {
    const files = this.files.map((file) => (file === from ? to : file));
    this.save(files, this.front === from ? to : this.front);
  }

  /** A full disk must not keep a nook from opening or closing. */
  private save(files: string[], front?: string): void {
    const value = { files, front: files.find((file) => file === front) };
    if (JSON.stringify(value) === JSON.stringify(this.record.value)) return;

    try {
      this.record.save(value);
    } catch {
      this.record.value = value;
      this.storage.notice(t('Which nooks are open could not be saved, so a restart may bring back others.'));
    }
  }
}
