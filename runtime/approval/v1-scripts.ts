// How version 1 of the record chose a command's scripts. Its keys can be matched only by choosing alike, so this never changes.
import { realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { digest } from '../os/digest';
import { isInside, resolvePath, startsAtHome } from '../os/paths';
import { readBounded } from '../os/read';
import type { Script } from './scripts';

const SCRIPT_ENDING =
  /\.(sh|bash|zsh|fish|py|rb|pl|php|lua|[cm]?[jt]s|awk|sed|jq|mk|swift|scpt|applescript|ps1|bat|cmd|command|jar)$/i;
const INTERPRETER =
  /^((ba|z|da|k|fi)?sh|python[\d.]*|node|deno|bun|perl|ruby|php|lua|osascript|pwsh|powershell)(\.exe)?$/i;
/** Programs that take their instructions from a file that the command does not name. */
const IMPLIED: [RegExp, string[]][] = [
  [/^g?make$/, ['GNUmakefile', 'makefile', 'Makefile']],
  [/^(npm|npx|pnpm|yarn|bun)$/, ['package.json', '.npmrc']],
  [/^just$/, ['justfile', 'Justfile']],
];
const MOST_SCRIPTS = 50;
const MOST_MENTIONS = 2000;
const MOST_BYTES = 20_000_000;

function readScript(path: string, certain: boolean): Buffer | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    const isScript = certain || SCRIPT_ENDING.test(path) || readBounded(path, 1).toString() === '#!';
    if (!isScript) return undefined;
    return stats.size > MOST_BYTES
      ? Buffer.from(`${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}`)
      : readBounded(path, MOST_BYTES);
  } catch {
    // What cannot be read cannot be run either, and asks again once it can.
    return undefined;
  }
}

const mentions = (text: string): string[] =>
  [...new Set(text.slice(0, 200_000).match(/[\p{L}\p{N}_./-]{2,255}/gu))].slice(0, MOST_MENTIONS);

export function v1ScriptsOf(words: string[], folder: string, manifestFolder: string): Script[] {
  const found = new Map<string, string>();
  const visit = (word: string, from: string, certain: boolean): void => {
    const path = resolvePath(from, word);
    const beside = isInside(manifestFolder, path) || (!isAbsolute(word) && !startsAtHome(word));
    if (!word || !beside || found.has(path) || found.size >= MOST_SCRIPTS) return;
    const content = readScript(path, certain);
    if (!content) return;
    found.set(path, digest(content));
    const home = dirname(realpathSync(path));
    for (const name of mentions(content.toString())) {
      // "$HERE/lib.sh", require('./lib') and "import lib" all name a file beside the script.
      for (const ending of ['', '.js', '.py']) visit(join('.', name + ending), home, false);
      visit(name, folder, false);
    }
  };
  const [program = '', ...rest] = words;
  if (/[/\\]/.test(program)) visit(program, folder, true);
  for (const name of IMPLIED.find(([programs]) => programs.test(program))?.[1] ?? [])
    visit(name, folder, true);
  const runner = words.findIndex((word) => INTERPRETER.test(basename(word)));
  const script = runner < 0 ? undefined : words.slice(runner + 1).find((word) => !word.startsWith('-'));
  for (const [at, word] of rest.entries()) {
    visit(word, folder, word === script || (/^(g?awk|sed|jq|g?make)$/.test(program) && words[at] === '-f'));
    for (const name of mentions(word))
      visit(name, folder, /\s/.test(word) && word === script && name.startsWith('./'));
  }
  return [...found].map(([path, hash]) => ({ path, hash }));
}
