import { LIMITS, TOO_DEEP, TOO_MANY } from '../../base/limits';
import type { Place, ProblemCode, Report } from '../../base/problem';
import type { Schema } from '../../base/schema-types';
import { fold, sameWord } from '../../base/suggest';
import { quoted } from '../../base/text';
import { inputAtStart } from '../../template/syntax';
import { track, type Values } from '../places';
import { isEmpty, textNode, type MapEntry, type Node, type TextNode } from '../read/tree';
import { childSchema, definition, deref, keysOf, variantsOf } from '../schema';
import { explainBareEntry } from './brace-slips';
import { readScalar } from './scalars';
import { reviewStraySlots } from './stray-slots';
import { typingSlip } from './typing-slips';
import { explainUnknownKey, explainUnknownVariant, isKnownWord, onlyOne } from './unknown-key';
import { splitWords } from './words';

/** Restates a path so that it starts at the main manifest's folder, and may doubt how it was written. */
export type PathReader = (path: string, key: string) => { path: string; warning?: string };

export const FREE_NAME = /^(?!__proto__$|constructor$|prototype$)[\p{L}_][\p{L}\p{N}_-]*$/u;
const FLAWED = Symbol('flawed');

/** Top-level keys that start with "x-" are the author's own, and a home for YAML anchors. */
const isRead = ({ key }: MapEntry): boolean => !/^x-/i.test(key);

/** The input that is the whole value of an option that takes no templates. Addresses and paths may start with one anyway. */
function awaitedInput(node: Node, option: Schema = {}): string | undefined {
  const isSingle = ['string', 'number', 'integer', 'boolean'].includes(String(option.type));
  const takesInputs =
    option['x-template'] || ['path', 'url', 'condition', 'source'].includes(option['x-kind'] ?? '');
  const start = node.kind === 'text' && isSingle && !takesInputs ? inputAtStart(node.text.trim()) : undefined;
  return start && !start.rest ? start.name : undefined;
}

/** Gives typed values the meaning their schema says: the one place that is tolerant of spelling and shape. */
export class Conformer {
  private nesting = 0;
  private widgets = 0;

  constructor(
    private readonly report: Report,
    private readonly readPath: PathReader,
  ) {}

  document(node: Node, schema: Schema, owner: string): Values {
    if (node.kind === 'map' || isEmpty(node))
      return this.group(node.kind === 'map' ? node.entries.filter(isRead) : [], schema, owner, node.place);
    const fix =
      node.kind === 'list'
        ? 'Put a list of widgets under a line that says "home:".'
        : 'Start with a line like "name: Desk".';
    this.misfit(node.place, 'shape', `This file should hold keys with values. ${fix}`);
    return {};
  }

  private fail(place: Place, code: ProblemCode, message: string): typeof FLAWED {
    this.report.error(place, code, message);
    return FLAWED;
  }

  /** Fails for a reason that a line at the wrong depth could have caused. */
  private misfit(place: Place, code: ProblemCode, message: string, home?: string): typeof FLAWED {
    this.report.misfits.push({ line: place.line, home });
    return this.fail(place, code, message);
  }

  private value(node: Node, option: Schema, key: string): unknown {
    const schema = deref(option);
    if (this.report.full) return FLAWED;
    const slip = node.kind === 'text' ? typingSlip(node, schema, key) : undefined;
    if (slip) {
      const { place = node.place, message, error } = slip;
      if (error || slip.place)
        this.report.misfits.push({ line: place.line, explained: !error || isEmpty(node) });
      if (error) return this.fail(place, 'slip', message);
      this.report.warn(place, 'slip', message);
    }
    const nothing =
      node.kind === 'text' && node.plain && schema.type !== 'string' && /^(null|~)$/i.test(node.text);
    if (isEmpty(node) || (nothing && !schema['x-main'])) return undefined;
    if (schema.discriminator) return this.variant(node, schema);
    // Where the schema allows both, as for a surface, one value is not made into a list.
    const staysSingle = node.kind !== 'list' && Array.isArray(schema.type);
    if (schema.items && !staysSingle) return this.list(node, schema, schema.items, key);
    if (schema.type === 'object') {
      const entries = this.entriesOf(node, schema, key);
      return entries === FLAWED ? FLAWED : this.group(entries, schema, `"${key}"`, node.place);
    }
    if (node.kind === 'text') return this.scalar(node, schema, key);
    const found = node.kind === 'list' ? 'a list' : 'a group of options';
    return this.misfit(
      node.place,
      'shape',
      `"${key}" takes one value, but this is ${found}. Write it on the same line, in quotes if it is text.`,
    );
  }

