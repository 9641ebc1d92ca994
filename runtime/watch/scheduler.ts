/** Even one `stat` in five seconds shows in the CPU of a closed notch. */
const POLL_MS = { eager: 5000, calm: 60_000 };

/** When a watcher next has something to do. */
export class Scheduler {
  private timer?: NodeJS.Timeout;
  private firesAt = Infinity;
  private ticker?: NodeJS.Timeout;
  private every = 0;
  private polling = false;
  private time?: number;

  constructor(
    private readonly fire: () => void,
    private readonly poll: () => Promise<void>,
  ) {}

  /** An earlier deadline is kept, or a file that is written all the time would delay every other. */
  within(milliseconds: number): void {
    const at = performance.now() + milliseconds;
    if (at >= this.firesAt) return;

    clearTimeout(this.timer);
    this.firesAt = at;
    this.timer = setTimeout(() => {
      this.firesAt = Infinity;
      this.fire();
    }, milliseconds).unref();
  }

  pollAs(pace: keyof typeof POLL_MS): void {
    if (this.every === POLL_MS[pace]) return;

    this.every = POLL_MS[pace];
    clearInterval(this.ticker);
    this.ticker = setInterval(() => this.tick(), this.every).unref();
  }

  /** A time on the wall clock. Timers stand still during sleep, so each poll checks it. */
  at(time: number | undefined): void {
    this.time = time;
    this.checkTime();
  }

  stop(): void {
    clearTimeout(this.timer);
    clearInterval(this.ticker);
    this.firesAt = Infinity;
    this.every = 0;
  }

  private checkTime(): void {
    const left = (this.time ?? Infinity) - Date.now();
    if (left <= this.every) this.within(Math.max(0, left));
  }

  private tick(): void {
    this.checkTime();
    // A shared folder whose server has gone may never answer.
    if (this.polling) return;
    this.polling = true;
    void this.poll().finally(() => (this.polling = false));
  }
}
