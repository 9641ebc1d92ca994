// Fonts for the words in an SVG. The renderer can reach no file, so it is handed the few that may be needed.
import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { isMac, isWindows } from '../../os/platform';

const MOST_NAMED = 16;
const FAMILY_LIST = /font-family\s*[:=](?:&\w+;|[^;>}=]){1,200}/g;
const STYLES = /(regular|book|roman|bolditalic|boldoblique|bold|italic|oblique|bd|bi)$/;

/** In order of preference: one from each of macOS, Windows and Linux is enough. */
const PLAIN = ['Arial', 'Helvetica', 'Liberation Sans', 'DejaVu Sans', 'Noto Sans', 'Inter'];
const SERIF = ['Times New Roman', 'Georgia', 'Liberation Serif', 'DejaVu Serif', 'Noto Serif'];
const MONOSPACE = ['Menlo', 'Courier New', 'Liberation Mono', 'DejaVu Sans Mono', 'Noto Sans Mono'];
/** By the names of their files. They are large, and are read only for letters past Cyrillic. */
const WIDE = ['Arial Unicode', 'msyh', 'malgun', 'NotoSansCJK', 'DroidSansFallbackFull', 'DejaVu Sans'];

export interface Fonts {
  fontBuffers: Uint8Array[];
  defaultFontFamily?: string;
}

const keyOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d]/gu, '');

function fontFolders(): string[] {
  const { WINDIR = 'C:\\Windows' } = process.env;
  if (isWindows()) return [join(WINDIR, 'Fonts')];
  if (isMac()) return ['/System', '/', homedir()].map((top) => join(top, 'Library/Fonts'));
  return [
    '/usr/share/fonts',
    '/usr/local/share/fonts',
    ...['.local/share/fonts', '.fonts'].map((own) => join(homedir(), own)),
  ];
}

function filesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
  } catch {
    return [];
  }
}

/** The files of each family, as far as their names tell. */
function installedFamilies(): Map<string, string[]> {
  const families = new Map<string, string[]>();
  for (const path of fontFolders().flatMap(filesIn)) {
    const [, stem] = /^(.*)\.(ttf|otf|ttc)$/i.exec(basename(path)) ?? [];
    if (!stem) continue;

    for (const key of new Set([keyOf(stem), keyOf(stem).replace(STYLES, '')]))
      families.set(key, [...(families.get(key) ?? []), path]);
  }
  return families;
}

function readFont(path: string): Uint8Array[] {
  try {
    return [readFileSync(path)];
  } catch {
    return [];
  }
}

/** The fonts, and the SVG with them in place of `serif` and `monospace`, which the renderer takes for `sans-serif`. */
export function withFonts(svg: string): { svg: string; font: Fonts } {
  if (!/<(\w+:)?text[\s>]/.test(svg)) return { svg, font: { fontBuffers: [] } };

  const families = installedFamilies();
  const installed = (name: string): boolean => families.has(keyOf(name));
  const chosen = svg.replace(FAMILY_LIST, (list) =>
    list
      .replace(/(?<!-)\bserif\b/, (generic) => SERIF.find(installed) ?? generic)
      .replace(/(?<!-)\bmonospace\b/, (generic) => MONOSPACE.find(installed) ?? generic),
  );

  const names = (chosen.match(FAMILY_LIST) ?? []).flatMap((list) => list.split(/&\w+;|[,"':=]/));
  const named = [...new Set(names)].filter(installed).slice(0, MOST_NAMED);
  const plain = PLAIN.find(installed);
  const wide = /[^\0-\u052f\u2000-\u20ff]|&#/.test(svg) ? WIDE : [];

  const paths = new Set([plain ?? '', ...named, ...wide].flatMap((name) => families.get(keyOf(name)) ?? []));
  return { svg: chosen, font: { fontBuffers: [...paths].flatMap(readFont), defaultFontFamily: plain } };
}
