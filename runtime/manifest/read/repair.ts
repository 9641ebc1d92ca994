import { LIMITS, tooDeep, tooManyValues, tooManyWidgets } from '../../base/limits';
import { Unreadable } from '../../base/problem';
import type { Schema } from '../../base/schema-types';
import { fold } from '../../base/suggest';
import { deref, keyHomes } from '../schema';
import { FlowScanner, QUOTED, readValue, type LineEdit, type RepairContext } from './repair-value';

const SPACE = ' \\t\\u00a0\\u2002-\\u200a\\u202f\\u3000';
const INDENT = new RegExp(`^[${SPACE}]*`);
// Word processors turn the dash of a list into a bullet or a long dash.
const DASH = new RegExp(`^[-–—•]([${SPACE}]+|$)`);
const KEY = new RegExp(
  `^([\\p{L}\\p{N}_<][\\p{L}\\p{N}_<. -]{0,200}|"[^"]{0,200}"|'[^']{0,200}'):([${SPACE}]+|$)`,
  'u',
);
const TIGHT_KEY = /^([A-Za-z][\w-]{1,40}):(?!\/\/)(?=\S)/;
const FENCE = /^\s*(```+|~~~+)\s*[\w-]*\s*$/;

function keyTest(test: (option: Schema) => boolean): (key: string) => boolean {
  let keys: Set<string> | undefined;
  return (key) => {
    keys ??= new Set(keyHomes().flatMap((home) => (test(home.option) ? fold(home.key) : [])));
    return key.length < 50 && keys.has(fold(key));
  };
}
const isKey = keyTest(() => true);
const isColor = keyTest((option) => option['x-kind'] === 'color');
const holdsMaps = keyTest((option) => deref(option.items ?? {}).type === 'object');
const holdsWidgets = keyTest((option) => deref(option.items ?? {}).discriminator?.propertyName === 'type');

export interface Repaired {
  lines: string[];
  /** Turns a column of a repaired line back into the one that was typed. Both count from 0. */
  typedColumn: (line: number, column: number) => number;
}

/** Rewrites what people mean into what YAML reads, line for line, so that positions survive. */
class Repairer {
  private readonly context: RepairContext;
  private readonly flow: FlowScanner;
  private readonly parents: { column: number; key: string }[] = [];
  /** A value that goes on over the following lines, which are then left as they are. */
  private running?: { form: 'block' | 'plain'; column: number } | { form: 'open'; quote: string };
  private values = 0;
  private widgets = 0;

  constructor(
    text: string,
    private readonly tabWidth: number,
  ) {
    const anchors = new Set([...text.matchAll(/(?<=^|[\s[{,])&([^\s,[\]{}]+)/g)].map((found) => found[1]));
    this.context = { isColor, holdsWidgets, isAnchor: (name) => anchors.has(name) };
    this.flow = new FlowScanner(this.context);
  }

  edits(line: string, number: number): LineEdit[] {
    const edits = this.read(line);
    if (this.values + this.flow.entries > LIMITS.values)
      throw new Unreadable('limit', tooManyValues(), number);
    // The exact count comes after parsing, which for so long a file would take most of a second.
    if (this.widgets + this.flow.widgets > LIMITS.widgets)
      throw new Unreadable('limit', tooManyWidgets(), number);
    if (this.parents.length + this.flow.deepest > 2 * LIMITS.depth)
      throw new Unreadable('limit', tooDeep(), number);
    return edits;
  }

  private read(line: string): LineEdit[] {
    const lead = INDENT.exec(line)?.[0] ?? '';
    const indent = [...lead].reduce(
      (at, c) => (c === '\t' ? at + this.tabWidth - (at % this.tabWidth) : at + 1),
      0,
    );
    const edits: LineEdit[] = /[^ ]/.test(lead)
      ? [{ at: 0, length: lead.length, text: ' '.repeat(indent) }]
      : [];
    const { running } = this;
    if (running?.form === 'open') {
      if (QUOTED.test(running.quote + line)) this.running = undefined;
      return edits;
    }
    // Inside a block of text, a tab after the indentation is part of the text.
    if (running?.form === 'block' && line.search(/[^ ]|$/) > running.column) return [];
    if (lead.length === line.length || (running && indent > running.column)) return edits;
    this.running = undefined;
    if (line.charAt(lead.length) === '#' || /^(---|\.\.\.|%YAML.*)\s*$/.test(line)) return edits;
    if (indent === 0 && KEY.test(line)) this.flow.depth = 0;
    if (this.flow.depth > 0) return edits.concat(this.flow.scan(line, lead.length, LIMITS.values));
    return edits.concat(this.entry(line, lead.length, indent));
  }

  private enter(column: number, key: string): void {
    // The dashes of a list may stand right under its key.
    const closes = (top?: { column: number; key: string }): boolean =>
      top !== undefined &&
      (top.column > column || (top.column === column && !(key === '-' && top.key !== '-')));
    while (closes(this.parents.at(-1))) this.parents.pop();
    this.parents.push({ column, key });
  }

  private entry(line: string, start: number, indent: number): LineEdit[] {
    const edits: LineEdit[] = [];
    let at = start;
    const column = (): number => indent + at - start;
    const tidy = (typed: string, text: string): void => {
      if (typed !== text) edits.push({ at, length: typed.length, text });
      at += typed.length;
    };
    this.values++;
    for (let dash; this.parents.length <= 2 * LIMITS.depth && (dash = DASH.exec(line.slice(at))?.[0]);) {
      this.enter(column(), '-');
      tidy(dash, '-'.padEnd(dash.length));
    }
    const dashed = at > start;
    if (dashed && /^[^#]/.test(line.slice(at)) && holdsWidgets(this.parents.at(-2)?.key ?? ''))
      this.widgets++;
    const spaced = KEY.exec(line.slice(at));
    const tight = spaced ? null : TIGHT_KEY.exec(line.slice(at));
    // In a list of words, "- name:value" is one word and is meant as one.
    const missingSpace =
      tight &&
      (isKey(tight[1] ?? '') || tight[1] === 'type') &&
      (!dashed || holdsMaps(this.parents.at(-2)?.key ?? ''));
    const [typed = '', key = ''] = spaced ?? (missingSpace ? tight : []);
    if (key) {
      this.enter(column(), key);
      tidy(typed, `${key}: `.padEnd(spaced ? typed.length : 0).slice(0, spaced ? typed.length : undefined));
    }
    at += /^(&\S+|!!\S+)(\s+|$)/.exec(line.slice(at))?.[0].length ?? 0;
    // A line that is neither an entry nor in brackets is for the parser to read or to report.
    if (!key && (KEY.test(line.slice(at)) || (!dashed && !/^[[{"'|>]/.test(line.slice(at))))) return edits;
    // The entries of a list of colours are colours too.
    const listKey = dashed && !key ? (this.parents.at(-2)?.key ?? '') : '';
    const value = readValue(line, at, isColor(listKey) ? listKey : key, this.context);
    if (value.form === 'repaired') edits.push(value.edit);
    if (value.form === 'open') this.running = value;
    if (value.form === 'block' || value.form === 'plain') {
      this.running = { form: value.form, column: this.parents.at(-1)?.column ?? 0 };
    }
    return value.form === 'flow' ? edits.concat(this.flow.scan(line, at, LIMITS.values, key)) : edits;
  }
}

function unfenced(lines: string[]): string[] {
  const first = lines.findIndex((line) => line.trim() && !line.trim().startsWith('#'));
  const last = lines.findLastIndex((line) => line.trim());
  const opens = FENCE.test(lines[first]?.trimEnd().slice(0, 200) ?? '');
  const closes =
    FENCE.test(lines[last]?.trimEnd().slice(0, 200) ?? '') && (opens || /^\S/.test(lines[last] ?? ''));
  return lines.map((line, index) => ((opens && index === first) || (closes && index === last) ? '' : line));
}

/** Removes the indentation that every line shares, which would hide `---` and the top-level keys. */
function margin(lines: string[]): string {
  const content = lines.filter((line) => line.trim() && !line.trim().startsWith('#'));
  const shared = INDENT.exec(content[0] ?? '')?.[0] ?? '';
  return content.every((line) => line.startsWith(shared)) ? shared : '';
}

export function repair(typed: string[], tabWidth: number): Repaired {
  const bare = unfenced(typed);
  const shared = margin(bare);
  const repairer = new Repairer(typed.join('\n'), tabWidth);
  const changes = new Map<number, LineEdit[]>();
  const lines = bare.map((whole, index) => {
    if (!whole) return whole;
    const line = whole.startsWith(shared) ? whole.slice(shared.length) : whole;
    const edits = repairer.edits(line, index + 1);
    if (!edits.length) return line;
    changes.set(index, edits);
    let from = 0;
    const pieces = edits.map(({ at, length, text }) => {
      const piece = line.slice(from, at) + text;
      from = at + length;
      return piece;
    });
    return pieces.join('') + line.slice(from);
  });
  const typedColumn = (line: number, column: number): number => {
    let shift = 0;
    for (const { at, length, text } of changes.get(line) ?? []) {
      if (at + shift + text.length > column) return Math.min(column - shift, at + length) + shared.length;
      shift += text.length - length;
    }
    return column - shift + shared.length;
  };
  return { lines, typedColumn };
}
