import { formatPath, type Path } from '../../base/edits';
import { Refusal } from '../../base/errors';
import type { Schema } from '../../base/schema-types';
import { sameWord } from '../../base/suggest';
import { isRecord, quoted } from '../../base/text';
import { placesOf, type Values } from '../places';
import { FREE_NAME } from '../resolve/conform';
import { explainUnknownKey } from '../resolve/unknown-key';
import { childSchema, deref, schemaFor } from '../schema';
import { childValue, withValue } from './meaning';

/** One step along a path, and what is there. */
export interface Stop {
  /** In the schema's own spelling. */
  path: Path;
  /** The name of the option, or of the list that this is an entry of. */
  name: string;
  option: Schema;
  /** What this file says. */
  own: unknown;
  /** What holds: the file's own, else what it inherits, else the default. */
  held: unknown;
  /** As `held`, without the default. */
  resolved: unknown;
  /** The stop before. Missing at the top. */
  outer?: Stop;
}

export const topStop = (option: Schema, own: Values, resolved: Values): Stop => ({
  path: [],
  name: '',
  option,
  own,
  held: resolved,
  resolved,
});

export const isList = ({ option }: Stop): boolean => Boolean(deref(option).items);
export const nameOf = ({ path }: Stop): string => quoted(formatPath(path));

export const inherited = (stop: Stop): Refusal =>
  new Refusal(`${nameOf(stop)} is not in this file: it comes from "extends". Give it another value instead.`);

/** The entries of the list here. One colour, where a gradient could be, counts as its only one. */
export const entriesAt = ({ held }: Stop): unknown[] => (held === undefined ? [] : [held].flat());

export function indexIn(list: Stop, step: string | number, { spare = 0 } = {}): number {
  // The reader leaves such an entry out, so the others' numbers are not those that the user sees.
  if (Array.isArray(list.own) && placesOf(list.own)?.flawed)
    throw new Refusal(`An entry of ${nameOf(list)} has a mistake. Fix that first, in the file's text.`);

  const { length } = entriesAt(list);
  const index = /^\d+$/.test(String(step)) ? Number(step) : Infinity;
  if (index < length + spare) return index;

  const has = length > 1 ? `entries 0 to ${length - 1}` : length ? 'only entry 0' : 'no entries';
  throw new Refusal(
    `There is no ${quoted(formatPath([...list.path, step]))}: "${formatPath(list.path)}" has ${has}.`,
  );
}

function keyIn(group: Stop, schema: Schema, typed: string): string {
  const name = nameOf(group);
  if (schema.discriminator) {
    const tag = schema.discriminator.propertyName;
    if (typed === tag) return tag;
    throw new Refusal(`${name} is empty, so it has no ${quoted(typed)}. Set ${name} itself first.`);
  }
  if (schema.type !== 'object') throw new Refusal(`${name} takes one value, so it has no ${quoted(typed)}.`);
  if (!schema.properties) {
    if (FREE_NAME.test(typed)) return typed;
    throw new Refusal(
      `${quoted(typed)} cannot be used as a name in ${name}. Choose one made of letters, digits and dashes.`,
    );
  }

  const key = sameWord(typed, Object.keys(schema.properties));
  if (key) return key;
  const kind = Object.values(schema.properties).find((option) => option.const)?.const;
  const owner = group.outer ? `${name}${kind ? ` (${kind})` : ''}` : 'this file';
  throw new Refusal(explainUnknownKey(typed, schema, owner));
}

/** `spare` lets the step be one past the end of a list. */
export function nextStop(outer: Stop, step: string | number, { spare = 0 } = {}): Stop {
  const schema = schemaFor(outer.option, outer.held);
  const key = schema.items ? indexIn(outer, step, { spare }) : keyIn(outer, schema, String(step));
  const option = childSchema(schema, String(key)) ?? { type: 'string' };
  const own = childValue(outer.own, key);

  // Groups merge with what is inherited; a list of the file's own stands alone.
  const resolved =
    Array.isArray(own) || Array.isArray(outer.own) ? own : (childValue(outer.resolved, key) ?? own);
  const inDefault = schema.items ? entriesAt(outer)[Number(key)] : childValue(outer.held, key);
  const held = resolved ?? inDefault ?? option.default ?? deref(option).default;
  return {
    path: [...outer.path, key],
    name: schema.items ? outer.name : String(key),
    option,
    own,
    held,
    resolved,
    outer,
  };
}

/** The stops from the top to this one, the top included. */
export const stopsTo = (stop: Stop): Stop[] => [...(stop.outer ? stopsTo(stop.outer) : []), stop];

/** The least that must be written at a stop on the way, for the last to have this value. */
export function wrapped(stops: Stop[], value: unknown): unknown {
  const [stop, next] = stops;
  if (!stop || !next) return value;

  const tag = deref(stop.option).discriminator?.propertyName;
  const naming = Object.entries(isRecord(stop.held) ? stop.held : {}).filter(
    ([key]) => key === tag || key === 'use',
  );
  const kind = tag ? Object.fromEntries(naming) : {};
  return { ...kind, [String(next.path.at(-1))]: wrapped(stops.slice(1), value) };
}

/** The file's own values, once the last of these stops has this one. */
export function ownWith(stops: Stop[], value: unknown): unknown {
  const missing = stops.find(({ own }) => own === undefined) ?? stops.at(-1);
  const path = missing?.path ?? [];
  return withValue(stops[0]?.own, path, wrapped(stops.slice(path.length), value));
}
