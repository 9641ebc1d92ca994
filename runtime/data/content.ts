// What a source read: its text, and what to call it when it is not what was expected.
import { isUtf8 } from 'node:buffer';
import { Refusal } from '../base/errors';
import { printable, quoted } from '../base/text';
import { encodingNamed } from '../os/code-pages';
import { decodeText } from '../os/decode';
import type { HttpResponse } from '../os/network/request';

/** What a command printed, what a file holds, or what a server answered. */
export type SourceContent = string | Buffer | HttpResponse;

/** How much of the content is looked at to say what it is. */
const START = 2000;

const BINARY_KINDS: [RegExp, string][] = [
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP)/s, 'a picture'],
  [/^%PDF-/, 'a PDF'],
  [/^(PK[^ -~]{2}|[^ -~]\x8b)/, 'an archive'],
];

const TEXT_KINDS: [RegExp, string][] = [
  [/^<.*<(rss|feed|rdf:RDF)[\s>]|^<(rss|feed|rdf:RDF)[\s>]/s, 'a feed'],
  [/^(?=<).*<(!doctype html|html|head|body|meta|title|script|div|h1|br)[\s/>]/is, 'a web page'],
  [/^<[?a-z]/i, 'XML'],
  [/^BEGIN:VCALENDAR/i, 'a calendar'],
];

export const isAnswer = (content: SourceContent): content is HttpResponse =>
  typeof content !== 'string' && !Buffer.isBuffer(content);

/** The encoding that an XML declaration names. One that can be read as ASCII is wrong about being UTF-16. */
function declaredIn(bytes: Buffer): string | undefined {
  const label = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  return label && !/^(utf-?16|unicode|ucs)/i.test(label) ? label : undefined;
}

export function textOf(content: SourceContent): string {
  if (typeof content === 'string') return content;

  const { bytes, charset } = isAnswer(content) ? content : { bytes: content, charset: undefined };
  // A server's word comes first (RFC 7303), unless it is one that servers put on everything.
  const sent = charset && encodingNamed(charset);
  const isHabit = !sent || sent === 'windows-1252' || (sent === 'utf-8' && !isUtf8(bytes));
  return decodeText(bytes, (isHabit && declaredIn(bytes)) || charset).text;
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** "a web page", "nothing", "the text "Forbidden"". */
export function describeContent(content: SourceContent): string {
  const bytes = isAnswer(content) ? content.bytes : content;
  const raw = typeof bytes === 'string' ? '' : bytes.toString('latin1', 0, 16);
  const binary = BINARY_KINDS.find(([signature]) => signature.test(raw))?.[1];
  if (binary) return binary;

  const text = textOf(content).trim();
  const start = text.slice(0, START);
  if (!text) return 'nothing';
  if (start.includes('\0')) return 'something that is not text';
  if (isJson(text)) return 'JSON';
  return (
    TEXT_KINDS.find(([form]) => form.test(start))?.[1] ??
    `the text ${printable(quoted(start.replace(/\s+/g, ' ')))}`
  );
}

/** Its message is to follow the name of the source. */
export class WrongContent extends Refusal {
  /** `what` is like "a web page, not JSON". */
  constructor(content: SourceContent, what: string) {
    super(
      `${typeof content === 'string' ? 'printed' : isAnswer(content) ? 'answered with' : 'holds'} ${what}`,
    );
  }
}
