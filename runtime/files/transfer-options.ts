import type { Stats } from 'node:fs';
import type { WriteGuard } from './write-guard';

/** A rename that is about to give something its place. */
export interface PendingRename {
  /** What is renamed: the item itself, or its finished copy. */
  via: string;
  to: string;
  /** The stats of `via`, if the caller has them. */
  stats?: Stats;
}

/** Is told of each step before it happens, and can stop it by throwing. */
export interface TransferLog {
  /** Unfinished work will lie at this hidden path. */
  scratch(path: string): void;
  /** Returns what to call if it did not happen after all. */
  beforeRename(pending: PendingRename): Promise<() => void>;
}

/** What a caller may add to any operation on files. */
export interface TransferOptions {
  signal?: AbortSignal;
  progress?: (fraction: number) => void;
  transferLog?: TransferLog;
  writeGuard?: WriteGuard;
  /** The lowest number worth trying on a clash, where the caller knows that those below are taken. */
  firstNumber?: number;
}
