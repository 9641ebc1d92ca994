import { LIMITS, tooDeep, tooManyWidgets } from '../../base/limits';
import { message, t, type Message } from '../../base/messages';
import type { Place, ProblemCode, Report } from '../../base/problem';
import type { Schema } from '../../base/schema-types';
import { fold } from '../../base/suggest';
import { quoted } from '../../base/text';
import { inputAtStart } from '../../template/syntax';
import { track, type Values } from '../places';
import { isEmpty, type MapEntry, type Node, type TextNode } from '../read/tree';
import { childSchema, definition, deref, keysOf, variantsOf } from '../schema';
import { explainBareEntry } from './bare-entries';
import { readScalar } from './scalars';
import { interpret, isOmitted, optionName, type GroupForm, type Interpretation } from './short-forms';
import { reviewStraySlots } from './stray-slots';
import { layoutMistake } from './layout-mistakes';
import {
  explainKeyHome,
  explainUnknownKey,
  explainUnknownVariant,
  isKnownWord,
  onlyOne,
} from './unknown-key';
import { splitWords } from './words';

/** Rewrites a path so that it starts at the main manifest's folder, and may warn about how it was written. */
export type PathReader = (path: string, key: string) => { path: string; warning?: string };

export const FREE_NAME = /^(?!__proto__$|constructor$|prototype$)[\p{L}_][\p{L}\p{N}_-]*$/u;
const FLAWED = Symbol('flawed');

/** Names a group in a problem. It is worded only when needed, so a file with no mistakes formats nothing. */
type GroupName = string | Message;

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

/** Turns a YAML tree into the values that its schema describes, and reports all that does not fit. */
export class Conformer {
  private nesting = 0;
  private widgets = 0;

  constructor(
    private readonly report: Report,
    private readonly readPath: PathReader,
  ) {}

  document(node: Node, schema: Schema, owner: GroupName): Values {
    if (node.kind === 'map' || isEmpty(node))
      return this.options(node.kind === 'map' ? node.entries.filter(isRead) : [], schema, owner, node.place);

    this.misfit(
      node.place,
      'shape',
      node.kind === 'list'
        ? t('This file should hold keys with values. Put a list of widgets under a line that says "home:".')
        : t('This file should hold keys with values. Start with a line like "name: Desk".'),
    );
    return {};
  }

  private fail(place: Place, code: ProblemCode, problem: string): typeof FLAWED {
    this.report.error(place, code, problem);
    return FLAWED;
  }

  /** Fails for a reason that a line at the wrong depth could have caused. */
  private misfit(place: Place, code: ProblemCode, problem: string, home?: string): typeof FLAWED {
    this.report.misfits.push({ line: place.line, home });
    return this.fail(place, code, problem);
  }

  private value(node: Node, option: Schema, key: string): unknown {
    const schema = deref(option);
    if (this.report.full) return FLAWED;
    const mistake = node.kind === 'text' ? layoutMistake(node, schema, key) : undefined;
    if (mistake) {
      const { place = node.place, message: problem, error } = mistake;
      if (error || mistake.place)
        this.report.misfits.push({ line: place.line, explained: !error || isEmpty(node) });
      if (error) return this.fail(place, 'slip', problem);
      this.report.warn(place, 'slip', problem);
    }
    if (isOmitted(node, schema)) return undefined;
    if (schema === definition('widget') && ++this.widgets > LIMITS.widgets) {
      // The limit is reported once, and the remaining widgets are not read.
      return this.widgets === LIMITS.widgets + 1 ? this.fail(node.place, 'limit', tooManyWidgets()) : FLAWED;
    }
    return this.interpreted(interpret(node, schema), node, schema, key);
  }

