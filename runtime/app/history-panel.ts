import type { HistoryView } from '../protocol/history';
import type { HistoryEntry } from '../rules/history/entries';
import type { UndoResult } from '../rules/history/undo';
import type { Stores } from './stores';

const PAGE_SIZE = 50;

/** The history, while the notch shows it. */
export class HistoryPanel {
  private entries?: HistoryEntry[];
  /** How many entries are shown; 0 while it is closed. */
  private wanted = 0;

  constructor(
    private readonly stores: Stores,
    private readonly changed: () => void,
  ) {
    stores.journal.changed = () => void this.load().catch((error) => stores.log('The history failed', error));
  }

  get shown(): HistoryView | null {
    const { entries, wanted } = this;
    return entries
      ? { entries: entries.slice(0, wanted), older: Math.max(0, entries.length - wanted) }
      : null;
  }

  /** Something that left a shelf can be restored, so even a nook without rules needs a way here. */
  get hasRemovals(): boolean {
    return this.stores.removed.recent.length > 0;
  }

  async show(what: 'open' | 'older' | 'close'): Promise<void> {
    if (what === 'close') return this.close();

    this.wanted = what === 'open' ? PAGE_SIZE : this.wanted && this.wanted + PAGE_SIZE;
    await this.load();
  }

  close(): void {
    if (!this.wanted) return;

    this.wanted = 0;
    this.entries = undefined;
    this.changed();
  }

  async undo(id: string): Promise<UndoResult> {
    const { undoEntry } = await import('../rules/history/entries');
    return undoEntry(this.stores.undoWorld, id);
  }

  async deleteRemoved(id: string): Promise<void> {
    const { deleteRemovals } = await import('../rules/history/removals');
    deleteRemovals(this.stores.undoWorld, [id]);
  }

  private async load(): Promise<void> {
    if (!this.wanted) return this.changed();

    const { historyOf } = await import('../rules/history/entries');
    const entries = await historyOf(this.stores.undoWorld);
    if (this.wanted) this.entries = entries;
    this.changed();
  }
}
