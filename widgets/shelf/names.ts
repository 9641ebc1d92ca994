// Fits a file's name on two lines. What is left out is chosen so that look-alikes can still be told apart.

const ELLIPSIS = '…';
/** A line ends at a word's end unless that would leave more than this share of it empty. */
const SLACK = 0.62;
/** The end of a name gives up at most this many letters to start with a word. */
const MOST_SPARED = 5;
const SEPARATOR = /[\s_\-,;+–—]/;
/** What can make one letter of several characters: accents, joiners, Korean parts and emoji. */
const JOINING = /[\p{M}\p{Cf}\u1100-\u11ff\u{10000}-\u{10ffff}]/u;
let segmenter: Intl.Segmenter | undefined;

export interface Room {
  width: number;
  widthOf(letter: string): number;
}

/** Letters `from` up to but not including `to`. */
interface Span {
  from: number;
  to: number;
}

/** Control and direction characters could make a name pass for another. */
export const plainName = (name: string): string =>
  name.replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');

/** By the first letter, so that both lines of a name run the same way. */
export function directionOf(name: string): 'ltr' | 'rtl' {
  const [first = ''] = /\p{L}/u.exec(name) ?? [];
  return /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufeff]/.test(first) ? 'rtl' : 'ltr';
}

/** The segmenter is slow enough to show while scrolling, and most names do not need it. */
function lettersOf(name: string): string[] {
  if (!JOINING.test(name)) return [...name];

  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(name), ({ segment }) => segment);
}

/** Where `letters` first and last differ from another name. Seeing either place tells the two apart. */
function differences(letters: string[], other: string[]): number[] {
  let first = 0;
  while (first < letters.length && letters[first] === other[first]) first++;
  if (first === letters.length && first === other.length) return [];

  let shared = 0;
  while (shared < letters.length - first && letters.at(-1 - shared) === other.at(-1 - shared)) shared++;
  const last = Math.max(first, letters.length - 1 - shared);
  return [first, last].map((at) => Math.min(at, letters.length - 1));
}

class Ruler {
  /** The width of all that comes before each letter. */
  private readonly before = [0];

  constructor(
    readonly letters: string[],
    private readonly room: Room,
  ) {
    for (const letter of letters) this.before.push((this.before.at(-1) ?? 0) + room.widthOf(letter));
  }

  fits(span: Span, ellipses = 0): boolean {
    return this.width(span) + ellipses * this.room.widthOf(ELLIPSIS) <= this.room.width;
  }

  startsWord(at: number): boolean {
    const letter = this.letters[at] ?? '';
    const previous = this.letters[at - 1] ?? '';
    if (SEPARATOR.test(letter)) return false;
    return SEPARATOR.test(previous) || (/\p{Ll}/u.test(previous) && /\p{Lu}/u.test(letter));
  }

  /** As much as fits, to the end of a word if one is near. */
  forward(from: number, ellipses: number): Span {
    let to = from + 1;
    while (to < this.letters.length && this.fits({ from, to: to + 1 }, ellipses)) to++;
    if (to === this.letters.length) return { from, to };

    for (let end = to; end > from && this.isFull({ from, to: end }); end--)
      if (this.startsWord(end) || /[ .]/.test(this.letters[end] ?? '')) return { from, to: end };
    return { from, to };
  }

  /** The name's end, from the start of a word if one is near. */
  tail(): Span {
    const to = this.letters.length;
    let from = to - 1;
    while (from > 0 && this.fits({ from: from - 1, to }, 1)) from--;

    for (let start = from; start < to && start - from <= MOST_SPARED; start++)
      if (this.startsWord(start)) return { from: start, to };
    return { from, to };
  }

  /** A line that shows this letter, with the start of its word if that is near. */
  around(at: number, ellipses: number): Span {
    let from = at;
    while (from > 0 && !this.startsWord(from) && this.fits({ from: from - 1, to: at + 2 }, ellipses + 1))
      from--;

    const span = this.forward(from, ellipses);
    return { from, to: Math.max(span.to, at + 1) };
  }

  private width({ from, to }: Span): number {
    return (this.before[Math.min(to, this.letters.length)] ?? 0) - (this.before[from] ?? 0);
  }

  private isFull(span: Span): boolean {
    return this.width(span) >= this.room.width * (1 - SLACK);
  }
}

/** Where to break a name that fits on two lines whole: between words, else before the ending, else anywhere. */
function wholeBreak(ruler: Ruler): number | undefined {
  const { letters } = ruler;
  const possible: number[] = [];
  for (let at = 1; at < letters.length; at++) {
    const first = { from: 0, to: letters[at - 1] === ' ' ? at - 1 : at };
    if (ruler.fits(first) && ruler.fits({ from: at, to: letters.length })) possible.unshift(at);
  }

  const ending = letters.lastIndexOf('.');
  return possible.find((at) => ruler.startsWord(at)) ?? possible.find((at) => at === ending) ?? possible[0];
}

/** The usual pair of lines comes first: the start and the end. */
function candidates(ruler: Ruler, places: number[]): [Span, Span][] {
  const firsts = [ruler.forward(0, 0), ...places.map((at) => ruler.around(at, 1))];
  const seconds = [ruler.tail(), ...places.map((at) => ruler.around(at, 2))];

  return firsts.flatMap((first) =>
    seconds
      .filter((second) => second.to > first.to)
      .map((second): [Span, Span] => [first, { ...second, from: Math.max(second.from, first.to) }]),
  );
}

function written(letters: string[], [first, second]: [Span, Span]): string[] {
  const text = ({ from, to }: Span): string => letters.slice(from, to).join('').trim();
  const mark = (from: number, to: number): string => (text({ from, to }) ? ELLIPSIS : '');

  return [
    mark(0, first.from) + text(first),
    mark(first.to, second.from) + text(second) + mark(second.to, letters.length),
  ];
}

/** One or two lines. */
export function fitName(name: string, neighbours: string[], room: Room): string[] {
  const letters = lettersOf(name);
  const ruler = new Ruler(letters, room);
  if (letters.length < 2 || ruler.fits({ from: 0, to: letters.length })) return [name];

  const at = wholeBreak(ruler);
  if (at) return [letters.slice(0, at).join('').trimEnd(), letters.slice(at).join('')];

  const apart = neighbours
    .map((other) => differences(letters, lettersOf(other)))
    .filter(({ length }) => length);
  const shows = (lines: Span[], place: number): boolean =>
    lines.some(({ from, to }) => place >= from && place < to);
  const distinguished = (lines: Span[]): number =>
    apart.filter((places) => places.some((place) => shows(lines, place))).length;

  const usual = candidates(ruler, []);
  const places = [...new Set(apart.flat())].sort((a, b) => a - b);
  const pairs = usual.some((lines) => distinguished(lines) === apart.length)
    ? usual
    : candidates(ruler, places);
  const scores = pairs.map(distinguished);
  const best = pairs[scores.indexOf(Math.max(...scores))];
  return best ? written(letters, best) : [name];
}
