// What each drop and watch run did, for the history. Undo goes by the records, never by these.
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
import { t } from '../../base/messages';
import { isRecord } from '../../base/text';
import { surelyPassed } from '../../storage/clock';
import { asLine, isTexts, linesOf, parseLine, type Heading } from './record';
import { KEPT } from './records';
import { isStoredLabel, isStoredText, withoutName, type StoredLabel, type StoredText } from './stored-text';

/** Version 1 held sentences, and version 2 holds codes with values. A line of any other version is skipped. */
const VERSION = 2;
const NAME = /^(\d+)\.jsonl$/;
/** Old summaries are deleted a page at a time, so that adding one rewrites nothing. */
const PAGE = { bytes: 250_000, milliseconds: 24 * 60 * 60_000 };
export const MOST_BYTES = 5_000_000;
/** For one rule in one run. */
export const MOST_LINES = 200;

export type RunOrigin = 'drop' | 'watch';

/** What one rule did, in words. */
export interface RuleSummary {
  rule: string;
  lines: string[];
  /** How many lines were left out. */
  more: number;
}

export interface StoredRuleSummary extends Pick<RuleSummary, 'more'> {
  rule: StoredLabel;
  lines: StoredText[];
}

export interface RunSummary extends Pick<Heading, 'id' | 'nook' | 'shelf'> {
  at: number;
  origin: RunOrigin;
  parts: StoredRuleSummary[];
  /** The items that it put on the shelf, where it has no record to say so. */
  shelved: string[];
}

const isPart = (part: unknown): part is StoredRuleSummary =>
  isRecord(part) &&
  isStoredLabel(part.rule) &&
  Array.isArray(part.lines) &&
  part.lines.every(isStoredText) &&
  typeof part.more === 'number';

const isSummary = (line: unknown): line is RunSummary =>
  isRecord(line) &&
  (line.version === 1 || line.version === VERSION) &&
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

  /** The run has already happened, so a full disk is no reason to fail. */
  add(summary: RunSummary): void {
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      // On a line of its own, even after a torn one.
      appendFileSync(this.openPage(), `\n${asLine({ version: VERSION, ...summary })}`, { mode: 0o600 });
      this.prune();
    } catch {
      // The history then describes the drop from its record.
    }
  }

  /** Newest first. */
  list(): RunSummary[] {
    const lines = this.pages().flatMap(({ path }) => linesOf(path).toReversed());
    return lines.map(parseLine).filter(isSummary);
  }

  /** Takes the names of these shelf items, given by their ids, out of the summaries of the drops that shelved them. */
  removeNames(names: Map<string, string>): void {
    const without = (text: string): string => {
      const summary = parseLine(text);
      const hidden = isSummary(summary) ? summary.shelved.flatMap((id) => names.get(id) ?? []) : [];
      if (!isSummary(summary) || !hidden.length) return text;

      const hide = (line: StoredText): StoredText => hidden.reduce(withoutName, line);
      const parts = summary.parts.map((part) => ({ ...part, lines: part.lines.map(hide) }));
      return JSON.stringify({ ...summary, parts });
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
          t('It is deleted, but its name could not be taken out of the history: {reason}.', {
            reason: cause(error),
          }),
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
