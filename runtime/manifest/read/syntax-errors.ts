import type { YAMLError } from 'yaml';
import { message, t } from '../../base/messages';
import { quoted } from '../../base/text';
import { keyHomes } from '../schema';
import { indentOf, isContent } from '../resolve/indent-shifts';

const NO_DROP = message(
  'This drop handler is under no "drop:". Put a line that says "drop:" above it, with no spaces before that.',
);

export interface SyntaxFault {
  /** Counted from 0. */
  line: number;
  column: number;
  message: string;
  /** A line at the wrong depth, here or nearby, could be the cause. */
  ofDepth?: boolean;
}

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
      message: t('This quote is never closed. Add the same quote mark at the end of the text.'),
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
      message: t('This "{opening}" is never closed. Add "{closing}" at its end.', {
        opening: first.mark,
        closing: closerOf(first.mark),
      }),
    }
  );
}

/** Says a parser error in plain words, at the line that needs the fix. The YAML library's own messages are never translated. */
export function explainSyntax(error: YAMLError, lines: string[], line: number, column: number): SyntaxFault {
  const text = lines[line] ?? '';
  const at = (reason: string, other = line): SyntaxFault => ({
    line: other,
    column: Math.max(other === line ? column : 0, indentOf(lines[other])),
    message: reason,
  });
  const ofDepth = (reason: string, other = line): SyntaxFault => ({ ...at(reason, other), ofDepth: true });

  if (error.code === 'BAD_DQ_ESCAPE') {
    return at(
      t(
        "Between double quotes a backslash has a special meaning. Use single quotes instead, like 'C:\\Users'.",
      ),
    );
  }
  if (error.code === 'MULTIPLE_DOCS')
    return at(t('A file holds one nook, and "---" starts another. Remove this line.'));
  if (/quote|flow (map|seq|coll)/i.test(error.message) && !/Missing , /.test(error.message)) {
    const fault = unclosed(lines, line);
    if (fault) return fault;
  }
  if (/Missing , |Unexpected , /.test(error.message))
    return at(t('Put exactly one comma between the entries here.'));
  if (/^\s*-[^\s-]/.test(text)) return at(t('A space is missing. Put one after the dash.'));
  if (/^\s*(- )?[\w-]+:[^\s/]/.test(text)) return at(t('A space is missing. Put one after the colon.'));
  if (/^\s*[\w-]+\s*=/.test(text))
    return at(t('Write a colon in place of the equals sign, like "name: Desk".'));
  if (/^\s*[^\s:"'[\]{}#-][^:]*$/.test(text)) {
    const [, key = '', value] = /^(\w+)\s+([^\s#].*)/.exec(text.trim()) ?? [];
    if (key === 'type' || keyHomes().some((home) => home.key === key))
      return at(t('A colon is missing. Write {fixed}.', { fixed: quoted(`${key}: ${value}`) }));

    return at(
      t(
        '{text} stands alone. Add a colon after a key, a dash before a list entry, or "#" before a comment.',
        { text: quoted(text.trim()) },
      ),
    );
  }
  if (/^\s*- (name|when):/.test(text) && !lines.slice(0, line).some((other) => /^drop:/.test(other))) {
    return ofDepth(t(NO_DROP));
  }
  const next = lines.findIndex((other, index) => index > line && isContent(other));
  const swallowsNext = /IMPLICIT_KEY/.test(error.code) && indentOf(lines[next]) > indentOf(text);
  if (
    swallowsNext &&
    /^\s*- (name|when):/.test(lines[next] ?? '') &&
    !lines.some((other) => /^drop:/.test(other))
  ) {
    return ofDepth(t(NO_DROP), next);
  }
  if (swallowsNext && /^\s*- [\w-]+\s*$/.test(text)) {
    return ofDepth(
      t('To give it options, write "- type: {name}" for a widget, or add a colon for an action.', {
        name: text.trim().slice(2),
      }),
    );
  }
  if (swallowsNext)
    return ofDepth(
      t(
        'This line is indented further than the one above, which already has its value. Line it up with the entries it belongs with, using spaces.',
      ),
      next,
    );
  if (/[:-]\s+'[^']*'\p{L}/u.test(text.slice(0, 2000)))
    return at(t('The apostrophe ends the single quotes too soon. Put double quotes round the text instead.'));
  if (/["'\]}]\s*[^\s#,:\]}]/.test(text.slice(Math.max(0, column - 2))) && column > indentOf(text)) {
    return at(t('There is more text after the closing mark. Put single quotes round the whole value.'));
  }
  return ofDepth(
    t(
      'This line does not fit with the ones around it. Line it up with the entries it belongs with, using spaces. Start each list entry with "- ".',
    ),
  );
}
