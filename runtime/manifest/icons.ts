import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { IconNode } from 'lucide';
import { fold } from '../base/suggest';
import { packageRoot } from '../os/paths';

// One line an icon: "\nfolded\tname\tjson". Searching the bytes spares parsing two thousand drawings.
let table: WeakRef<Buffer> | undefined;
const drawings = new Map<string, { name: string; drawing: IconNode }>();
/** A name from live data is asked for at every repaint. */
const unknown = new Set<string>();
const MOST_UNKNOWN = 500;
const LONGEST_NAME = 80;
const FALLBACK = 'circle-dashed';

function bytes(): Buffer {
  const content = table?.deref() ?? readFileSync(join(packageRoot, 'dist/icons.tsv'));
  table = new WeakRef(content);
  return content;
}

export function findIcon(typed: string): { name: string; drawing: IconNode } | undefined {
  const key = fold(typed);
  if (drawings.has(key)) return drawings.get(key);
  if (unknown.has(key)) return undefined;

  const all = bytes();
  const start = all.indexOf(`\n${key}\t`);
  if (start < 0) {
    if (unknown.size >= MOST_UNKNOWN) unknown.clear();
    unknown.add(key);
    return undefined;
  }
  const [, name = '', json = ''] = all.toString('utf8', start + 1, all.indexOf('\n', start + 1)).split('\t');
  drawings.set(key, { name, drawing: JSON.parse(json) as IconNode });
  return drawings.get(key);
}

/** The icon that a filled template names. Data may name an unknown one, which gets a fallback so that the widget still shows. */
export function iconFor(filled: string): string {
  const typed = filled.trim().slice(0, LONGEST_NAME);
  return typed && (findIcon(typed)?.name ?? findIcon(FALLBACK)?.name ?? '');
}

export const iconNames = (): string[] =>
  bytes()
    .toString()
    .split('\n')
    .flatMap((line) => line.split('\t', 2)[1] ?? []);
