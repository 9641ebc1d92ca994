import { setImmediate as nextTurn } from 'node:timers/promises';

const TURN_MS = 10;

/** A long loop awaits the result after each step. It yields to the event loop every 10 ms, so that frames and signals get through. */
export function takingTurns(): () => Promise<void> | undefined {
  let ends = performance.now() + TURN_MS;
  return () => {
    if (performance.now() < ends) return undefined;

    ends = performance.now() + TURN_MS;
    return nextTurn();
  };
}
