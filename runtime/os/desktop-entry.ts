// The Desktop Entry specification, version 1.5: https://specifications.freedesktop.org/desktop-entry-spec/
import { Refusal } from '../base/errors';
import { t } from '../base/messages';
import { readCommand } from './interpreters';

export interface DesktopEntry {
  /** Without ".desktop". */
  id: string;
  file: string;
  /** The keys of its main group, with escapes undone. */
  keys: Map<string, string>;
}

const ESCAPES: Record<string, string> = { s: ' ', n: '\n', t: '\t', r: '\r', '\\': '\\' };

export function parseGroups(text: string): Map<string, Map<string, string>> {
  const groups = new Map<string, Map<string, string>>();
  let keys: Map<string, string> | undefined;
  for (const line of text.split('\n').map((untrimmed) => untrimmed.trim())) {
    if (line.startsWith('[')) {
      const name = line.slice(1, -1);
      keys = groups.get(name) ?? new Map<string, string>();
      groups.set(name, keys);
      continue;
    }

    const equals = line.indexOf('=');
    if (!keys || line.startsWith('#') || equals < 1) continue;

    const value = line.slice(equals + 1).trimStart();
    keys.set(
      line.slice(0, equals).trimEnd(),
      value.replace(/\\(.)/g, (escape, letter: string) => ESCAPES[letter] ?? escape),
    );
  }
  return groups;
}

export const parseKeys = (text: string, group = 'Desktop Entry'): Map<string, string> =>
  parseGroups(text).get(group) ?? new Map<string, string>();

export const isSet = ({ keys }: DesktopEntry, key: string): boolean => /^(true|1)$/.test(keys.get(key) ?? '');

/** The name in the user's language, by the specification's order of locales. */
export function localName({ id, keys }: DesktopEntry, env: NodeJS.ProcessEnv): string {
  const locale = env.LC_ALL || env.LC_MESSAGES || env.LANG || '';
  const [, language = '', country = '', modifier = ''] =
    /^([a-z]+)(_\w+)?(?:\.[^@]*)?(@.+)?$/.exec(locale) ?? [];
  const tried = [country + modifier, country, modifier, ''].map((rest) =>
    keys.get(`Name[${language}${rest}]`),
  );
  return tried.find(Boolean) ?? keys.get('Name') ?? id;
}

/** Single quotes and bare backslashes are against the specification, but desktops take them and Wine writes them. */
const PIECE = /"((?:[^"\\]|\\[^])*)"|'([^']*)'|\\([^])|(\s+)|([^\s"'\\]+)|[^]/g;

/** The words of an Exec line. Undefined if a quote is never closed. */
export function splitExec(line: string): string[] | undefined {
  const words: string[] = [];
  let word: string | undefined;
  for (const [, quoted, single, escaped, space, plain] of `${line} `.matchAll(PIECE)) {
    if (space) {
      if (word !== undefined) words.push(word);
      word = undefined;
      continue;
    }

    const text = quoted?.replace(/\\(["`$\\])/g, '$1') ?? single ?? escaped ?? plain;
    if (text === undefined) return undefined;
    word = (word ?? '') + text;
  }
  return word === undefined ? words : [...words, word];
}

const itemCodeIn = (word: string): string | undefined => /%[fFuU]/.exec(word.replaceAll('%%', ''))?.[0];

/** Many entries say `sh -c "tool %f"`. The item becomes an argument of that shell, so that its name is not code. */
function keepItemsOutOfCode(words: string[], name: string): string[] {
  const { code, interpreter } = readCommand(words);
  const mixed = code.find(({ text }) => itemCodeIn(text));
  if (!mixed) return words;
  if (interpreter?.style !== 'shell')
    throw new Refusal(t('the desktop entry of {name} would run the name of a file as code', { name }));

  const safe = mixed.text.replace(/%%|(["']?)%[fFuU]\1/g, (found) => (found === '%%' ? found : '"$@"'));
  return [...words.slice(0, mixed.at), safe, 'sh', itemCodeIn(mixed.text) ?? ''];
}

/** Each code is replaced once, so a "%" in a file's name stays as it is. */
function expand(words: string[], entry: DesktopEntry, name: string, items: string[]): string[] {
  const icon = entry.keys.get('Icon');
  const values: Record<string, string> = { '%%': '%', '%c': name, '%k': entry.file };
  const fill = (word: string, item = ''): string =>
    word.replace(/%[^]/g, (code) => {
      if (/%[fFuU]/.test(code)) return item;
      if (/%[dDnNvmi]/.test(code)) return '';

      const value = values[code];
      if (value === undefined)
        throw new Refusal(t('the desktop entry of {name} has the unknown code {code}', { name, code }));
      return value;
    });

  return words.flatMap((word) => {
    if (word === '%i') return icon ? ['--icon', icon] : [];
    if (itemCodeIn(word) && items.length) return items.map((item) => fill(word, item));
    return /^%[fFuUdDnNvm]$/.test(word) ? [] : fill(word);
  });
}

/** The commands that start an entry with these paths and addresses: one each, if it takes one at a time. */
export function entryCommands(entry: DesktopEntry, name: string, items: string[]): string[][] {
  const exec = entry.keys.get('Exec');
  if (!exec) return [['gapplication', 'launch', entry.id, ...items]];

  const written = splitExec(exec);
  if (!written?.length) throw new Refusal(t('the Exec line of {file} cannot be read', { file: entry.file }));
  if (!items.length) return [expand(written, entry, name, [])];

  const words = keepItemsOutOfCode(written, name);
  const code = words.map(itemCodeIn).find(Boolean);
  if (/%f/i.test(code ?? '') && items.some((item) => /^https?:/i.test(item)))
    throw new Refusal(t('{name} opens files, and not links', { name }));

  // An entry that names no place for an item gets it at the end, as from a file manager.
  const placed = code ? words : [...words, '%f'];
  const batches = code === '%F' || code === '%U' ? [items] : items.map((item) => [item]);
  return batches.map((batch) => expand(placed, entry, name, batch));
}
