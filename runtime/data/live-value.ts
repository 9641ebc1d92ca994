import { cause } from '../base/errors';
import { retryTime } from '../os/network/request';
import { FileWatcher } from '../os/watch';
import { Live } from './live';
import { NotApproved } from './not-approved';

const LONGEST_BACKOFF = 15 * 60_000;

export interface LiveValueOptions<T> {
  load(signal: AbortSignal): Promise<T>;
  every: number;
  /** A file whose changes bring the next load forward. A function is asked after each load, since its name may change. */
  file?: string | (() => string | undefined);
  /** A time at which the value is out of date, even if `every` has not passed. */
  expiresAt?: () => number;
  changed(): void;
}

/** A value that is kept fresh only while it is wanted. Loads never overlap. */
export class LiveValue<T> extends Live<T> {
  private failures = 0;
  private running?: { stop: AbortController; done: Promise<void> };
  private again = false;
  private readonly watcher = new FileWatcher(() => this.refresh(true));

  constructor(private readonly options: LiveValueOptions<T>) {
    super();
  }

  want(wanted: boolean): void {
    if (wanted === this.wanted) return;
    this.wanted = wanted;
    if (!wanted) {
      clearTimeout(this.timer);
      return this.watcher.close();
    }
    if (this.options.file) {
      // Nothing watched it meanwhile.
      this.dueAt = 0;
      this.watchFile();
    }
    this.schedule();
  }

  /** Loads now if it is wanted, and otherwise when it next is. After a `change`, a load under way does not count. */
  refresh(change = false): void {
    this.dueAt = 0;
    this.again ||= change && Boolean(this.running);
    this.schedule();
  }

  /** Waits for a value that is not overdue, whether or not it is wanted. */
  async current(): Promise<void> {
    // A load that began before a change does not count.
    if (this.again) await this.running?.done;
    if (this.disposed) return;
    if (this.running || Date.now() >= this.dueAt || (this.options.file && !this.wanted)) await this.load();
  }

  dispose(): void {
    this.disposed = true;
    this.want(false);
    this.running?.stop.abort();
  }

  private watchFile(): void {
    const { file } = this.options;
    const path = typeof file === 'function' ? file() : file;
    this.watcher.watch(path ? [path] : []);
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (!this.wanted || this.running) return;
    const wait = this.dueAt - Date.now();
    if (wait <= 0) void this.load();
    else this.timer = setTimeout(() => void this.load(), wait);
  }

  private load(): Promise<void> {
    if (this.running) return this.running.done;
    clearTimeout(this.timer);
    const stop = new AbortController();
    const expiresAt = this.options.expiresAt?.() ?? Infinity;
    let notBefore = 0;
    const attempt = async (): Promise<void> => {
      try {
        this.value = await this.options.load(stop.signal);
        this.readAt = Date.now();
        [this.error, this.failures] = [undefined, 0];
      } catch (error) {
        this.error = cause(error);
        this.waitsForApproval = error instanceof NotApproved;
        this.failures++;
        notBefore = retryTime(error);
      }
    };
    const done = attempt().then(() => {
      const { every } = this.options;
      const wait = Math.min(every * 2 ** this.failures, Math.max(every, LONGEST_BACKOFF));
      this.dueAt = this.again ? 0 : Math.max(Math.min(Date.now() + wait, expiresAt), notBefore);
      [this.running, this.again] = [undefined, false];
      if (stop.signal.aborted) return;
      if (this.wanted && typeof this.options.file === 'function') this.watchFile();
      this.schedule();
      this.options.changed();
    });
    this.running = { stop, done };
    return done;
  }
}
