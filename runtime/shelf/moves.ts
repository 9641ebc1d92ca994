import { dirname } from 'node:path';
import type { ShelfItem } from './record';

const isBelow = (folder: string, path: string): boolean =>
  path.startsWith(folder) && /[/\\]/.test(path.charAt(folder.length));

/** Moves that a shelf has been given and has not yet stored. Adding one costs the same however long the shelf is. */
export class Moves {
  /** The new path of each item that has moved, by its id. */
  readonly paths = new Map<string, string>();
  private indexed?: ShelfItem[];
  private readonly idsAt = new Map<string, string[]>();
  private readonly folders = new Set<string>();

  add(items: ShelfItem[], from: string, to: string): void {
    if (items !== this.indexed) this.index(items);

    const inside = this.folders.has(from) ? [...this.idsAt.keys()].filter((path) => isBelow(from, path)) : [];
    for (const path of [from, ...inside]) {
      const ids = this.idsAt.get(path) ?? [];
      this.idsAt.delete(path);
      for (const id of ids) {
        const now = to + path.slice(from.length);
        this.paths.set(id, now);
        this.put(id, now);
      }
    }
  }

  /** Forgets these, unless their files have moved on meanwhile. */
  stored(paths: Map<string, string>): void {
    for (const [id, path] of paths) if (this.paths.get(id) === path) this.paths.delete(id);
    this.index([]);
  }

  private index(items: ShelfItem[]): void {
    this.indexed = items;
    this.idsAt.clear();
    this.folders.clear();
    for (const { id, bookmark } of items) this.put(id, this.paths.get(id) ?? bookmark.path);
  }

  private put(id: string, path: string): void {
    this.idsAt.set(path, [...(this.idsAt.get(path) ?? []), id]);
    for (let folder = dirname(path); !this.folders.has(folder); folder = dirname(folder))
      this.folders.add(folder);
  }
}
