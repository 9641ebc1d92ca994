import { cause, Refusal } from '../base/errors';
import { parseJson } from '../base/json';
import { printable } from '../base/text';
import { withoutCodes, withoutCodesInJson } from '../base/terminal-text';
import type { Source } from '../base/types';
import { describeContent, isAnswer, textOf, WrongContent, type SourceContent } from './content';

/** Where text that set out as JSON went wrong, if the engine says so. */
function flawIn(text: string, error: unknown): string {
  const position = /position (\d+)/.exec(cause(error))?.[1];
  if (/end of JSON/.test(cause(error)) || Number(position) >= text.trimEnd().length) return 'breaks off';
  if (position) return `goes wrong on line ${text.slice(0, Number(position)).split('\n').length}`;

  const near = /^Unexpected token .*?"(.*)"/s.exec(cause(error))?.[1];
  return near ? `goes wrong near ${printable(near.replace(/\s+/g, ' '))}` : 'goes wrong';
}

function json(content: SourceContent): unknown {
  const text = withoutCodesInJson(textOf(content));
  try {
    return parseJson(text);
  } catch (error) {
    if (/^\s*(\{|\[\s*[[{"])/.test(text))
      throw new WrongContent(content, `text that is not JSON: it starts like it, but ${flawIn(text, error)}`);

    const what = describeContent(content);
    throw new WrongContent(content, `${what}, not JSON${what === 'a feed' ? '. Use "parse: feed"' : ''}`);
  }
}

async function feed(content: SourceContent): Promise<unknown> {
  const { readFeed } = await import('./feed/feed');
  const text = textOf(content);
  const entries = await readFeed(text, isAnswer(content) ? content.url : undefined).catch(
    (error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      // A web page seldom closes all its tags.
      const what = describeContent(content);
      throw new WrongContent(
        content,
        what === 'a feed' ? `a feed that cannot be read: ${error.message}` : `${what}, not a feed`,
      );
    },
  );
  if (entries) return entries;

  const what = describeContent(content);
  throw new WrongContent(content, `${what}, not a feed${what === 'JSON' ? '. Use "parse: json"' : ''}`);
}

/** One for each choice of `parse`. It may return a promise. */
export const FORMATS: Record<Source['parse'], (content: SourceContent) => unknown> = {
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
