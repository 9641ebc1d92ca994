import type { Stats } from 'node:fs';
import { basename } from 'node:path';
import { plainFs } from '../../native/plain-fs';
import { digest } from '../os/digest';
import { readBounded } from '../os/read';
import { referencesOfScript, type Counts, type References } from './references';

export const SCRIPT_ENDING =
  /\.(sh|bash|zsh|ksh|fish|nu|py|rb|pl|pm|php|lua|tcl|r|jl|[cm]?[jt]s|awk|sed|jq|mk|swift|scpt|applescript|ps1|psm1|vbs|bat|cmd|command|jar)$/i;
const MOST_BYTES = 20_000_000;
const MOST_SEARCHED = 500_000;
const MOST_KEPT = 2000;
/** Some disks keep times this coarsely, so a file this fresh can change again and look the same. */
const COARSEST_TIME_MS = 2000;

export interface ScriptFile {
  hash: string;
  references: () => References;
}

const kept = new Map<string, { stamp: string; file: ScriptFile }>();

function statsOf(path: string): Stats | undefined {
  try {
    const stats = plainFs.statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

/** Differs once a file or a folder has changed. Empty while it is too fresh to be relied on. */
export function stampOf(path: string): string {
  try {
    const { dev, ino, size, mtimeMs, ctimeMs } = plainFs.statSync(path);
    return Date.now() - ctimeMs > COARSEST_TIME_MS ? [dev, ino, size, mtimeMs, ctimeMs].join(':') : '';
  } catch {
    return 'missing';
  }
}

/** Whether there is a file here that is code, given how it was named. */
export function isCode(path: string, counts: Counts = 'ifScript'): boolean {
  const stats = statsOf(path);
  if (!stats) return false;
  if (counts === 'always' || SCRIPT_ENDING.test(path)) return true;
  if (counts === 'ifExecutable' && stats.mode & 0o111) return true;

  try {
    return readBounded(path, 1).toString() === '#!';
  } catch {
    return false;
  }
}

function fromBytes(path: string, bytes: Buffer): ScriptFile {
  let text = bytes.toString('utf8', 0, MOST_SEARCHED);
  let references: References | undefined;
  return {
    hash: digest(bytes),
    references() {
      references ??= referencesOfScript(basename(path), text);
      text = '';
      return references;
    },
  };
}

/** Files are compared before every run, so one that is plainly the same is not read again. */
export function readScriptFile(path: string): ScriptFile | undefined {
  const stats = statsOf(path);
  if (!stats) return undefined;

  const stamp = stampOf(path);
  const before = kept.get(path);
  if (stamp && before?.stamp === stamp) return before.file;

  try {
    const bytes =
      stats.size > MOST_BYTES
        ? Buffer.from(`${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`)
        : plainFs.readFileSync(path);
    const read = fromBytes(path, bytes);
    const file = before?.file.hash === read.hash ? before.file : read;
    if (kept.size >= MOST_KEPT) kept.clear();
    kept.set(path, { stamp, file });
    return file;
  } catch {
    // What cannot be read cannot be run either, and asks again once it can.
    return undefined;
  }
}
