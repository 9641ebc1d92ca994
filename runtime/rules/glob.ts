/** Blind to case and to how accents are encoded. A slash or a line break in a snippet counts as a space. */
export const plain = (text: string): string =>
  text
    .toLowerCase()
    .normalize()
    .replaceAll('ς', 'σ')
    .replace(/[/\n\r\u2028\u2029]/g, ' ');

/** A place in a pattern. One with `takes` uses up a character to go on; the others are passed for free. */
interface State {
  takes?: (character: string) => boolean;
  next: State[];
}

interface Pattern {
  start: State;
  end: State;
}

const RANGE = /\d-\d|\p{L}-\p{L}/gu;
const RANGES = /^\[([!^]?)([_. ]?(?:(?:\d-\d|\p{L}-\p{L})[_. ]{0,3})+-?)\]$/u;
const SEQUENCE = /^\{(\d\.\.\d|\p{L}\.\.\p{L})\}$/u;
/** An escaped mark, something that may be a class of characters, or one character. */
const PIECE = /\\[^\p{L}\p{N}]|\[[^[\]{},*?\\]{2,40}\]|\{[^{},]\.\.[^{},]\}|[^]/gu;
const MOST_CACHED = 1000;

function inRanges(ranges: string): State['takes'] {
  const ends = [...ranges.matchAll(RANGE)].map(([range]) => range.split('-'));
  if (ends.some(([low = '', high = '']) => low > high)) return undefined;

  const marks = ranges.replace(RANGE, '');
  return (character) =>
    marks.includes(character) || ends.some(([low = '', high = '']) => low <= character && character <= high);
}

/** The test that `[0-9]` or `{1..5}` stands for. Brackets round anything else are part of a name. */
function classOf(piece: string): State['takes'] {
  const sequence = SEQUENCE.exec(piece)?.[1];
  if (sequence) return inRanges(sequence.replace('..', '-'));

  const [, negated, ranges] = RANGES.exec(piece) ?? [];
  const test = ranges ? inRanges(ranges) : undefined;
  return test && negated ? (character) => !test(character) : test;
}

/** Case never counts, so `[Ss]` is just that letter. */
const withoutCasePairs = (pattern: string): string =>
  pattern.replace(/(?<!\\)\[(\p{L})(\p{L})\]/gu, (whole, one: string, other: string) =>
    one !== other && plain(one) === plain(other) ? one : whole,
  );

/** Where the braces and commas of each `{a,b}` are. Braces with no comma or no partner are plain. */
function choiceMarks(pieces: string[]): Set<number> {
  const marks = new Set<number>();
  const open: number[][] = [];

  for (const [at, piece] of pieces.entries()) {
    if (piece === '{') open.push([at]);
    if (piece === ',') open.at(-1)?.push(at);
    if (piece !== '}') continue;

    const group = open.pop() ?? [];
    if (group.length > 1) for (const mark of [...group, at]) marks.add(mark);
  }
  return marks;
}

function compile(pattern: string): Pattern {
  const pieces = plain(withoutCasePairs(pattern.normalize())).match(PIECE) ?? [];
  const marks = choiceMarks(pieces);
  const choices: Pattern[] = [];
  const start: State = { next: [] };
  let end = start;

  const append = (state: State): void => {
    end.next.push(state);
    end = state;
  };
  const take = (takes: State['takes']): void => {
    append({ takes, next: [] });
    append({ next: [] });
  };

  for (const [at, piece] of pieces.entries()) {
    const choice = choices.at(-1);
    const inClass = classOf(piece);

    if (marks.has(at) && piece === '{') choices.push({ start: end, end: { next: [] } });
    else if (marks.has(at) && choice) {
      append(choice.end);
      if (piece === ',') end = choice.start;
      else choices.pop();
    } else if (piece === '*') {
      append({ next: [] });
      end.next.push({ takes: () => true, next: [end] });
    } else if (piece === '?') take(() => true);
    else if (inClass) take(inClass);
    else for (const wanted of piece.replace(/^\\(?=.)/, '')) take((character) => character === wanted);
  }
  return { start, end };
}

/** Adds every state that can be reached for free. A set's iterator also visits what is added on the way. */
function withFreeMoves(states: State[]): Set<State> {
  const reached = new Set(states);
  for (const state of reached) {
    if (!state.takes) for (const next of state.next) reached.add(next);
  }
  return reached;
}

const cache = new Map<string, Pattern>();

/** Follows every way through the pattern at once and never goes back, so the time is linear in the name. */
export function fitsPattern(pattern: string, name: string): boolean {
  if (plain(pattern) === plain(name)) return true;

  if (cache.size >= MOST_CACHED) cache.clear();
  const compiled = cache.get(pattern) ?? compile(pattern);
  cache.set(pattern, compiled);

  let states = withFreeMoves([compiled.start]);
  for (const character of plain(name)) {
    states = withFreeMoves([...states].flatMap(({ takes, next }) => (takes?.(character) ? next : [])));
    if (!states.size) return false;
  }
  return states.has(compiled.end);
}
