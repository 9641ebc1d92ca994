import type { YAMLError } from 'yaml';
import { quoted } from '../../base/text';
import { keyHomes } from '../schema';

const NO_DROP =
  'This drop handler is under no "drop:". Put a line that says "drop:" above it, with no spaces before that.';
const LINE_UP = 'Line it up with the entries it belongs with, using spaces.';

export interface SyntaxFault {
  /** Counted from 0. */
  line: number;
  column: number;
  message: string;
  /** A line at the wrong depth, here or nearby, could be the cause. */
  ofDepth?: boolean;
}

const indentOf = (line = ''): number => line.search(/\S|$/);
const isContent = (line = ''): boolean => /^\s*[^\s#]/.test(line);
const closerOf = (mark: string): string => (mark === '[' ? ']' : '}');

/** The parser notices an open quote or bracket only at the end; people need the line where it opened. */
function unclosed(lines: string[], upTo: number): SyntaxFault | undefined {
  const before = lines.slice(0, upTo + 1);
  const quote = before.findIndex((line) => /(:|^\s*-)\s+("[^"]*|'[^']*)$/.test(line.slice(0, 2000)));
  if (quote >= 0) {
    const column = lines[quote]?.search(/(?<=[:-]\s+)["']/) ?? 0;
    return {
      line: quote,
      column,
      message: 'This quote is never closed. Add the same quote mark at the end of the text.',
    };
  }
  const open: { line: number; column: number; mark: string }[] = [];
  let skipped: (typeof open)[number] | undefined;
  before.forEach((text, line) => {
    for (const { 0: mark, index: column } of text.matchAll(/"[^"]*"|'[^']*'|\s#.*|[[\]{}]/g)) {
      if (mark === '[' || mark === '{') open.push({ line, column, mark });
      const closed = mark === ']' || mark === '}' ? open.pop() : undefined;
      // The mark of an outer bracket has come while an inner one is still open.
      if (closed && line === upTo && closerOf(closed.mark) !== mark) skipped ??= closed;
    }
  });
  const first = skipped ?? open[0];
  return (
    first && {
      ...first,
      message: `This "${first.mark}" is never closed. Add "${closerOf(first.mark)}" at its end.`,
    }
  );
}

/** Says a parser error in plain words, at the line that needs the fix. */
export function explainSyntax(error: YAMLError, lines: string[], line: number, column: number): SyntaxFault {
  const text = lines[line] ?? '';
  const at = (message: string, other = line): SyntaxFault => ({
    line: other,
    column: Math.max(other === line ? column : 0, indentOf(lines[other])),
    message,
  });
  const ofDepth = (message: string, other = line): SyntaxFault => ({ ...at(message, other), ofDepth: true });

  if (error.code === 'BAD_DQ_ESCAPE') {
    return at(
      "Between double quotes a backslash has a special meaning. Use single quotes instead, like 'C:\\Users'.",
    );
  }
  if (error.code === 'MULTIPLE_DOCS')
    return at('A file holds one nook, and "---" starts another. Remove this line.');
  if (/quote|flow (map|seq|coll)/i.test(error.message) && !/Missing , /.test(error.message)) {
    const fault = unclosed(lines, line);
    if (fault) return fault;
  }
  if (/Missing , |Unexpected , /.test(error.message))
    return at('Put exactly one comma between the entries here.');
  if (/^\s*-[^\s-]/.test(text)) return at('A space is missing. Put one after the dash.');
  if (/^\s*(- )?[\w-]+:[^\s/]/.test(text)) return at('A space is missing. Put one after the colon.');
  if (/^\s*[\w-]+\s*=/.test(text)) return at('Write a colon in place of the equals sign, like "name: Desk".');
  if (/^\s*[^\s:"'[\]{}#-][^:]*$/.test(text)) {
    const [, key = '', value] = /^(\w+)\s+([^\s#].*)/.exec(text.trim()) ?? [];
    if (key === 'type' || keyHomes().some((home) => home.key === key))
      return at(`A colon is missing. Write ${quoted(`${key}: ${value}`)}.`);

    return at(
      `${quoted(text.trim())} stands alone. Add a colon after a key, a dash before a list entry, or "#" before a comment.`,
    );
  }
  if (/^\s*- (name|when):/.test(text) && !lines.slice(0, line).some((other) => /^drop:/.test(other))) {
    return ofDepth(NO_DROP);
  }
  const next = lines.findIndex((other, index) => index > line && isContent(other));
  const swallowsNext = /IMPLICIT_KEY/.test(error.code) && indentOf(lines[next]) > indentOf(text);
  if (
    swallowsNext &&
    /^\s*- (name|when):/.test(lines[next] ?? '') &&
    !lines.some((other) => /^drop:/.test(other))
  ) {
    return ofDepth(NO_DROP, next);
  }
  if (swallowsNext && /^\s*- [\w-]+\s*$/.test(text)) {
    return ofDepth(
      `To give it options, write "- type: ${text.trim().slice(2)}" for a widget, or add a colon for an action.`,
    );
  }
  if (swallowsNext)
    return ofDepth(
      `This line is indented further than the one above, which already has its value. ${LINE_UP}`,
      next,
    );
  if (/[:-]\s+'[^']*'\p{L}/u.test(text.slice(0, 2000)))
    return at('The apostrophe ends the single quotes too soon. Put double quotes round the text instead.');
  if (/["'\]}]\s*[^\s#,:\]}]/.test(text.slice(Math.max(0, column - 2))) && column > indentOf(text)) {
    return at('There is more text after the closing mark. Put single quotes round the whole value.');
  }
  return ofDepth(
    `This line does not fit with the ones around it. ${LINE_UP} Start each list entry with "- ".`,
  );
}
