import { inTrash } from './inode-bookmarks';
import type { Bookmark, Bookmarks, Resolution, ResolveOptions } from './types';

export interface DarwinFiles {
  createAliases(paths: string[]): Promise<({ alias: string; scoped: boolean } | undefined)[]>;
  resolveAliases(aliases: string[]): Promise<({ path: string; stale: boolean } | undefined)[]>;
  /** Starts security-scoped access, and gives a token that ends it. */
  beginAccess(aliases: string[]): Promise<number>;
  endAccess(token: number): void;
  /** Gives the item's path in the Trash. */
  trash(path: string): Promise<string>;
}

/** NSURL bookmarks, with the portable ones kept beneath them for whatever those cannot answer. */
export class DarwinBookmarks implements Bookmarks {
  readonly name = 'native (NSURL bookmarks)';

  constructor(
    private readonly addon: DarwinFiles,
    private readonly portable: Bookmarks,
    private readonly sandboxed: boolean,
  ) {}

  async create(paths: string[]): Promise<(Bookmark | Error)[]> {
    const plain = await this.portable.create(paths);
    const aliases = await this.addon
      .createAliases(plain.map((made) => (made instanceof Error ? '' : made.path)))
      .catch(() => []);
    return plain.map((made, at) => {
      if (made instanceof Error) return made;
      const native = aliases[at];
      if (!native) return this.sandboxed ? { ...made, kind: 'nonScoped' } : made;
      return { ...made, alias: native.alias, kind: native.scoped ? 'scoped' : 'nonScoped' };
    });
  }

  async resolve(bookmarks: Bookmark[], options?: ResolveOptions): Promise<Resolution[]> {
    const native = await this.addon.resolveAliases(bookmarks.map(({ alias }) => alias ?? '')).catch(() => []);
    const rest = bookmarks.filter((_, at) => !native[at]);
    const others = (await this.portable.resolve(rest, options)).values();
    return bookmarks.map((bookmark, at): Resolution => {
      const found = native[at];
      if (!found) return others.next().value ?? { state: 'unavailable' };
      if (inTrash(found.path)) return { state: 'unavailable' };
      return { state: 'found', path: found.path, stale: found.stale || found.path !== bookmark.path };
    });
  }

  async withAccess<T>(bookmarks: Bookmark[], use: () => Promise<T>): Promise<T> {
    const aliases = bookmarks.flatMap(({ alias, kind }) => (alias && kind === 'scoped' ? alias : []));
    // Being refused is not fatal: outside the sandbox the file is readable anyway.
    const token = await this.addon.beginAccess(aliases).catch(() => undefined);
    try {
      return await use();
    } finally {
      if (token !== undefined) this.addon.endAccess(token);
    }
  }
}
