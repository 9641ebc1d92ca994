/** Even one `stat` in five seconds shows in the CPU of a closed notch. */
const POLL_MS = { eager: 5000, calm: 60_000 };

/** When a watcher next has something to do. */
export class Scheduler {
  private timer?: NodeJS.Timeout;
  private ringsAt = Infinity;
  private ticker?: NodeJS.Timeout;
  private every = 0;
  private polling = false;
  private time?: number;

  constructor(
    private readonly ring: () => void,
    private readonly poll: () => Promise<void>,
  ) {}

  /** An earlier wish stands, or a file that is written all the time would put off every other. */
  within(milliseconds: number): void {
    const at = performance.now() + milliseconds;
    if (at >= this.ringsAt) return;

    clearTimeout(this.timer);
    this.ringsAt = at;
    this.timer = setTimeout(() => {
      this.ringsAt = Infinity;
      this.ring();
    }, milliseconds).unref();
  }

  pollAs(pace: keyof typeof POLL_MS): void {
    if (this.every === POLL_MS[pace]) return;

    this.every = POLL_MS[pace];
    clearInterval(this.ticker);
    this.ticker = setInterval(() => this.tick(), this.every).unref();
  }

  /** By the wall clock, which a timer does not follow through sleep, so each poll looks at it. */
  at(time: number | undefined): void {
    this.time = time;
    this.checkTime();
  }

  stop(): void {
    clearTimeout(this.timer);
    clearInterval(this.ticker);
    this.ringsAt = Infinity;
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
