import { setImmediate as nextTurn } from 'node:timers/promises';

const TURN_MS = 10;

/** For a long loop whose steps may never wait: awaited after each, it lets a frame or an interrupt through. */
export function takingTurns(): () => Promise<void> | undefined {
  let ends = performance.now() + TURN_MS;
  return () => {
    if (performance.now() < ends) return undefined;

    ends = performance.now() + TURN_MS;
    return nextTurn();
  };
}
