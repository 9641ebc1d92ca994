/** Joins the name of a use to a name inside its part, as in `weather·place`. No name that people choose can hold it. */
export const JOINER = '·';

/** Matches the `weather·` of `data.weather·place`. */
export const USE_NAMES = /(?<=data\.)(?:[\p{L}\p{N}_-]+·)+/gu;

export const isOfPart = (name: string): boolean => name.includes(JOINER);

/** A name as its own file has it. */
export const ownName = (name: string): string => name.slice(name.lastIndexOf(JOINER) + 1);

/** A part's source also answers to its own name, and to that of its use. */
export const answersTo = (name: string, typed: string): boolean =>
  name === typed || name.split(JOINER).includes(typed);
