import { exists } from '../files/disk';
import { numberedPath } from '../files/names';
import { isAlreadyThere, type PlannedContent } from '../files/same-content';
import type { FreePath, WantedPath } from './planning';

/** The names that one drop's files get. */
export class FreePaths {
  private readonly reserved = new Map<string, PlannedContent | undefined>();
  private readonly nextNumber = new Map<string, number>();

  /** A plan `reserves` names, since it makes no files. Only a plan that is shown `compares` contents. */
  constructor(private readonly options: { reserves: boolean; compares: boolean }) {}

  /** Undefined means a skip. */
  async find(
    { path: wanted, ifExists, isFolder = false, content }: WantedPath,
    signal?: AbortSignal,
  ): Promise<FreePath | undefined> {
    const toCompare = ifExists === 'skipIfSame' && this.options.compares ? content : undefined;
    const continuesCount = ifExists !== 'skip' && !toCompare;

    for (let number = (continuesCount && this.nextNumber.get(wanted)) || 1; ; number++) {
      const path = numberedPath(wanted, number, isFolder);
      const isReserved = this.reserved.has(path);
      if (!isReserved && !(await exists(path))) {
        if (this.options.reserves) this.reserved.set(path, content);
        if (continuesCount) this.nextNumber.set(wanted, number);
        return { path, number };
      }
      if (ifExists === 'skip') return undefined;

      const there = isReserved ? this.reserved.get(path) : path;
      if (toCompare && there && (await isAlreadyThere(toCompare, there, signal)))
        return { path, number, isSame: true };
    }
  }
}
