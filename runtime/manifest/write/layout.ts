import type { Draft } from './draft';
import type { Habits } from './habits';
import { canGoPlain, inQuotes, needsEscapes, type Quoting } from './quoting';

/** Past this, what could go in brackets takes a line for each entry. */
const WIDEST = 90;

export interface Manner {
  habits: Habits;
  canHold: Quoting['canHold'];
  /** Quote all text, and use none of the user's own spellings: the way out when the plain way reads wrong. */
  wary: boolean;
}

/** A value laid out on lines, with no margin. */
export interface TextBlock {
  /** What goes on the line of the key or the dash. */
  head: string;
  lines: string[];
  /** What the lines are: the entries of a list or a map, or else text. */
  holds: Draft['kind'];
}

const indented = (lines: string[], margin: string): string[] => lines.map((line) => line && margin + line);
const spaced = (...words: (string | undefined)[]): string => words.filter(Boolean).join(' ');

/** Turns drafts into text. */
export class YamlPrinter {
  constructor(readonly manner: Manner) {}

  quoting({ inBrackets }: { inBrackets: boolean }): Quoting {
    return { quote: this.manner.habits.quote, canHold: this.manner.canHold, inBrackets };
  }

  key(key: string): string {
    const quoting = this.quoting({ inBrackets: true });
    if (this.manner.habits.json) return JSON.stringify(key);
    return canGoPlain(key, quoting) ? key : inQuotes(key, quoting);
  }

  /** On one line. */
  inline(draft: Draft, where: { inBrackets: boolean }): string {
    return spaced(draft.anchor && `&${draft.anchor}`, this.bare(draft, where));
  }

  block(draft: Draft): TextBlock {
    const anchor = draft.anchor ? `&${draft.anchor}` : '';
    const line = (): TextBlock => ({
      head: this.inline(draft, { inBrackets: false }),
      lines: [],
      holds: 'text',
    });
    if (draft.typed) return line();
    if (draft.kind === 'text') return this.paragraph(draft.text, anchor) ?? line();

    const isEmpty = !(draft.kind === 'list' ? draft.items : draft.entries).length;
    if (isEmpty || (draft.flow && line().head.length <= WIDEST)) return line();

    const lines =
      draft.kind === 'list'
        ? draft.items.flatMap((item) => this.item(item))
        : draft.entries.flatMap(([key, value]) => this.entry(key, value));
    return { head: anchor, lines, holds: draft.kind };
  }

  /** What a block's lines are indented by beneath a key. */
  stepFor({ holds }: TextBlock): string {
    return holds === 'list' ? this.manner.habits.listStep : this.manner.habits.step;
  }

  entry(key: string, value: Draft): string[] {
    const block = this.block(value);
    return [spaced(`${this.key(key)}:`, block.head), ...indented(block.lines, this.stepFor(block))];
  }

  item(value: Draft, dash = this.manner.habits.dash): string[] {
    const { head, lines } = this.block(value);
    const [first = '', ...rest] = head ? [head, ...lines] : lines;
    return [dash + first, ...indented(rest, dash.replace(/\S/g, ' '))];
  }

  /** Text of several lines, as a block that shows them. */
  private paragraph(text: string, anchor: string): TextBlock | undefined {
    const lines = text.replace(/\n$/, '').split('\n');
    const quoting = this.quoting({ inBrackets: false });
    const fits = lines.every((line) => !needsEscapes(line, quoting) && line === line.trimEnd());
    if (this.manner.wary || lines.length < 2 || !fits || !/^\S/.test(text) || !lines.at(-1)) return undefined;

    return { head: spaced(anchor, text.endsWith('\n') ? '|' : '|-'), lines, holds: 'text' };
  }

  private bare(draft: Draft, where: { inBrackets: boolean }): string {
    const { typed } = draft;
    const isOwnWay = !this.manner.wary || draft.kind !== 'text' || !draft.text;
    if (typed && isOwnWay && (typed.fitsBrackets || !where.inBrackets)) return typed.text;

    if (draft.kind === 'text') {
      const quoting = this.quoting(where);
      const isLiteral = !draft.isText && /^(true|false|-?\d+(\.\d+)?)$/.test(draft.text);
      if (this.manner.habits.json) return isLiteral ? draft.text : JSON.stringify(draft.text);

      const isDoubtful = this.manner.wary && !/^[\w.]+$/.test(draft.text);
      return canGoPlain(draft.text, quoting, draft) && !isDoubtful
        ? draft.text
        : inQuotes(draft.text, quoting);
    }
    const { braces, brackets } = this.manner.habits;
    const inner = (value: Draft): string => this.inline(value, { inBrackets: true });
    if (draft.kind === 'list')
      return draft.items.length ? `[${brackets}${draft.items.map(inner).join(', ')}${brackets}]` : '[]';

    const entries = draft.entries.map(([key, value]) => `${this.key(key)}: ${inner(value)}`);
    return entries.length ? `{${braces}${entries.join(', ')}${braces}}` : '{}';
  }
}
