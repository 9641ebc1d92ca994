import { initialNotch, modeOf, next, waitOf, type Mode, type NotchEvent, type NotchState } from './machine';

/** Forgives a pointer that slips off the edge for a moment. */
export const CLOSE_DELAY = 250;

/** No more lag than this is made up for: after a longer one, the pointer may already have left. */
const MOST_LAG = 30;

/** The hover delay counts from the pointer's arrival, not from when the page reported it. */
const lagOf = (event: NotchEvent): number =>
  event.type === 'enter' ? Math.min(event.ago ?? 0, MOST_LAG) : 0;

/** Runs the state machine against the clock. */
export class NotchDriver {
  state: NotchState = initialNotch;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly hoverDelay: () => number,
    private readonly changed: (before: Mode) => void,
  ) {}

  get mode(): Mode {
    return modeOf(this.state);
  }

  send(event: NotchEvent): void {
    const before = this.state;
    this.state = next(before, event);
    if (this.state === before) return;
    const wait = waitOf(this.state);
    if (wait !== waitOf(before)) {
      clearTimeout(this.timer);
      const delay = wait === 'open' ? this.hoverDelay() - lagOf(event) : CLOSE_DELAY;
      if (wait) this.timer = setTimeout(() => this.send({ type: 'elapsed' }), Math.max(0, delay));
    }
    this.changed(modeOf(before));
  }

  dispose(): void {
    clearTimeout(this.timer);
  }
}
