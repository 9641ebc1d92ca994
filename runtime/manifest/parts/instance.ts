// One use of a part: a copy of its widgets and sources, filled with what it was given.
import { Refusal } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { t } from '../../base/messages';
import { JOINER } from '../../base/part-names';
import type { Place, Report } from '../../base/problem';
import { isTemplate } from '../../base/template-tags';
import { isRecord } from '../../base/text';
import { placesOf, track, type Places, type Values } from '../places';
import { readScalar } from '../resolve/scalars';
import { childSchema, widgetSchema } from '../schema';
import { childNode, rootNode, nodesIn, type ManifestNode } from '../walk';
import type { Given } from './given';
import { PartValueError, rewrite, simplified, type Renaming } from './rewrite';
import type { Part, Use } from './use';

export interface Usage {
  use: Use;
  place: Place;
  /** Unique among the uses in its file. */
  name: string;
  given: Map<string, Given>;
  /** It stands where only compact widgets fit. */
  compact: boolean;
  /** The main manifest's. */
  folder: string;
}

export interface PartInstance {
  widget: Values;
  data: Values;
}

/** What all the uses in one nook have added up to. */
export interface Spent {
  values: number;
  text: number;
  /** Each different template, and their length in all. */
  templates: Set<string>;
  templateText: number;
  /** The result of `simplified` for each template. */
  simplified: Map<string, string>;
}

export const isOverspent = ({ values, text, templateText }: Spent): boolean =>
  values > LIMITS.expandedValues || text > LIMITS.expandedText || templateText > LIMITS.templatesInAll;

/** These are checked only as they are read, and a part's are known only now. */
const READ_AGAIN = ['url', 'icon', 'date'];

const usedAt = (place: Place, use: Place): Place => ({
  ...place,
  usedAt: place.usedAt ? usedAt(place.usedAt, use) : use,
});

class PartCopier {
  private readonly renaming: Renaming;

  constructor(
    private readonly part: Part,
    private readonly usage: Usage,
    private readonly report: Report,
    private readonly spent: Spent,
  ) {
    const sources = new Map(Object.keys(part.data).map((own) => [own, usage.name + JOINER + own]));
    this.renaming = {
      given: usage.given,
      sources,
      folder: usage.folder,
      simplify: (template) => this.simplify(template),
    };
  }

  sources(data: ManifestNode): Values {
    const named = [...this.renaming.sources].map(([own, name]) => [name, this.copy(childNode(data, own))]);
    return Object.fromEntries(named) as Values;
  }

  copy(node: ManifestNode): unknown {
    const { value } = node;
    this.spent.values++;
    if (isOverspent(this.spent)) return value;
    if (typeof value === 'string') return this.text(node);
    if (!isRecord(value) && !Array.isArray(value)) return value;

    const entries = Object.keys(value).map((key): [string, unknown] => [
      key,
      this.copy(childNode(node, key)),
    ]);
    // An optional token that was left out must not leave an empty header behind.
    const isEmptied = ([key, now]: [string, unknown]): boolean => now === '' && (value as Values)[key] !== '';
    const kept = node.key === 'headers' ? entries.filter((entry) => !isEmptied(entry)) : entries;
    const copy = Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(kept);

    const from = placesOf(value);
    const places = track(copy, this.place(node.place));
    for (const [key, place] of from?.entries ?? []) places.entries.set(key, this.place(place));
    places.likeness = from?.likeness;
    for (const [key, { input }] of from?.awaited ?? [])
      this.fillAwaited(copy as Values, key, input, node, places);
    return copy;
  }

  /** Nobody can fix a bundled part, so whatever is said about it is said at its use. */
  private place(place: Place): Place {
    return this.part.bundled ? this.usage.place : usedAt(place, this.usage.place);
  }

