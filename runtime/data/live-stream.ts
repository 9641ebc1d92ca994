import pLimit from 'p-limit';
import { formatDuration } from '../base/amounts';
import { cause } from '../base/errors';
import { t } from '../base/messages';
import { Live } from './live';
import { NotApproved } from './not-approved';

const FIRST_BACKOFF = 1000;
const LONGEST_BACKOFF = 60_000;
/** A run that lasted this long was healthy, so the wait after it starts from the shortest again. */
const STEADY_MS = 30_000;

/** Each reading works out one value, or throws. They come oldest first. */
export type Readings<T> = (() => T | Promise<T>)[];

export interface LiveStreamOptions<T> {
  /** The source's name, for messages. */
  name: string;
  /** One run. It settles when that has ended, by itself or through `signal`. */
  follow(signal: AbortSignal, got: (readings: Readings<T>) => void): Promise<void>;
  /** How long the first value may take. The run goes on after that. */
  timeout: number;
  changed(): void;
}

interface Run {
  stop: AbortController;
  /** Resolves with its first value, its end or its time-out. */
  answered: Promise<void>;
}

type Outcome<T> = Pick<Live<T>, 'value' | 'error'>;

/** The newest reading that works is the value, which is stale if a newer one failed. */
async function newestOf<T>(readings: Readings<T>): Promise<Outcome<T>> {
  let error: string | undefined;
  for (const reading of readings.toReversed()) {
    try {
      return { value: await reading(), error };
    } catch (failure) {
      error ??= cause(failure);
    }
  }
  return { error };
}

/** A value that something keeps sending, and which runs only while it is wanted. */
export class LiveStream<T> extends Live<T> {
  /** How many calls of `current` are waiting. */
  private waiting = 0;
  private shortRuns = 0;
  private run?: Run;

  constructor(private readonly options: LiveStreamOptions<T>) {
    super();
  }

  want(wanted: boolean): void {
    if (wanted === this.wanted) return;
    this.wanted = wanted;
    this.schedule();
  }

  /** Starts it afresh if it is wanted, and otherwise when it next is. */
  refresh(): void {
    this.end();
    this.dueAt = 0;
    this.shortRuns = 0;
    this.schedule();
  }

  /** Waits for the first value of a run. One that is not wanted runs just for that. */
  async current(): Promise<void> {
    this.waiting++;
    this.schedule();

    // A restart meanwhile brings another run to wait for.
    for (let seen: Run | undefined; this.run && this.run !== seen;) {
      seen = this.run;
      await seen.answered;
    }

    this.waiting--;
    this.schedule();
  }

  dispose(): void {
    this.disposed = true;
    this.schedule();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.disposed || !(this.wanted || this.waiting)) return this.end();
    if (this.run) return;

    const wait = this.dueAt - Date.now();
    if (wait <= 0) this.start();
    else this.timer = setTimeout(() => this.start(), Math.min(wait, LONGEST_BACKOFF));
  }

  private end(): void {
    this.run?.stop.abort();
    this.run = undefined;
  }

  private start(): void {
    const { name, follow, timeout } = this.options;
    const stop = new AbortController();
    const startedAt = Date.now();

    let answer = (): void => undefined;
    const answered = new Promise<void>((resolve) => (answer = resolve));
    const timer = setTimeout(() => {
      if (this.loading)
        this.fail(
          t('{name} has printed no line in {time}, and is still running', {
            name,
            time: formatDuration(timeout),
          }),
        );
      answer();
    }, timeout);
    void answered.then(() => clearTimeout(timer));
    stop.signal.addEventListener('abort', () => answer());

    // Values are worked out in turn, and those that were overtaken meanwhile not at all.
    const queue = pLimit(1);
    let latest: Readings<T> | undefined;
    const got = (readings: Readings<T>): void => {
      latest = readings;
      void queue(async () => {
        if (readings !== latest) return;
        const outcome = await newestOf(readings);
        if (!stop.signal.aborted) this.take(outcome);
        answer();
      });
    };

    const ended = async (error?: unknown): Promise<void> => {
      await queue(() => undefined);
      if (stop.signal.aborted) return;
      this.backOff(Date.now() - startedAt);
      if (error) this.fail(cause(error), error instanceof NotApproved);
      else if (this.loading) this.fail(t('{name} ended without printing a line', { name }));
      answer();
    };

    this.run = { stop, answered };
    void follow(stop.signal, got).then(() => ended(), ended);
  }

  private backOff(lasted: number): void {
    if (lasted >= STEADY_MS) this.shortRuns = 0;
    this.dueAt = Date.now() + Math.min(FIRST_BACKOFF * 2 ** this.shortRuns++, LONGEST_BACKOFF);
    this.run = undefined;
    this.schedule();
  }

  private take({ value, error }: Outcome<T>): void {
    const same = error === this.error && (value === undefined || value === this.value);
    this.error = error;
    this.waitsForApproval = false;
    if (value !== undefined) {
      this.value = value;
      this.readAt = Date.now();
    }
    if (!same) this.options.changed();
  }

  private fail(error: string, waitsForApproval = false): void {
    this.error = error;
    this.waitsForApproval = waitsForApproval;
    this.options.changed();
  }
}
