import type { Edit, Path } from '../../base/edits';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import { isRecord } from '../../base/text';
import { deref, schemaFor } from '../schema';
import { cursorsTo, entriesAt, indexIn, inheritedRefusal, isList, quotedPath, type Cursor } from './cursor';
import type { EditableDocument } from './editable-document';
import { moveValue } from './move-value';
import { childValue, isEquivalent, parseValue, valueAt, withValue } from './values';
import { insert } from './write-value';

/** Breaks an edit down into the smallest changes of values, which `EditableDocument` then makes in the text. */
export class EditApplier {
  constructor(private readonly document: EditableDocument) {}

  /** Returns the path that the value now has, or had. After a refusal, the document must be thrown away. */
  apply(edit: Edit): Path {
    if (!edit.path.length) throw new Refusal(t('Name the option to change, like window.width.'));
    if (edit.op === 'set') return this.set(edit.path, edit.value);
    if (edit.op === 'add') return this.add(edit.path, edit.index, edit.value);
    return edit.op === 'move'
      ? moveValue(this.document, edit.from, edit.path, edit.index)
      : this.remove(edit.path);
  }

  /** With `pin`, a value is written even if the same is inherited, so that it outlives a change there. */
  private set(path: Path, given: unknown, { pin = true } = {}): Path {
    const cursor = this.document.at(path, { spare: 1 });
    const { parent = this.document.root, option } = cursor;
    const key = cursor.path.at(-1) ?? '';
    const isEntry = isList(parent);
    if (isEntry && key === entriesAt(parent).length) return this.add(parent.path, Number(key), given);
    if (key === deref(parent.option).discriminator?.propertyName)
      return this.setVariant(parent, cursor, given);

    const parsed = parseValue(given, option, cursor.name);
    const isInherited = cursor.own === undefined && cursor.resolved !== undefined;
    const isInList = cursorsTo(parent).some(isList);
    const isSame =
      isEquivalent(cursor.effective, parsed, option) &&
      cursor.effective !== undefined &&
      parent.effective !== undefined;
    const isMistaken = cursor.own === undefined && this.document.source.at(cursor.path) !== undefined;
    if (isSame && !isMistaken && !(pin && isInherited && !isInList && typeof parsed !== 'object'))
      return cursor.path;
    if (isEntry && this.document.isScalarList(parent))
      return this.setEntries(parent, entriesAt(parent).with(Number(key), parsed), key);

    // Text keeps its own spelling, as "25 minutes" does, unless it stands for a whole list or group.
    const value = typeof given === 'string' && typeof parsed === 'object' ? parsed : given;
    this.document.copyInheritedList(parent.path);
    const now = this.document.at(cursor.path);
    if (!this.setInParts(now, value, parsed)) this.document.write(now, value, parsed);
    return cursor.path;
  }

  private setEntries(list: Cursor, entries: unknown[], key: string | number): Path {
    this.set(list.path, entries);
    return [...list.path, key];
  }

  private setVariant(whole: Cursor, tag: Cursor, given: unknown): Path {
    const key = String(tag.path.at(-1));
    const name = childValue(parseValue({ [key]: given }, whole.option, whole.name), key);
    if (!isRecord(whole.effective)) return this.set(whole.path, { [key]: name });

    const parsed = parseValue({ ...whole.effective, [key]: name }, whole.option, whole.name);
    const now = this.document.copyInheritedList(whole.path);
    try {
      this.document.write(this.document.at(tag.path), name, name);
    } catch (error) {
      // A lone value may stand for another option in the new kind.
      if (!(error instanceof Refusal)) throw error;
      this.document.write(now, parsed, parsed);
    }
    return tag.path;
  }

