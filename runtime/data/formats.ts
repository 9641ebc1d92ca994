import { cause, Refusal } from '../base/errors';
import { parseJson } from '../base/json';
import { message, t, type Message } from '../base/messages';
import { printable } from '../base/text';
import { withoutCodes, withoutCodesInJson } from '../base/terminal-text';
import type { Source } from '../base/types';
import { describeContent, detectKind, isResponse, textOf, WrongContent, type SourceContent } from './content';

/** `problem` is given the source's name, how it got its content, and a description of that content. */
function wrongContent(name: string, content: SourceContent, problem: Message, fix?: string): WrongContent {
  const from = typeof content === 'string' ? 'command' : isResponse(content) ? 'server' : 'file';
  const reason = t(problem, { name, from, what: describeContent(content) });
  return new WrongContent(fix ? t('{reason}. Use "parse: {format}"', { reason, format: fix }) : reason);
}

const NOT_JSON = message(
  '{name} {from, select, command {printed} server {answered with} other {holds}} {what}, not JSON',
);
const BROKEN_JSON = message(
  '{name} {from, select, command {printed} server {answered with} other {holds}} text that is not JSON: {reason}',
);
const NOT_A_FEED = message(
  '{name} {from, select, command {printed} server {answered with} other {holds}} {what}, not a feed',
);
const BROKEN_FEED = message(
  '{name} {from, select, command {printed} server {answered with} other {holds}} a feed that cannot be read: {reason}',
);

/** Says where the JSON goes wrong, as far as the JavaScript engine's error tells. */
function jsonProblem(text: string, error: unknown): string {
  const position = /position (\d+)/.exec(cause(error))?.[1];
  if (/end of JSON/.test(cause(error)) || Number(position) >= text.trimEnd().length)
    return t('it starts like it, but breaks off');
  if (position) {
    const line = text.slice(0, Number(position)).split('\n').length;
    return t('it starts like it, but goes wrong on line {line}', { line });
  }

  const near = /^Unexpected token .*?"(.*)"/s.exec(cause(error))?.[1];
  if (!near) return t('it starts like it, but goes wrong');
  return t('it starts like it, but goes wrong near {text}', { text: printable(near.replace(/\s+/g, ' ')) });
}

function json(content: SourceContent, name: string): unknown {
  const text = withoutCodesInJson(textOf(content));
  try {
    return parseJson(text);
  } catch (error) {
    if (/^\s*(\{|\[\s*[[{"])/.test(text))
      throw wrongContent(name, content, { ...BROKEN_JSON, values: { reason: jsonProblem(text, error) } });
    throw wrongContent(name, content, NOT_JSON, detectKind(content) === 'feed' ? 'feed' : undefined);
  }
}

async function feed(content: SourceContent, name: string): Promise<unknown> {
  const { readFeed } = await import('./feed/feed');
  try {
    const entries = await readFeed(textOf(content), isResponse(content) ? content.url : undefined);
    if (entries) return entries;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // A web page fails here too, since it seldom closes all its tags.
    if (detectKind(content) === 'feed')
      throw wrongContent(name, content, { ...BROKEN_FEED, values: { reason: error.message } });
  }
  throw wrongContent(name, content, NOT_A_FEED, detectKind(content) === 'json' ? 'json' : undefined);
}

/** One for each choice of `parse`. It is given the source's name for its messages, and may return a promise. */
export const FORMATS: Record<Source['parse'], (content: SourceContent, name: string) => unknown> = {
  text: (content) => withoutCodes(textOf(content)).trim(),
  lines: (content) =>
    withoutCodes(textOf(content))
      .split(/\r\n?|\n/)
      .filter((line) => line.trim()),
  json,
  feed,
  // An address's probe writes its findings as JSON.
  status: json,
};
