import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Bookmark, Bookmarks } from '../../native';
import { cause } from '../base/errors';
import { t } from '../base/messages';
import type { Manifest } from '../base/types';
import type { Log } from '../os/log';
import type { StoredRecord } from '../storage/storage';
import { Finder } from './finder';
import { Moves } from './moves';
import type { OwnFiles } from './own-files';
import type { ShelfContent, ShelfItem, Snippet } from './record';
import type { RemovedItems, ShelfName } from './removed';

export interface ShelfEntry {
  id: string;
  name: string;
  path: string;
  status: 'ready' | 'unavailable';
}

export type Admission = { result: 'added' | 'present'; id: string } | { result: 'refused'; reason: string };

export interface ShelfParts {
  name: ShelfName;
  removed: RemovedItems;
  record: StoredRecord<ShelfContent>;
  bookmarks: Bookmarks;
  own: OwnFiles;
  /** A time that has passed even if the clock is ahead. */
  surelyPassed(): number;
  sandboxed: boolean;
  log: Log;
}

/** A long run of moves is stored this often, not once for each. */
const CATCH_UP_MS = 1000;
const ID_BYTES = 6;
const DAY = 24 * 60 * 60_000;

let warnedOfSandbox = false;

const byAge = (a: ShelfItem, b: ShelfItem): number => a.addedAt - b.addedAt;

/** Times within one drop differ slightly, so that sorting by time restores the order. A last time that is far ahead is ignored. */
function timeAfter(last?: ShelfItem): number {
  const now = Date.now();
  return last && last.addedAt < now + DAY ? Math.max(now, last.addedAt + 0.001) : now;
}

/** References to files, oldest first. It never changes or deletes a file that is not Nook's own. */
export class Shelf {
  readonly listeners = new Set<() => void>();
  private unavailable = new Set<string>();
  private reconciling?: Promise<void>;
  private readonly finder: Finder;
  private readonly moves = new Moves();
  private catchUpTimer?: NodeJS.Timeout;

  constructor(
    private readonly parts: ShelfParts,
    public settings: Manifest['shelf'],
  ) {
    this.finder = new Finder(parts.bookmarks);
    if (parts.record.damaged) this.saveQuietly({});
  }

  get items(): ShelfItem[] {
    return this.parts.record.value.items;
  }

  get locked(): string | undefined {
    return this.parts.record.locked;
  }

  get fullReason(): string {
    return t('the shelf is full at its limit of {limit, plural, one {# item} other {# items}}', {
      limit: this.settings.limit,
    });
  }

  has(path: string): boolean {
    return this.items.some(({ bookmark }) => bookmark.path === path);
  }

  list(): ShelfEntry[] {
    return this.items.map(({ id, bookmark: { path } }) => ({
      id,
      name: basename(path),
      path,
      status: this.unavailable.has(id) ? 'unavailable' : 'ready',
    }));
  }

  /** A result for each file, in order. */
  async accept(files: { path: string; snippet?: Snippet }[]): Promise<Admission[]> {
    const made = await this.parts.bookmarks.create(files.map(({ path }) => path));
    if (this.mayHaveMoved(made)) await this.resolveAll(true);
    const present = new Map(
      this.items.filter(({ id }) => !this.unavailable.has(id)).map(({ id, bookmark }) => [bookmark.path, id]),
    );
    const added: ShelfItem[] = [];
    const random = randomBytes(made.length * ID_BYTES);
    const admissions = made.map((bookmark, at): Admission => {
      if (bookmark instanceof Error) return { result: 'refused', reason: cause(bookmark) };
      const existing = present.get(bookmark.path);
      if (existing) return { result: 'present', id: existing };
      const reason = this.reasonToRefuse(bookmark, this.items.length + added.length);
      if (reason) return { result: 'refused', reason };
      const id = random.toString('hex', at * ID_BYTES, (at + 1) * ID_BYTES);
      added.push({
        id,
        addedAt: timeAfter(added.at(-1) ?? this.items.at(-1)),
        bookmark,
        snippet: files[at]?.snippet,
      });
      present.set(bookmark.path, id);
      return { result: 'added', id };
    });
    if (added.length) this.save({ items: [...this.items, ...added] });
    return admissions;
  }

