import { kindOf } from '../../files/kinds';
import { legibleName } from '../../files/raw-names';
import type { Mode } from '../../notch/machine';
import type { ItemFacts, ItemPreview } from '../../protocol/shelf';
import type { Chip } from '../../protocol/view-state';
import type { OwnFiles } from '../../shelf/own-files';
import type { ShelfItem } from '../../shelf/record';
import type { Shelf } from '../../shelf/shelf';
import type { Platform } from '../platform';
import type { Reporter } from '../reporter';
import { pathOf } from './items';
import { factsAbout, previewOf } from './preview';
import { Thumbnails } from './thumbnails';

const RECHECK_MS = 2000;
const LONGEST_TIMER_MS = 2 ** 31;

export interface ChipsParts {
  /** The shelf of the nook in front. */
  shelf(): Shelf;
  ownFiles(): OwnFiles;
  platform: Pick<Platform, 'thumbnail'>;
  reporter: Reporter;
  mode(): Mode;
  changed(): void;
}

function chipsOf(shelf: Shelf): Chip[] {
  const entries = shelf.list();
  return shelf.items.map(({ id, bookmark, snippet }, at) => {
    const { name = '', status } = entries[at] ?? {};
    const kind = kindOf(name, Boolean(bookmark.folder));
    const revision = bookmark.identity;
    return { id, name: legibleName(name), kind, snippet, unavailable: status === 'unavailable', revision };
  });
}

/** The shelf as the notch shows it, kept up to date. */
export class Chips {
  private attached?: Shelf;
  private cache?: Chip[];
  private timer?: NodeJS.Timeout;
  private readonly thumbnails: Thumbnails;

  constructor(private readonly parts: ChipsParts) {
    this.thumbnails = new Thumbnails(parts.platform);
  }

  private readonly listener = (): void => {
    this.cache = undefined;
    this.schedule();
    this.parts.changed();
  };

  /** The same array for as long as nothing changes, so that it is sent once. */
  list(): Chip[] {
    this.cache ??= chipsOf(this.parts.shelf());
    return this.cache;
  }

  /** Follows the shelf of the nook in front. */
  attach(): void {
    const shelf = this.parts.shelf();
    if (shelf === this.attached) return this.schedule();

    this.attached?.listeners.delete(this.listener);
    this.attached = shelf;
    shelf.listeners.add(this.listener);
    this.listener();
    this.checkFiles();
  }

  /** Checks that the shelf's files are there. Without `search`, it looks only where each file last was. */
  checkFiles({ search = true } = {}): void {
    this.parts.reporter.attempt(this.attached?.reconcile(search).then(() => this.schedule()));
  }

  thumbnail(id: string): Promise<string | undefined> {
    return this.withItem(id, (item) => this.thumbnails.of(pathOf(item)));
  }

  facts(id: string): Promise<ItemFacts | undefined> {
    return this.withItem(id, (item) => factsAbout(item, this.parts.ownFiles()));
  }

  preview(id: string): Promise<ItemPreview | undefined> {
    return this.withItem(id, (item) => previewOf(item, this.parts.platform.thumbnail));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.attached?.listeners.delete(this.listener);
  }

  private async withItem<T>(id: string, use: (item: ShelfItem) => Promise<T>): Promise<T | undefined> {
    const shelf = this.parts.shelf();
    const item = shelf.items.find((other) => other.id === id);
    return item && shelf.withAccess([item], () => use(item));
  }

  /** One timer: for the next expiry, or sooner while an unavailable chip is in view. */
  private schedule(): void {
    clearTimeout(this.timer);
    const watching = this.parts.mode() === 'expanded' && this.list().some(({ unavailable }) => unavailable);
    const wait = watching ? RECHECK_MS : (this.attached?.nextTidy() ?? Infinity) - Date.now();
    if (wait < LONGEST_TIMER_MS)
      this.timer = setTimeout(() => this.checkFiles({ search: false }), Math.max(wait, 100)).unref();
  }
}
