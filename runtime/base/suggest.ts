import { distance } from 'fastest-levenshtein';
import { commaList, t } from './messages';

const MOST_CACHED = 5000;
/** The same few hundred keys are folded for every word that is not found. */
const cache = new Map<string, string>();

/** `Primary-Label`, `primary_label` and `primaryLabel` are one word. */
export function fold(word: string): string {
  const known = cache.get(word);
  if (known !== undefined) return known;

  const result = word
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_\u200b\u2010-\u2015-]/g, '')
    .replace('colour', 'color')
    .replace('centre', 'center');
  if (cache.size >= MOST_CACHED) cache.clear();
  if (word.length < 50) cache.set(word, result);
  return result;
}

export function sameWord(typed: string, known: string[]): string | undefined {
  if (known.includes(typed)) return typed;
  const folded = fold(typed);
  return known.find((word) => fold(word) === folded);
}

const letters = (word: string): string => [...word].sort().join('');

export function nearest(typed: string, known: string[]): string | undefined {
  const folded = fold(typed.slice(0, 80));
  let best: string | undefined;
  let least = Math.max(1, Math.ceil(folded.length / 3)) + 0.5;
  for (const word of known) {
    const other = fold(word);
    // Swapped letters are the commonest typo, and count as less than two edits.
    const swapped = other.length === folded.length && letters(other) === letters(folded);
    const edits = distance(folded, other) - (swapped ? 1 : 0);
    if (edits < least) [best, least] = [word, edits];
  }
  return best;
}

export const suggest = (word: string): string => t('Did you mean "{word}"?', { word });

export function didYouMean(typed: string, known: string[], otherwise?: string): string {
  const guess = nearest(typed, known);
  return guess
    ? suggest(guess)
    : (otherwise ?? t('The choices are: {choices}.', { choices: commaList(known) }));
}
