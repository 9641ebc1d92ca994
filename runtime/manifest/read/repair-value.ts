import { isTemplate, templateStart } from '../../base/template-tags';

/** Replaces `length` characters of a line, starting at `at`. */
export interface LineEdit {
  at: number;
  length: number;
  text: string;
}

export interface RepairContext {
  isColor: (key: string) => boolean;
  holdsWidgets: (key: string) => boolean;
  isAnchor: (name: string) => boolean;
}

const quote = (at: number, typed: string, text = typed): LineEdit => ({
  at,
  length: typed.length,
  text: `'${text.replaceAll("'", "''")}'`,
});

export const QUOTED = /^("(?:[^"\\]|\\.)*"|'(?:[^']|'')*')/;
const CURLY = /^[“„”«]([^“„”«»]*)[”“»"]|^"([^“„”"]*)[”“](?!.*")|^[‘’‚]([^‘‚]*)[’‘]/;
const WINDOWS_PATH = /^"((?:[A-Za-z]:|~|\.{1,2})\\(?!\\)[^"]*)"/;
const HEX = /^#[0-9a-z]{3,8}(?=$|[\s,}\]])/i;
/** A gradient without its brackets. Kept whole, so that it is reported and not cut to its first colour. */
const HEXES = /^#[\da-f]{3,8}(?:,\s*#[\da-f]{3,8}){1,8}(?=\s*$|\s+#\s)/i;
const END = /^(\s+#.*|\s*)$/;

/** Quotes that YAML would keep or misread: curly ones, and double ones round a Windows path. */
function requoted(rest: string, at: number): LineEdit | undefined {
  const found = WINDOWS_PATH.exec(rest) ?? CURLY.exec(rest);
  return found ? quote(at, found[0], found[1] ?? found[2] ?? found[3] ?? '') : undefined;
}

const isPattern = (text: string, context: RepairContext): boolean =>
  text.startsWith('*') && !context.isAnchor(text.slice(1));

/** One entry between brackets, up to its comma. Templates may hold commas and brackets of their own. */
const FLOW_PLAIN =
  /(?:\{\{.{0,500}?\}\}|\{%.{0,500}?%\}|[^,[\]{}:#\s]|:(?![\s,\]}]|$)|(?<=\S)#|\s+(?=[^\s#,\]}]))+/y;

/** Follows `[...]` and `{...}`, across lines, quoting the entries that need it. */
export class FlowScanner {
  depth = 0;
  deepest = 0;
  entries = 0;
  /** Counted by their commas, so never too many. */
  widgets = 0;
  private key = '';
  /** By depth: whether that bracket opened a list of widgets. */
  private readonly ofWidgets: boolean[] = [];
  /** By depth: whether it opened a list of colours. */
  private readonly ofColors: boolean[] = [];
  private last = '';

  constructor(private readonly context: RepairContext) {}

  /** `key` is the one that an opening bracket at `start` belongs to. */
  scan(line: string, start: number, limit: number, key = this.key): LineEdit[] {
    this.key = key;
    const edits: LineEdit[] = [];
    let at = start;
    do {
      at += this.step(line, at, edits);
    } while (at < line.length && this.depth > 0 && this.entries <= limit);
    return edits;
  }

  private step(line: string, at: number, edits: LineEdit[]): number {
    const character = line.charAt(at);
    if (character === ' ' || character === '\t') return 1;
    const rest = line.slice(at, at + 20_000);
    const template = templateStart(rest) === 0 && /[}%]\}/.test(rest.slice(0, 504));
    if (!template && '[]{},:'.includes(character)) {
      if ('[{'.includes(character)) {
        this.deepest = Math.max(this.deepest, ++this.depth);
        this.ofWidgets[this.depth] = character === '[' && this.context.holdsWidgets(this.key);
        this.ofColors[this.depth] = character === '[' && this.context.isColor(this.key);
      }
      if (character === ',' && this.ofWidgets[this.depth]) this.widgets++;
      if (']}'.includes(character)) this.depth--;
      if ('[{,'.includes(character)) this.entries++;
      this.key = character === ':' ? this.last : '';
      return 1;
    }
    const takesColor = this.context.isColor(this.key) || this.ofColors[this.depth];
    const color = takesColor ? HEX.exec(rest)?.[0] : undefined;
    const edit = color ? quote(at, color) : requoted(rest, at);
    if (edit && /^\s*([,\]}:#]|$)/.test(rest.slice(edit.length))) {
      edits.push(edit);
      return edit.length;
    }
    if (character === '#') return line.length - at;
    FLOW_PLAIN.lastIndex = 0;
    const literal = QUOTED.exec(rest)?.[0];
    this.last = literal ?? FLOW_PLAIN.exec(rest)?.[0] ?? character;
    const special = (isTemplate(this.last) || /^[@`%]|^-$/.test(this.last)) && !this.last.startsWith('&');
    if (!literal && (special || isPattern(this.last, this.context))) edits.push(quote(at, this.last));
    return this.last.length;
  }
}

export type ValueForm =
  | { form: 'empty' | 'plain' | 'block' | 'flow' | 'closed' }
  | { form: 'open'; quote: string }
  | { form: 'repaired'; edit: LineEdit };

function withoutComment(rest: string): string {
  const comment = rest.search(/\s#/);
  return (comment < 0 ? rest : rest.slice(0, comment)).trimEnd();
}

/** Decides what the value that starts at `at` is, and quotes it where YAML would misread it. */
export function readValue(line: string, at: number, key: string, context: RepairContext): ValueForm {
  const rest = line.slice(at);
  const color = context.isColor(key) ? (HEXES.exec(rest) ?? HEX.exec(rest))?.[0] : undefined;
  if (color) return { form: 'repaired', edit: quote(at, color) };
  if (!rest.trim() || rest.startsWith('#')) return { form: 'empty' };
  const edit = requoted(rest, at);
  if (edit && END.test(rest.slice(edit.length))) return { form: 'repaired', edit };
  if (/^["']/.test(rest))
    return QUOTED.test(rest) ? { form: 'closed' } : { form: 'open', quote: rest.charAt(0) };
  const text = withoutComment(rest);
  if (/^[|>][+\-\d]{0,2}$/.test(text)) return { form: 'block' };
  const template = templateStart(text) === 0;
  // "[draft] notes" is text; "[a, b]" and an unfinished "[a," are lists.
  const bracketed = /^\[[^[\]"'{]*\]\s*[^\s,\]}]/.test(text);
  if (/^[[{]/.test(text) && !template && !bracketed) return { form: 'flow' };
  const reserved = /^([@`%!|>]|[-?&](\s|$))/.test(text) && !text.startsWith('!!');
  const misread = template || bracketed || reserved || /:(\s|$)/.test(text) || isPattern(text, context);
  return misread ? { form: 'repaired', edit: quote(at, text) } : { form: 'plain' };
}
