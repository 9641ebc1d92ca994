import { formatPath, type Path } from '../../base/edits';
import { Refusal } from '../../base/errors';
import { t } from '../../base/messages';
import type { Schema } from '../../base/schema-types';
import { sameWord } from '../../base/suggest';
import { isRecord, quoted } from '../../base/text';
import { placesOf, type Values } from '../places';
import { FREE_NAME } from '../resolve/conform';
import { explainUnknownKey } from '../resolve/unknown-key';
import { childSchema, deref, schemaFor } from '../schema';
import { childValue, withValue } from './values';

/** A position in the manifest's values, with its schema and what is there. */
export interface Cursor {
  /** In the schema's own spelling. */
  path: Path;
  /** The name of the option, or of the list that this is an entry of. */
  name: string;
  option: Schema;
  /** The value in this file itself. */
  own: unknown;
  /** The file's own value, or else the inherited one, or else the default. */
  effective: unknown;
  /** The same as `effective`, but without the default. */
  resolved: unknown;
  /** Missing at the root. */
  parent?: Cursor;
}

export const rootCursor = (option: Schema, own: Values, resolved: Values): Cursor => ({
  path: [],
  name: '',
  option,
  own,
  effective: resolved,
  resolved,
});

export const isList = ({ option }: Cursor): boolean => Boolean(deref(option).items);
export const quotedPath = ({ path }: Cursor): string => quoted(formatPath(path));

export const inheritedRefusal = (cursor: Cursor): Refusal =>
  new Refusal(
    t('{path} is not in this file: it comes from "extends". Give it another value instead.', {
      path: quotedPath(cursor),
    }),
  );

/** The entries of the list here. One colour, where a gradient could be, counts as its only one. */
export const entriesAt = ({ effective }: Cursor): unknown[] =>
  effective === undefined ? [] : [effective].flat();

export function indexIn(list: Cursor, step: string | number, { spare = 0 } = {}): number {
  // The reader leaves such an entry out, so the others' numbers are not those that the user sees.
  if (Array.isArray(list.own) && placesOf(list.own)?.flawed)
    throw new Refusal(
      t("An entry of {list} has a mistake. Fix that first, in the file's text.", { list: quotedPath(list) }),
    );

  const { length } = entriesAt(list);
  const index = /^\d+$/.test(String(step)) ? Number(step) : Infinity;
  if (index < length + spare) return index;

  throw new Refusal(
    t(
      'There is no {path}: "{list}" has {length, plural, =0 {no entries} =1 {only entry 0} other {entries 0 to {last}}}.',
      {
        path: quoted(formatPath([...list.path, step])),
        list: formatPath(list.path),
        length,
        last: length - 1,
      },
    ),
  );
}

function keyIn(group: Cursor, schema: Schema, typed: string): string {
  const names = { group: quotedPath(group), key: quoted(typed) };
  if (schema.discriminator) {
    const tag = schema.discriminator.propertyName;
    if (typed === tag) return tag;
    throw new Refusal(t('{group} is empty, so it has no {key}. Set {group} itself first.', names));
  }
  if (schema.type !== 'object') throw new Refusal(t('{group} takes one value, so it has no {key}.', names));
  if (!schema.properties) {
    if (FREE_NAME.test(typed)) return typed;
    throw new Refusal(
      t('{key} cannot be used as a name in {group}. Choose one made of letters, digits and dashes.', names),
    );
  }

  const key = sameWord(typed, Object.keys(schema.properties));
  if (key) return key;
  const kind = Object.values(schema.properties).find((option) => option.const)?.const;
  const owner = group.parent ? `${names.group}${kind ? ` (${kind})` : ''}` : t('this file');
  throw new Refusal(explainUnknownKey(typed, schema, owner));
}

/** With a `spare` of 1, the step may be one past the end of a list. */
export function childCursor(parent: Cursor, step: string | number, { spare = 0 } = {}): Cursor {
  const schema = schemaFor(parent.option, parent.effective);
  const key = schema.items ? indexIn(parent, step, { spare }) : keyIn(parent, schema, String(step));
  const option = childSchema(schema, String(key)) ?? { type: 'string' };
  const own = childValue(parent.own, key);

  // A group is merged with the inherited one, but a list replaces it.
  const resolved =
    Array.isArray(own) || Array.isArray(parent.own) ? own : (childValue(parent.resolved, key) ?? own);
  const inDefault = schema.items ? entriesAt(parent)[Number(key)] : childValue(parent.effective, key);
  const effective = resolved ?? inDefault ?? option.default ?? deref(option).default;
  return {
    path: [...parent.path, key],
    name: schema.items ? parent.name : String(key),
    option,
    own,
    effective,
    resolved,
    parent,
  };
}

/** The cursors from the root to this one, both included. */
export const cursorsTo = (cursor: Cursor): Cursor[] => [
  ...(cursor.parent ? cursorsTo(cursor.parent) : []),
  cursor,
];

/** Wraps a value for the last cursor in the groups between the first cursor and it. */
export function wrapped(cursors: Cursor[], value: unknown): unknown {
  const [cursor, next] = cursors;
  if (!cursor || !next) return value;

  const tag = deref(cursor.option).discriminator?.propertyName;
  const naming = Object.entries(isRecord(cursor.effective) ? cursor.effective : {}).filter(
    ([key]) => key === tag || key === 'use',
  );
  const kind = tag ? Object.fromEntries(naming) : {};
  return { ...kind, [String(next.path.at(-1))]: wrapped(cursors.slice(1), value) };
}

/** What the file's own values become when the last of these cursors gets this value. */
export function ownValuesWith(cursors: Cursor[], value: unknown): unknown {
  const missing = cursors.find(({ own }) => own === undefined) ?? cursors.at(-1);
  const path = missing?.path ?? [];
  return withValue(cursors[0]?.own, path, wrapped(cursors.slice(path.length), value));
}