  private scalar(node: TextNode, schema: Schema, key: string): unknown {
    const read = readScalar(node.text, schema, key);
    if ('error' in read) return this.fail(node.place, 'value', read.error);
    const isPath = schema['x-kind'] === 'path' || schema['x-kind'] === 'target';
    if (!isPath) return read.value;

    const { path, warning } = this.readPath(String(read.value), key);
    if (warning) this.report.warn(node.place, 'slip', warning);
    return path;
  }

  private list(node: Node, schema: Schema, each: Schema, key: string): unknown {
    let items = node.kind === 'list' ? node.items : [node];
    if (node.kind === 'text' && schema['x-kind'] === 'command') {
      if (node.text.length > LIMITS.templateLength)
        return this.fail(node.place, 'limit', 'This command is too long. Put it in a script and run that.');
      const words = splitWords(node.text);
      if ('error' in words) return this.fail(node.place, 'command', words.error);
      items = words.value.map((text) => ({ ...node, text, plain: false }));
    } else if (
      each.enum ||
      (each['x-kind'] === 'app' && node.kind === 'text') ||
      ['extension', 'host'].includes(each['x-kind'] ?? '') ||
      deref(each).discriminator
    ) {
      // None of these words can hold a comma, so "png, jpg" can only be a list.
      const split = (item: TextNode): Node[] =>
        item.text
          .split(each['x-kind'] === 'extension' ? /[,;\s]+(?:(?:or|and)\s+)?/ : /[,;]/, LIMITS.values)
          .map((text) => textNode(text.trim(), item.place));
      const runsOn = (item: TextNode): boolean =>
        Boolean(item.swallowed ?? (item.folded && deref(each).discriminator && !/[,;]/.test(item.text)));
      items = items.flatMap((item) => (item.kind === 'text' && !runsOn(item) ? split(item) : item));
    }
    const list: unknown[] = [];
    const places = track(list, node.place);
    for (const item of items) {
      const value = this.value(item, each, key);
      if (value === FLAWED) places.flawed = true;
      else if (value !== undefined) places.entries.set(String(list.push(value) - 1), item.place);
    }
    return list;
  }

  /** A lone value stands for the group's main option: `move: ~/Documents`. */
  private entriesOf(node: Node, schema: Schema, key: string): MapEntry[] | typeof FLAWED {
    if (isEmpty(node)) return [];
    if (node.kind === 'map') return node.entries;
    const main = schema['x-main'];
    if (main) return [{ key: main, place: node.place, value: node }];
    if (node.kind === 'list' && node.items.every((item) => item.kind === 'map'))
      return node.items.flatMap((item) => item.entries);
    const [first = 'name'] = keysOf(schema);
    if (schema.properties && !keysOf(schema).length)
      return this.misfit(node.place, 'shape', `"${key}" takes no value. Write just "- ${key}".`);
    return this.misfit(
      node.place,
      'shape',
      `"${key}" holds options, not a plain value. Put each on its own indented line, like "${first}: ...".`,
    );
  }

  private variant(node: Node, union: Schema): unknown {
    const tag = union.discriminator?.propertyName ?? '';
    const noun = tag === 'type' ? 'widget' : 'action';
    if (noun === 'widget' && ++this.widgets > LIMITS.widgets) {
      // Said once; the rest are not worth the time.
      return this.widgets === LIMITS.widgets + 1 ? this.fail(node.place, 'limit', TOO_MANY) : FLAWED;
    }
    const variants = variantsOf(union);
    const names = [...variants.keys()];
    if (node.kind === 'list') {
      const [only, ...more] = node.items;
      return only && !more.length
        ? this.variant(only, union)
        : this.misfit(node.place, 'shape', onlyOne(noun));
    }
    const entries =
      node.kind === 'map'
        ? node.entries
        : [{ key: node.text, place: node.place, value: textNode('', node.place) }];
    const typed = noun === 'widget' ? entries.find(({ key }) => fold(key) === tag) : undefined;
    if (noun === 'widget' && !typed && entries.some(({ key }) => fold(key) === 'use'))
      return this.group(entries, definition('use'), '"use"', node.place, { use: '' });

    const head = typed ?? entries.find(({ key }) => sameWord(key, names)) ?? entries[0];
    const word = typed ? (typed.value.kind === 'text' ? typed.value.text : '') : (head?.key ?? '');
    const name = sameWord(word, names) ?? '';
    const schema = variants.get(name);
    if (!head || !schema) {
      const keys = typed ? [] : entries.map(({ key }) => key);
      const place = typed?.value.place ?? node.place;
      const message = explainUnknownVariant(word, keys, noun, names);
      return !word || isKnownWord(word)
        ? this.misfit(place, 'unknownName', message)
        : this.fail(place, 'unknownName', message);
    }
    const inner = typed ? [] : this.entriesOf(head.value, schema, name);
    if (inner === FLAWED) return FLAWED;
    const options = [...inner, ...entries.filter((entry) => entry !== head)];
    const again = typed && options.find(({ key }) => fold(key) === tag);
    if (again)
      return this.misfit(
        again.place,
        'duplicate',
        `"type" is given twice, on lines ${typed.place.line} and ${again.place.line}. Start each widget with a dash.`,
      );
    if (noun === 'widget' && this.nesting > LIMITS.nesting) return this.fail(node.place, 'limit', TOO_DEEP);
    this.nesting++;
    const values = this.group(options, schema, `the "${name}" ${noun}`, node.place, { [tag]: name });
    this.nesting--;
    return values;
  }

