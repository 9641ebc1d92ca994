import { isDeepStrictEqual } from 'node:util';
import { formatPath, type Path } from '../../base/edits';
import { Refusal } from '../../base/errors';
import { andList, t } from '../../base/messages';
import type { Schema } from '../../base/schema-types';
import { quoted } from '../../base/text';
import type { Values } from '../places';
import { allowsScalar } from '../resolve/short-forms';
import { deref } from '../schema';
import { anchorsAffecting } from './anchors';
import {
  childCursor,
  cursorsTo,
  entriesAt,
  isList,
  ownValuesWith,
  quotedPath,
  rootCursor,
  wrapped,
  type Cursor,
} from './cursor';
import { deleteValue } from './delete-value';
import { SourceText, SpliceFailure } from './source-text';
import { resolveAlias } from './syntax-tree';
import { differences, isEquivalent, normalized, readValues, valueAt, withValue } from './values';
import { writeValue } from './write-value';

const MAX_NAMED_PATHS = 5;

interface ExpectedValues {
  /** The values that the text should have afterwards. */
  values: unknown;
  /** The paths that change. The last must come out exactly as intended, whatever anchors do to the others. */
  places: Path[];
  /** An option that is being deleted. A merge key ("<<") may then supply another value for it. */
  deleted?: Path;
}

interface VerifiedText {
  text: string;
  /** A sentence about what else has changed, through an anchor. */
  note?: string;
}

function anchorNote(anchors: string[], others: Path[]): string {
  const named = others.slice(0, MAX_NAMED_PATHS).map(formatPath);
  if (others.length > MAX_NAMED_PATHS)
    named.push(t('{count} more', { count: others.length - MAX_NAMED_PATHS }));
  return t('This also changes {paths}, through the anchor {anchors}.', {
    paths: andList(named),
    anchors: andList(anchors.map((name) => `&${name}`)),
  });
}

/** Reads the new text as Nook would. Returns undefined unless it has the expected values. */
function verify(
  before: SourceText,
  after: SourceText,
  { values, places, deleted }: ExpectedValues,
): VerifiedText | undefined {
  const { schema } = before.options;
  const read = readValues(after.text, schema);
  if (!read) return undefined;

  const got = normalized(read, schema);
  const isUncovered = deleted && after.at(deleted)?.merged;
  const wanted = normalized(
    isUncovered ? withValue(values, deleted, valueAt(read, deleted)) : values,
    schema,
  );
  const others = differences(wanted, got);
  if (!others.length) return { text: after.text };

  const anchors = [...new Set(places.flatMap((path) => anchorsAffecting(before, path)))];
  const place = places.at(-1) ?? [];
  const isRight = isDeepStrictEqual(valueAt(wanted, place), valueAt(got, place));
  return anchors.length && isRight ? { text: after.text, note: anchorNote(anchors, others) } : undefined;
}

export interface EditSettings {
  /** Of a manifest or of a palette. */
  schema: Schema;
  /** The values that the file would have with this text, those of `extends` included, but no defaults. */
  resolve: (text: string) => Values;
  /** Whether the file's encoding has a character. */
  canHold: (character: string) => boolean;
}

const isEmpty = (value: unknown): boolean => typeof value === 'object' && !Object.keys(value ?? {}).length;

/** A file's text while it is being edited, with the verified steps that every edit is made of. */
export class EditableDocument {
  /** Sentences about what the edits have changed besides the paths that they name. */
  readonly notes = new Set<string>();
  private known?: { text: string; root: Cursor };

  constructor(
    public text: string,
    private readonly settings: EditSettings,
  ) {}

  get root(): Cursor {
    const { text, settings } = this;
    if (this.known?.text === text) return this.known.root;

    const own = readValues(text, settings.schema);
    if (!own) throw new Refusal(t('This file has a mistake that keeps it from being read. Fix that first.'));
    this.known = { text, root: rootCursor(settings.schema, own, settings.resolve(text)) };
    return this.known.root;
  }

  get source(): SourceText {
    return new SourceText(this.text, { ...this.settings, conservative: false });
  }

  at(path: Path, { spare = 0 } = {}): Cursor {
    return path.reduce(
      (cursor, step, at) => childCursor(cursor, step, at === path.length - 1 ? { spare } : {}),
      this.root,
    );
  }

  /**
   * Changes the text and verifies the result. A wrong result is tried again in the conservative style, and is then
   * refused, so a wrong guess about the syntax never reaches a file.
   */
  splice(expected: ExpectedValues, change: (source: SourceText) => SourceText): void {
    for (const conservative of [false, true]) {
      try {
        const before = new SourceText(this.text, { ...this.settings, conservative });
        const result = verify(before, change(before), expected);
        if (!result) continue;

        this.text = result.text;
        if (result.note) this.notes.add(result.note);
        return;
      } catch (error) {
        if (!(error instanceof SpliceFailure)) throw error;
      }
    }
    const path = quoted(formatPath(expected.places.at(-1) ?? []));
    throw new Refusal(
      t("{path} is written in a way that Nook cannot change safely. Change it in the file's text.", { path }),
    );
  }

  /** A file's own list replaces the inherited one, so all of that is copied in before one entry can change. */
  copyInheritedList(path: Path): Cursor {
    const list = cursorsTo(this.at(path)).find((cursor) => isList(cursor) && cursor.own === undefined);
    if (list && entriesAt(list).length) {
      this.write(list, list.effective, list.effective);
      if (list.resolved !== undefined)
        this.notes.add(
          t('{list} came from "extends". This file now has a copy of its own.', { list: quotedPath(list) }),
        );
    }
    return this.at(path);
  }

  /** Whether the list is written as one scalar, as a command line is, and so can only be replaced whole. */
  isScalarList(list: Cursor): boolean {
    const node = this.source.at(list.path);
    return allowsScalar(deref(list.option)) && (!node || resolveAlias(node.entry).value.kind !== 'list');
  }

  /** `value` is what to print, and `parsed` is what the reader must then make of it. */
  write(cursor: Cursor, value: unknown, parsed: unknown): void {
    const cursors = cursorsTo(cursor);
    const values = ownValuesWith(cursors, parsed);

    this.splice({ values, places: [cursor.path] }, (source) =>
      writeValue(source, cursor.path, (depth) => wrapped(cursors.slice(depth), value)),
    );
  }

  deleteAt(path: Path): void {
    const values = withValue(this.root.own, path, undefined);
    const place = typeof path.at(-1) === 'number' ? path.slice(0, -1) : path;
    this.splice({ values, places: [place], deleted: path }, (source) => deleteValue(source, path));
  }

  /** Deletes a list or a group that an edit has emptied, if the file means the same without it. */
  deleteIfEmpty(path: Path): void {
    const { own, parent } = this.at(path);
    const { source } = this;
    const entry = source.at(path)?.entry;
    if (!parent || !entry || !isEmpty(own) || isList(parent)) return;
    if (entry.anchor || entry.value.kind === 'alias' || source.lines.after(entry.to).includes('#')) return;

    const { text, root } = this;
    this.deleteAt(path);
    if (isEquivalent(root.resolved, this.root.resolved, root.option)) this.deleteIfEmpty(parent.path);
    else this.text = text;
  }
}
