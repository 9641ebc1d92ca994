import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../base/text';

/** Written last into each installed nook's folder, to say which file is its manifest and what came with it. */
export const RECEIPT = '.nook.json';
const VERSION = 3;

export interface Receipt {
  version?: number;
  main: string;
  id: string;
  /** Missing in version 1. */
  files?: string[];
  /** Of each file as its author made it, which tells the user's edits. This and the rest came with version 3. */
  hashes?: Map<string, string>;
  /** The path or address that it was last taken from. */
  source?: string;
  /** The name that it would have had, had it been given no other. */
  origin?: string;
}

export const isNewer = ({ version = VERSION }: Receipt): boolean => version > VERSION;

export const receiptText = ({ hashes, ...receipt }: Receipt): string =>
  JSON.stringify({ ...receipt, hashes: hashes && Object.fromEntries(hashes), version: VERSION });

const textOrNothing = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);

export function readReceipt(folder: string): Receipt | undefined {
  try {
    const stored: unknown = JSON.parse(readFileSync(join(folder, RECEIPT), 'utf8'));
    if (!isRecord(stored) || typeof stored.main !== 'string') return undefined;

    const { version, files, hashes } = stored;
    return {
      version: Number(version) || 1,
      main: stored.main,
      id: String(stored.id),
      files: Array.isArray(files) ? files.map(String) : undefined,
      hashes: isRecord(hashes)
        ? new Map(Object.entries(hashes).map(([name, hash]) => [name, String(hash)]))
        : undefined,
      source: textOrNothing(stored.source),
      origin: textOrNothing(stored.origin),
    };
  } catch {
    return undefined;
  }
}
