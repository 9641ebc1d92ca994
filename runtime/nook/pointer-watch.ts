import type { Shell } from './shell';

const CHECK_MS = 200;

/** Around drags, leave events go missing. So while the pointer is thought to be inside, that is checked. */
export class PointerWatch {
  private timer?: NodeJS.Timeout;
  private misses = 0;
  /** Assistive tools send pointer events without moving the pointer, which then has never been here to leave. */
  private arrived = false;

  constructor(private readonly shell: Shell) {}

  set(on: boolean): void {
    if (on === Boolean(this.timer)) return;
    clearInterval(this.timer);
    [this.misses, this.arrived] = [0, false];
    this.timer = on ? setInterval(() => this.check(), CHECK_MS) : undefined;
    if (on) this.check();
  }

  private check(): void {
    const { platform, placement, surface, drops } = this.shell;
    const pointer = platform.pointer?.();
    if (!pointer) return;
    const inside = placement.covers(pointer);
    this.arrived ||= inside;
    const { drag } = surface.state;
    const gone = this.arrived && (drag ? pointer.down === false : !pointer.down && !inside);
    this.misses = gone ? this.misses + 1 : 0;
    // After a release, the drop itself may take a moment to arrive.
    if (drag && this.misses >= 4) drops.leave();
    if (!drag && this.misses >= 2) surface.send({ type: 'leave' });
  }
}
