// A record may leave copies beside itself: a damaged one that was set aside, or the draft of a write that was killed.
// Whatever is deleted from the record for good has to go from these too.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { StorageOptions } from './storage';

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const TOKEN = new RegExp(`${STRING}|[{}]`, 'g');

/** `path` is the record's, as in `RecordSpec`. */
export function copiesOf({ folder }: StorageOptions, path: string[]): string[] {
  const stem = join(folder, ...path);
  const starts = ['.damaged-', '~draft.json'].map((mark) => basename(stem) + mark);
  return (existsSync(dirname(stem)) ? readdirSync(dirname(stem)) : [])
    .filter((name) => starts.some((start) => name.startsWith(start)))
    .map((name) => join(dirname(stem), name));
}

export function deleteRecord(storage: StorageOptions, path: string[]): void {
  for (const file of [...copiesOf(storage, path), `${join(storage.folder, ...path)}.json`])
    rmSync(file, { force: true });
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The object that starts here in damaged JSON, if it is whole. */
export function objectAt(text: string, start: number): unknown {
  let depth = 0;
  for (const { 0: token, index } of text.slice(start).matchAll(TOKEN)) {
    if (token === '{') depth++;
    if (token === '}' && --depth === 0) return parsed(text.slice(start, start + index + 1));
  }
  return undefined;
}

/** The text that is stored under this key in damaged JSON, if it is whole. */
export function textUnder(text: string, key: string): string | undefined {
  const [, rest = ''] = text.split(JSON.stringify(key), 2);
  const [, written = ''] = new RegExp(String.raw`^\s*:\s*(${STRING})\s*(?:[,}]|$)`).exec(rest) ?? [];
  return parsed(written) as string | undefined;
}

/**
 * Cuts each copy down to the entries that `keep` picks out of its text, and deletes one that is left with none.
 * Damage can hide whose an entry is, so `keep` gives only what is certainly another's.
 * If it gives nothing at all, the copy stays as it is.
 */
export function trimCopies(
  storage: StorageOptions,
  path: string[],
  keep: (text: string) => object | undefined,
): void {
  for (const file of copiesOf(storage, path)) {
    const kept = keep(readFileSync(file, 'utf8'));
    if (!kept) continue;

    if (Object.keys(kept).length) writeFileSync(file, JSON.stringify(kept), { flush: true });
    else rmSync(file);
  }
}
