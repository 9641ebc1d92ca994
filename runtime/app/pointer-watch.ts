import type { NotchDriver } from '../notch/driver';
import type { WindowPlacement } from './placement';
import type { Platform } from './platform';

const CHECK_MS = 200;

interface PointerWatchParts {
  platform: Pick<Platform, 'pointer'>;
  placement: Pick<WindowPlacement, 'covers'>;
  notch: NotchDriver;
  drops: { leave(): void };
}

/** Around drags, leave events go missing. So while the pointer is thought to be inside, that is checked. */
export class PointerWatch {
  private timer?: NodeJS.Timeout;
  private misses = 0;
  /** Assistive tools send pointer events without moving the pointer, which then has never been here to leave. */
  private arrived = false;
  /** After a drop, a compositor may take a moment to show XWayland the pointer again. */
  private unseenSinceDrag = false;

  constructor(private readonly parts: PointerWatchParts) {}

  set(on: boolean): void {
    // `arrived` is kept while the notch is open, because a page that changes after the pointer has gone reports it as back.
    const goesOn = on && Boolean(this.timer);
    if (!this.parts.notch.state.open && !goesOn) this.arrived = false;
    if (on === Boolean(this.timer)) return;

    clearInterval(this.timer);
    this.misses = 0;
    this.timer = on ? setInterval(() => this.check(), CHECK_MS) : undefined;
    if (on) this.check();
  }

  private check(): void {
    const { platform, placement, notch, drops } = this.parts;
    const pointer = platform.pointer?.();
    if (!pointer) return;
    const inside = placement.covers(pointer);
    const { drag } = notch.state;
    // XWayland does not see the pointer during a Wayland app's drag, which has brought it here all the same.
    this.arrived ||= inside || Boolean(drag && pointer.down === undefined);
    this.unseenSinceDrag = drag ? pointer.down === undefined && !inside : this.unseenSinceDrag && !inside;
    const gone = this.arrived && (drag ? pointer.down === false : !pointer.down && !inside);
    this.misses = gone ? this.misses + 1 : 0;
    // After a release, the drop itself may take a moment to arrive.
    if (drag && this.misses >= 4) drops.leave();
    if (!drag && this.misses >= (this.unseenSinceDrag ? 8 : 2)) notch.send({ type: 'leave' });
  }
}
