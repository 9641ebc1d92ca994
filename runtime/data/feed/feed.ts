// RSS 0.9 to 2.0, RSS 1.0 and Atom (RFC 4287), as one kind of list.
import { setImmediate as pause } from 'node:timers/promises';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { readDate } from '../../template/dates';
import { textOf, wordsOf } from './words';
import { elementsIn, readXml, type Element } from './xml';

const MOST_ENTRIES = 10_000;
const MOST_CANDIDATES = 10;
const LONGEST_LINK = 8000;
/** How long entries are read before other work gets a turn. */
const TURN_MS = 8;

// Each list is in order of preference. An Atom feed that forgot its namespace has the bare names.
const TITLES = ['title', 'atom:title', 'dc:title', 'media:title'];
const DATES = [
  'pubdate',
  'atom:published',
  'published',
  'dc:date',
  'atom:issued',
  'dc:issued',
  'atom:updated',
  'updated',
  'atom:modified',
  'dc:modified',
];
const SUMMARIES = [
  'description',
  'atom:summary',
  'summary',
  'dc:description',
  'itunes:summary',
  'media:description',
  'content:encoded',
  'atom:content',
  'content',
];

/** Zones that feeds name although RFC 822 does not, where the name has only one meaning. */
const ZONES: Record<string, string | undefined> = {
  WET: '+0000',
  WEST: '+0100',
  BST: '+0100',
  CET: '+0100',
  CEST: '+0200',
  EET: '+0200',
  EEST: '+0300',
  MSK: '+0300',
  HKT: '+0800',
  SGT: '+0800',
  JST: '+0900',
  KST: '+0900',
  AEST: '+1000',
  AEDT: '+1100',
  NZST: '+1200',
  NZDT: '+1300',
};

export interface FeedEntry {
  title: string;
  /** A whole web address, or empty. */
  link: string;
  /** ISO 8601, or empty. */
  date: string;
  summary: string;
}

const named = (elements: Element[], names: string[]): Element[] =>
  names.flatMap((wanted) => elements.filter(({ name }) => name === wanted));

/** The first that gives something, of the first few. */
function firstOf<T>(candidates: T[], read: (candidate: T) => string): string {
  for (const candidate of candidates.slice(0, MOST_CANDIDATES)) {
    const value = read(candidate);
    if (value) return value;
  }
  return '';
}

function dateOf(element: Element): string {
  const text = textOf(element)
    .trim()
    .slice(0, 100)
    // The day of the week adds nothing, and is often in the feed's own language.
    .replace(/^\p{L}+\.?, ?(?=\d)/u, '')
    .replace(
      /^(\d\d? [a-z]+ )(\d\d)(?= )/i,
      (_, day: string, year: string) => `${day}${Number(year) < 50 ? 20 : 19}${year}`,
    )
    .replace(/(?<= )[A-Z]{3,4}$/, (zone) => ZONES[zone] ?? zone);

  const reading = readDate(text);
  if (!('date' in reading)) return '';
  if (!reading.wholeDay) return reading.date.toISOString().replace('.000Z', 'Z');

  // A day with no time is that day in every zone.
  const { date } = reading;
  return new Date(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate())).toISOString().slice(0, 10);
}

const resolve = (reference: string, base?: string): string | undefined =>
  reference.length <= LONGEST_LINK && URL.canParse(reference, base)
    ? new URL(reference, base).href
    : undefined;

function baseOf(element: Element | undefined, address?: string): string | undefined {
  if (!element) return address;

  const outer = baseOf(element.parent, address);
  const own = element.attributes['xml:base'];
  return own ? (resolve(own, outer) ?? outer) : outer;
}

function webLink(reference: string | undefined, base?: string): string {
  const link = reference?.trim() ? resolve(reference.trim(), base) : undefined;
  return link && /^https?:/.test(link) ? link : '';
}

/** The page that an entry or a feed stands for. */
function pageOf(parts: Element[], address?: string): string {
  const links = named(parts, ['link', 'atom:link']).filter(
    ({ attributes: { rel } }) => !rel || /(^|\/)alternate$/.test(rel),
  );
  const pages = links.filter(({ attributes: { type } }) => !type || type.includes('html'));
  return firstOf([...pages, ...links], (link) =>
    webLink(link.attributes.href ?? textOf(link), baseOf(link, address)),
  );
}

/** An entry with no link falls back on an id that is a whole address, or a podcast's file. */
function linkOf(entry: Element, parts: Element[], address?: string): string {
  const ids = named(parts, ['guid', 'atom:id', 'id']).filter(
    ({ attributes }) => attributes.isPermaLink !== 'false',
  );
  const files = parts.filter(
    ({ name, attributes }) => name === 'enclosure' || attributes.rel === 'enclosure',
  );

  return (
    pageOf(parts, address) ||
    firstOf(ids, (id) => webLink(textOf(id))) ||
    webLink(entry.attributes['rdf:about']) ||
    firstOf(files, (file) => webLink(file.attributes.url ?? file.attributes.href, baseOf(file, address)))
  );
}

function entryOf(entry: Element, address?: string): FeedEntry {
  // YouTube keeps its descriptions in a group.
  const parts = elementsIn(entry).flatMap((part) => (part.name === 'media:group' ? elementsIn(part) : part));

  return {
    title: firstOf(named(parts, TITLES), wordsOf),
    link: linkOf(entry, parts, address),
    date: firstOf(named(parts, DATES), dateOf),
    summary: firstOf(named(parts, SUMMARIES), wordsOf),
  };
}

/** The entries in the feed's own order, or undefined if this is no feed. `from` is where it was fetched. */
export async function readFeed(text: string, from?: URL): Promise<FeedEntry[] | undefined> {
  const { roots, complete } = await readXml(text);
  // A PHP warning before the feed brings elements of its own.
  const [root] = named(roots, ['rss', 'atom:feed', 'feed', 'rdf:rdf']);
  if (!root) return undefined;

  // RSS 2.0 keeps its items inside the channel, and RSS 1.0 beside it.
  const channels = named(elementsIn(root), ['channel']);
  if (root.name === 'rdf:rdf' && !channels.length) return undefined;
  const parts = [root, ...channels].flatMap(elementsIn);
  const found = parts.filter(({ name }) => ['item', 'atom:entry', 'entry'].includes(name));
  if (!complete) throw new Refusal(t('it breaks off before its end'));
  if (found.length > MOST_ENTRIES) throw new Refusal(t('it has more than 10,000 entries'));

  // A feed's own address may hold a key or a password, which no link should inherit.
  const address = from ? from.origin + from.pathname : pageOf(parts) || undefined;
  const entries: FeedEntry[] = [];
  let turn = performance.now();
  for (const entry of found) {
    entries.push(entryOf(entry, address));
    if (performance.now() - turn > TURN_MS) turn = await pause().then(() => performance.now());
  }
  return entries.filter(({ title, link, summary }) => title || link || summary);
}
