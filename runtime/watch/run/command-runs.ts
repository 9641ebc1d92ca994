import { CLOCK_LAG_MS } from '../../files/stamp';

const REMEMBERED = 1000;

/** After this many runs in a row during which the next file came, commands may be feeding each other. */
export const MOST_GENERATIONS = 5;

/**
 * When the watch rules of all nooks ran commands. Nook cannot see what a command writes, so a file that
 * came meanwhile, in any watched folder, counts as the next generation of the files that the command had.
 */
export class CommandRuns {
  private runs: { from: number; to: number; generation: number }[] = [];

  async during<T>(generation: number, work: () => Promise<T>): Promise<T> {
    const run = { from: Date.now() - CLOCK_LAG_MS, to: Infinity, generation };
    this.runs = [...this.runs.slice(-REMEMBERED), run];
    return work().finally(() => (run.to = Date.now()));
  }

  /** Of a file that came at this time. It is 0 if no command was running. */
  generationAt(time: number): number {
    const running = this.runs.filter(({ from, to }) => from <= time && time <= to);
    return Math.max(0, ...running.map(({ generation }) => generation + 1));
  }
}
