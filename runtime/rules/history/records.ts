// The folder of records. A record's name holds its state and its length: a full disk still allows
// a rename, and a record that was cut short cannot say so itself.
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { surelyPassed } from '../../storage/clock';
import { headingIn, linesOf } from './record';

/** `tried`: an undo left something over. `passed`: it did so twice, and a plain undo now goes on to older drops. */
export type State = 'running' | 'done' | 'tried' | 'passed' | 'undone';

export interface RecordFile {
  /** When its first line was written, moved up where the clock has gone back. */
  time: number;
  id: string;
  state: State;
  /** How many lines it must have. */
  lines: number;
}

const NAME = /^(\d+)\.([\da-f]+)\.(running|done|tried|passed|undone)\.(\d+)\.jsonl$/;
export const KEPT = { milliseconds: 30 * 24 * 60 * 60_000, records: 3000, lines: 200_000 };

export const newId = (): string => randomBytes(6).toString('hex');

export class Records {
  private readonly folder: string;

  constructor(private readonly stateFolder: string) {
    this.folder = join(stateFolder, 'undo');
  }

  pathOf({ time, id, state, lines }: RecordFile): string {
    return join(this.folder, `${time}.${id}.${state}.${lines}.jsonl`);
  }

  /** Newest first. */
  list(): RecordFile[] {
    this.adoptVersion1();
    return this.files();
  }

  /** A place for a new record, whose file is not made yet. */
  next(id: string, time = Date.now()): RecordFile {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    return { time: Math.max(time, (this.files()[0]?.time ?? 0) + 1), id, state: 'running', lines: 0 };
  }

  mark(recordFile: RecordFile, changes: Partial<Pick<RecordFile, 'state' | 'lines'>>): void {
    renameSync(this.pathOf(recordFile), this.pathOf({ ...recordFile, ...changes }));
  }

  remove(recordFile: RecordFile): void {
    rmSync(this.pathOf(recordFile), { force: true });
  }

  /** After one drop with the clock ahead, the names of all later records lie in the future too. */
  dateOf(recordFile: RecordFile): number {
    return recordFile.time > Date.now()
      ? Math.min(recordFile.time, statSync(this.pathOf(recordFile)).mtimeMs)
      : recordFile.time;
  }

  /** The newest record stays, whatever its age or size. */
  prune(): void {
    const oldest = surelyPassed(this.stateFolder) - KEPT.milliseconds;
    let lines = 0;
    for (const [at, recordFile] of this.files().entries()) {
      lines += recordFile.lines;
      const surplus = at >= KEPT.records || lines > KEPT.lines || this.dateOf(recordFile) <= oldest;
      if (surplus && at > 0 && recordFile.state !== 'running') this.remove(recordFile);
    }
  }

  private files(): RecordFile[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    const all = names.flatMap((name) => {
      const [, time, id, state, lines] = NAME.exec(name) ?? [];
      return id ? [{ time: Number(time), id, state: state as State, lines: Number(lines) }] : [];
    });
    return all.sort((a, b) => b.time - a.time);
  }

  /** Version 1 kept only the last drop, in one file. It joins the others as it is. */
  private adoptVersion1(): void {
    const file = join(this.stateFolder, 'undo.jsonl');
    if (!existsSync(file)) return;

    const lines = linesOf(file);
    const id = /^[\da-f]+$/.exec(String(headingIn(lines)?.id))?.[0] ?? newId();
    const recordFile = this.next(id, Math.floor(statSync(file).mtimeMs));
    // It was only ever written with a heading and a change.
    renameSync(file, this.pathOf({ ...recordFile, state: 'done', lines: Math.max(2, lines.length) }));
  }
}
