// Where Nook has put files, written before it does, so that watch rules can tell them from arrivals.
import { appendFileSync, existsSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { PendingRename } from '../../files/transfer-options';
import { stampAt, type FileStamp } from '../../files/stamp';
import { asLine } from './record';

export const PLACEMENT_VERSION = 1;
/** About 20,000 placements. A watcher takes over those in its folders as soon as it looks. */
const MOST_BYTES = 4_000_000;

/** What a file has been through. It is handed on to whatever is made from the file, so that cycles of rules end. */
export interface Lineage {
  /** The watch rules that have had it. */
  trail: string[];
  /** How many commands in a row may have led to it. */
  generation: number;
}

/** Why a file is put somewhere. An older Nook wrote none of this. */
export interface Cause {
  /** For a rule or a drop. */
  lineage?: Lineage;
  byUndo?: boolean;
  /** Missing for a new file. */
  movedFrom?: string;
}

export interface Placement extends FileStamp, Cause {
  /** Empty where the system's trash does not say where. */
  path: string;
  at: number;
  isFolder: boolean;
}

/** Nothing is written until a folder has been watched. */
export class Placements {
  /** The older one first. */
  readonly files: [string, string];
  /** Only the lock's holder can make them, so once they were missing they are until `start`. */
  private missing = false;

  constructor(stateFolder: string) {
    this.files = [join(stateFolder, 'watch', 'placed.old.jsonl'), join(stateFolder, 'watch', 'placed.jsonl')];
  }

  private get areKept(): boolean {
    this.missing ||= !this.files.some((file) => existsSync(file));
    return !this.missing;
  }

  start(): void {
    this.missing = false;
    const [, current] = this.files;
    if (existsSync(current)) return;

    mkdirSync(dirname(current), { recursive: true, mode: 0o700 });
    writeFileSync(current, '', { flag: 'a', mode: 0o600 });
  }

  async note({ via, to }: PendingRename, cause: Cause): Promise<void> {
    if (!this.areKept) return;

    const placement: Placement = { ...(await stampAt(via)), path: to, at: Date.now(), ...cause };
    this.append(placement);
  }

  /** So that a tidy offers the files of that run again, also those that never left their place. */
  noteUndone(run: string): void {
    try {
      if (this.areKept) this.append({ undone: run });
    } catch {
      // A full disk must not make an undo fail that has already happened.
    }
  }

  private append(line: object): void {
    const [old, current] = this.files;
    // On a line of its own, even after a torn one.
    appendFileSync(current, `\n${asLine({ version: PLACEMENT_VERSION, ...line })}`, { mode: 0o600 });
    if (statSync(current).size > MOST_BYTES) renameSync(current, old);
  }
}
