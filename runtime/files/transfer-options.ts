import type { Stats } from 'node:fs';
import type { WriteGuard } from './write-guard';

/** A rename that is about to give something its place. */
export interface PendingRename {
  /** What is renamed: the item itself, or its finished copy. */
  via: string;
  to: string;
  /** Of `via`, where they are at hand. */
  stats?: Stats;
}

/** Hears of each act before it happens, and stops it by throwing. */
export interface TransferLog {
  /** Unfinished work will lie at this hidden path. */
  scratch(path: string): void;
  /** Returns what to call if it did not happen after all. */
  naming(naming: PendingRename): Promise<() => void>;
}

/** What a caller may add to any operation on files. */
export interface TransferOptions {
  signal?: AbortSignal;
  progress?: (fraction: number) => void;
  witness?: TransferLog;
  stillness?: WriteGuard;
  /** The lowest number worth trying on a clash, where the caller knows that those below are taken. */
  firstNumber?: number;
}
