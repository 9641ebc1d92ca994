import { randomBytes } from 'node:crypto';
import { appendFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode, Refusal } from '../system/errors';
import { isRecord } from '../system/text';

const VERSION = 1;

export type Change =
  | { change: 'created'; path: string; fingerprint: string; from: string[] }
  /** Also a move to the trash. `to` is missing where the system does not tell. */
  | { change: 'moved'; from: string; to?: string; note?: string }
  | { change: 'shelved'; ids: string[] };

export interface Heading {
  /** Tells this drop from a later one. */
  id: string;
  nook: string;
  shelf: string;
}

/**
 * What the last drop changed: a line of JSON for the heading, then one for each change. Lines are
 * added as the work goes, so a drop that was killed midway can be undone too.
 */
export class Journal {
  private readonly file: string;
  private current?: string;

  constructor(stateFolder: string) {
    this.file = join(stateFolder, 'undo.jsonl');
  }

  /** The record of the drop before is replaced only when this one first changes a file. */
  begin(nook: string, shelf: string): { id: string; record: (change: Change) => void; used: () => boolean } {
    const heading = { id: randomBytes(6).toString('hex'), nook, shelf };
    const changes: Change[] = [];
    const used = (): boolean => this.current === heading.id;
    const record = (change: Change): void => {
      changes.push(change);
      if (used()) appendFileSync(this.file, `${JSON.stringify(change)}\n`);
      else if (changes.some((made) => made.change !== 'shelved')) this.write(heading, changes);
    };
    return { id: heading.id, record, used };
  }

  read(): { heading: Heading; changes: Change[] } | undefined {
    const [heading, ...changes] = this.lines();
    if (!heading) return undefined;
    if (Number(heading.version) > VERSION)
      throw new Refusal('The last drop was made by a newer Nook, so this one cannot undo it. Update Nook.');
    return heading.version === VERSION
      ? { heading: heading as unknown as Heading, changes: changes as Change[] }
      : undefined;
  }

  write(heading: Heading, changes: Change[]): void {
    this.current = changes.length ? heading.id : undefined;
    if (!changes.length) return rmSync(this.file, { force: true });
    mkdirSync(dirname(this.file), { recursive: true, mode: 0o700 });
    const version = Number(this.lines()[0]?.version);
    if (version > VERSION) renameSync(this.file, `${this.file}.v${version}`);
    const text = [{ ...heading, version: VERSION }, ...changes]
      .map((line) => `${JSON.stringify(line)}\n`)
      .join('');
    writeFileSync(`${this.file}.new`, text, { mode: 0o600, flush: true });
    renameSync(`${this.file}.new`, this.file);
  }

  private lines(): Record<string, unknown>[] {
    const parse = (line: string): unknown => {
      try {
        return JSON.parse(line);
      } catch {
        // A kill may have torn the last line.
        return undefined;
      }
    };
    try {
      return readFileSync(this.file, 'utf8').split('\n').map(parse).filter(isRecord);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') return [];
      throw error;
    }
  }
}
