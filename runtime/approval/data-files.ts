// Tells an installed nook's data, which its commands may rewrite, from what they may run.
import { basename } from 'node:path';
import { kindOf } from '../files/kinds';
import { readBounded } from '../os/read';
import { isCode, readScriptFile, type ScriptFile } from './script-file';
import { readShellText } from './shell-text';

const MEDIA = ['image', 'video', 'audio'];
const DATA_ENDING =
  /\.(txt|md|log|csv|tsv|json|jsonl|ndjson|ya?ml|xml|rss|atom|ics|html?|pdf|db|sqlite3?|dat|cache|state)$/i;
/** `writeFileSync("count"`, `open("count", "w")` and `Path("count").write_text`. */
const WRITING_CALL =
  /\b(?:write|append)\w{0,20}\([^"'\n]{0,80}["']([^"'\n]{1,255})["']|["']([^"'\n]{1,255})["']\)?(?:, ?["'][wa]b?\+?["']|\.write)/gi;
const MOST_SEARCHED = 500_000;

const writes = new WeakMap<ScriptFile, string[]>();

function writtenByCommand([program = '', ...words]: string[]): string[] {
  if (program === 'tee') return words;
  if (program === 'mv' || program === 'cp') return words.slice(-1);
  return words.filter((_, at) => ['-o', '--output'].includes(words[at - 1] ?? ''));
}

/** A word with a redirection in it is code for another shell, as in `sh -c "date > last"`. */
function writtenByShell(text: string, isNested = false): string[] {
  const { commands, targets } = readShellText(text);
  const nested = isNested ? [] : commands.flat().filter((word) => word.includes('>'));
  return [
    ...targets,
    ...commands.flatMap(writtenByCommand),
    ...nested.flatMap((code) => writtenByShell(code, true)),
  ];
}

function textOf(path: string): string {
  try {
    return readBounded(path, MOST_SEARCHED).toString();
  } catch {
    // It has just been removed, which asks again anyway.
    return '';
  }
}

function namesWrittenIn(path: string): string[] {
  const file = readScriptFile(path);
  if (!file) return [];

  if (!writes.has(file)) {
    const text = textOf(path);
    const called = [...text.matchAll(WRITING_CALL)].map(([, first, second]) => first ?? second ?? '');
    // In a manifest, the brackets that close a list may follow the name.
    const names = [...writtenByShell(text), ...called].map((way) => basename(way).replace(/[\]},]+$/, ''));
    writes.set(file, names);
  }
  return writes.get(file) ?? [];
}

/** The names of the files that these scripts and manifests plainly write to. One that is missed only asks again. */
export const namesWrittenBy = (paths: string[]): Set<string> => new Set(paths.flatMap(namesWrittenIn));

/** Any other file may be a script that is run in a way that Nook cannot see. */
export function isData(path: string, written: () => Set<string>): boolean {
  if (isCode(path)) return false;
  if (DATA_ENDING.test(path) || MEDIA.includes(kindOf(path, false) ?? '')) return true;
  return !isCode(path, 'ifExecutable') && written().has(basename(path));
}
