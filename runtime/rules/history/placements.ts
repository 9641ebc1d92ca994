// Where Nook has put files, written before it does, so that none of them sets off a watch rule.
import { appendFileSync, existsSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Naming } from '../../files/care';
import { likenessAt, type Likeness } from '../../files/likeness';
import { asLine } from './record';

export const PLACEMENT_VERSION = 1;
/** About 20,000 placements. A watcher takes over those in its folders as soon as it looks. */
const MOST_BYTES = 4_000_000;

export interface Placement extends Likeness {
  path: string;
  at: number;
  isFolder: boolean;
}

/** Nothing is written until a folder has been watched. */
export class Placements {
  /** The older one first. */
  readonly files: [string, string];
  /** Only the lock's holder can make them, so once they were missing they are until `start`. */
  private missing = false;

  constructor(stateFolder: string) {
    this.files = [join(stateFolder, 'watch', 'placed.old.jsonl'), join(stateFolder, 'watch', 'placed.jsonl')];
  }

  private get areKept(): boolean {
    this.missing ||= !this.files.some((file) => existsSync(file));
    return !this.missing;
  }

  start(): void {
    this.missing = false;
    const [, current] = this.files;
    if (existsSync(current)) return;

    mkdirSync(dirname(current), { recursive: true, mode: 0o700 });
    writeFileSync(current, '', { flag: 'a', mode: 0o600 });
  }

  async note({ via, to }: Naming): Promise<void> {
    const [old, current] = this.files;
    if (!to || !this.areKept) return;

    const placement: Placement = { ...(await likenessAt(via)), path: to, at: Date.now() };
    // On a line of its own, even after a torn one.
    appendFileSync(current, `\n${asLine({ version: PLACEMENT_VERSION, ...placement })}`, { mode: 0o600 });
    if (statSync(current).size > MOST_BYTES) renameSync(current, old);
  }
}
