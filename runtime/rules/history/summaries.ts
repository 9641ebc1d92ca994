// What each drop and watch run did, in words. Undo goes by the records, never by these.
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { cause, Refusal } from '../../base/errors';
import { isRecord } from '../../base/text';
import { surelyPassed } from '../../storage/clock';
import { asLine, isTexts, linesOf, parseLine, type Heading } from './record';
import { KEPT } from './records';

const VERSION = 1;
const NAME = /^(\d+)\.jsonl$/;
/** Accounts go a page at a time, so that adding one rewrites nothing. */
const PAGE = { bytes: 250_000, milliseconds: 24 * 60 * 60_000 };
export const MOST_BYTES = 5_000_000;

export type RunOrigin = 'drop' | 'watch';

/** What one rule did. */
export interface RuleSummary {
  rule: string;
  lines: string[];
  /** How many lines were left out. */
  more: number;
}

export interface RunSummary extends Pick<Heading, 'id' | 'nook' | 'shelf'> {
  at: number;
  origin: RunOrigin;
  parts: RuleSummary[];
  /** The items that it put on the shelf, where it has no record to say so. */
  shelved: string[];
}

const isPart = (part: unknown): part is RuleSummary =>
  isRecord(part) && typeof part.rule === 'string' && isTexts(part.lines) && typeof part.more === 'number';

const isAccount = (line: unknown): line is RunSummary =>
  isRecord(line) &&
  line.version === VERSION &&
  isTexts([line.id, line.nook, line.shelf, line.origin]) &&
  typeof line.at === 'number' &&
  isTexts(line.shelved) &&
  Array.isArray(line.parts) &&
  line.parts.every(isPart);

interface Page {
  path: string;
  begun: number;
  written: number;
  size: number;
}

export class RunSummaries {
  private readonly folder: string;

  constructor(private readonly stateFolder: string) {
    this.folder = join(stateFolder, 'history');
  }

  /** What it tells of has happened, so a full disk is no reason to fail. */
  add(account: RunSummary): void {
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      // On a line of its own, even after a torn one.
      appendFileSync(this.openPage(), `\n${asLine({ version: VERSION, ...account })}`, { mode: 0o600 });
      this.prune();
    } catch {
      // The history then describes the drop from its record.
    }
  }

  /** Newest first. */
  list(): RunSummary[] {
    const lines = this.pages().flatMap(({ path }) => linesOf(path).toReversed());
    return lines.map(parseLine).filter(isAccount);
  }

  /** Takes the names of these shelf items, given by their ids, out of the accounts of the drops that shelved them. */
  withhold(names: Map<string, string>): void {
    const without = (text: string): string => {
      const account = parseLine(text);
      const hidden = isAccount(account) ? account.shelved.flatMap((id) => names.get(id) ?? []) : [];
      if (!isAccount(account) || !hidden.length) return text;

      const hide = (line: string): string =>
        hidden.reduce((rest, name) => rest.replaceAll(name, '(deleted)'), line);
      const parts = account.parts.map((part) => ({ ...part, lines: part.lines.map(hide) }));
      return JSON.stringify({ ...account, parts });
    };

    for (const { path } of this.pages()) {
      const before = linesOf(path);
      const after = before.map(without);
      if (after.every((line, at) => line === before[at])) continue;

      try {
        writeFileSync(`${path}.draft`, `${after.join('\n')}\n`, { mode: 0o600, flush: true });
        renameSync(`${path}.draft`, path);
      } catch (error) {
        rmSync(`${path}.draft`, { force: true });
        throw new Refusal(
          `It is deleted, but its name could not be taken out of the history: ${cause(error)}.`,
        );
      }
    }
  }

  private openPage(): string {
    const [last] = this.pages();
    const now = Date.now();
    if (last && last.size < PAGE.bytes && now - last.begun < PAGE.milliseconds) return last.path;
    return join(this.folder, `${Math.max(now, (last?.begun ?? 0) + 1)}.jsonl`);
  }

  private prune(): void {
    const oldest = surelyPassed(this.stateFolder) - KEPT.milliseconds;
    let bytes = 0;
    for (const [at, { path, size, begun, written }] of this.pages().entries()) {
      bytes += size;
      // A line that is added while the clock is behind makes the whole page seem old.
      const isOld = Math.max(written, begun > Date.now() ? 0 : begun) <= oldest;
      if (at > 0 && (bytes > MOST_BYTES || isOld)) rmSync(path);
    }
  }

  /** Newest first. */
  private pages(): Page[] {
    const names = existsSync(this.folder) ? readdirSync(this.folder) : [];
    const pages = names
      .filter((name) => NAME.test(name))
      .map((name) => {
        const path = join(this.folder, name);
        const { size, mtimeMs } = statSync(path);
        return { path, begun: Number.parseInt(name, 10), written: mtimeMs, size };
      });
    return pages.sort((a, b) => b.begun - a.begun);
  }
}
