import type { Stats } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { isLinux, isMac } from '../os/platform';
import { lstat } from './disk';
import { entryValues, listTree, type TreeEntry } from './tree';
import { writerByLsof, writersInProc, type WriterOf } from './writers';

/** A file counts as complete once it has not been written to for this long. */
export const QUIET_MS = 1000;
const LONGEST_WAIT_MS = 3000;
const POLL_MS = 100;
/** Listing every process's files is slow, so one list serves for many times as long as it took. */
const REUSE = { factor: 10, leastMs: 250 };
/** lsof is slower still, so it is asked only about a few files that changed lately. */
const LSOF = { youngerThan: 10 * 60_000, calls: 5 };

const ageOf = ({ stats }: TreeEntry): number => Math.abs(Date.now() - stats.mtimeMs);
const stamp = ({ stats }: TreeEntry): string => `${stats.ino}:${stats.size}:${stats.mtimeMs}`;

/** Keeps Nook off files that are still being written. One serves a whole drop, whose items share one time limit. */
export class WriteGuard {
  private readonly trusted = new Set<string>();
  private givesUpAt?: number;
  private writers?: { of: WriterOf; goodUntil: number };
  private lsofCalls = 0;

  /** For what Nook itself has just written. */
  async trust(path: string): Promise<void> {
    this.trusted.add(stamp({ relativePath: '', path, stats: await lstat(path) }));
  }

  /** Surveys a file or folder, once nothing in it is being written. */
  listTree(path: string, signal?: AbortSignal): Promise<TreeEntry[]> {
    return this.whenQuiet(() => listTree(path, signal), signal);
  }

  /** Before a rename, which takes a folder along whole whatever goes on inside it. Gives how it was last seen. */
  async beforeRenaming(path: string, signal?: AbortSignal): Promise<Stats> {
    const list = async (): Promise<[TreeEntry]> => [{ relativePath: '', path, stats: await lstat(path) }];
    return (await this.whenQuiet(list, signal))[0].stats;
  }

  /** Whether another program has one of these open for writing. It does not wait. */
  async isAnyHeld(entries: TreeEntry[]): Promise<boolean> {
    return Boolean(await this.findWriter(entries.filter(({ stats }) => stats.isFile())));
  }

  private async whenQuiet<Seen extends TreeEntry[]>(
    list: () => Promise<Seen>,
    signal?: AbortSignal,
  ): Promise<Seen> {
    let seen: Set<string> | undefined;
    for (;;) {
      const entries = await list();
      const files = entries.filter((entry) => entry.stats.isFile() && !this.trusts(entry));
      const fresh = files.filter((file) => ageOf(file) < QUIET_MS);
      const held = fresh.length ? undefined : await this.findWriter(files);
      if (!fresh.length && !held) return entries;

      this.givesUpAt ??= Date.now() + LONGEST_WAIT_MS;
      // Even past the time limit, a file that is merely new gets the moment that it needs.
      const growing = fresh.find((file) => seen && !seen.has(stamp(file)));
      const isOverdue = Date.now() > this.givesUpAt;
      if (isOverdue && held)
        throw new Refusal(
          t(
            '{where, select, inside {{program} has {name} in it open for writing} other {{program} has it open for writing}}, so it was left alone; try again when it is complete',
            { ...entryValues(held.file), program: held.program },
          ),
        );
      if (isOverdue && growing)
        throw new Refusal(
          t(
            '{where, select, inside {{name} in it is still being written} other {it is still being written}}, so it was left alone; try again when it is complete',
            entryValues(growing),
          ),
        );

      seen = new Set(fresh.map(stamp));
      await delay(POLL_MS, undefined, { signal });
    }
  }

  private trusts(entry: TreeEntry): boolean {
    return this.trusted.size > 0 && this.trusted.has(stamp(entry));
  }

  private async findWriter(files: TreeEntry[]): Promise<{ file: TreeEntry; program: string } | undefined> {
    for (const file of files) {
      const program = await this.writerOf(file);
      if (program) return { file, program };
    }
    return undefined;
  }

  private async writerOf(file: TreeEntry): Promise<string | undefined> {
    if (isMac()) {
      if (ageOf(file) > LSOF.youngerThan || this.lsofCalls >= LSOF.calls) return undefined;
      const program = await writerByLsof(file.path);
      if (!program) this.lsofCalls++;
      return program;
    }
    // Windows itself refuses to move a file that is open.
    if (!isLinux()) return undefined;

    if (!this.writers || performance.now() > this.writers.goodUntil) {
      const start = performance.now();
      const of = await writersInProc();
      const end = performance.now();
      this.writers = { of, goodUntil: end + Math.max(REUSE.leastMs, REUSE.factor * (end - start)) };
    }
    return this.writers.of(file.path);
  }
}
