import type { Bookmarks, Resolution } from '../../native';
import type { ShelfItem } from './record';

const CHEAP_MS = 200;
const PAUSE_FACTOR = 50;

/** Resolves items, and keeps one that stays lost from costing a long search at every opening. */
export class Finder {
  private pausedUntil = 0;

  constructor(private readonly bookmarks: Bookmarks) {}

  /** `lost` are the ids that the last search did not find. Anything newly missing is searched for at once. */
  async resolve(items: ShelfItem[], search: boolean, lost: Set<string>): Promise<Resolution[]> {
    const bookmarks = items.map(({ bookmark }) => bookmark);
    if (!search || Date.now() < this.pausedUntil) {
      const quick = await this.bookmarks.resolve(bookmarks, { search: false });
      if (!search || items.every(({ id }, at) => quick[at]?.state === 'found' || lost.has(id))) return quick;
    }
    const start = Date.now();
    const results = await this.bookmarks.resolve(bookmarks);
    const took = Date.now() - start;
    const wasWasted = took > CHEAP_MS && results.some(({ state }) => state === 'unavailable');
    this.pausedUntil = wasWasted ? Date.now() + PAUSE_FACTOR * took : 0;
    return results;
  }
}
