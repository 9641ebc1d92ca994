// How far each file of the current run has come. It is appended to at every step, which the ledger is too big for.
import { appendFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { cause, Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { isRecord } from '../../base/text';
import { asLine, isTexts, linesOf, parseLine } from '../../rules/history/record';
import { isUnfinishedRecord, type Unfinished } from '../scan/ledger';

const VERSION = 1;

/** Where a file is after one step. */
export interface Checkpoint extends Unfinished {
  /** The paths at which its files were when the run began. An archive has several. */
  covers: string[];
  isLast: boolean;
  /** It was written before the step gave the file this path, so only the disk shows whether that happened. */
  pending?: boolean;
  /** Where a move took the file from. */
  movedFrom?: string;
}

const isCheckpoint = (line: unknown): line is Checkpoint =>
  isRecord(line) && line.version === VERSION && isTexts(line.covers) && isUnfinishedRecord(line);

export class StepLog {
  constructor(private readonly path: string) {}

  /** Before the ledger is told of a run. An empty log then shows that nothing was done. */
  start(): void {
    this.write(() => {
      mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
      writeFileSync(this.path, '', { mode: 0o600 });
    });
  }

  append(checkpoint: Checkpoint): void {
    // On a line of its own, even after a torn one.
    this.write(() => appendFileSync(this.path, `\n${asLine({ version: VERSION, ...checkpoint })}`));
  }

  /** Undefined if there is no log, because the ledger has the outcome of the last run. */
  read(): Checkpoint[] | undefined {
    return existsSync(this.path) ? linesOf(this.path).map(parseLine).filter(isCheckpoint) : undefined;
  }

  remove(): void {
    rmSync(this.path, { force: true });
  }

  private write(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw new Refusal(
        t('the record of watched folders cannot be written: {reason}', { reason: cause(error) }),
      );
    }
  }
}
