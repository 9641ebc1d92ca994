import { closeSync, fsyncSync, ftruncateSync, openSync, writeSync } from 'node:fs';
import { cause, Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import type { PendingRename, TransferLog } from '../../files/transfer-options';
import { digestOfFile } from '../../files/compare';
import { identityOf } from '../../files/disk';
import { fingerprintOf } from './fingerprint';
import type { Lineage, Placements } from './placements';
import { asLine, isFileChange, VERSION, type Change, type Created, type Heading, type Moved } from './record';
import type { RecordFile, Records } from './records';

export type FileOperation =
  Pick<Moved, 'change' | 'from' | 'linkText'> | Pick<Created, 'change' | 'from' | 'as'>;

/** One step of a watch rule. */
export interface ObservedStep {
  lineage: Lineage;
  /** Is called before the step gives a file its name. Throwing stops the step. */
  beforeRename(pending: PendingRename, movedFrom: string | undefined): Promise<void>;
}

/** A dropped file starts afresh, whatever rules it has been through. */
const DROPPED: Lineage = { trail: [], generation: 0 };

function refuseUnrecorded(error: unknown): never {
  throw new Refusal(
    t('this step was not taken, because the record for undo cannot be written: {reason}', {
      reason: cause(error),
    }),
  );
}

/**
 * Writes the record of one running drop. Every line but the last is true: one whose change did not
 * happen is cut off again, which works on a full disk too.
 */
export class Recording {
  private open?: { recordFile: RecordFile; file: number };
  /** Lines that wait for the first change to a file, since a drop without one leaves no record. */
  private waiting: object[];
  private written = { bytes: 0, lines: 0, fileChanges: 0 };

  constructor(
    private readonly records: Records,
    private readonly placements: Placements,
    readonly heading: Heading,
    private readonly ended: () => void,
  ) {
    this.waiting = [{ ...heading, version: VERSION }];
  }

  /** Throws, and so stops the operation, if that cannot be recorded. */
  logOf(fileChange: FileOperation, observed?: ObservedStep): TransferLog {
    const movedFrom = fileChange.change === 'moved' ? fileChange.from : undefined;
    const lineage = observed?.lineage ?? DROPPED;
    return {
      scratch: (path) => void this.write({ change: 'scratch', path }),
      beforeRename: async (pending) => {
        const { via, to } = pending;
        const identity = await identityOf(via, pending.stats);
        const file = await fingerprintOf(via);
        await observed?.beforeRename(pending, movedFrom);
        await this.placements.note(pending, { lineage, movedFrom }).catch(refuseUnrecorded);
        if (fileChange.change === 'moved') {
          const original =
            via === fileChange.from ? undefined : (await fingerprintOf(fileChange.from)).identity;
          return this.write({ ...fileChange, via, identity, file, original, to });
        }

        const compared = fileChange.as === 'conversion' ? [via, ...fileChange.from] : undefined;
        const digests = compared && (await Promise.all(compared.map(digestOfFile)));
        return this.write({ ...fileChange, via, identity, file, path: to, digests });
      },
    };
  }

  /** For what is known only afterwards, and has happened whether or not it can be recorded. */
  note(change: Change): void {
    if (!this.open) return void this.waiting.push(change);
    try {
      this.write(change);
    } catch {
      // Undo then leaves a chip on the shelf, or sends its user to the trash.
    }
  }

  /** Gives the drop's id, if there is something to undo. */
  finish(): string | undefined {
    const { open, written } = this;
    try {
      if (open && written.fileChanges) {
        fsyncSync(open.file);
        this.records.mark(open.recordFile, { state: 'done', lines: written.lines });
        this.records.prune();
      } else if (open) this.records.remove(open.recordFile);
    } catch {
      // It stays marked as running, and is closed like an interrupted one.
    } finally {
      if (open) closeSync(open.file);
      this.ended();
    }
    return written.fileChanges ? this.heading.id : undefined;
  }

  /** Returns how to take the line back. */
  private write(change: Change): () => void {
    try {
      const file = this.file();
      for (const line of this.waiting) this.append(file, line, 0);
      this.waiting = [];

      const before = this.written;
      this.append(file, change, isFileChange(change) ? 1 : 0);
      return () => {
        ftruncateSync(file, before.bytes);
        this.written = before;
      };
    } catch (error) {
      if (this.waiting.length) this.written = { bytes: 0, lines: 0, fileChanges: 0 };
      if (this.open) ftruncateSync(this.open.file, this.written.bytes);
      return refuseUnrecorded(error);
    }
  }

  private file(): number {
    if (!this.open) {
      const recordFile = this.records.next(this.heading.id);
      this.open = { recordFile, file: openSync(this.records.pathOf(recordFile), 'wx', 0o600) };
    }
    return this.open.file;
  }

  private append(file: number, line: object, fileChanges: number): void {
    const bytes = Buffer.from(asLine(line));
    const before = this.written;
    for (let at = 0; at < bytes.length;)
      at += writeSync(file, bytes, at, bytes.length - at, before.bytes + at);
    this.written = {
      bytes: before.bytes + bytes.length,
      lines: before.lines + 1,
      fileChanges: before.fileChanges + fileChanges,
    };
  }
}
