import pLimit from 'p-limit';
import { RunSummaries, type RunSummary } from './summaries';
import { Placements } from './placements';
import { readRecord, type UndoRecord, type Heading } from './record';
import { Recording } from './recording';
import { newId, Records, type RecordFile } from './records';
import { recover } from './recovery';

/** What drops have changed, with a record for each. Only the holder of the state folder's lock may use it. */
export class Journal {
  readonly records: Records;
  readonly summaries: RunSummaries;
  readonly placements: Placements;
  /** Is called when the history has a new entry, or one was undone. */
  changed?: () => void;
  private readonly running = new Set<string>();
  private readonly queue = pLimit(1);

  constructor(
    stateFolder: string,
    /** Is given the moves of an interrupted drop, which the shelves may have missed. */
    private readonly moved: (from: string, to: string) => void,
  ) {
    this.records = new Records(stateFolder);
    this.summaries = new RunSummaries(stateFolder);
    this.placements = new Placements(stateFolder);
  }

  /** Whether a drop that may change files is at work. */
  get busy(): boolean {
    return this.running.size > 0;
  }

  /** Waits for any undo to end. The recording must be finished. */
  async begin(heading: Omit<Heading, 'id'>): Promise<Recording> {
    const id = newId();
    await this.clearUp();
    this.running.add(id);
    return new Recording(this.records, this.placements, { id, ...heading }, () => this.running.delete(id));
  }

  addSummary(summary: RunSummary): void {
    this.summaries.add(summary);
    this.changed?.();
  }

  /** Clears up after interrupted drops. Records that cannot be used show at the next change or undo, and stop it. */
  clearUp(): Promise<void> {
    return this.exclusively(async () => undefined).catch(() => undefined);
  }

  /** Runs `work` by itself, once every interrupted drop has been cleared up after. */
  exclusively<T>(work: () => Promise<T>): Promise<T> {
    return this.queue(async () => {
      const interrupted = this.records
        .list()
        .filter(({ id, state }) => state === 'running' && !this.running.has(id));
      for (const recordFile of interrupted.toReversed()) await recover(this.records, recordFile, this.moved);
      return work();
    });
  }

  /** In the order in which plain undos take them. */
  undoable(): RecordFile[] {
    const all = this.records.list();
    return [
      ...all.filter(({ state }) => state === 'done' || state === 'tried'),
      ...all.filter(({ state }) => state === 'passed'),
    ];
  }

  /** By default, the record that a plain undo would take. */
  read(recordFile = this.undoable()[0]): UndoRecord | undefined {
    return recordFile && readRecord(this.records.pathOf(recordFile));
  }
}
