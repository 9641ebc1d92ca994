import type { OutputNode } from './output-node';
import type { FileStyle } from './style';

interface Quoting {
  /** The quote to use where one is needed. */
  quote: string;
  inFlow: boolean;
  /** Whether the file's encoding has a character. */
  canHold: (character: string) => boolean;
}

/** Starts that YAML gives a meaning to, and those that Nook takes for a word processor's dashes and quotes. */
const SPECIAL_START = /^([[\]{},#&*!|>'"%@`“„”«‘’‚]|[-?:–—•](\s|$)|---|\.\.\.|~~~)/;
const NOT_TEXT =
  /^(null|~|true|false|[-+]?(\d[\d_]*\.?\d*|\.\d+)(e[-+]?\d+)?|0x[\da-f]+|0o[0-7]+|[-+]?\.(inf|nan))$/i;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;
const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\t': '\\t', '\r': '\\r' };

const needsEscape = (character: string, { canHold }: Quoting): boolean =>
  UNPRINTABLE.test(character) || (character > '~' && !canHold(character));

export const needsEscapes = (text: string, quoting: Quoting): boolean =>
  [...text].some((character) => needsEscape(character, quoting));

function escaped(character: string, quoting: Quoting): string {
  if (Object.hasOwn(ESCAPES, character)) return ESCAPES[character] ?? '';
  if (!needsEscape(character, quoting)) return character;

  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`;
}

export function inQuotes(text: string, quoting: Quoting): string {
  const usual = quoting.quote === '"' ? '"' : "'";
  const clashes = { '"': /["\\]/.test(text), "'": text.includes("'") };
  const other = usual === '"' ? "'" : '"';
  const quote = needsEscapes(text, quoting) ? '"' : clashes[usual] && !clashes[other] ? other : usual;

  if (quote === "'") return `'${text.replaceAll("'", "''")}'`;
  return `"${[...text].map((character) => escaped(character, quoting)).join('')}"`;
}

/** Whether every YAML parser reads the text unchanged without quotes. Nook itself accepts more than that. */
export function isSafeUnquoted(text: string, quoting: Quoting, { isText = false } = {}): boolean {
  if (!text || text !== text.trim() || needsEscapes(text, quoting)) return false;
  if (SPECIAL_START.test(text) || /:(\s|$)|\s#/.test(text) || (isText && NOT_TEXT.test(text))) return false;
  return !(quoting.inFlow && /[,[\]{}]|^-$/.test(text));
}

/** A flow collection that is longer than this is printed in block style. */
const MAX_FLOW_WIDTH = 90;

export interface PrintOptions {
  style: FileStyle;
  canHold: Quoting['canHold'];
  /** Quotes all doubtful text and reuses none of the author's scalars. It is for a second try, after a wrong result. */
  conservative: boolean;
}

/** A printed value, with no margin. */
export interface PrintedBlock {
  /** What goes on the line of the key or the dash. */
  head: string;
  lines: string[];
  /** What the lines are: the entries of a list or a map, or else text. */
  holds: OutputNode['kind'];
}

const indented = (lines: string[], margin: string): string[] => lines.map((line) => line && margin + line);
const spaced = (...words: (string | undefined)[]): string => words.filter(Boolean).join(' ');

/** Prints output nodes as YAML. */
export class YamlPrinter {
  constructor(readonly settings: PrintOptions) {}

  quoting({ inFlow }: { inFlow: boolean }): Quoting {
    return { quote: this.settings.style.quote, canHold: this.settings.canHold, inFlow };
  }

  key(key: string): string {
    const quoting = this.quoting({ inFlow: true });
    if (this.settings.style.json) return JSON.stringify(key);
    return isSafeUnquoted(key, quoting) ? key : inQuotes(key, quoting);
  }

  /** Prints a node on one line. */
  inline(output: OutputNode, where: { inFlow: boolean }): string {
    return spaced(output.anchor && `&${output.anchor}`, this.withoutAnchor(output, where));
  }

  block(output: OutputNode): PrintedBlock {
    const anchor = output.anchor ? `&${output.anchor}` : '';
    const line = (): PrintedBlock => ({
      head: this.inline(output, { inFlow: false }),
      lines: [],
      holds: 'text',
    });
    if (output.verbatim) return line();
    if (output.kind === 'text') return this.blockScalar(output.text, anchor) ?? line();

    const isEmpty = !(output.kind === 'list' ? output.items : output.entries).length;
    if (isEmpty || (output.flow && line().head.length <= MAX_FLOW_WIDTH)) return line();

    const lines =
      output.kind === 'list'
        ? output.items.flatMap((item) => this.item(item))
        : output.entries.flatMap(([key, value]) => this.entry(key, value));
    return { head: anchor, lines, holds: output.kind };
  }

  /** The indent of a block's lines beneath a key. */
  indentFor({ holds }: PrintedBlock): string {
    return holds === 'list' ? this.settings.style.listIndent : this.settings.style.indent;
  }

  entry(key: string, value: OutputNode): string[] {
    const block = this.block(value);
    return [spaced(`${this.key(key)}:`, block.head), ...indented(block.lines, this.indentFor(block))];
  }

  item(value: OutputNode, dash = this.settings.style.dash): string[] {
    const { head, lines } = this.block(value);
    const [first = '', ...rest] = head ? [head, ...lines] : lines;
    return [dash + first, ...indented(rest, dash.replace(/\S/g, ' '))];
  }

  /** Prints text of several lines as a block scalar, if that can hold it. */
  private blockScalar(text: string, anchor: string): PrintedBlock | undefined {
    const lines = text.replace(/\n$/, '').split('\n');
    const quoting = this.quoting({ inFlow: false });
    const fits = lines.every((line) => !needsEscapes(line, quoting) && line === line.trimEnd());
    if (this.settings.conservative || lines.length < 2 || !fits || !/^\S/.test(text) || !lines.at(-1))
      return undefined;

    return { head: spaced(anchor, text.endsWith('\n') ? '|' : '|-'), lines, holds: 'text' };
  }

  private withoutAnchor(output: OutputNode, where: { inFlow: boolean }): string {
    const { verbatim } = output;
    const mayReuse = !this.settings.conservative || output.kind !== 'text' || !output.text;
    if (verbatim && mayReuse && (verbatim.validInFlow || !where.inFlow)) return verbatim.text;

    if (output.kind === 'text') {
      const quoting = this.quoting(where);
      const isLiteral = !output.isText && /^(true|false|-?\d+(\.\d+)?)$/.test(output.text);
      if (this.settings.style.json) return isLiteral ? output.text : JSON.stringify(output.text);

      const isDoubtful = this.settings.conservative && !/^[\w.]+$/.test(output.text);
      return isSafeUnquoted(output.text, quoting, output) && !isDoubtful
        ? output.text
        : inQuotes(output.text, quoting);
    }
    const { braces, brackets } = this.settings.style;
    const inner = (value: OutputNode): string => this.inline(value, { inFlow: true });
    if (output.kind === 'list')
      return output.items.length ? `[${brackets}${output.items.map(inner).join(', ')}${brackets}]` : '[]';

    const entries = output.entries.map(([key, value]) => `${this.key(key)}: ${inner(value)}`);
    return entries.length ? `{${braces}${entries.join(', ')}${braces}}` : '{}';
  }
}