  private group(
    entries: MapEntry[],
    schema: Schema,
    owner: string,
    place: Place,
    values: Values = {},
  ): Values {
    const places = track(values, place);
    const seen = new Map<string, Place>();
    const mayAwait = schema === definition('source') || (this.nesting > 0 && schema !== definition('use'));
    if (schema === definition('palette')) reviewStraySlots(entries, this.report);

    for (const [at, entry] of entries.entries()) {
      if (this.report.full) break;
      const bare = explainBareEntry(entry, entries[at - 1], schema);
      if (bare) {
        // A free name with no value is only left out.
        const isHarmless = !schema.properties && FREE_NAME.test(entry.key);
        this.report[isHarmless ? 'warn' : 'error'](entry.place, 'slip', bare);
        places.flawed ||= !isHarmless;
        continue;
      }

      const key = this.keyOf(entry, schema, owner, seen);
      const input = mayAwait && key !== FLAWED && awaitedInput(entry.value, childSchema(schema, key));
      if (input) {
        (places.awaited ??= new Map()).set(key, { input, place: entry.value.place });
        continue;
      }

      const value = key === FLAWED ? FLAWED : this.value(entry.value, childSchema(schema, key) ?? {}, key);
      if (key === FLAWED || value === FLAWED) places.flawed = true;
      else if (value !== undefined) {
        values[key] = value;
        places.entries.set(key, entry.value.kind === 'text' ? entry.value.place : entry.place);
      }
    }
    // A default path such as "." also starts at the file that relies on it.
    for (const [key, option] of Object.entries(schema.properties ?? {})) {
      if (option['x-kind'] !== 'path' || !option.default || key in values) continue;

      const { path } = this.readPath(String(option.default), key);
      if (path !== option.default) values[key] = path;
    }
    return values;
  }

  private unknownKey({ key, place, value }: MapEntry, schema: Schema, owner: string): typeof FLAWED {
    const message = explainUnknownKey(key, schema, owner);
    // A name of the author's own, such as a source's, is known by the options beneath it.
    if (!isKnownWord(key))
      return value.kind === 'map'
        ? this.misfit(place, 'unknownKey', message)
        : this.fail(place, 'unknownKey', message);

    const home = /^.* It belongs (at the top level|under "\w+:"(?=\.))/.exec(message)?.[0];
    return this.misfit(place, 'unknownKey', message, home && `${home}.`);
  }

  private keyOf(
    entry: MapEntry,
    schema: Schema,
    owner: string,
    seen: Map<string, Place>,
  ): string | typeof FLAWED {
    const key = schema.properties ? sameWord(entry.key, keysOf(schema)) : entry.key;
    if (key === undefined) return this.unknownKey(entry, schema, owner);
    if (!schema.properties && !FREE_NAME.test(key)) {
      return this.fail(
        entry.place,
        'value',
        `${quoted(key)} cannot be used as a name in ${owner}. Choose another, made of letters, digits and dashes.`,
      );
    }
    const first = seen.get(key);
    if (first)
      return this.misfit(
        entry.place,
        'duplicate',
        `"${key}" is given twice, on line ${first.line} and line ${entry.place.line}. Keep one, or join them.`,
      );
    seen.set(key, entry.place);
    if (key !== entry.key)
      this.report.warn(
        entry.place,
        'spelling',
        `${quoted(entry.key)} was read as "${key}", which is its usual spelling.`,
      );
    return key;
  }
}
