const MOST_STEPS = 200;
/** A pause this long ends a gesture. */
const PAUSE_MS = 1500;

/** Undo and redo, over whole versions. */
export class History<Version> {
  private past: Version[] = [];
  private future: Version[] = [];
  private last?: { gesture: string; at: number };

  get previous(): Version | undefined {
    return this.past.at(-1);
  }

  get next(): Version | undefined {
    return this.future.at(-1);
  }

  /** Keeps the version that a change has replaced. The changes of one gesture, such as typing a word, are one step. */
  record(replaced: Version, gesture?: string): void {
    const at = Date.now();
    const continuesGesture = this.last && this.last.gesture === gesture && at - this.last.at < PAUSE_MS;
    if (!continuesGesture) this.past = [...this.past.slice(1 - MOST_STEPS), replaced];
    this.future = [];
    this.last = gesture === undefined ? undefined : { gesture, at };
  }

  undone(replaced: Version): void {
    this.past.pop();
    this.future.push(replaced);
    this.last = undefined;
  }

  redone(replaced: Version): void {
    this.future.pop();
    this.past.push(replaced);
    this.last = undefined;
  }

  clear(): void {
    this.past = [];
    this.future = [];
    this.last = undefined;
  }
}
