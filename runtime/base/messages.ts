// Every text that a user sees goes through `t`. docs/extending.md says how to write one.
import { IntlMessageFormat } from 'intl-messageformat';

export type MessageValues = Record<string, string | number | undefined | Message>;

/** A text that is put into words later, in the language of whoever reads it. Its code is the English ICU source. */
export interface Message {
  code: string;
  values?: MessageValues;
}

/** A translation, from the English source of each message to its source in that language. */
export interface Catalogue {
  locale: string;
  messages: Record<string, string | undefined>;
}

/** The texts are in British English, whose lists have no comma before "and". */
const ENGLISH: Catalogue = { locale: 'en-GB', messages: {} };

/** Anything but a plain `{name}`: a plural, a choice, a number or an escape. */
const NEEDS_FORMATTER = /\{(?!\w+\})|'[{}']/;

let catalogue = ENGLISH;
const compiled = new Map<string, IntlMessageFormat>();
const lists = new Map<Intl.ListFormatType, Intl.ListFormat>();

/** With no catalogue, texts are in English. */
export function setCatalogue(next: Catalogue = ENGLISH): void {
  catalogue = next;
  compiled.clear();
  lists.clear();
}

/** For a text in a table or a stored record. The extraction script finds it, and `t` words it. */
export const message = (code: string, values?: MessageValues): Message => ({ code, values });

function fill(text: string, values: MessageValues): string {
  const worded = (name: string): string | number => {
    if (!Object.hasOwn(values, name)) throw new Error(`The message "${text}" has no value for ${name}`);
    const value = values[name] ?? '';
    return typeof value === 'object' ? t(value) : value;
  };
  // The first formatter takes 20 ms to load ICU's data, which would show in the command's start. Most texts have only blanks.
  if (!NEEDS_FORMATTER.test(text))
    return text.replace(/\{(\w+)\}/g, (_, name: string) => String(worded(name)));

  const format =
    compiled.get(text) ?? new IntlMessageFormat(text, catalogue.locale, undefined, { ignoreTag: true });
  compiled.set(text, format);
  return String(format.format(Object.fromEntries(Object.keys(values).map((name) => [name, worded(name)]))));
}

/** A text with no values is not parsed, so braces in it need no escapes. A value is never parsed either. */
export function t(source: string | Message, values?: MessageValues): string {
  if (typeof source !== 'string')
    return t(source.code, values ? { ...source.values, ...values } : source.values);

  const text = (Object.hasOwn(catalogue.messages, source) && catalogue.messages[source]) || source;
  if (!values) return text;

  try {
    return fill(text, values);
  } catch (error) {
    // A mistake in a translation must not hide what the message was to say.
    if (text === source) throw error;
    return fill(source, values);
  }
}

function listOf(items: readonly string[], type: Intl.ListFormatType): string {
  // Most lists have one entry, and making a formatter would slow down the command's start.
  if (items.length < 2) return items[0] ?? '';

  const format = lists.get(type) ?? new Intl.ListFormat(catalogue.locale, { type });
  lists.set(type, format);
  return format.format(items);
}

/** "a, b and c". */
export const andList = (items: readonly string[]): string => listOf(items, 'conjunction');
/** "a, b or c". */
export const orList = (items: readonly string[]): string => listOf(items, 'disjunction');

/** "a, b, c". Not every language separates with a comma. */
export const commaList = (items: readonly string[]): string =>
  items.length ? items.reduce((first, second) => t('{first}, {second}', { first, second })) : '';

/** Whole sentences, one after the other. Empty ones are left out, and not every language puts a space between them. */
export function sentences(...all: (string | false | undefined)[]): string {
  const [start = '', ...rest] = all.filter((one): one is string => Boolean(one));
  return rest.reduce((first, second) => t('{first} {second}', { first, second }), start);
}
