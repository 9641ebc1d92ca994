import type { Path } from '../../base/edits';
import { Refusal } from '../../base/errors';
import type { Schema } from '../../base/schema-types';
import type { Values } from '../places';
import { deref } from '../schema';
import { attempt, type ExpectedValues } from './attempt';
import { meansSame, valuesIn, withValue } from './meaning';
import { put } from './put';
import { entriesAt, isList, nameOf, nextStop, ownWith, stopsTo, topStop, wrapped, type Stop } from './route';
import { SourceText } from './source-text';
import { origin } from './syntax';
import { take } from './take';

export interface EditSettings {
  /** Of a manifest or of a palette. */
  schema: Schema;
  /** The values that the file would have with this text, those of `extends` included, but no defaults. */
  resolve: (text: string) => Values;
  /** Whether the file's encoding has a character. */
  canHold: (character: string) => boolean;
}

const isEmpty = (value: unknown): boolean => typeof value === 'object' && !Object.keys(value ?? {}).length;

/** A file's text while edits are made to it, with the single steps that they are made of. */
export class EditableDocument {
  /** What the edits have changed besides what they named. */
  readonly notes = new Set<string>();
  private known?: { text: string; top: Stop };

  constructor(
    public text: string,
    private readonly setting: EditSettings,
  ) {}

  get top(): Stop {
    const { text, setting } = this;
    if (this.known?.text === text) return this.known.top;

    const own = valuesIn(text, setting.schema);
    if (!own) throw new Refusal('This file has a mistake that keeps it from being read. Fix that first.');
    this.known = { text, top: topStop(setting.schema, own, setting.resolve(text)) };
    return this.known.top;
  }

  get sheet(): SourceText {
    return new SourceText(this.text, { ...this.setting, wary: false });
  }

  at(path: Path, { spare = 0 } = {}): Stop {
    return path.reduce(
      (stop, step, at) => nextStop(stop, step, at === path.length - 1 ? { spare } : {}),
      this.top,
    );
  }

  splice(intent: ExpectedValues, splice: (sheet: SourceText) => SourceText): void {
    const { text, note } = attempt(this.text, this.setting, intent, splice);
    this.text = text;
    if (note) this.notes.add(note);
  }

  /** A list replaces the one that it inherits, so the whole of that must be in the file before a part can change. */
  adopt(path: Path): Stop {
    const list = stopsTo(this.at(path)).find((stop) => isList(stop) && stop.own === undefined);
    if (list && entriesAt(list).length) {
      this.write(list, list.held, list.held);
      if (list.resolved !== undefined)
        this.notes.add(`${nameOf(list)} came from "extends". This file now has a copy of its own.`);
    }
    return this.at(path);
  }

  /** A command on one line, or one colour where a gradient could be: a list that can only be written whole. */
  isWhole(list: Stop): boolean {
    const schema = deref(list.option);
    const written = this.sheet.at(list.path);
    const mayBeText = schema['x-kind'] === 'command' || Array.isArray(schema.type);
    return mayBeText && (!written || origin(written.slot).value.kind !== 'list');
  }

  write(stop: Stop, value: unknown, meant: unknown): void {
    const stops = stopsTo(stop);
    const values = ownWith(stops, meant);

    this.splice({ values, places: [stop.path] }, (sheet) =>
      put(sheet, stop.path, (depth) => wrapped(stops.slice(depth), value)),
    );
  }

  takeOut(path: Path): void {
    const values = withValue(this.top.own, path, undefined);
    const place = typeof path.at(-1) === 'number' ? path.slice(0, -1) : path;
    this.splice({ values, places: [place], uncovers: path }, (sheet) => take(sheet, path));
  }

  /** Takes out a list or a group that an edit has emptied, where the file means the same without it. */
  tidy(path: Path): void {
    const { own, outer } = this.at(path);
    const { sheet } = this;
    const slot = sheet.at(path)?.slot;
    if (!outer || !slot || !isEmpty(own) || isList(outer)) return;
    if (slot.anchor || slot.value.kind === 'alias' || sheet.lines.after(slot.to).includes('#')) return;

    const { text, top } = this;
    this.takeOut(path);
    if (meansSame(top.resolved, this.top.resolved, top.option)) this.tidy(outer.path);
    else this.text = text;
  }
}
