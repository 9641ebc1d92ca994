// Reads XML as feeds have it, which is often not well formed. Nothing outside the text is ever fetched.
import { setImmediate as pause } from 'node:timers/promises';
import { decodeHTMLStrict } from 'entities/decode';
import { Parser } from 'htmlparser2';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';

const MOST_DEPTH = 256;
const MOST_ELEMENTS = 500_000;
const MOST_EXPANSIONS = 10_000;
/** How much is read before other work gets a turn. */
const SLICE = 32 * 1024;

const ENTITY = /<!ENTITY\s+([\w.-]{1,40})\s+(?:"([^"]{0,500})"|'([^']{0,500})')\s*>/g;
const REFERENCE = /&#?[\w.-]{1,40};/g;

/** The prefixes that names get here, whichever a feed chose. */
const NAMESPACES: [RegExp, string][] = [
  [/w3\.org\/2005\/Atom|purl\.org\/atom\/ns/i, 'atom'],
  [/purl\.org\/dc\/(elements|terms)/, 'dc'],
  [/purl\.org\/rss\/1\.0\/modules\/content/, 'content'],
  [/search\.yahoo\.com\/mrss/, 'media'],
  [/itunes\.com\/dtds\/podcast/i, 'itunes'],
  [/purl\.org\/rss\/1\.0\/?$/, ''],
  [/22-rdf-syntax-ns/, 'rdf'],
];

export interface Element {
  /** In lower case, with the usual prefix of its namespace: `atom:link`, `dc:date`, `title`. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: (Element | string)[];
  parent?: Element;
}

export const elementsIn = ({ children }: Element): Element[] =>
  children.filter((child) => typeof child !== 'string');

class FeedParser extends Parser {
  /** HTML that is written straight into a feed never closes these. */
  protected override isVoidElement(name: string): boolean {
    return /^(br|hr|img|wbr)$/.test(name);
  }
}

interface Open {
  element: Element;
  prefixes: Record<string, string | undefined>;
}

/**
 * Takes out the document type, and gives the entities that it declares. One that refers to another
 * is left unexpanded, so no text can grow by more than a fixed amount.
 */
function splitDoctype(text: string): { body: string; entities: Map<string, string> } {
  const start = text.search(/<(?![?!])/);
  const opening = /<!DOCTYPE[^[>]{0,1000}\[/i.exec(text.slice(0, Math.max(0, start)));
  const length = opening ? text.slice(opening.index).search(/\]\s{0,100}>/) : -1;
  if (!opening || length < 0) return { body: text, entities: new Map() };

  const declared = [...text.slice(opening.index, opening.index + length).matchAll(ENTITY)];
  const values = declared.map(
    ([, name, double, single]) => [`&${name};`, decodeHTMLStrict(double ?? single ?? '')] as const,
  );
  const plain = values.filter(([, value]) => !value.match(REFERENCE));
  return { body: text.slice(opening.index + length), entities: new Map(plain) };
}

function entityDecoder(entities: Map<string, string>): (raw: string) => string {
  // HTML's names are not XML, but feeds are full of them.
  if (!entities.size) return decodeHTMLStrict;

  let expansions = 0;
  return (raw) =>
    raw.replace(REFERENCE, (reference) => {
      const value = entities.get(reference);
      if (value === undefined) return decodeHTMLStrict(reference);
      if (++expansions > MOST_EXPANSIONS)
        throw new Refusal(t('it uses its own entities more than 10,000 times'));
      return value;
    });
}

function prefixesOf(attributes: Element['attributes'], inherited: Open['prefixes']): Open['prefixes'] {
  const declared = Object.keys(attributes).filter((key) => /^xmlns(:|$)/.test(key));
  if (!declared.length) return inherited;

  const prefixes = Object.create(inherited) as Open['prefixes'];
  for (const key of declared) {
    const prefix = key.slice('xmlns:'.length).toLowerCase();
    const known = NAMESPACES.find(([address]) => address.test(attributes[key] ?? ''))?.[1];
    prefixes[prefix] = known ?? prefix;
  }
  return prefixes;
}

function nameOf(typed: string, prefixes: Open['prefixes']): string {
  const name = typed.toLowerCase();
  const colon = name.indexOf(':');
  const written = name.slice(0, Math.max(0, colon));
  const prefix = prefixes[written] ?? written;
  return `${prefix && `${prefix}:`}${name.slice(colon + 1)}`;
}

/** Gives the elements at the top, and whether the text went on to close them. */
export async function readXml(text: string): Promise<{ roots: Element[]; complete: boolean }> {
  const { body, entities } = splitDoctype(text);
  const decode = entityDecoder(entities);
  const document: Element = { name: '', attributes: {}, children: [] };
  const top: Open = { element: document, prefixes: Object.create(null) as Open['prefixes'] };
  const stack: Open[] = [];
  let count = 0;
  let raw = '';

  const current = (): Open => stack.at(-1) ?? top;
  const flush = (read = decode): void => {
    if (raw) current().element.children.push(read(raw));
    raw = '';
  };

  const parser = new FeedParser(
    {
      ontext: (piece) => (raw += piece),
      oncdatastart: () => flush(),
      oncdataend: () => flush((literal) => literal),
      onopentag(typed, written) {
        flush();
        if (stack.length === MOST_DEPTH)
          throw new Refusal(t('it is nested more than {limit} levels deep', { limit: MOST_DEPTH }));
        if (++count > MOST_ELEMENTS) throw new Refusal(t('it has more than 500,000 elements'));

        const attributes = Object.fromEntries(
          Object.entries(written).map(([key, value]) => [key, decode(value)]),
        );
        const { element: parent, prefixes: inherited } = current();
        const prefixes = prefixesOf(attributes, inherited);
        const element = { name: nameOf(typed, prefixes), attributes, children: [], parent };
        parent.children.push(element);
        stack.push({ element, prefixes });
      },
      onclosetag() {
        flush();
        stack.pop();
      },
    },
    { xmlMode: true, decodeEntities: false, lowerCaseTags: true },
  );

  for (let at = 0; at < body.length; at += SLICE) {
    if (at) await pause();
    parser.write(body.slice(at, at + SLICE));
  }

  // This is read first, because `end` closes whatever is still open.
  const complete = !stack.length;
  parser.end();
  return { roots: elementsIn(document), complete };
}
