import { asLastDrawn } from '../base/terminal-text';

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
/** More than one, so that a line which cannot be used does not take the good one before it along. */
const LINES_KEPT = 16;

/** Turns a flow of bytes into its latest lines. Those before them are never decoded. */
export class LastLines {
  /** The bytes since the last line that was taken. */
  private chunks: Buffer[] = [];
  /** Whether a line or a draft of one has ended in `chunks`. */
  private ready = false;
  /** The draft that the unfinished line last had, until a carriage return took the cursor back. */
  private draft = '';
  /** Bytes in the line that is being printed. */
  private unfinished = 0;
  /** The most that `unfinished` has been. */
  longest = 0;

  push(chunk: Buffer): void {
    const ends = [LINE_FEED, RETURN].filter((end) => chunk.includes(end));
    const first = Math.min(chunk.length, ...ends.map((end) => chunk.indexOf(end)));
    const last = Math.max(...ends.map((end) => chunk.lastIndexOf(end)));

    this.longest = Math.max(this.longest, this.unfinished + first);
    this.unfinished = ends.length ? chunk.length - last - 1 : this.unfinished + chunk.length;
    this.ready ||= ends.length > 0;
    this.chunks.push(chunk);
  }

  /** The output is over, so what is left of it is a line. */
  finish(): void {
    const rest = Buffer.concat(this.chunks);
    const unfinished = rest.toString('utf8', rest.length - this.unfinished);
    if (asLastDrawn(unfinished).trim()) this.push(Buffer.of(LINE_FEED));
  }

  /** The latest of the lines since the last call, oldest first. A draft of a progress line counts as one. */
  take(): string[] {
    if (!this.ready) return [];

    const bytes = Buffer.concat(this.chunks);
    const end = bytes.length - this.unfinished;
    this.chunks = [Buffer.from(bytes.subarray(end))];
    this.ready = false;

    let start = end;
    for (let count = 0; count <= LINES_KEPT && start > 0; count++)
      start = start > 1 ? bytes.lastIndexOf(LINE_FEED, start - 2) + 1 : 0;

    // "50%\r" and a later "\n" are one line, and no empty one.
    const before = start === 0 ? `${this.draft}\r` : '';
    const lines = (before + bytes.toString('utf8', start, end)).split('\n').map(asLastDrawn);
    this.draft = lines.pop() ?? '';
    return this.draft.trim() ? [...lines, this.draft] : lines;
  }
}