  /** Takes items off. Nook's own files among them stay restorable; even the largest does for `grace` milliseconds. */
  remove(ids: string[], grace = 0): ShelfItem[] {
    const removedIds = new Set(ids);
    const removed = this.items.filter(({ id }) => removedIds.has(id));
    const own = removed.filter(({ bookmark: { path } }) => this.parts.own.owns(path) && existsSync(path));
    const kept = new Set(own.map(({ bookmark }) => bookmark.path));
    if (own.length) this.parts.removed.keep(this.parts.name, own, grace);
    if (removed.length)
      this.save({
        items: this.items.filter(({ id }) => !removedIds.has(id)),
        // A ZIP that was made for a drag and then shelved is still listed to be freed.
        leftovers: this.parts.record.value.leftovers.filter(({ path }) => !kept.has(path)),
      });
    this.tidy();
    return removed;
  }

  /** For a file of Nook's own that was never on the shelf. */
  freeLater(path: string, grace: number): void {
    this.saveQuietly({
      leftovers: [...this.parts.record.value.leftovers, { path, after: Date.now() + grace }],
    });
  }

  /** Puts removed items back where they were. */
  restore(removed: ShelfItem[]): void {
    const present = new Set(this.items.map(({ bookmark }) => bookmark.path));
    const isDeleted = (path: string): boolean => this.parts.own.owns(path) && !existsSync(path);
    const back = removed.filter(({ bookmark: { path } }) => !present.has(path) && !isDeleted(path));
    this.save({ items: [...back, ...this.items].sort(byAge) });

    const ids = new Set(removed.map(({ id }) => id));
    this.parts.removed.release(({ item }) => ids.has(item.id));
  }

  /** Follows a file that Nook itself moved, even to another volume, where no search would find it. */
  follow(from: string, to: string): void {
    this.moves.add(this.items, from, to);
    if (this.moves.paths.size) this.catchUpTimer ??= setTimeout(() => void this.catchUp(), CATCH_UP_MS);
  }

  /** Stores the moves that it has been asked to follow. */
  async catchUp(): Promise<void> {
    clearTimeout(this.catchUpTimer);
    this.catchUpTimer = undefined;
    const paths = new Map(this.moves.paths);
    const moved = this.items.flatMap((item) => {
      const path = paths.get(item.id);
      return path ? [[item, path] as const] : [];
    });
    if (moved.length) await this.rebookmark(new Map(moved), new Set());
    this.moves.stored(paths);
  }

  /** Updates the paths of moved files, marks missing ones and removes deleted ones. `search: false` only looks where each file last was. */
  reconcile(search = true): Promise<void> {
    return (this.reconciling ??= this.resolveAll(search).finally(() => (this.reconciling = undefined)));
  }

  withAccess<T>(items: ShelfItem[], use: () => Promise<T>): Promise<T> {
    return this.parts.bookmarks.withAccess(
      items.map(({ bookmark }) => bookmark),
      use,
    );
  }

  /** When `tidy` next has something to do. */
  nextTidy(): number {
    const expiries = this.items.map((item) => this.expiry(item));
    return [...expiries, ...this.parts.record.value.leftovers.map(({ after }) => after)].reduce(
      (a, b) => Math.min(a, b),
      Infinity,
    );
  }

  /** Expires old references, and deletes Nook's own files whose time has come. */
  tidy(now = Date.now()): void {
    this.parts.removed.prune();
    const { leftovers } = this.parts.record.value;
    const expiries = this.expire(now);
    const due = leftovers.filter(({ after }) => after <= now);
    if (!expiries && !due.length) return;
    const shelved = new Set(this.items.map(({ bookmark }) => bookmark.path));
    for (const { path } of due) if (!shelved.has(path)) this.parts.own.free(path);
    this.saveQuietly({ ...expiries, leftovers: leftovers.filter(({ after }) => after > now) });
  }

  /** Gives what changes, if anything. An expired item leaves at once, and is forgotten only when its time has surely come. */
  private expire(now: number): Pick<ShelfContent, 'items' | 'expired'> | undefined {
    const { expired: before = [] } = this.parts.record.value;
    const leaving = this.items.filter((item) => this.expiry(item) <= now);
    if (!leaving.length && !before.length) return undefined;

    const sure = this.parts.surelyPassed();
    const all = [...before, ...leaving.map((item) => ({ ...item, expiredAt: this.expiry(item) }))];
    const expired = all.filter(({ expiredAt }) => expiredAt > sure && expiredAt <= now);
    if (!leaving.length && expired.length === before.length) return undefined;

    const staying = this.items.filter((item) => this.expiry(item) > now);
    const present = new Set(staying.map(({ bookmark }) => bookmark.path));
    const back = before
      .filter(({ expiredAt, bookmark }) => expiredAt > now && !present.has(bookmark.path))
      .map((item) => ({ ...item, expiredAt: undefined }));
    return { items: back.length ? [...back, ...staying].sort(byAge) : staying, expired };
  }

