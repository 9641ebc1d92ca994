// What a source read: its text, and what to call it when it is not what was expected.
import { isUtf8 } from 'node:buffer';
import { Refusal } from '../base/errors';
import { message, t } from '../base/messages';
import { printable, quoted } from '../base/text';
import { encodingNamed } from '../os/code-pages';
import { decodeText } from '../os/decode';
import type { HttpResponse } from '../os/network/request';

/** What a command printed, what a file holds, or what a server answered. */
export type SourceContent = string | Buffer | HttpResponse;

/** How much of the content is looked at to say what it is. */
const START = 2000;

const KIND_NAMES = {
  picture: message('a picture'),
  pdf: message('a PDF'),
  archive: message('an archive'),
  feed: message('a feed'),
  page: message('a web page'),
  xml: message('XML'),
  calendar: message('a calendar'),
  json: message('JSON'),
  empty: message('nothing'),
  binary: message('something that is not text'),
};
type ContentKind = keyof typeof KIND_NAMES;

const BINARY_KINDS: [RegExp, ContentKind][] = [
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP)/s, 'picture'],
  [/^%PDF-/, 'pdf'],
  [/^(PK[^ -~]{2}|[^ -~]\x8b)/, 'archive'],
];

const TEXT_KINDS: [RegExp, ContentKind][] = [
  [/^<.*<(rss|feed|rdf:RDF)[\s>]|^<(rss|feed|rdf:RDF)[\s>]/s, 'feed'],
  [/^(?=<).*<(!doctype html|html|head|body|meta|title|script|div|h1|br)[\s/>]/is, 'page'],
  [/^<[?a-z]/i, 'xml'],
  [/^BEGIN:VCALENDAR/i, 'calendar'],
];

export const isResponse = (content: SourceContent): content is HttpResponse =>
  typeof content !== 'string' && !Buffer.isBuffer(content);

/** The encoding that an XML declaration names. One that can be read as ASCII is wrong about being UTF-16. */
function declaredIn(bytes: Buffer): string | undefined {
  const label = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  return label && !/^(utf-?16|unicode|ucs)/i.test(label) ? label : undefined;
}

export function textOf(content: SourceContent): string {
  if (typeof content === 'string') return content;

  const { bytes, charset } = isResponse(content) ? content : { bytes: content, charset: undefined };
  // The charset that a server sends comes first (RFC 7303), unless it is one that servers put on everything.
  const sent = charset && encodingNamed(charset);
  const isServerDefault = !sent || sent === 'windows-1252' || (sent === 'utf-8' && !isUtf8(bytes));
  return decodeText(bytes, (isServerDefault && declaredIn(bytes)) || charset).text;
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}

/** Undefined for any other text. */
export function detectKind(content: SourceContent): ContentKind | undefined {
  const bytes = isResponse(content) ? content.bytes : content;
  const raw = typeof bytes === 'string' ? '' : bytes.toString('latin1', 0, 16);
  const binary = BINARY_KINDS.find(([signature]) => signature.test(raw))?.[1];
  if (binary) return binary;

  const text = textOf(content).trim();
  const start = text.slice(0, START);
  if (!text) return 'empty';
  if (start.includes('\0')) return 'binary';
  return isJson(text) ? 'json' : TEXT_KINDS.find(([form]) => form.test(start))?.[1];
}

/** A noun phrase, such as "a web page", "nothing" or "the text "Forbidden"". */
export function describeContent(content: SourceContent): string {
  const kind = detectKind(content);
  if (kind) return t(KIND_NAMES[kind]);

  const start = textOf(content).trim().slice(0, START).replace(/\s+/g, ' ');
  return t('the text {text}', { text: printable(quoted(start)) });
}

/** A source gave something that it cannot parse. The message names the source. */
export class WrongContent extends Refusal {}
