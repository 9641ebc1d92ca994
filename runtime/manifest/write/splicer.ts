import type { Edit, Path } from '../../base/edits';
import { Refusal } from '../../base/errors';
import { isRecord } from '../../base/text';
import { deref, schemaFor } from '../schema';
import { childValue, meaningOf, meansSame, valueAt, withValue } from './meaning';
import { move } from './move';
import { insert } from './put';
import { entriesAt, indexIn, inherited, isList, nameOf, stopsTo, type Stop } from './route';
import type { EditableDocument } from './editable-document';

/** Carries out edits on a file's text. It decides what to change; `put.ts` and `take.ts` know how. */
export class Splicer {
  constructor(private readonly piece: EditableDocument) {}

  /** Gives the path that the value now has, or had. Refuses what cannot be done, and the text is then of no use. */
  apply(edit: Edit): Path {
    if (!edit.path.length) throw new Refusal('Name the option to change, like window.width.');
    if (edit.op === 'set') return this.set(edit.path, edit.value);
    if (edit.op === 'add') return this.add(edit.path, edit.index, edit.value);
    return edit.op === 'move' ? move(this.piece, edit.from, edit.path, edit.index) : this.remove(edit.path);
  }

  /** With `pin`, a value is written even if the same is inherited, so that it outlives a change there. */
  private set(path: Path, given: unknown, { pin = true } = {}): Path {
    const stop = this.piece.at(path, { spare: 1 });
    const { outer = this.piece.top, option } = stop;
    const key = stop.path.at(-1) ?? '';
    const isEntry = isList(outer);
    if (isEntry && key === entriesAt(outer).length) return this.add(outer.path, Number(key), given);
    if (key === deref(outer.option).discriminator?.propertyName) return this.setKind(outer, stop, given);

    const meant = meaningOf(given, option, stop.name);
    const isInherited = stop.own === undefined && stop.resolved !== undefined;
    const isInList = stopsTo(outer).some(isList);
    const isSame = meansSame(stop.held, meant, option) && stop.held !== undefined && outer.held !== undefined;
    const isMistaken = stop.own === undefined && this.piece.sheet.at(stop.path) !== undefined;
    if (isSame && !isMistaken && !(pin && isInherited && !isInList && typeof meant !== 'object'))
      return stop.path;
    if (isEntry && this.piece.isWhole(outer))
      return this.setEntries(outer, entriesAt(outer).with(Number(key), meant), key);

    // Text keeps its own spelling, as "25 minutes" does, unless it stands for a whole list or group.
    const value = typeof given === 'string' && typeof meant === 'object' ? meant : given;
    this.piece.adopt(outer.path);
    const now = this.piece.at(stop.path);
    if (!this.setInParts(now, value, meant)) this.piece.write(now, value, meant);
    return stop.path;
  }

  private setEntries(list: Stop, entries: unknown[], key: string | number): Path {
    this.set(list.path, entries);
    return [...list.path, key];
  }

  private setKind(whole: Stop, tag: Stop, given: unknown): Path {
    const key = String(tag.path.at(-1));
    const name = childValue(meaningOf({ [key]: given }, whole.option, whole.name), key);
    if (!isRecord(whole.held)) return this.set(whole.path, { [key]: name });

    const meant = meaningOf({ ...whole.held, [key]: name }, whole.option, whole.name);
    const now = this.piece.adopt(whole.path);
    try {
      this.piece.write(this.piece.at(tag.path), name, name);
    } catch (error) {
      // A lone value may stand for another option in the new kind.
      if (!(error instanceof Refusal)) throw error;
      this.piece.write(now, meant, meant);
    }
    return tag.path;
  }