  /** A file of Nook's own exists nowhere else, so it never expires. */
  private expiry({ addedAt, bookmark }: ShelfItem): number {
    return this.settings.keepFor && !this.parts.own.owns(bookmark.path)
      ? addedAt + this.settings.keepFor
      : Infinity;
  }

  /** Whether a new file has a shelved file's path but not its identity, or the reverse. */
  private mayHaveMoved(made: (Bookmark | Error)[]): boolean {
    const byPath = new Map(this.items.map((item) => [item.bookmark.path, item]));
    const identities = new Set(this.items.map(({ bookmark }) => bookmark.identity));
    return made.some((bookmark) => {
      if (bookmark instanceof Error) return false;
      const existing = byPath.get(bookmark.path);
      return existing
        ? existing.bookmark.identity !== bookmark.identity || this.unavailable.has(existing.id)
        : identities.has(bookmark.identity);
    });
  }

  private reasonToRefuse(bookmark: Bookmark, count: number): string | undefined {
    const { limit, acceptanceMode } = this.settings;
    if (limit && count >= limit) return this.fullReason;
    if (!this.parts.sandboxed || bookmark.kind === 'scoped') return undefined;
    if (acceptanceMode === 'strict') return t('the sandbox would not let Nook open it after a restart');
    if (!warnedOfSandbox)
      this.parts.log('A file was shelved without a durable bookmark, and may be unavailable after a restart');
    warnedOfSandbox = true;
    return undefined;
  }

  private async resolveAll(search: boolean): Promise<void> {
    this.tidy();
    if (this.moves.paths.size) await this.catchUp();
    const { items } = this;
    const results = await this.finder.resolve(items, search, this.unavailable);
    // If no durable bookmark resolves, the fault is more likely ours than every file's.
    const trusted = items.some(
      ({ bookmark }, at) => bookmark.kind === 'scoped' && results[at]?.state === 'found',
    );
    const stale = new Map<ShelfItem, string>();
    const purged = new Set<ShelfItem>();
    const missing = new Set<string>();
    const current = new Set(this.items);
    items.forEach((item, at) => {
      if (this.moves.paths.has(item.id)) return;
      const result = results[at];
      if (result?.state === 'found' && result.stale) stale.set(item, result.path);
      if (result?.state !== 'found' && current.has(item)) missing.add(item.id);
      if (result?.state === 'gone' && trusted && item.bookmark.kind === 'scoped') purged.add(item);
    });
    const changed =
      missing.size !== this.unavailable.size || [...missing].some((id) => !this.unavailable.has(id));
    this.unavailable = missing;
    if (stale.size || purged.size) await this.rebookmark(stale, purged);
    else if (changed) this.announce();
  }

  /** Items are matched by identity, so one that changed while this waited is left as it now is. */
  private async rebookmark(paths: Map<ShelfItem, string>, purged: Set<ShelfItem>): Promise<void> {
    const moved = [...paths.keys()];
    const made = await this.withAccess(moved, () => this.parts.bookmarks.create([...paths.values()]));
    const fresh = new Map(moved.map((item, at) => [item, made[at]]));
    const items = this.items.flatMap((item) => {
      const bookmark = fresh.get(item);
      if (!bookmark || bookmark instanceof Error) return purged.has(item) ? [] : item;
      this.unavailable.delete(item.id);
      return { ...item, bookmark };
    });
    this.saveQuietly({ items });
  }

  /** A change that the user did not ask for must not fail what they did ask for. */
  private saveQuietly(changes: Partial<ShelfContent>): void {
    try {
      this.save(changes);
    } catch (error) {
      this.parts.log('The shelf could not be tidied', error);
      this.parts.record.value = { ...this.parts.record.value, ...changes };
      this.announce();
    }
  }

  private save(changes: Partial<ShelfContent>): void {
    this.parts.record.save({ ...this.parts.record.value, ...changes });
    this.announce();
  }

  private announce(): void {
    for (const listener of this.listeners) listener();
  }
}
