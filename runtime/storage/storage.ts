import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Options } from 'conf';
import { cause, Refusal } from '../base/errors';
import { t } from '../base/messages';
import { isRecord } from '../base/text';
import { digest } from '../os/digest';

type Content = Record<string, unknown>;

/** electron-store in the app and its base, conf, in the command: both make the same files. */
export type OpenStore = (name: string, options: Options<Content>) => { store: Content };

export interface RecordSpec<T> {
  /** Below the state folder, without ".json". */
  path: string[];
  key: string;
  version: number;
  /** What people call it, already translated. It starts a sentence. */
  title: string;
  /** Keeps what is good. `damaged` says that something had to be left out. */
  read(stored: Content): { value: T; damaged?: boolean };
  /** Picks what it can out of a file that is no longer JSON. */
  salvage?(text: string): Content;
}

/** A name for one folder or file, distinct even where the disk ignores case. */
export const slug = (name: string): string =>
  /^[a-z0-9][a-z0-9._-]{0,60}$/.test(name) && !/^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|\.$/.test(name)
    ? name
    : `${name.replace(/[^a-z0-9]+/gi, '-').slice(0, 40)}~${digest(name).slice(0, 12)}`;

export interface StorageOptions {
  folder: string;
  open: OpenStore;
  /** Tells the user about damage. */
  notice: (message: string) => void;
  /** Changes are kept in memory only, as when drawing a picture beside a running app. */
  readOnly?: boolean;
}

/** The record is as it was. Only the caller knows whether anything else was changed before. */
export class NotSaved extends Refusal {}

/** One versioned record in a file of its own, so that damage to one never reaches another. */
export class StoredRecord<T extends object> {
  value: T;
  /** Why this record must not be written, if so. */
  locked?: string;
  damaged = false;
  private readonly file: string;
  private text = '';
  /** What this version does not know is written back as it was. */
  private others: Content = {};

  constructor(
    private readonly storage: StorageOptions,
    private readonly spec: RecordSpec<T>,
  ) {
    this.file = `${join(storage.folder, ...spec.path)}.json`;
    const stored = this.load();
    if (typeof stored.version === 'number' && stored.version > spec.version) {
      this.locked = t('{title} was saved by a newer Nook, so this one leaves it alone. Update Nook.', {
        title: spec.title,
      });
    }
    const { value, damaged } = spec.read(this.locked ? {} : stored);
    this.value = value;
    this.damaged = !this.locked && (this.damaged || Boolean(damaged));
    if (this.damaged) this.setAside();
    if (this.locked) storage.notice(this.locked);
  }

  /** Writes first, so that a failure leaves both the file and the value as they were. */
  save(value: T): void {
    if (this.locked) throw new Refusal(this.locked);
    try {
      if (!this.storage.readOnly)
        this.write({ ...this.others, [this.spec.key]: { version: this.spec.version, ...value } });
    } catch (error) {
      throw new NotSaved(
        t('{title} could not be saved: {reason}.', { title: this.spec.title, reason: cause(error) }),
      );
    }
    this.value = value;
  }

  /**
   * The store writes a draft, which replaces the record only if it is whole. By itself, conf 15 would keep a
   * short write on a full disk, and inside a Snap it writes in place.
   */
  private write(content: Content): void {
    const draft = this.file.replace(/\.json$/, '~draft.json');
    const text = JSON.stringify(content);
    mkdirSync(dirname(draft), { recursive: true, mode: 0o700 });
    try {
      this.storage.open(basename(draft, '.json'), {
        cwd: dirname(draft),
        configFileMode: 0o600,
        // A crash may have left half a draft.
        clearInvalidConfig: true,
        serialize: () => text,
      }).store = content;
      if (statSync(draft).size !== Buffer.byteLength(text)) throw new Error(t('the disk is full'));
      renameSync(draft, this.file);
    } finally {
      rmSync(draft, { force: true });
    }
  }

  /** Reads the file itself, because the store either throws at damage or discards the text that could be salvaged. */
  private load(): Content {
    if (!existsSync(this.file)) return {};
    try {
      this.text = readFileSync(this.file, 'utf8');
    } catch (error) {
      this.locked = t('{title} cannot be read from {file}: {reason}.', {
        title: this.spec.title,
        file: this.file,
        reason: cause(error),
      });
      return {};
    }
    try {
      const content: unknown = JSON.parse(this.text);
      const stored = isRecord(content) && content[this.spec.key];
      if (isRecord(content) && isRecord(stored)) return ((this.others = content), stored);
    } catch {
      // Handled below, with every other kind of damage.
    }
    this.damaged = true;
    const version = Number(/"version"\s*:\s*(\d+)/.exec(this.text)?.[1]);
    return { ...this.spec.salvage?.(this.text), version };
  }

  private setAside(): void {
    const { title } = this.spec;
    const copy = this.file.replace(/\.json$/, `.damaged-${digest(this.text).slice(0, 8)}.json`);
    if (this.storage.readOnly || existsSync(copy)) return;
    try {
      writeFileSync(copy, readFileSync(this.file), { mode: 0o600, flush: true });
      this.storage.notice(
        t('{title} was damaged. What could be read was kept, and the old file was set aside as {copy}.', {
          title,
          copy,
        }),
      );
    } catch (error) {
      rmSync(copy, { force: true });
      this.locked = t('{title} is damaged and could not be set aside: {reason}.', {
        title,
        reason: cause(error),
      });
    }
  }
}