  /** Changes only the parts that differ, so that the others keep their comments and spelling. */
  private setInParts(stop: Stop, value: unknown, meant: unknown): boolean {
    const { path, option, own, held } = stop;
    const slot = this.piece.sheet.at(path)?.slot;
    if (slot?.value.kind === 'alias') return false;
    if (Array.isArray(own) && Array.isArray(meant) && Array.isArray(value)) {
      if (this.piece.isWhole(stop) || meant.length !== value.length) return false;
      this.setList(stop, value, meant);
      return true;
    }
    if (stop.resolved === undefined || !isRecord(held) || !isRecord(value) || !isRecord(meant)) return false;
    if (schemaFor(option, held) !== schemaFor(option, meant)) return false;

    const tag = deref(option).discriminator?.propertyName;
    const named = Object.keys(meant).filter((key) => key !== tag);
    for (const key of named) this.set([...path, key], value[key] ?? meant[key], { pin: false });
    for (const key of Object.keys(held).filter((name) => !(name in meant))) this.reset([...path, key]);
    return true;
  }

  private setList({ path, option, own }: Stop, values: unknown[], meant: unknown[]): void {
    const old = [own].flat();
    const same = (one: unknown, other: unknown): boolean => meansSame(one, other, deref(option).items ?? {});
    const shorter = Math.min(old.length, meant.length);
    let start = 0;
    while (start < shorter && same(old[start], meant[start])) start++;
    let end = 0;
    while (end < shorter - start && same(old.at(-1 - end), meant.at(-1 - end))) end++;

    for (let at = start; at < shorter - end; at++) this.set([...path, at], values[at]);
    for (let at = shorter - end; at < meant.length - end; at++) this.add(path, at, values[at]);
    for (let at = old.length - end - 1; at >= shorter - end; at--) this.remove([...path, at]);
  }

  /** Brings an option back to its default, even against what is inherited. */
  private reset(path: Path): void {
    if (this.piece.at(path).own !== undefined) this.remove(path);

    const { resolved, option } = this.piece.at(path);
    const fallback = option.default ?? deref(option).default;
    if (resolved !== undefined && fallback !== undefined) this.set(path, fallback, { pin: false });
  }

  private add(path: Path, at: number | undefined, given: unknown): Path {
    const found = this.piece.at(path);
    const each = deref(found.option).items;
    if (!each) throw new Refusal(`${nameOf(found)} is not a list, so nothing can be added to it.`);

    const entries = entriesAt(found);
    const index = indexIn(found, at ?? entries.length, { spare: 1 });
    const meant = meaningOf(given, each, found.name);
    const value = typeof given === 'string' && typeof meant === 'object' ? meant : given;
    if (this.piece.isWhole(found)) return this.setEntries(found, entries.toSpliced(index, 0, meant), index);

    const list = this.piece.adopt(path);
    if (list.own === undefined) this.piece.write(list, [value], [meant]);
    else {
      const values = withValue(this.piece.top.own, list.path, entries.toSpliced(index, 0, meant));
      this.piece.splice({ values, places: [list.path] }, (sheet) => insert(sheet, list.path, index, value));
    }
    return [...list.path, index];
  }

  private remove(path: Path): Path {
    if (this.removeMistake(path)) return path;

    const found = this.piece.at(path);
    const { outer = this.piece.top } = found;
    const key = found.path.at(-1) ?? '';
    if (key === deref(outer.option).discriminator?.propertyName)
      throw new Refusal(
        `${nameOf(found)} says what this is, and cannot go. Remove ${nameOf(outer)} instead.`,
      );
    if (isList(outer) && this.piece.isWhole(outer))
      return this.setEntries(outer, entriesAt(outer).toSpliced(Number(key), 1), key);
    if (!isList(outer) && found.resolved === undefined && !this.piece.sheet.at(found.path)) return found.path;

    this.piece.adopt(outer.path);
    if (this.piece.sheet.at(found.path)) this.piece.takeOut(found.path);
    else if (!stopsTo(outer).some(isList)) throw inherited(found);
    this.piece.tidy(outer.path);
    return found.path;
  }

  /** A key that the schema does not know can still be taken out. */
  private removeMistake(path: Path): boolean {
    const written = valueAt(this.piece.top.own, path) === undefined ? this.piece.sheet.at(path) : undefined;
    if (!written || Object.keys(written.schema).length) return false;

    this.piece.takeOut(path);
    this.piece.tidy(path.slice(0, -1));
    return true;
  }
}
