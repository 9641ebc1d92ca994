// The parser's own steps, stopped at the limits: left to itself it takes seconds over a megabyte of
// marks, and deep enough nesting ends the process.
import { Composer, CST, Lexer, Parser, YAMLParseError, type Document, type LineCounter } from 'yaml';
import { LIMITS, tooDeep, tooManyValues } from '../../base/limits';
import { Unreadable } from '../../base/problem';

/** A value may have a key, so no valid file has more tokens of one type than this. */
const MOST_OF_A_TYPE = 2 * LIMITS.values + 2;
const LAYOUT: unknown[] = ['space', 'newline', 'comment'];

function* tokensOf(source: string, counter: LineCounter): Generator<CST.Token> {
  const parser = new Parser(counter.addNewLine);
  const counts = new Map<unknown, number>();
  const refuse = (message: string): never => {
    throw new Unreadable('limit', message, counter.linePos(parser.offset).line);
  };

  counter.addNewLine(0);
  for (const lexeme of new Lexer().lex(source)) {
    const type = CST.tokenType(lexeme);
    const count = (counts.get(type) ?? 0) + 1;
    counts.set(type, count);
    if (count > MOST_OF_A_TYPE && !LAYOUT.includes(type)) refuse(tooManyValues());
    if (parser.stack.length > 2 * LIMITS.depth) refuse(tooDeep());

    yield* parser.next(lexeme);
  }
  yield* parser.end();
}

export function parseBounded(
  source: string,
  counter: LineCounter,
): Pick<Document.Parsed, 'contents' | 'errors'> {
  const composer = new Composer({
    schema: 'failsafe',
    // The schema decides what a value means. Tags such as !!omap would make nodes of other shapes.
    resolveKnownTags: false,
    uniqueKeys: false,
  });
  const [first, second] = composer.compose(tokensOf(source, counter), true, source.length);
  const { contents = null, errors = [] } = first ?? {};

  if (second) errors.push(new YAMLParseError([second.range[0], second.range[1]], 'MULTIPLE_DOCS', ''));
  return { contents, errors };
}