  /** Changes only the parts that differ, so that the others keep their comments and spelling. */
  private setInParts(cursor: Cursor, value: unknown, parsed: unknown): boolean {
    const { path, option, own, effective } = cursor;
    const entry = this.document.source.at(path)?.entry;
    if (entry?.value.kind === 'alias') return false;
    if (Array.isArray(own) && Array.isArray(parsed) && Array.isArray(value)) {
      if (this.document.isScalarList(cursor) || parsed.length !== value.length) return false;
      this.setList(cursor, value, parsed);
      return true;
    }
    if (cursor.resolved === undefined || !isRecord(effective) || !isRecord(value) || !isRecord(parsed))
      return false;
    if (schemaFor(option, effective) !== schemaFor(option, parsed)) return false;

    const tag = deref(option).discriminator?.propertyName;
    const named = Object.keys(parsed).filter((key) => key !== tag);
    for (const key of named) this.set([...path, key], value[key] ?? parsed[key], { pin: false });
    for (const key of Object.keys(effective).filter((name) => !(name in parsed))) this.reset([...path, key]);
    return true;
  }

  private setList({ path, option, own }: Cursor, values: unknown[], parsed: unknown[]): void {
    const old = [own].flat();
    const same = (one: unknown, other: unknown): boolean =>
      isEquivalent(one, other, deref(option).items ?? {});
    const shorter = Math.min(old.length, parsed.length);
    let start = 0;
    while (start < shorter && same(old[start], parsed[start])) start++;
    let end = 0;
    while (end < shorter - start && same(old.at(-1 - end), parsed.at(-1 - end))) end++;

    for (let at = start; at < shorter - end; at++) this.set([...path, at], values[at]);
    for (let at = shorter - end; at < parsed.length - end; at++) this.add(path, at, values[at]);
    for (let at = old.length - end - 1; at >= shorter - end; at--) this.remove([...path, at]);
  }

  /** Sets an option back to its default, even if another value is inherited. */
  private reset(path: Path): void {
    if (this.document.at(path).own !== undefined) this.remove(path);

    const { resolved, option } = this.document.at(path);
    const fallback = option.default ?? deref(option).default;
    if (resolved !== undefined && fallback !== undefined) this.set(path, fallback, { pin: false });
  }

  private add(path: Path, at: number | undefined, given: unknown): Path {
    const found = this.document.at(path);
    const each = deref(found.option).items;
    if (!each)
      throw new Refusal(
        t('{path} is not a list, so nothing can be added to it.', { path: quotedPath(found) }),
      );

    const entries = entriesAt(found);
    const index = indexIn(found, at ?? entries.length, { spare: 1 });
    const parsed = parseValue(given, each, found.name);
    const value = typeof given === 'string' && typeof parsed === 'object' ? parsed : given;
    if (this.document.isScalarList(found))
      return this.setEntries(found, entries.toSpliced(index, 0, parsed), index);

    const list = this.document.copyInheritedList(path);
    if (list.own === undefined) this.document.write(list, [value], [parsed]);
    else {
      const values = withValue(this.document.root.own, list.path, entries.toSpliced(index, 0, parsed));
      this.document.splice({ values, places: [list.path] }, (source) =>
        insert(source, list.path, index, value),
      );
    }
    return [...list.path, index];
  }

  private remove(path: Path): Path {
    if (this.removeMistake(path)) return path;

    const found = this.document.at(path);
    const { parent = this.document.root } = found;
    const key = found.path.at(-1) ?? '';
    if (key === deref(parent.option).discriminator?.propertyName)
      throw new Refusal(
        t('{path} says what this is, and cannot go. Remove {group} instead.', {
          path: quotedPath(found),
          group: quotedPath(parent),
        }),
      );
    if (isList(parent) && this.document.isScalarList(parent))
      return this.setEntries(parent, entriesAt(parent).toSpliced(Number(key), 1), key);
    if (!isList(parent) && found.resolved === undefined && !this.document.source.at(found.path))
      return found.path;

    this.document.copyInheritedList(parent.path);
    if (this.document.source.at(found.path)) this.document.deleteAt(found.path);
    else if (!cursorsTo(parent).some(isList)) throw inheritedRefusal(found);
    this.document.deleteIfEmpty(parent.path);
    return found.path;
  }

  /** A key that the schema does not know can still be removed. */
  private removeMistake(path: Path): boolean {
    const node =
      valueAt(this.document.root.own, path) === undefined ? this.document.source.at(path) : undefined;
    if (!node || Object.keys(node.schema).length) return false;

    this.document.deleteAt(path);
    this.document.deleteIfEmpty(path.slice(0, -1));
    return true;
  }
}
