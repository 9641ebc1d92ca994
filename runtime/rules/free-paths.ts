import { exists } from '../files/disk';
import { numberedPath } from '../files/names';
import { isAlreadyThere, type PlannedContent } from '../files/same-content';
import type { FreePath, WantedPath } from './planning';

/** The names that one drop's files get. */
export class FreePaths {
  private readonly reserved = new Map<string, PlannedContent | undefined>();
  private readonly nextNumber = new Map<string, number>();

  /** A plan `reserves` names, since it makes no files. One that nobody sees need not compare contents. */
  constructor(private readonly manner: { reserves: boolean; compares: boolean }) {}

  /** Undefined means a skip. */
  async find(
    { path: wanted, ifExists, isFolder = false, content }: WantedPath,
    signal?: AbortSignal,
  ): Promise<FreePath | undefined> {
    const sought = ifExists === 'skipIfSame' && this.manner.compares ? content : undefined;
    const numbersOn = ifExists !== 'skip' && !sought;

    for (let number = (numbersOn && this.nextNumber.get(wanted)) || 1; ; number++) {
      const path = numberedPath(wanted, number, isFolder);
      const isReserved = this.reserved.has(path);
      if (!isReserved && !(await exists(path))) {
        if (this.manner.reserves) this.reserved.set(path, content);
        if (numbersOn) this.nextNumber.set(wanted, number);
        return { path, number };
      }
      if (ifExists === 'skip') return undefined;

      const there = isReserved ? this.reserved.get(path) : path;
      if (sought && there && (await isAlreadyThere(sought, there, signal)))
        return { path, number, isSame: true };
    }
  }
}