  private interpreted(form: Interpretation, node: Node, schema: Schema, key: string): unknown {
    const noun = schema === definition('widget') ? 'widget' : 'action';
    switch (form.kind) {
      case 'scalar':
        return this.scalar(form.node, schema, key);
      case 'commandLine':
        return this.commandLine(form.node, schema, key);
      case 'list':
        return this.list(
          form.items.map((item) => item.node),
          node.place,
          schema,
          key,
        );
      case 'group':
        return this.group(form, key);
      case 'expectedScalar':
        return this.misfit(
          node.place,
          'shape',
          node.kind === 'list'
            ? t(
                '"{key}" takes one value, but this is a list. Write it on the same line, in quotes if it is text.',
                { key },
              )
            : t(
                '"{key}" takes one value, but this is a group of options. Write it on the same line, in quotes if it is text.',
                { key },
              ),
        );
      case 'expectedOneVariant':
        return this.misfit(form.node.place, 'shape', onlyOne(noun));
      case 'unknownVariant': {
        const problem = explainUnknownVariant(form.word, form.keys, noun, [...variantsOf(schema).keys()]);
        return !form.word || isKnownWord(form.word)
          ? this.misfit(form.node.place, 'unknownName', problem)
          : this.fail(form.node.place, 'unknownName', problem);
      }
    }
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

  private commandLine(node: TextNode, schema: Schema, key: string): unknown {
    if (node.text.length > LIMITS.templateLength)
      return this.fail(node.place, 'limit', t('This command is too long. Put it in a script and run that.'));

    const words = splitWords(node.text);
    if ('error' in words) return this.fail(node.place, 'command', words.error);
    return this.list(
      words.value.map((text) => ({ ...node, text, plain: false })),
      node.place,
      schema,
      key,
    );
  }

  private list(items: Node[], place: Place, schema: Schema, key: string): unknown[] {
    const list: unknown[] = [];
    const places = track(list, place);
    for (const item of items) {
      const value = this.value(item, schema.items ?? {}, key);
      if (value === FLAWED) places.flawed = true;
      else if (value !== undefined) places.entries.set(String(list.push(value) - 1), item.place);
    }
    return list;
  }

  private group({ node: { place }, schema, options, stray, variant }: GroupForm, key: string): unknown {
    if (stray) return this.strayValue(stray, schema, variant?.name ?? key);
    if (schema === definition('use')) return this.options(options, schema, '"use"', place, { use: '' });
    if (!variant) return this.options(options, schema, `"${key}"`, place);

    const { tag, name, form, entry } = variant;
    const again = form === 'typed' && options.find((option) => fold(option.key) === tag);
    if (again)
      return this.misfit(
        again.place,
        'duplicate',
        t('"type" is given twice, on lines {first} and {second}. Start each widget with a dash.', {
          first: entry.place.line,
          second: again.place.line,
        }),
      );
    const isWidget = tag === 'type';
    if (isWidget && this.nesting > LIMITS.nesting) return this.fail(place, 'limit', tooDeep());

    const owner = isWidget
      ? message('the "{name}" widget', { name })
      : message('the "{name}" action', { name });
    this.nesting++;
    const values = this.options(options, schema, owner, place, { [tag]: name });
    this.nesting--;
    return values;
  }

  private strayValue({ place }: Node, schema: Schema, key: string): typeof FLAWED {
    const [first] = keysOf(schema);
    return this.misfit(
      place,
      'shape',
      schema.properties && !first
        ? t('"{key}" takes no value. Write just "- {key}".', { key })
        : t(
            '"{key}" holds options, not a plain value. Put each on its own indented line, like "{example}: ...".',
            { key, example: first ?? 'name' },
          ),
    );
  }

  private options(
    entries: MapEntry[],
    schema: Schema,
    owner: GroupName,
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
        // A name of the author's own that has no value is simply left out.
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

  private unknownKey({ key, place, value }: MapEntry, schema: Schema, owner: GroupName): typeof FLAWED {
    const problem = explainUnknownKey(key, schema, owner);
    // An unknown key with options beneath it may be a name, such as a source's, at the wrong depth.
    if (!isKnownWord(key))
      return value.kind === 'map'
        ? this.misfit(place, 'unknownKey', problem)
        : this.fail(place, 'unknownKey', problem);

    return this.misfit(place, 'unknownKey', problem, explainKeyHome(key, schema, owner));
  }

  private keyOf(
    entry: MapEntry,
    schema: Schema,
    owner: GroupName,
    seen: Map<string, Place>,
  ): string | typeof FLAWED {
    const key = optionName(entry.key, schema);
    if (key === undefined) return this.unknownKey(entry, schema, owner);
    if (!schema.properties && !FREE_NAME.test(key)) {
      return this.fail(
        entry.place,
        'value',
        t('{key} cannot be used as a name in {group}. Choose another, made of letters, digits and dashes.', {
          key: quoted(key),
          group: owner,
        }),
      );
    }
    const first = seen.get(key);
    if (first)
      return this.misfit(
        entry.place,
        'duplicate',
        t('"{key}" is given twice, on line {first} and line {second}. Keep one, or join them.', {
          key,
          first: first.line,
          second: entry.place.line,
        }),
      );
    seen.set(key, entry.place);
    if (key !== entry.key)
      this.report.warn(
        entry.place,
        'spelling',
        t('{typed} was read as "{key}", which is its usual spelling.', { typed: quoted(entry.key), key }),
      );
    return key;
  }
}