  private text(node: ManifestNode): string {
    try {
      const text = rewrite(node, this.renaming);
      this.count(text);
      if (text === node.value || !READ_AGAIN.includes(node.schema['x-kind'] ?? '')) return text;

      const read = readScalar(text, node.schema, node.key);
      if ('error' in read) throw new Refusal(read.error);
      return String(read.value);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const place = error instanceof PartValueError ? error.place : this.place(node.place);
      this.report.error(place, 'value', error.message);
      return '';
    }
  }

  /** A template that becomes plain text has to be read like any other, so it counts as one. */
  private simplify(template: string): string {
    const text = this.spent.simplified.get(template) ?? simplified(template);
    this.spent.simplified.set(template, text);
    if (text !== template) this.count(template);
    return text;
  }

  private count(text: string): void {
    const { spent } = this;
    spent.text += text.length;
    if (!isTemplate(text) || spent.templates.has(text)) return;

    spent.templates.add(text);
    spent.templateText += text.length;
  }

  /** Fills an option that takes no templates, or passes the wait on to an input of the file that uses the part. */
  private fillAwaited(
    values: Values,
    key: string,
    name: string,
    { schema }: ManifestNode,
    places: Places,
  ): void {
    const given = this.usage.given.get(name);
    if (!given) return;

    places.entries.set(key, given.place);
    if ('template' in given) {
      if (given.input)
        (places.awaited ??= new Map()).set(key, { input: given.input, place: given.place, passed: true });
      else this.report.error(given.place, 'value', fixedAtLoad(name));
      return;
    }

    const read =
      given.value === '' ? undefined : readScalar(String(given.value), childSchema(schema, key) ?? {}, name);
    if (!read) Reflect.deleteProperty(values, key);
    else if ('error' in read) this.report.error(given.place, 'value', read.error);
    else values[key] = read.value;
  }
}

export const fixedAtLoad = (name: string): string =>
  t('The part needs "{name}" when the file is read, so it cannot be a template. Write its value out.', {
    name,
  });

/**
 * Keeps each use's notes and timers apart. With an id they follow that. Without, they are known by what
 * the use was given, and failing that by their order, just as other widgets are by their label.
 */
function separateState(home: ManifestNode, part: Part, { use }: Usage): void {
  const written = JSON.stringify(Object.entries(use.with ?? {}).sort());
  const counts = new Map<string, number>();
  for (const node of nodesIn(home).filter(({ schema }) => schema['x-stores'])) {
    const widget = node.value as Values;
    const places = placesOf(widget);
    const type = String(widget.type);
    counts.set(type, (counts.get(type) ?? 0) + 1);

    const own = String(widget.id || places?.likeness || widget.label || '');
    if (places) places.likeness = [part.name, written, own].join(JOINER);
    if (widgetSchema(type).properties?.id)
      widget.id = use.id ? use.id + JOINER + String(widget.id || counts.get(type)) : '';
  }
}

/** One use is always one widget, so that it keeps its place in its list and takes one share of a row. */
function asOneWidget(widgets: Values[], { use, place, compact }: Usage): Values {
  const [only, ...more] = widgets;
  const standsAlone = only && !more.length && !(only.showIf && use.showIf);
  const widget: Values = standsAlone ? only : { type: compact ? 'row' : 'column', items: widgets };
  const places = placesOf(widget) ?? track(widget, place);

  for (const key of ['showIf', 'weight'] as const) {
    if (!use[key]) continue;
    widget[key] = use[key];
    places.entries.set(key, placesOf(use)?.entries.get(key) ?? place);
  }
  return widget;
}

export function instantiate(part: Part, usage: Usage, report: Report, spent: Spent): PartInstance {
  const copier = new PartCopier(part, usage, report, spent);
  const root = rootNode({ home: part.home, data: part.data }, usage.place.file);
  const home = copier.copy(childNode(root, 'home')) as Values[];
  const data = copier.sources(childNode(root, 'data'));

  separateState(childNode(rootNode({ home }, ''), 'home'), part, usage);
  return { widget: asOneWidget(home, usage), data };
}
