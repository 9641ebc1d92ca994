// Pasted text and Nook's other own files exist nowhere else, so they are kept for a while after they leave a shelf.
import { randomBytes } from 'node:crypto';
import { basename, join } from 'node:path';
import { plainFs } from '../../native/plain-fs';
import { formatSize } from '../base/amounts';
import { t } from '../base/messages';
import { isRecord, quoted } from '../base/text';
import { surelyPassed } from '../storage/clock';
import { objectAt, trimCopies } from '../storage/copies';
import { StoredRecord, type StorageOptions } from '../storage/storage';
import type { OwnFiles } from './own-files';
import { readItem, type ShelfItem } from './record';

export const KEPT_REMOVED = { milliseconds: 30 * 24 * 60 * 60_000, bytes: 500_000_000 };

const PATH = ['removed'];

export interface ShelfName {
  nook: string;
  shelf: string;
}

export interface RemovedItem extends ShelfName {
  /** Shared by the items that left together, and the id of their entry in the history. */
  removal: string;
  removedAt: number;
  /** An Undo on show, or the receiver of a drag, may need the file until then, however large it is. */
  neededUntil: number;
  bytes: number;
  item: ShelfItem;
}

export interface RemovedParts {
  storage: StorageOptions;
  ownFiles(nook: string): OwnFiles;
  /** Whether that shelf has this file again, or cannot be read. */
  mayBeShelved(name: ShelfName, path: string): boolean;
  changed(): void;
}

export const pathOfRemoved = ({ item }: RemovedItem): string => item.bookmark.path;

function sizeOf(path: string): number {
  const stats = plainFs.lstatSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.size ?? 0;
  return plainFs.readdirSync(path).reduce((sum, name) => sum + sizeOf(join(path, name)), 0);
}

const isRemovedItem = (entry: unknown): entry is RemovedItem =>
  isRecord(entry) &&
  [entry.nook, entry.shelf, entry.removal].every((field) => typeof field === 'string') &&
  [entry.removedAt, entry.neededUntil, entry.bytes].every((field) => typeof field === 'number') &&
  readItem(entry.item).length > 0;

/** The files stay where they were. One record serves all nooks, so that the limits hold for closed ones too. */
export class RemovedItems {
  private readonly record: StoredRecord<{ items: RemovedItem[] }>;

  constructor(private readonly parts: RemovedParts) {
    this.record = new StoredRecord(parts.storage, {
      path: PATH,
      key: 'nook.removed',
      version: 1,
      title: t('The list of what was taken off the shelf'),
      read: ({ items = [] }) => {
        const good = Array.isArray(items) ? items.filter(isRemovedItem) : [];
        return { value: { items: good }, damaged: !Array.isArray(items) || good.length < items.length };
      },
    });
  }

  /** Oldest first, with those that are past their time and not deleted yet. */
  get all(): RemovedItem[] {
    return this.record.value.items;
  }

  /** Those within their 30 days. */
  get recent(): RemovedItem[] {
    return this.all.filter(({ removedAt }) => Date.now() - removedAt <= KEPT_REMOVED.milliseconds);
  }

  /** Must come before the shelf lets go of them, so that they are always on one list or the other. */
  keep(name: ShelfName, items: ShelfItem[], grace: number): void {
    const removal = randomBytes(6).toString('hex');
    const removedAt = Date.now();
    const added = items.map((item): RemovedItem => {
      const bytes = sizeOf(item.bookmark.path);
      return { ...name, removal, removedAt, neededUntil: removedAt + grace, bytes, item };
    });
    const paths = new Set(added.map(pathOfRemoved));
    this.save([...this.all.filter((entry) => !paths.has(pathOfRemoved(entry))), ...added]);

    for (const entry of added.filter(({ bytes }) => bytes > KEPT_REMOVED.bytes)) {
      this.parts.storage.notice(
        t('{name} is larger than the {size} that History keeps, so it cannot be restored from there.', {
          name: quoted(basename(pathOfRemoved(entry))),
          size: formatSize(KEPT_REMOVED.bytes),
        }),
      );
    }
  }

  /** Takes entries off the list and leaves their files. One that stays listed is harmless, so this never fails. */
  release(isReleased: (entry: RemovedItem) => boolean): void {
    const items = this.all.filter((entry) => !isReleased(entry));
    if (items.length === this.all.length) return;

    try {
      this.save(items);
    } catch {
      this.record.value = { items };
      this.parts.changed();
    }
  }

  /** For nooks whose state is deleted. A snippet is named after its first words, so no copy of the list may keep it. */
  forget(isAffected: (entry: RemovedItem) => boolean): void {
    this.release(isAffected);
    if (this.record.damaged && !this.record.locked) this.save(this.all);

    trimCopies(this.parts.storage, PATH, (text) =>
      [...text.matchAll(/\{\s*"nook"\s*:/g)]
        .map(({ index }) => objectAt(text, index))
        .filter((entry) => isRemovedItem(entry) && !isAffected(entry)),
    );
  }

  /** Deletes their files for good. The files go first, which works on a full disk too. */
  delete(entries: RemovedItem[]): void {
    for (const entry of entries) {
      const path = pathOfRemoved(entry);
      if (!this.parts.mayBeShelved(entry, path)) this.parts.ownFiles(entry.nook).free(path);
    }
    const deleted = new Set(entries);
    this.release((entry) => deleted.has(entry));
  }

  /** Past the size, the largest go first, so that one video does not push out a month of notes. */
  prune(): void {
    const { storage } = this.parts;
    const oldest = this.recent.length < this.all.length ? surelyPassed(storage.folder, storage) : 0;
    const isOld = ({ removedAt }: RemovedItem): boolean => removedAt + KEPT_REMOVED.milliseconds <= oldest;
    const toDelete = this.all.filter(isOld);

    let bytes = 0;
    const newestFirst = this.all.filter((entry) => !isOld(entry)).toReversed();
    for (const entry of newestFirst.sort((a, b) => a.bytes - b.bytes)) {
      bytes += entry.bytes;
      if (bytes > KEPT_REMOVED.bytes && entry.neededUntil <= Date.now()) toDelete.push(entry);
    }
    if (toDelete.length) this.delete(toDelete);
  }

  private save(items: RemovedItem[]): void {
    this.record.save({ items });
    this.parts.changed();
  }
}
