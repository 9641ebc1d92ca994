// What the page shows of the history and of watched folders.
import type { RuleSummary } from '../rules/history/summaries';
import type { HistoryEntry } from '../rules/history/entries';
import type { DropResult } from '../rules/result';

export type { HistoryEntry };

export interface HistoryView {
  entries: HistoryEntry[];
  /** How many more there are. */
  older: number;
}

export interface WatchedFolder {
  folder: string;
  /** Why it cannot be watched now, to follow its name. */
  trouble?: string;
}

export interface WatchState {
  paused: boolean;
  folders: WatchedFolder[];
}

/** What the rules would do to files that wait for the user's yes. */
export interface TidyPlan {
  token: string;
  title: string;
  parts: (RuleSummary & { count: number })[];
  /** What else a yes means. */
  note: string;
  /** The user asked to see it, so it needs no way to stop the asking. */
  asked: boolean;
}

export type TidyChoice = 'yes' | 'later' | 'leave';

export interface TidyResult extends DropResult {
  /** The folders that could not be read. `problem` is a whole sentence, and `trouble` is that without the folder. */
  unread: { folder: string; trouble: string; problem: string }[];
  /** In a dry run: the rules whose conditions read `data`, which only a real run has. */
  uncertain?: string[];
}
