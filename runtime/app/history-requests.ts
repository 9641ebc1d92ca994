import { t } from '../base/messages';
import type { HistoryLine, StateRequests } from '../protocol/requests';
import type * as Entries from '../rules/history/entries';
import type { Stores } from './stores';

const load = (): Promise<typeof Entries> => import('../rules/history/entries');

export function historyRequests(
  stores: Stores,
): Pick<StateRequests, 'history' | 'historyEntry' | 'undo' | 'shelfForget'> {
  const lineOf = (entry: Entries.HistoryEntry, summary: string): HistoryLine => ({
    id: entry.id,
    at: new Date(entry.at).toISOString(),
    summary: entry.undone ? t('{summary} (undone)', { summary }) : summary,
    undoable: entry.undoable,
    ...(entry.origin === 'shelf' && { removal: true }),
  });

  return {
    async history() {
      const { historyOf, summaryOf } = await load();
      return (await historyOf(stores.undoWorld)).map((entry) => lineOf(entry, summaryOf(entry)));
    },
    async historyEntry({ id }) {
      const { summaryOf, wholeEntry } = await load();
      const entry = await wholeEntry(stores.undoWorld, id);
      const lines = entry.parts.flatMap(({ rule, lines, more }) =>
        [...lines, ...(more ? [t('And {count} more', { count: more })] : [])].map(
          (line) => `${rule}: ${line}`,
        ),
      );
      return { ...lineOf(entry, summaryOf(entry)), lines };
    },
    shelfForget: async ({ ids }) =>
      (await import('../rules/history/removals')).deleteRemovals(stores.undoWorld, ids),
    undo: async ({ id }) => (await load()).undoEntry(stores.undoWorld, id),
  };
}
