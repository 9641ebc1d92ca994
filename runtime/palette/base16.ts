import { parse } from 'node:path';
import { textColorOn, raiseContrast, parseColor, hasContrast, toHex, type Color } from '../base/color';
import { t } from '../base/messages';
import { Report, type Problem } from '../base/problem';
import type { Palette } from '../base/types';
import { readFromDisk } from '../manifest/read/files';
import { parseFile } from '../manifest/read/parse';
import { isPalette } from '../manifest/read/sniff';
import { isEmpty, type MapEntry } from '../manifest/read/tree';
import { backgroundsOf, CARDS, fillsIn, groundsFor } from './backgrounds';
import { themesOf } from './resolve';
import { CLEAR_ACCENT, CONTRAST, groundsIn, type TextSlot } from './theme';

/** Background, comments, dark foreground, foreground and blue, in base16's own roles. */
const NEEDED = ['base00', 'base03', 'base04', 'base05', 'base0d'] as const;
/** Its red, yellow and green. Where a scheme lacks one, that slot is derived. */
const STATUSES = [
  ['danger', 'base08'],
  ['warning', 'base0a'],
  ['success', 'base0b'],
] as const;

type Needed = Record<(typeof NEEDED)[number], Color>;

const find = (entries: MapEntry[], name: string): MapEntry | undefined =>
  entries.find(({ key, value }) => key.toLowerCase() === name && !isEmpty(value));

const textOf = (entry?: MapEntry): string | undefined =>
  entry?.value.kind === 'text' ? entry.value.text.trim() : undefined;

function colorOf(entry?: MapEntry): Color | undefined {
  const hex = /^#?([\da-f]{6})$/i.exec(textOf(entry) ?? '')?.[1];
  return hex ? parseColor(`#${hex}`) : undefined;
}

/** The top-level entries, and those among which the colours are. */
function readScheme(bytes: Buffer, file: string, report: Report): { top: MapEntry[]; bases: MapEntry[] } {
  // Schemes write `base00: #1d1f21` too, which YAML takes for a comment.
  const source = bytes.includes(0)
    ? bytes
    : Buffer.from(bytes.toString('latin1').replace(/(base[\da-f]{2}: +)#(?=[\da-f]{6})/gi, '$1 '), 'latin1');
  const tree = parseFile(source, file, report);
  const top = tree?.kind === 'map' ? tree.entries : [];
  const nested = find(top, 'palette')?.value;

  return { top, bases: nested?.kind === 'map' ? nested.entries : top };
}

function build(colors: Needed, bases: MapEntry[]): Palette {
  const surface = toHex(colors.base00);
  const [solid, translucent] = themesOf({ surface }, 'dark');
  const bare = [solid, translucent].flatMap(groundsIn);
  const ink = textColorOn([colors.base00]);
  const onCards = groundsFor(CARDS, fillsIn(solid), groundsIn(solid), ink);
  const onSurface = (color: Color, target: number): Color =>
    raiseContrast(color, [...bare, ...onCards], target);

  const accent = toHex(onSurface(colors.base0d, CLEAR_ACCENT));
  const themes = themesOf({ surface, accent }, 'dark');
  const readable = (slot: TextSlot, color: Color, raisedTo: number = CONTRAST[slot]): string => {
    const grounds = themes.flatMap((theme) =>
      groundsFor(backgroundsOf(slot), fillsIn(theme), groundsIn(theme), ink),
    );
    const first = onSurface(color, CONTRAST[slot]);
    return toHex(
      hasContrast(first, grounds, CONTRAST[slot]) ? first : raiseContrast(first, grounds, raisedTo),
    );
  };

  // If the main label must be lifted at all, it goes further than the secondary one, so that the two still differ.
  const main = hasContrast(colors.base05, bare, CONTRAST.primaryLabel)
    ? colors.base05
    : onSurface(colors.base05, 7);
  const palette: Palette = {
    surface,
    accent,
    primaryLabel: readable('primaryLabel', main, 5.5),
    secondaryLabel: readable('secondaryLabel', colors.base04),
    tertiaryLabel: readable('tertiaryLabel', colors.base03),
    headerInactiveIcon: readable('headerInactiveIcon', colors.base04),
  };
  for (const [slot, base] of STATUSES) {
    const color = colorOf(find(bases, base));
    if (color) palette[slot] = readable(slot, color);
  }
  return palette;
}

/** Whether the file has one of base16's keys where a scheme keeps its colours. It may still have mistakes. */
export function isScheme(file: string, bytes?: Buffer): boolean {
  try {
    const { bases } = readScheme(bytes ?? readFromDisk(file).bytes, file, new Report());
    return bases.some(({ key }) => /^base0[\da-f]$/i.test(key));
  } catch {
    return false;
  }
}

/** Reads a base16 or base24 scheme, in the current form or the older flat one. */
export function importScheme(bytes: Buffer, file: string): { palette?: Palette; problems: Problem[] } {
  const report = new Report();
  const { top, bases } = readScheme(bytes, file, report);

  if (!report.errors && !isScheme(file, bytes) && isPalette(file, bytes)) {
    const message = t('This is a palette already, and needs no importing. Install it with "nook add".');
    report.error({ file, line: 1, column: 1 }, 'missing', message);
  }

  const colors: Partial<Needed> = {};
  for (const name of report.errors ? [] : NEEDED) {
    const entry = find(bases, name);
    const key = name.replace('0d', '0D');
    if (!entry) {
      const message = t(
        'This is not a whole base16 or base24 scheme: "{key}" is missing. Add it under "palette:".',
        { key },
      );
      report.error({ file, line: 1, column: 1 }, 'missing', message);
      break;
    }

    colors[name] = colorOf(entry);
    if (!colors[name])
      report.error(
        entry.value.place,
        'value',
        t('"{key}" is not a colour. Write six hex digits, like "1d1f21".', { key }),
      );
  }
  const problems = report.list();
  if (report.errors) return { problems };

  const name = textOf(find(top, 'name') ?? find(top, 'scheme')) || parse(file).name;
  return {
    palette: { name, author: textOf(find(top, 'author')), ...build(colors as Needed, bases) },
    problems,
  };
}
