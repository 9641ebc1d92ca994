import type { Place } from '../base/problem';

export type Values = Record<string, unknown>;

/** Where a list or a map and each of its entries were written. Kept beside the values, which stay plain. */
export interface Places {
  self: Place;
  entries: Map<string, Place>;
  /** An entry was left out for a reason already reported, so "it is missing" would be noise. */
  flawed: boolean;
  /** Options that take no templates and were written as one input, which a `with` is to fill. */
  awaited?: Map<string, AwaitedInput>;
  /** For a part's widget that stores something: what tells it from the same widget in other uses. */
  likeness?: string;
}

export interface AwaitedInput {
  input: string;
  place: Place;
  /** It was handed on from a part by a `with`. */
  passed?: boolean;
}

const known = new WeakMap<object, Places>();

export function track(container: object, self: Place): Places {
  const places: Places = { self, entries: new Map(), flawed: false };
  known.set(container, places);
  return places;
}

export const placesOf = (container: object): Places | undefined => known.get(container);

/** The place of an entry; of its container if the entry is a default; else the fallback. */
export function placeIn(container: object, key: string | number, fallback: Place): Place {
  const places = known.get(container);
  return places?.entries.get(String(key)) ?? places?.self ?? fallback;
}
